#!/bin/bash
# What the installed bus policy allows and refuses, for scenarios on either bus.

check "nobody cannot own the name" says 'Access denied|denied by policy' as nobody busctl call \
    org.freedesktop.DBus / org.freedesktop.DBus RequestName su org.edidd.Edid1 0
check "nobody cannot set a property" says 'AccessDenied' as nobody dbus-send --system --print-reply \
    --dest=org.edidd.Edid1 /org/edidd/Edid1 org.freedesktop.DBus.Properties.Set \
    string:org.edidd.Edid1.Manager string:Version variant:string:0
check "a call that names no interface is allowed" says DVI-I-1 as nobody python3 -Ic '
import dbus
print(dbus.SystemBus().get_object("org.edidd.Edid1", "/org/edidd/Edid1").ListMonitors())'
