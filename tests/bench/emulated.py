"""Figures from a real kernel on a machine where an instruction takes a nanosecond, whatever the host is doing."""

import contextlib
import statistics

from bus.harness import display_config
from guest import READY, Guest

INIT = f"""#!/bin/sh
mount -t proc proc /proc; mount -t sysfs sys /sys; mount -t devtmpfs dev /dev; mount -t tracefs none /sys/kernel/tracing
export PATH=/opt:/usr/bin:/bin DBUS_SESSION_BUS_ADDRESS=unix:path=/run/bus
sleep 5
echo {READY}
exec sh -i
"""
BUS = """<busconfig><listen>unix:path=/run/bus</listen><policy context="default">
<allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/></policy></busconfig>"""
CONFIG = """[display]
a = {{ chip = "aip1616", gpiochip = "gpiochip0", clk = 0, data = 1, stb = 2, text = "1234", refresh-ms = {0} }}
b = {{ chip = "gn1616", gpiochip = "gpiochip0", clk = 0, data = 1, stb = 3, text = "1234", refresh-ms = {0} }}
c = {{ chip = "aip33616", gpiochip = "gpiochip0", clk = 4, data = 5, text = "1234", refresh-ms = {0} }}
"""
SCANNED = 'd = { chip = "aip1642", gpiochip = "gpiochip0", clk = 6, data = 7, text = "1234" }'
KEYED_CHIPS = ["aip1642", "tm1637", "tm1638", "tm1628", "tm1618", "fd620", "tm1650"]

# For each call: from the bus waking the daemon to the last edge, and from the first edge to the last, in µs.
CALL_TIMES = r"""
function flush() { if (first) print (last - woken) * 1e6, (last - first) * 1e6; first = 0 }
match($0, / [0-9]+\.[0-9]+: /) { time = substr($0, RSTART, RLENGTH - 2) }
/dbus-daemon.*sched_waking/ { flush(); woken = time }
/gpio_value/ && woken { if (!first) first = time; last = time }
END { flush() }
"""


def bench(guest, arguments, prefix=""):
    lines = guest.run(f"bench {arguments}", 1800).splitlines()
    return {prefix + name: float(value) for name, value in map(str.split, lines)}


def floor(guest):
    return bench(guest, "floor")


def wire(guest):
    return bench(guest, "wire")


def scan(guest):
    return bench(guest, "scan")


def i2c(guest):
    return bench(guest, "i2c")


def kits(guest):
    return bench(guest, "kits")


def start_daemon(guest, config, command="segmentd"):
    guest.write("/run/config", config)
    guest.run(f"RUNTIME_DIRECTORY=/run {command} --user --config /run/config 2>/run/log & pid=$!; sleep 1.5")


def stop_daemon(guest):
    guest.run("kill $pid; wait $pid; rm -f /run/*.state /run/*.part")


def traced_calls(guest, config, command, count):
    start_daemon(guest, config)
    guest.run(
        "cd /sys/kernel/tracing; echo mono >trace_clock; echo 16384 >buffer_size_kb; echo >trace; "
        "echo pid == $pid >events/sched/sched_waking/filter; "
        f"echo sched:sched_waking gpio:gpio_value >set_event; {command}; echo >set_event"
    )
    times = [list(map(float, line.split())) for line in guest.run("mawk -f /opt/calls.awk trace", 900).splitlines()]
    stop_daemon(guest)
    assert len(times) == count, f"{len(times)} calls were traced"
    return times


def call_to_edge(guest):
    times = traced_calls(guest, CONFIG.format(0), "bench texts a 500 7000", 500)
    return {
        "call.p99-us": statistics.quantiles([total for total, _ in times], n=100)[98],
        "call.wire-us": statistics.median(wire for _, wire in times),
    }


def width(guest):
    """On one core the bus may cut in to pass the reply on, in one run and not in the next. As a batch task it waits."""
    figures = {}
    for policy in ("batch", "other"):
        guest.run(f"chrt --{policy} --pid 0 $bus")
        for digits, lines in [(8, "data = 1\ndigits = [0, 1, 2, 3, 4, 5, 6, 7]"), (64, "data = [1, 2, 3, 4]")]:
            config = display_config("a", "tm1640", f'gpiochip = "gpiochip0"\nrefresh-ms = 0\nclk = 0\n{lines}')
            times = traced_calls(guest, config, f"bench last-digits a {digits}", 100)
            figures[f"{digits}-digits.{policy}-us"] = statistics.median(total for total, _ in times)
    return figures


def keys(guest):
    figures = {}
    for chip in KEYED_CHIPS:
        settings = 'text = "1234"\nkeys = {}' + ("\nkey-in = 9" if chip == "aip1642" else "")
        start_daemon(guest, display_config(chip, chip, settings), "segmentd --simulate")
        figures.update(bench(guest, f"keys {chip} 0-1"))
        stop_daemon(guest)
    return figures


def chain_config(settings):
    return display_config("a", "max7219", f'gpiochip = "gpiochip0"\n{settings}')


def scrolls(guest):
    figures = {}
    words = "Quickly judge 20 boxes, Sphinx! "
    for name, chain, length in [("32x8", 4, 128), ("32x8-long", 4, 4096), ("256x8", 32, 128)]:
        text = (words * length)[:length]
        # A terminal takes no longer line.
        lines = "\\\n".join(text[at:at + 1024] for at in range(0, length, 1024))
        start_daemon(guest, chain_config(f'module = "max7219-fc16"\nchain = {chain}\ntext = """{lines}"""'))
        figures.update(bench(guest, "scroll a $pid", f"{name}.scroll-"))
        stop_daemon(guest)
    return figures


def small_calls(guest):
    figures = {}
    for name, commands in [
        ("plain", ["true"]), ("finished", ["bench frames a 0"]), ("playing", ["bench frames a 60000"]),
        ("pulsing", ["bench frames a 60000", "bench pulse a 60000"]),
    ]:
        start_daemon(guest, chain_config('chain = 8\ntext = "1234"'))
        guest.run(" && ".join(commands))
        figures.update(bench(guest, "small-calls a $pid", f"small-call.{name}-"))
        stop_daemon(guest)
    return figures


def idle(guest):
    start_daemon(guest, CONFIG.format(1000), "WATCHDOG_USEC=10000000 segmentd")
    count = "mawk '/^voluntary_ctxt/ { n += $2 } END { print n }' /proc/$pid/task/*/status"
    before, after = map(int, guest.run(f"{count}; sleep 30; {count}").split())
    stop_daemon(guest)
    return {"idle.wake-ups-in-30-s": after - before}


def memory(guest):
    start_daemon(guest, CONFIG.format(1000) + SCANNED)
    guest.run("for name in a b c d; do bench texts $name 50 1000; done")
    kilobytes = int(guest.run("mawk '/^Rss/ { print $2 }' /proc/$pid/smaps_rollup"))
    stop_daemon(guest)
    return {"emulated.rss-kb": kilobytes}


def scale(guest):
    """Simulated, since the machine has eight lines; but here, since a native run varies by more than the answer."""
    figures = {}
    for count in (4, 40):
        start_daemon(guest, "".join(display_config(f"d{i}", "aip1616", "", 3 * i) for i in range(count)),
                     "segmentd --simulate")
        names = " ".join(f"d{i}" for i in range(count))
        figures[f"{count}.update-us"] = float(guest.run(f"bench updates {names}").split()[1])
        stop_daemon(guest)
    return figures


@contextlib.contextmanager
def machine(image, build, directory):
    """Gives the guest that the measurements above take."""
    (directory / "init").write_text(INIT)
    (directory / "init").chmod(0o755)
    guest = Guest(
        image,
        directory,
        ["-M", "virt", "-cpu", "cortex-a53", "-m", "1024", "-icount", "shift=0,sleep=off"],
        "rdinit=/opt/init",
        {
            "/opt/init": directory / "init",
            "/opt/bench": build / "tests/bench/bench",
            "/opt/segmentd": build / "daemon/segmentd",
            "/opt/calls.awk": CALL_TIMES,
            "/opt/bus.conf": BUS,
            "/etc/machine-id": "0123456789abcdef0123456789abcdef\n",
        },
    )
    try:
        guest.run("bus=$(dbus-daemon --fork --print-pid --config-file=/opt/bus.conf)")
        yield guest
    finally:
        guest.close()
