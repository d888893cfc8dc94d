#!/bin/bash
# Saved desks in a lit sway, with real hotplug: docking, each way to a dark screen, and the session.
# shellcheck disable=SC2016  # for the user's shell
set -eu
source tests/vm/desk.sh
source tests/vm/overrides.sh
make --silent install
LID_SWITCH=$PWD/tests/vm/lid_switch.py OLD_HOOK=$PWD/tests/desk/released/dock-hook.sh
DESKS=/home/desk/.config/edidd/desks

python3 - <<'PYTHON'
from tests.harness.edids import edid, text, timing

def save(file, product, name, *sizes):
    data = edid(product=product, descriptors=[*(timing(*size) for size in sizes), text(0xFC, name)])
    open(f"/root/{file}.bin", "wb").write(data)

save("panel", 1, "Panel", (1024, 768))
save("big", 2, 'a;b, `c` #d', (1280, 720), (800, 600))
save("tried", 2, 'a;b, `c` #d', (1152, 864), (800, 600))
save("tv", 3, "TV", (1280, 800), (640, 480))
save("projector", 4, "Projector", (800, 600))
PYTHON
cd /root

# What sway says, with each turn, once the kernel agrees on which outputs are on.
is_now() { # PATTERN
    local layout on
    layout=$(outputs)
    on=$(grep -lx enabled /sys/class/drm/card*-{eDP,DP,HDMI-A}-?/enabled | wc -l)
    echo "$layout, and $on on in the kernel"
    [[ $layout =~ ^$1$ && $on == "$(grep -o @ <<<"$layout" | wc -l)" ]]
}
is() { # PATTERN: asks seldom, to leave the processor to the follower
    local deadline=$((SECONDS + 30))
    while ((SECONDS < deadline)); do
        sleep 2
        is_now "$1" >/dev/null && return
    done
    journalctl -n 6 --no-pager _SYSTEMD_USER_UNIT=edidd-desk.service
    is_now "$1"
}
user() { in_session systemctl --user -q "$@"; }
dock() { attach "$1" big.bin && attach HDMI-A-1 tv.bin; }
undock() { detach DP-1 && detach DP-2 && detach HDMI-A-1; }
docked() { is "$1 800x600@60 \+0\+0 x1 turned 90; HDMI-A-1 1280x800@60 \+600\+100 x2; eDP-1 off"; }
redock() { dock DP-1 && check "  (docked again)" docked DP-1; }
panel_alone() { is 'eDP-1 1024x768@60 \+0\+0 x1'; }
terminal() {
    busctl call org.freedesktop.login1 /org/freedesktop/login1/seat/seat0 \
        org.freedesktop.login1.Seat SwitchTo u "$1"
    check "  (on terminal $1)" grep -x "tty$1" /sys/class/tty/tty0/active
}
daemon_counts() { [[ $(manager ListMonitors | cut -d' ' -f2) == "$1" ]]; }
copies() { [[ $(pgrep -u desk -fc "python3.*edidctl $1") == "$2" ]]; }
has_reported() { says "$1" journalctl --no-pager _SYSTEMD_USER_UNIT=edidd-desk.service; }

load deskgpu
attach eDP-1 panel.bin
dock DP-1
log_in 'output * scale 1'
in_session sway --version
check "the daemon has three monitors" daemon_counts 3

echo "The two commands"
in_session swaymsg -q "'output DP-1 mode 800x600 transform 90 pos 0 0; output HDMI-A-1 scale 2 pos 600 100; output eDP-1 disable'"
check "the user arranges the screens" docked DP-1
run in_session edidctl desk save office
check "and saves them" gave 0 "Saved $DESKS/office.toml"
cp $DESKS/office.toml office.toml
cat office.toml
check "by identity, and not by port" eval '! grep -E "DP-|HDMI" office.toml'
user enable --now edidd-desk
check "the unit finds sway by itself" has_reported 'Applied office'
undock
check "undocking turns the panel on" panel_alone
dock DP-2
check "docking on another port brings the same layout" docked DP-2
attach DP-1 projector.bin
check "a projector joins it" is 'DP-1 800x600@60 \+1240\+100 x1; DP-2 800x600@60 \+0\+0 x1 turned 90; HDMI-A-1 1280x800@60 \+600\+100 x2; eDP-1 off'

echo "Never dark"
rm $DESKS/office.toml
undock
check "with the desk's file deleted" panel_alone
install -o desk office.toml $DESKS
limit HDMI-A-1 40000
dock DP-1
check "  (docked, with a mode that falls back)" is 'DP-1 800x600@60 \+0\+0 x1 turned 90; HDMI-A-1 640x480@60 \+600\+100 x2; eDP-1 off'
limit HDMI-A-1 0
echo 'scale = ' >>$DESKS/office.toml
undock
check "with the file damaged" panel_alone
check "which is reported with its line" has_reported "office.toml:$(wc -l <$DESKS/office.toml): "
install -o desk office.toml $DESKS

redock
terminal 2
undock
check "  (the daemon has seen it)" daemon_counts 1
sleep 35 # for longer than the follower goes on looking by itself
terminal 1
check "after undocking on another terminal" panel_alone
terminal 2
dock DP-2
check "  (the daemon has seen it)" daemon_counts 3
terminal 1
check "and docking there is caught up with too" docked DP-2

# Nothing of the user's or the daemon runs from before the cable is pulled until after the sleep.
install -D /dev/stdin /lib/systemd/system-sleep/undock <<HOOK
#!/bin/sh
[ \$1 = pre ] && frozen=1 || frozen=0
echo \$frozen | tee /sys/fs/cgroup/user.slice/cgroup.freeze /sys/fs/cgroup/system.slice/edidd.service/cgroup.freeze
[ \$1 = post ] && touch /root/woken || echo | tee $GPU/DP-2 $GPU/HDMI-A-1
HOOK
echo freezer >/sys/power/pm_test
systemctl suspend
check "  (the machine has slept)" test -e /root/woken
check "after undocking while asleep" panel_alone

redock
user stop edidd-desk
undock
check "  (dark while nothing follows)" is 'eDP-1 off'
user start edidd-desk
check "after undocking while nothing was following" panel_alone

redock
in_session swaymsg -q output HDMI-A-1 disable
in_session edidctl desk save no-tv
in_session swaymsg -q output HDMI-A-1 enable
in_session edidctl desk apply
check "a desk turns the television off" is 'DP-1 800x600@60 \+0\+0 x1 turned 90; HDMI-A-1 off; eDP-1 off'
undock
check "  (undocked)" panel_alone
attach HDMI-A-1 tv.bin
check "which is on when it is later plugged in alone" is 'HDMI-A-1 1280x800@60 \+1024\+0 x1; eDP-1 1024x768@60 \+0\+0 x1'
rm $DESKS/no-tv.toml

echo "The lid"
modprobe uinput
mkfifo /tmp/lid
systemd-inhibit --what=handle-lid-switch python3 "$LID_SWITCH" /tmp/lid &
check "  (logind watches the switch)" says 'Watching.*Lid Switch' journalctl -u systemd-logind
systemctl restart upower
echo closed >/tmp/lid
check "closing it turns the panel off" is 'HDMI-A-1 1280x800@60 \+0\+0 x1; eDP-1 off'
echo open >/tmp/lid
check "and opening it brings the layout back" is 'HDMI-A-1 1280x800@60 \+1024\+0 x1; eDP-1 1024x768@60 \+0\+0 x1'

echo "An override on trial"
redock
mkfifo /tmp/keyboard
edidctl override set DP-1 tried.bin --trial 300 <>/tmp/keyboard >/tmp/said 2>&1 &
trial=$!
TRIED='DP-1 1152x864@60 \+0\+0 x1 turned 90; HDMI-A-1 1280x800@60 \+864\+[0-9]+ x2; eDP-1 off'
check "  (the trial asks)" grep 'Keep it' /tmp/said
check "its mode is on the screen, and the neighbour has moved" is "$TRIED"
in_session edidctl desk apply
check "applying the desk leaves it there" is "$TRIED"
echo n >/tmp/keyboard
wait $trial || true
check "the desk's mode is back after it" docked DP-1

echo "What an earlier release saved"
rm $DESKS/office.toml
in_session 'edidctl export sway --only DP-1 >~/.config/edidd/desks/$(edidctl setup)'
EXPORTED='DP-1 1280x720@60 \+0\+0 x1( turned 90)?; HDMI-A-1 off; eDP-1 off'
undock
check "  (undocked)" panel_alone
dock DP-1
check "an export is applied" is "$EXPORTED"
user disable --now edidd-desk
install -D "$OLD_HOOK" ~desk/.config/edidd/hooks.d/50-dock

echo "The session"
in_session swaymsg -q "'exec edidctl hooks; exec edidctl hooks'"
check "of two hook runners, one ends" says 'hooks. is running already' journalctl --no-pager
check "and one stays" eval 'says Docked: journalctl --no-pager && copies hooks 1'
undock
check "the old hook still turns the panel on" panel_alone
in_session swaymsg -q "'exec edidctl desk follow; exec edidctl desk follow'"
check "of two followers, one ends" says 'follow. is running already' journalctl --no-pager
dock DP-1
check "and one stays" eval 'is "$EXPORTED" && copies "desk follow" 1'
user enable edidd-desk
loginctl enable-linger desk
in_session swaymsg exit || true
check "both end with sway" copies '' 0
user start edidd-desk
check "  (with no desktop, the unit reports the export's line and waits)" has_reported 'desks/.*:2: swaymsg: .*socket'
check "  (the login is over)" eval '! systemctl is-active login'
log_in 'output * scale 1'
check "at the next login it applies the desk" is "$EXPORTED"
check "nothing crashed" eval '! journalctl --no-pager | grep -A12 Traceback'
summary
