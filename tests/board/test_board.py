import os
import re
from itertools import pairwise

import pytest
from common import as_hex, eventually
from manual import PAGES, commands, first_configuration
from pi import CONFIG, MEMBER, STRANGER, busctl

# Lines in every form. This device tree calls GPIO4 "GPIO_GCLK". A write takes as long here as on a Pi Zero, so the
# AiP1642 is scanned slowly enough to have levels.
CLOCK = """
[display.clock]
chip = "aip1616"
clk = "GPIO17"
data = "GPIO27"
stb = "GPIO22"
"""
SHARING = """
[display.second]
chip = "gn1616"
clk = "gpio17"
data = 27
stb = "GPIO4"
"""
SCANNED = """
[display.scanned]
chip = "aip1642"
clk = "pinctrl-bcm2835:5"
data = "6"
"""
MATRIX = """
[display.matrix]
chip = "aip33616"
clk = 23
data = 24
refresh-ms = 0
"""


def test_a_fresh_install_runs_touches_no_pin_and_says_what_to_do(pi):
    assert pi.fresh_install["state"].split() == ["active", "enabled"]
    assert pi.fresh_install["others"].split() == ["inactive", "disabled"]
    assert pi.fresh_install["trace"] == ""
    assert f"describe yours in {CONFIG}" in pi.fresh_install["log"]
    version = {"bookworm": "1.6", "trixie": "2."}[os.environ["SEGMENTD_RELEASE"]]
    assert f"(libgpiod {version}" in pi.run("segmentd --version")
    assert pi.run("dpkg-query -W -f '${Version}' segmentd").startswith(pi.run("segmentd --version").split()[1] + "+2")


def test_the_readmes_steps_light_the_display(pi):
    pi.write(CONFIG, first_configuration("README.md"))
    for line in (line for page in PAGES for line in commands(page)):
        if re.match("sudo (systemctl|journalctl) ", line):
            pi.run(line.removeprefix("sudo "))
    (line,) = (line for line in commands("README.md") if line.startswith("busctl "))
    pi.run(f"{MEMBER} {line}")
    pi.call("clock")
    assert as_hex(pi.decode()["clock"]["light"], 7) == "06 5B 4F 66"


def test_busctl_lights_all_four_chips(pi):
    pi.start(CLOCK + SHARING + SCANNED + "scan-hz = 10" + MATRIX)
    pi.call("clock", "SetText s 1234", "SetBrightness y 73")
    pi.call("second", "SetNumber d -56")
    pi.call("matrix", "SetText s 7.8", "SetLed uuy 3 0 1", "SetLed uuy 3 7 128", "SetBrightness y 128")
    pi.call("scanned", "SetText s 9.", *(f"SetLed uuy 1 {led} {level}" for led, level in enumerate([128, 64, 32])))

    # The emulator may wake the thread a millisecond late, which lengthens each on-time. The unit tests hold exact ones.
    def on_time_is_right(decoded):
        light = decoded["scanned"]["light"][7:11]
        halves = all(0.4 * brighter < dimmer < 0.7 * brighter for brighter, dimmer in pairwise(light))
        return halves and light[0] == pytest.approx(1, rel=0.15)

    decoded = eventually(lambda: pi.decode(1600), on_time_is_right, timeout=120)
    print("on-time of levels 255, 128, 64 and 32:", decoded["scanned"]["light"][7:11])
    assert as_hex(decoded["scanned"]["light"]) == "EF 07 00 00"
    assert as_hex(decoded["clock"]["light"], 7) == "06 5B 4F 66"
    assert max(decoded["clock"]["light"]) == pytest.approx(4 / 14, abs=0.001)
    assert as_hex(decoded["second"]["light"], 7) == "00 40 6D 7D"
    assert as_hex(decoded["matrix"]["light"]) == "87 7F 00 81"
    assert [round(255 * decoded["matrix"]["light"][led]) for led in (0, 24, 31)] == [255, 1, 128]
    assert decoded["matrix"]["current"] == 9.73

    pi.run("systemctl stop segmentd")
    for name, seen in pi.decode().items():
        assert not any(seen["left"]), f"{name} is still lit"
        seen["violations"].pop("slow-clock", None)  # a stall, which has been mended if the levels are right
        assert seen["violations"] == {}, name


def test_the_default_scan_copes_with_a_slow_host(pi):
    pi.start(SCANNED)
    pi.call("scanned", "SetText s 12.34", "SetBrightness y 128")
    decoded = pi.decode(300)["scanned"]
    assert (as_hex(decoded["light"]), decoded["violations"]) == ("06 DB 4F 66", {})


def test_real_lines_can_be_traced(pi):
    pi.stop(CLOCK + "refresh-ms = 0")
    pi.run("segmentd --trace /tmp/trace.vcd & until busctl status io.segmentd1; do :; done >/dev/null")
    pi.call("clock", "SetText s 1234")
    pi.run("kill $!; wait $!")
    (code,) = re.findall(r"wire 1 (\w+) clock_stb", pi.run("head /tmp/trace.vcd"))
    seen_by_kernel = pi.run(f"grep -c 'gpio_value: {pi.base + 22} set 0' /sys/kernel/tracing/trace")
    assert pi.run(f"grep -c '^0{code}$' /tmp/trace.vcd") == seen_by_kernel == "7"


def test_the_sandbox_holds_and_real_time_still_works(pi):
    pi.start(CLOCK)
    pid = pi.unit("MainPID")
    exposure = re.search(r"Overall exposure level.*?(\d+\.\d)", pi.run("systemd-analyze security segmentd | tail -n 1"))
    print(exposure[0])
    assert float(exposure[1]) <= 1.0

    status = dict(line.split(":", 1) for line in pi.run(f"cat /proc/{pid}/status").splitlines())
    assert status["Uid"].split()[0] == pi.run("id -u segmentd") != "0"
    assert int(status["CapBnd"], 16) == 0 and int(status["Seccomp"]) == 2 and int(status["NoNewPrivs"]) == 1
    assert int(status["VmLck"].split()[0]) > 0
    assert "SCHED_FIFO" in pi.run(f"chrt --all-tasks --pid {pid}")
    assert pi.status()["real-time"] is True
    assert "refused" not in pi.log()
    assert pi.run(f"readlink /proc/{pid}/ns/net") != pi.run("readlink /proc/1/ns/net")

    # Even root gets no device but a gpiochip or an I2C bus from inside the service's control group.
    inside = "sh -c 'echo $$ >/sys/fs/cgroup/system.slice/segmentd.service/cgroup.procs; true <{}'"
    pi.run(inside.format("/dev/gpiochip0"))
    assert "not permitted" in pi.attempt(inside.format("/dev/kmsg"))[1]


def test_the_bus_policy_lets_the_gpio_group_change_and_others_look(pi):
    pi.start(CLOCK)
    display = "io.segmentd1 /io/segmentd1/displays/clock io.segmentd1.Display"
    changes = [
        f"call {display} SetText s 1",
        f"set-property {display} Brightness y 9",
        "call io.segmentd1 /io/segmentd1 io.segmentd1.Manager Reload",
    ]
    for change in changes:
        status, output = pi.attempt(f"{STRANGER} busctl {change}")
        assert status != 0 and re.search("Access denied|Rejected send", output), output
    assert pi.run(f"{STRANGER} busctl get-property {display} Text Brightness").split() == ["s", '""', "y", "255"]
    assert "SetText" in pi.run(f"{STRANGER} busctl introspect {display}")
    assert "usermod -aG gpio" in pi.attempt(f"{STRANGER} segmentctl text clock 1")[1]

    pi.run(" && ".join(f"{MEMBER} busctl {change}" for change in changes))
    assert pi.run(f"{STRANGER} busctl get-property {display} Text Brightness").split() == ["s", '"1"', "y", "9"]


def test_root_alone_sets_the_log_level_while_it_runs(pi):
    pi.start(CLOCK)
    level = "io.segmentd1 /org/freedesktop/LogControl1 org.freedesktop.LogControl1 LogLevel"
    for user in (MEMBER, STRANGER):
        status, output = pi.attempt(f"{user} busctl set-property {level} s debug")
        assert status != 0 and re.search("Access denied|Rejected send", output), output
    assert pi.run("systemctl service-log-level segmentd") == "info"
    assert pi.run("systemctl service-log-target segmentd") == "journal"

    pi.run("systemctl service-log-level segmentd debug")
    pi.call("clock", "SetText s hush")
    debug = pi.run("journalctl --sync; journalctl -u segmentd -p debug..debug -n 5 -o cat")
    assert re.search(r"\(pid \d+, uid 1000\) calls SetText on /io/segmentd1/displays/clock", debug)
    assert "hush" not in pi.log()


def test_a_call_starts_the_service(pi):
    pi.stop(CLOCK)
    assert pi.unit("ActiveState") == "inactive"
    pi.call("clock", "SetText s 42")
    assert as_hex(pi.decode()["clock"]["light"], 7) == "66 5B 00 00"


def test_after_kill_9_the_stuck_digit_is_blanked_and_the_content_comes_back(pi):
    pi.start(CLOCK + 'on-exit = "keep"' + SCANNED + "scan-hz = 10")
    pi.call("clock", "SetText s 56")
    pi.call("scanned", "SetText s 1234")
    pi.wait_until_saved("clock", '"56"')
    pi.wait_until_saved("scanned", '"1234"')
    pi.wait_for_restart("kill -9 {pid}")
    pi.call("scanned")

    # The scanned chip's clock is requested by the daemon, by --blank, and by the new daemon.
    def before_request(count):
        return pi.decode(select=f"mawk '/gpio_direction: {pi.base + 5} out/ && ++n == {count} {{ exit }} {{ print }}'")

    assert max(before_request(2)["scanned"]["left"]) == 4, "one digit, at four times its duty"
    blanked = before_request(3)
    assert not any(blanked["scanned"]["left"])
    assert as_hex(blanked["clock"]["left"], 7) == "6D 7D 00 00"
    decoded = pi.decode(200)
    assert as_hex(decoded["scanned"]["light"]) == "06 5B 4F 66"
    assert as_hex(decoded["clock"]["light"], 7) == "6D 7D 00 00"


@pytest.mark.parametrize(
    "cause, logged",
    [
        ("kill -STOP {pid}", "Watchdog timeout"),
        ("systemctl restart dbus", "the bus has gone away"),
        ("systemctl restart segmentd", "Stopped segmentd"),
    ],
    ids=["watchdog", "bus restart", "service restart"],
)
def test_it_comes_back_with_its_content(pi, cause, logged):
    pi.start(CLOCK)
    pi.call("clock", "SetText s 78", "SetBrightness y 1")
    pi.wait_until_saved("clock", "brightness = 1\n")
    pi.wait_for_restart(cause)
    pi.call("clock")
    assert pi.status()["clock"]["text"] == "78"
    light = pi.decode()["clock"]["light"]
    assert (as_hex(light, 7), max(light)) == ("07 7F 00 00", pytest.approx(1 / 14, abs=0.001))
    assert logged in pi.run("journalctl --sync; journalctl -u segmentd -n 12 -o cat")


@pytest.mark.parametrize("unit", ["segmentd", "segmentd-input", "segmentd-explain"])
def test_each_unit_stops_before_the_bus(pi, unit):
    assert "dbus.service" in pi.run(f"systemctl show --value -p After {unit}").split()


def test_a_good_and_a_bad_reload(pi):
    pi.start(CLOCK)
    pid = pi.unit("MainPID")
    pi.call("clock", "SetText s 1")
    pi.write(CONFIG, CLOCK + "brightnes = 4")
    assert pi.attempt("systemctl reload segmentd")[0] != 0
    assert re.search(rf'{CONFIG}:7: display.clock.brightnes: unknown key \(did you mean "brightness"', pi.log())
    pi.call("clock", "SetText s 11")

    pi.write(CONFIG, CLOCK + SHARING + 'text = "2"')
    pi.run("systemctl reload segmentd")
    pi.call("second")
    assert [as_hex(seen["light"], 7) for seen in pi.decode().values()] == ["06 06 00 00", "5B 00 00 00"]
    assert pi.unit("MainPID") == pid


def test_a_reload_requests_shared_lines_anew(pi):
    shared = '[display.{}]\nchip = "tm1638"\nclk = 17\ndata = 27\nstb = {}\ntext = "{}"\nrefresh-ms = 0\n'
    config = shared.format("first", 22, 1) + shared.format("second", 23, 2)
    pi.start(config)
    pi.write(CONFIG, config + "keys = {}")
    pi.run("systemctl reload segmentd")
    for name in ("first", "second"):
        pi.call(name)
    assert [as_hex(seen["light"], 10)[:5] for seen in pi.decode().values()] == ["06 00", "5B 00"]
    assert pi.traced(f"gpio_direction: {pi.base + 27} *in") > 0


def test_a_busy_line_is_named_and_taken_when_it_is_free(pi):
    pi.stop(CLOCK + MATRIX)
    pi.run(f"echo {pi.base + 22} >/sys/class/gpio/export; systemctl start segmentd")
    pi.call("matrix", "SetText s 3")
    assert 'stb line GPIO22: busy, held by "sysfs"' in pi.status()["clock"]["error"]
    pi.run(busctl("clock", "SetText s 4"))
    assert "held by" in pi.attempt(busctl("clock", "Sync"))[1]

    pi.run(f"sleep 5; echo {pi.base + 22} >/sys/class/gpio/unexport")  # through two retries
    eventually(lambda: pi.status()["clock"]["state"], "ready")
    assert as_hex(pi.decode()["clock"]["light"], 7) == "66 00 00 00"
    assert pi.log().count("busy") == 1


def test_a_gpiochip_that_is_late_and_then_forbidden(pi):
    pi.stop(CLOCK + 'text = "5"')
    pi.run("mv /dev/gpiochip0 /dev/late; chmod 600 /dev/late; systemctl start segmentd")
    assert pi.status()["clock"]["error"].startswith("clk line GPIO17: ")
    pi.run("mv /dev/late /dev/gpiochip0")
    eventually(lambda: pi.status()["clock"]["error"], re.compile("Permission denied.*gpio group").search)
    pi.run("udevadm trigger --subsystem-match=gpio")
    eventually(lambda: pi.status()["clock"]["state"], "ready")
    assert as_hex(pi.decode()["clock"]["light"], 7) == "6D 00 00 00"


def test_the_clock_follows_the_date_and_the_zone(pi):
    pi.start(CLOCK)
    # Left alone, this format would not wake the daemon for most of an hour.
    pi.run("date -s '2030-06-01 10:05 UTC'")
    pi.call("clock", "ShowClock s %H")
    for change, hour in [
        ("date -s '2031-06-01 15:05 UTC'", "15"),
        ("date -s '2029-06-01 03:05 UTC'", "03"),
        ("ln -sf /usr/share/zoneinfo/Europe/Berlin /etc/localtime", "05"),
    ]:
        pi.run(change)
        eventually(lambda: pi.status()["clock"]["text"], hour)


def test_a_typo_fails_the_start_and_reaches_every_caller_and_the_journal(pi):
    cause = f"{CONFIG}:7: display.clock.brightnes: unknown key"
    # Well short of the 25 s for which the bus would wait.
    call = busctl("clock", "SetText s 1").replace("busctl", "busctl --timeout=15")
    pi.stop(CLOCK + "brightnes = 4")
    for _ in range(5):  # the first starts the service, and the next fall into its end
        assert cause in pi.attempt(call)[1]
    assert cause in pi.attempt(f"{MEMBER} segmentctl list")[1]
    eventually(lambda: pi.attempt("systemctl is-active segmentd-explain")[1], "active")
    print("a call took", pi.run(f"a=$(date +%s%N); {call} 2>/dev/null; echo $((($(date +%s%N) - a) / 1000000)) ms"))
    for _ in range(3):
        assert pi.attempt("systemctl start segmentd")[0] != 0
        assert cause in pi.log()
    assert cause in pi.run("journalctl -u segmentd -p err -n 5 -o cat")

    pi.write(CONFIG, CLOCK)
    eventually(lambda: pi.attempt("systemctl is-active segmentd-explain")[1], "inactive")
    pi.call("clock", "SetText s 1")


def test_lines_are_never_guessed(pi):
    pi.start(CLOCK.replace('"GPIO22"', "35"))
    assert "pin 35 is GPIO19" in pi.status()["clock"]["error"]
    assert pi.traced("gpio_") == 0

    pi.run("ln -s gpiochip0 /dev/gpiochip4")
    pi.start(CLOCK.replace('"GPIO22"', '"gpiochip4:22"').replace('"GPIO27"', '"3f200000.gpio:27"'))
    pi.call("clock", "SetText s 1")
    assert pi.traced(f"gpio_value: {pi.base + 22} set 0") > 0 and pi.traced(f"gpio_value: {pi.base + 27} set 0") > 0
    assert "segmentd-slow" not in pi.run(f"cat /proc/{pi.unit('MainPID')}/task/*/comm")
    pi.run("rm /dev/gpiochip4")


def test_exit_text_stays_after_a_stop(pi):
    pi.start(CLOCK + 'exit-text = "OFF"')
    pi.run("systemctl stop segmentd")
    assert as_hex(pi.decode()["clock"]["left"], 7) == "3F 71 71 00"


def test_a_kept_display_is_left_with_what_lies_beneath_after_a_stop(pi):
    pi.start(CLOCK + 'on-exit = "keep"')
    pi.call("clock", "SetText s 12", "Notify syu 8888 0 600000")
    pi.run("systemctl stop segmentd")
    assert as_hex(pi.decode()["clock"]["left"], 7) == "06 5B 00 00"
