"""Lines that are released and read, and keys."""

import re

from common import as_hex, eventually
from pi import MEMBER, STRANGER

PANEL = "io.segmentd1 /io/segmentd1/displays/panel"
ONE_OF_EACH_PROTOCOL = """[display]
tm1637 = { module = "tm1637-4-colon", clk = 5, data = 6, ack = false, refresh-ms = 0 }
tm1650 = { module = "tm1650-4", clk = 5, data = 13, ack = false, refresh-ms = 0 }
tm1640 = { chip = "tm1640", clk = 5, data = 19, refresh-ms = 0 }
tm1638 = { module = "tm1638-led-key", clk = 17, data = 27, stb = 22, refresh-ms = 0 }
max7219 = { module = "max7219-8", clk = 23, data = 24, stb = 25, chain = 2, refresh-ms = 0 }
"""


def test_a_chip_of_each_protocol_gets_its_picture_with_no_fight(pi):
    pi.start(ONE_OF_EACH_PROTOCOL)
    expected = {
        "tm1637": ("06 DB 4F 66 00 00", 8),
        "tm1650": ("06 DB 4F 66", 8),
        "tm1640": ("06 DB 4F 66" + " 00" * 12, 8),
        "tm1638": ("06 DB 4F 66" + " 00" * 4, 10),
        "max7219": ("00 " * 4 + "66 4F DB 06" + " 00" * 8, 8),
    }
    for name in expected:
        pi.call(name, "SetText s 12:34")
    for name, seen in pi.decode().items():
        assert (as_hex(seen["light"], expected[name][1]), seen["violations"]) == (expected[name][0], {}), name
    for gpio in (6, 13, 27):
        assert pi.traced(f"gpio_direction: {pi.base + gpio} *in") > 0
    # Without the releases in the trace, the models must object.
    assert "fight" in pi.decode(select="grep -v gpio_direction")["tm1637"]["violations"]


def test_text_reaches_the_pixels_of_an_fc16(pi):
    pi.start('[display.sign]\nmodule = "max7219-fc16"\nclk = 23\ndata = 24\nstb = 25\nrefresh-ms = 0')
    pi.call("sign", "SetText s Hi20:48")
    seen = pi.decode()["sign"]
    # The nearest chip is the rightmost block, its grids are rows, and its leftmost column is the eighth segment pin.
    rows = [
        "".join("#" if seen["light"][64 * (3 - x // 8) + 8 * y + (x - 1) % 8] else " " for x in range(32)).rstrip()
        for y in range(8)
    ]
    assert seen["violations"] == {}
    assert rows == [
        "          ##   ##    #  #  ##",
        "#  #  #  #  # #  #   #  # #  #",
        "#  #        # #  # # #  # #  #",
        "#### ##    #  #  #   ####  ##",
        "#  #  #   #   #  # #    # #  #",
        "#  #  #  #    #  #      # #  #",
        "#  # ### ####  ##       #  ##",
        "",
    ]


def test_an_acknowledgement_is_read_from_a_real_line(pi):
    pi.start('[display.panel]\nchip = "tm1637"\nclk = 5\ndata = 6\nclock-khz = 1\nrefresh-ms = 0\ntext = "12"')
    eventually(lambda: pi.status()["panel"]["error"], re.compile("does not answer").search)
    with pi.pins.playing(lambda: pi.pins.put(6, False)):
        eventually(lambda: pi.status()["panel"]["state"], "ready", timeout=120)
    assert as_hex(pi.decode()["panel"]["light"]) == "06 5B 00 00 00 00"


def test_a_key_is_read_from_a_real_line(pi):
    clk, data, stb = 17, 27, 22
    pi.start(f'[display.panel]\nmodule = "tm1638-led-key"\nclk = {clk}\ndata = {data}\nstb = {stb}\nclock-khz = 1')
    falls, was_high = 0, True

    # This stand-in misses clocks when the host is busy. So it holds every key from some point in the answer
    # on. That takes in s8, near the end, and never s1, the first bit.
    def hold_the_later_keys():
        nonlocal falls, was_high
        levels = pi.pins.levels()
        is_high = bool(levels >> clk & 1)
        falls = 0 if levels >> stb & 1 else falls + (was_high and not is_high)
        was_high = is_high
        pi.pins.put(data, falls > 8 + 4)

    def pressed():
        return pi.run(f"busctl call {PANEL} io.segmentd1.Keypad GetPressed")

    def tap_and_listen():
        with pi.pins.playing(hold_the_later_keys):
            eventually(pressed, re.compile('"s8"').search, timeout=120, pause=0.5)
        eventually(pressed, "as 0")
        return pi.run("cat /tmp/keys")

    pi.run(": >/tmp/keys; segmentctl keys >/tmp/keys & listener=$!")
    # The first tap may come before the listener has started.
    heard = eventually(tap_and_listen, re.compile("(?s)panel s8 pressed.*panel s8 released").search, timeout=120)
    assert "s1 pressed" not in heard
    pi.run("kill $listener")


def test_a_stuck_key_line_is_read_and_is_no_key(pi):
    pi.pins.put(13, False)
    pi.start('[display.panel]\nchip = "aip1642"\nclk = 5\ndata = 6\nkey-in = 13\nkeys = {}')
    eventually(lambda: pi.traced(f"gpio_value: {pi.base + 13} get 0") > 0)
    pi.pins.put(13, True)
    eventually(lambda: pi.traced(f"gpio_value: {pi.base + 13} get 1") > 3 * 9)
    assert pi.run(f"busctl call {PANEL} io.segmentd1.Keypad GetPressed") == "as 0"


def test_a_simulated_press_reaches_dev_input_and_a_member_but_no_stranger(pi):
    drop_in = "/run/systemd/system/segmentd.service.d"
    pi.run(f"mkdir -p {drop_in}; for module in /opt/*.ko*; do insmod $module; done")
    pi.write(f"{drop_in}/simulate.conf",
             "[Service]\nExecStart=\nExecStart=/usr/bin/segmentd --simulate --config /etc/segmentd/segmentd.toml")
    pi.run("systemctl daemon-reload")
    try:
        pi.start('[display.panel]\nchip = "tm1638"\nclk = 2\ndata = 3\nstb = 4\nkeys.volumeup = [0, 1]')
        pi.run("systemctl start segmentd-input")
        find = "grep -l 'segmentd keys' /sys/class/input/event*/device/name | cut -d/ -f5"
        device = eventually(lambda: pi.attempt(find)[1], re.compile(r"event\d+").fullmatch)
        watch = "dbus-monitor --system \"type='signal',path_namespace='/io/segmentd1'\""
        pi.run(f"cat </dev/input/{device} >/tmp/events & a=$!; {STRANGER} {watch} >/tmp/stranger 2>&1 & b=$!; "
               f"{MEMBER} {watch} >/tmp/member 2>&1 & c=$!")

        def both_hear_a_change():
            pi.call("panel", f"SetText s {pi.run('date +%N')}")
            return pi.attempt("grep -q Text /tmp/stranger && grep -q Text /tmp/member")[0] == 0

        def key_events():
            rows = [row.split() for row in pi.run("od -An -v -w24 -tu2 /tmp/events").splitlines()]
            return [(int(row[9]), int(row[10])) for row in rows if row[8] == "1" and row[10] != "2"]

        eventually(both_hear_a_change)
        for down, events in [("true", [(115, 1)]), ("false", [(115, 1), (115, 0)])]:
            pi.run(f"busctl call {PANEL} io.segmentd1.Simulation SetKey sb volumeup {down}")
            eventually(key_events, events)
        pi.call("panel", "SetText s over")
        eventually(lambda: pi.attempt("grep -q over /tmp/stranger && grep -q Released /tmp/member")[0], 0)
        assert "volumeup" not in pi.run("kill $a $b $c; cat /tmp/stranger; journalctl -u segmentd -o cat")
        exposure = pi.run("systemd-analyze security segmentd-input | tail -n 1")
        print(exposure)
        assert float(re.search(r"\d+\.\d", exposure)[0]) <= 2.0
    finally:
        print(pi.run("journalctl -u segmentd-input -n 10 -o cat"))
        pi.run(f"systemctl stop segmentd-input segmentd; rm -r {drop_in}; systemctl daemon-reload")
