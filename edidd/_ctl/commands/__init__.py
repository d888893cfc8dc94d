"""The commands, each in the module of its name.

A module has `add_arguments(parser)`, `run(options)`, which may return an exit status, and the
`EXAMPLES` that end its help. Its docstring is the description there, and in the manual page.
"""

COMMANDS = {
    "list": "list the attached monitors",
    "show": "describe a monitor",
    "get": "print one bare value",
    "dump": "write a monitor's EDID",
    "setup": "print the id of this set of monitors",
    "history": "list the monitors that have been seen",
    "watch": "print a line for each event",
    "wait": "wait until a monitor is attached",
    "hooks": "run your scripts whenever the monitors change",
    "desk": "save the layout of your screens, and get it back when you dock",
    "export": "write a display configuration, or a picture",
    "explain": "say why a monitor does not reach its best mode, VRR or HDR",
    "doctor": "look for anything wrong, or write a bug report",
    "rescan": "make the daemon read the kernel's connectors again",
    "decode": "describe the EDIDs in files",
    "check": "list the faults of the EDIDs in files",
    "diff": "say what differs between two EDIDs",
    "edit": "write a changed copy of an EDID",
    "build": "make an EDID for a virtual display",
    "override": "make the kernel use a file in place of a monitor's EDID",
}
