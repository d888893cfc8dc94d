"""What only a graphics card can tell: the kernel's modes with their rates, and what is in use.

Whoever opens a card first becomes its master and can lock a compositor out. So only edidctl
imports this package, on request, and the daemon never does.
"""
