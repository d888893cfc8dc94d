#!/bin/sh
# A hook for ~/.config/edidd/hooks.d that names the monitors and applies the desk that fits them.
# If a layout is all that you want, the user unit edidd-desk does that with no hook.
if [ "$EDIDD_EXTERNAL_COUNT" -gt 0 ]; then state=Docked; else state=Undocked; fi
labels=$(jq -r '[.monitors[].label] | join(", ")' 2>/dev/null) || labels=$EDIDD_CONNECTORS
echo "$state: $labels"
exec edidctl desk apply
