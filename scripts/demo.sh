# shellcheck shell=bash
# ./run demo [BUILD-DIRECTORY]: simulated displays on a private bus.
. scripts/common.sh

need dbus-daemon systemd
bin=${1:-build/demo}
if (($# == 0)); then
    configure demo -Dtests=disabled -Dman=disabled -Ddebug=false -Doptimization=1
    compile demo
fi

work=$(mktemp -d -t segmentd-demo.XXXXXX)
pids=()
finish() {
    trap '' INT TERM
    kill "${pids[@]}" 2>/dev/null || true
    wait
    rm -rf "$work"
}
trap finish EXIT
trap 'exit 0' INT TERM

# wait_for COMMAND...
wait_for() {
    for _ in {1..200}; do
        "$@" >/dev/null 2>&1 && return
        sleep 0.05
    done
    die "the demo did not start: $(cat "$work/log")"
}

export DBUS_SESSION_BUS_ADDRESS=unix:path=$work/bus
dbus-daemon --session --nofork --address="$DBUS_SESSION_BUS_ADDRESS" 2>>"$work/log" &
pids+=($!)
wait_for test -S "$work/bus"
env -u RUNTIME_DIRECTORY "$bin/daemon/segmentd" --user --simulate --config scripts/demo.toml 2>>"$work/log" &
pids+=($!)

ctl=("$bin/dbus/ctl/segmentctl" --user)
wait_for "${ctl[@]}" list

# call DISPLAY METHOD ARGUMENT...
call() {
    busctl --user -- call io.segmentd1 "/io/segmentd1/displays/$1" io.segmentd1.Display "${@:2}"
}

call player SetText s 'PLAY with segmentd'
call sensor Show 'a{sv}' 2 number d 19.4 unit s °C
call timer Show 'a{sv}' 3 field s right countdown-ms u 5400000 blink-colon b true
call timer ShowNotification 'a{sv}' 2 text s 192.168.1.20 tag s address >/dev/null
# A wave: the same breath on every LED, each a little later than its neighbour.
for led in {0..31}; do
    delay=$(((led / 8 + led % 8) * 90))
    call wave AnimateLed 'uua(yu)u' $((led / 8)) $((led % 8)) 4 0 "$delay" 255 400 0 700 0 $((900 - delay)) 0
done

cat <<TEXT
Simulated chips, drawn from what their models decoded from the GPIO edges. The daemon
keeps the clock and the timer right by itself, and your keyboard presses the keys.
From a second terminal, try:

busctl --address=$DBUS_SESSION_BUS_ADDRESS call io.segmentd1 /io/segmentd1/displays/sensor io.segmentd1.Display SetNumber d 42

DBUS_SESSION_BUS_ADDRESS=$DBUS_SESSION_BUS_ADDRESS $(realpath "${ctl[0]}") --user keys

TEXT

if [[ -t 1 ]]; then
    echo 'Ctrl-C ends the demo.'
    echo
    "${ctl[@]}" watch --decoded
else
    for _ in 1 2 3; do
        sleep 0.4
        "${ctl[@]}" watch --decoded --count 1
    done
fi
