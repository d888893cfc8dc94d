#!/bin/sh
# Copy to ~/.config/edidd/hooks.d/. Runs ~/.config/edidd/desks/SETUP_ID, if there is one.
if [ "$EDIDD_EXTERNAL_COUNT" -gt 0 ]; then state=Docked; else state=Undocked; fi
echo "$state: $(jq -r '[.monitors[].label] | join(", ")')"

layout=${XDG_CONFIG_HOME:-$HOME/.config}/edidd/desks/$EDIDD_SETUP_ID
[ ! -f "$layout" ] || exec sh "$layout"
