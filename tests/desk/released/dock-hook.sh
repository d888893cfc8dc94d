#!/bin/sh
# A hook for ~/.config/edidd/hooks.d that applies the layout saved for this set of monitors:
# ~/.config/edidd/desks/SETUP_ID, which is an export or a shell script of your own.
desks=${XDG_CONFIG_HOME:-$HOME/.config}/edidd/desks

format_of() { # FILE
    case $(grep -Ev '^(#|--|//|$)' "$1" | sed 's/^edidctl export //; q') in
    'profile '* | 'output '*'{' | 'Section '*) echo configuration ;; # kanshi, niri, Xorg
    'output '*) echo sway ;;
    'hl.monitor('*) echo hyprland-lua ;;
    'monitor = '*) echo hyprland ;;
    'wlr-randr '*) echo wlr-randr ;;
    'gdctl '*) echo gdctl ;;
    'kscreen-doctor '*) echo kscreen-doctor ;;
    'xrandr '*) echo xrandr ;;
    *) echo script ;;
    esac
}

# Gives each line of standard input to the command as one argument, so that no shell reads it.
each_line() { # COMMAND...
    grep -Ev '^(#|--|$)' | tr '\n' '\0' | xargs -0 -r -n 1 "$@"
}

apply() { # FORMAT, with the layout on standard input
    case $1 in
    sway) each_line swaymsg -- >/dev/null ;;
    hyprland-lua) each_line hyprctl eval ;;
    hyprland) sed 's/^monitor = //' | each_line hyprctl keyword monitor ;;
    *) sh ;;
    esac
}

if [ "$EDIDD_EXTERNAL_COUNT" -gt 0 ]; then state=Docked; else state=Undocked; fi
labels=$(jq -r '[.monitors[].label] | join(", ")' 2>/dev/null) || labels=$EDIDD_CONNECTORS
echo "$state: $labels"

layout=$desks/$EDIDD_SETUP_ID
previous=$desks/$EDIDD_PREVIOUS_SETUP_ID
if [ -f "$layout" ]; then
    format=$(format_of "$layout")
    case $format in
    sway | hyprland*) apply "$format" <"$layout" ;;
    configuration) echo "$layout belongs in its program's own configuration" >&2 && exit 1 ;;
    *) exec sh "$layout" ;;
    esac
elif [ -f "$previous" ] && [ "$EDIDD_COUNT" -gt 0 ]; then
    # The last desk's layout may have turned off the only monitor that is left.
    format=$(format_of "$previous")
    case $format in
    script | configuration) ;;
    *) edidctl export "$format" --only | apply "$format" ;;
    esac
fi
