"""The rules that `edidctl check --strict` adds to the decoder's: a module per standard, no I/O."""
