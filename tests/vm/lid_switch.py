"""A lid switch in the kernel, by uinput. Each line written to the FIFO, closed or open, moves it."""

import fcntl
import struct
import sys

# linux/uinput.h and linux/input-event-codes.h
UI_DEV_CREATE, UI_DEV_SETUP = 0x5501, 0x405C5503
UI_SET_EVBIT, UI_SET_SWBIT = 0x40045564, 0x4004556D
EV_SYN, EV_SW, SW_LID = 0, 5, 0


def event(kind, code, value):
    return struct.pack("2l2Hi", 0, 0, kind, code, value)


with open("/dev/uinput", "wb", buffering=0) as device:
    fcntl.ioctl(device, UI_SET_EVBIT, EV_SW)
    fcntl.ioctl(device, UI_SET_SWBIT, SW_LID)
    fcntl.ioctl(device, UI_DEV_SETUP, struct.pack("4H80sI", 0, 0, 0, 0, b"Lid Switch", 0))
    fcntl.ioctl(device, UI_DEV_CREATE)
    while True:
        with open(sys.argv[1]) as moves:
            for move in moves:
                device.write(event(EV_SW, SW_LID, move.strip() == "closed") + event(EV_SYN, 0, 0))
