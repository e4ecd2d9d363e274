import os
import resource
import socket

import pytest
from common import eventually
from harness import CHIPS, SEGMENTD, all_chips, display_config, run
from jeepney import DBusErrorResponse


@pytest.mark.parametrize("chip", CHIPS)
def test_a_chip_heals_after_power_loss_and_noise(daemon, chip):
    display = daemon.start_with(chip, 'text = "1234"\nrefresh-ms = 100')
    if chip == "aip33616":  # on a slow host, as under a sanitizer, it is woken only with a change
        display.call("AnimateLed", "uua(yu)u", 3, 7, [(255, 0), (255, 100), (0, 0), (0, 300)], 0)
    for fault in ["power-loss", "noise"]:
        display.wait_to_show("06 5B 4F 66")
        display.inject(fault)
    display.wait_to_show("06 5B 4F 66")
    daemon.stop()  # a fault in the middle of a transfer is bound to look like a violation


def test_a_look_never_catches_an_aip33616_in_the_dark_of_a_refresh(daemon):
    display = daemon.start_with("aip33616", 'text = "1234"\nrefresh-ms = 10\nclock-khz = 200')
    display.call("Sync")
    assert {display.shows() for _ in range(300)} == {"06 5B 4F 66"}


def test_without_refresh_an_injected_fault_does_show(daemon):
    display = daemon.start_with("aip1616", 'text = "1234"\nrefresh-ms = 0')
    display.call("Sync")
    display.inject("power-loss")
    assert display.shows() == "00 00 00 00"


def test_a_display_whose_gpiochip_goes_away_recovers_with_the_newest_content(daemon):
    shared = 'clk = "expander:0"\ndata = "expander:1"\nrefresh-ms = 0'
    daemon.start(
        display_config("left", "aip1616", shared, 2)
        + display_config("right", "aip1616", shared, 5)
        + display_config("other", "aip1642", "", 8)
    )
    left, right, other = map(daemon.display, ["left", "right", "other"])
    right.call("Sync")
    left.inject("unplug")
    left.call("SetText", "s", "1")
    with pytest.raises(DBusErrorResponse, match="DisplayFailed.*expander:0"):
        left.call("Sync")
    eventually(lambda: right.get("State"), "failed")
    eventually(lambda: left.get("Error"), lambda error: 'clk line expander:0: there is no gpiochip "expander"' in error)

    left.call("SetText", "s", "22")
    other.call("SetText", "s", "3")
    other.wait_to_show("4F 00 00 00")
    left.inject("plug")
    for display in (left, right):
        eventually(lambda: (display.get("State"), display.get("Error")), ("ready", ""))
    assert left.shows() == "5B 5B 00 00"
    assert daemon.log.count("left: ") == 4, "started, cannot write, no such chip, working again"
    daemon.stop()


def test_missing_lines_are_never_replaced_by_simulated_ones(daemon):
    config = display_config("panel", "aip1642", 'gpiochip = "no-such-chip"')
    display = daemon.start(config, simulate=False).display("panel")
    assert display.get("State") == "failed"
    assert display.get("Error").startswith("clk line no-such-chip:2: ")
    with pytest.raises(DBusErrorResponse, match="Unknown"):
        display.look()
    assert "cannot blank" in run(SEGMENTD, "--blank", "--config", daemon.config, status=1).stderr


def test_the_watchdog_is_fed_only_while_the_real_time_thread_answers(daemon):
    daemon.start(display_config("panel", "aip1642", 'text = "1"'), WATCHDOG_USEC="600000")
    assert [daemon.notifications.recv(100) for _ in range(3)] == [b"WATCHDOG=1"] * 3
    daemon.log_file.write_text("")
    daemon.display("panel").inject("hang")
    eventually(lambda: "does not answer" in daemon.log)

    daemon.notifications.settimeout(1)
    with pytest.raises(socket.timeout):
        for _ in range(4):  # one or two may have been on their way
            daemon.notifications.recv(100)
    assert daemon.display("panel").get("Text") == "1", "the main thread is alive"
    daemon.kill()


@pytest.mark.parametrize("end", ["kill", "stop"])
def test_content_comes_back_after_a_restart(daemon, end):
    daemon.start(all_chips('text = "old"'))
    daemon.display("aip1616").call("SetText", "s", "19°C")
    daemon.display("aip1616").call("Notify", "syu", "gone", 0, 0)
    daemon.display("gn1616").call("ShowClock", "s", "%Y")
    daemon.display("aip1642").call("SetLeds", "ay", bytes(range(32)))
    daemon.display("aip33616").call("Clear")
    daemon.display("aip33616").call("AnimateLed", "uua(yu)u", 3, 7, [(255, 0), (255, 100), (0, 0), (0, 100)], 0)
    for chip in CHIPS:
        daemon.display(chip).call("SetBrightness", "y", 201)
        if end == "kill":
            daemon.wait_until_saved(chip, "brightness = 201")
    getattr(daemon, end)()

    daemon.start()
    daemon.display("aip1616").wait_to_show("06 6F 63 39")
    assert int(daemon.display("gn1616").get("Text")) > 2000
    assert daemon.display("aip1642").get("Leds") == bytes(range(32))
    for picture in ["00 00 00 80", "00 00 00 00", "00 00 00 80"]:
        daemon.display("aip33616").wait_to_show(picture)
    assert [daemon.display(chip).get("Brightness") for chip in CHIPS] == [201] * 4


@pytest.mark.parametrize("damage", [b"", b"version = 99\n", b"\xff\x00junk", b"version = 1\n[content]\n"])
def test_damaged_state_is_ignored_with_a_warning(daemon, damage):
    (daemon.runtime / "panel.state").write_bytes(damage)
    daemon.start_with("aip1616", 'text = "1"').wait_to_show("06 00 00 00")
    assert "warning: panel: ignoring damaged saved state" in daemon.log


def test_losing_the_bus_is_a_clean_exit(daemon):
    daemon.start(all_chips('text = "1"'))
    daemon.bus.stop()
    assert daemon.process.wait(30) == 0
    assert "the bus has gone away" in daemon.log


def test_a_second_daemon_stops_with_a_reason(daemon):
    daemon.start_with("aip1616")
    assert "another segmentd already owns" in run(SEGMENTD, "--simulate", status=1).stderr


def test_without_real_time_priority_it_runs_on_and_warns_once(daemon):
    prefix = ["prlimit", "--rtprio=0"] + (["setpriv", "--bounding-set=-sys_nice"] if os.geteuid() == 0 else [])
    daemon.start(display_config("panel", "aip1642", 'text = "1"'), prefix=prefix)
    daemon.client.reload()
    daemon.display("panel").wait_to_show("06 00 00 00")
    assert daemon.client.manager("RealTime") is False
    assert daemon.log.count("real-time priority was refused") == 1
    assert "LimitRTPRIO" in daemon.log


def test_the_thread_gets_its_priority_and_cpu(daemon):
    if os.geteuid() != 0 and resource.getrlimit(resource.RLIMIT_RTPRIO)[0] < 7:
        pytest.skip("needs root or ulimit -r")
    cpu = max(os.sched_getaffinity(0))
    daemon.start(f"[realtime]\npriority = 7\ncpu = {cpu}")
    threads = [int(thread) for thread in os.listdir(f"/proc/{daemon.process.pid}/task")]
    (thread,) = [thread for thread in threads if os.sched_getscheduler(thread) == os.SCHED_FIFO]
    assert (os.sched_getparam(thread).sched_priority, os.sched_getaffinity(thread)) == (7, {cpu})
    assert daemon.client.manager("RealTime") is True


def test_check_validates_and_a_bad_file_stops_the_start(bus, directory):
    config = directory / "c.toml"
    assert "no such file" in run(SEGMENTD, "--check", "--config", config, status=78).stderr
    assert "1 MiB" in run(SEGMENTD, "--check", "--config", "/dev/zero", status=78).stderr
    config.write_text(display_config("panel", "AiP1616"))
    assert "panel: aip1616, 4 digits" in run(SEGMENTD, "--check", "--config", config).stdout
    assert "panel: aip1616, 4 digits" in run(SEGMENTD, "--check", config).stdout
    config.write_text(display_config("panel", "aip1661"))
    for options in (["--check"], ["--simulate"]):
        assert 'did you mean "aip1616"' in run(SEGMENTD, *options, "--config", config, status=78).stderr


def test_with_no_display_it_runs_and_says_what_to_do(daemon):
    daemon.start("", simulate=False)
    assert daemon.client.names() == []
    assert "no display is configured" in daemon.log and "systemctl reload segmentd" in daemon.log


def test_check_warns_of_a_header_pins_number(directory):
    config = directory / "c.toml"
    config.write_text(display_config("panel", "aip1616", 'clk = 35\ndata = "pinctrl-bcm2711:37"'))
    (warning,) = run(SEGMENTD, "--check", "--config", config).stderr.splitlines()
    assert "clk line GPIO35" in warning and "pin 35 is GPIO19" in warning


def test_an_expander_cannot_hold_up_the_header(daemon):
    expander = 'gpiochip = "mcp23017"'
    daemon.start(display_config("slow", "aip1616", expander) + display_config("scanned", "aip1642", "", 5))
    slow, scanned = map(daemon.display, ["slow", "scanned"])
    slow.call("SetText", "s", "1")
    slow.wait_to_show("06 00 00 00")
    assert "expander" not in daemon.log
    slow.inject("hang")  # the slowest that a line can be
    slow.call("SetText", "s", "2")
    for text, shown in [("1234", "06 5B 4F 66"), ("8", "7F 00 00 00")]:
        scanned.call("SetText", "s", text)
        scanned.wait_to_show(shown)
    daemon.kill()


@pytest.mark.parametrize(
    "chip, settings, words",
    [("aip1642", "", "cannot be scanned"), ("aip33616", "", "goes dark"), ("tm1638", "keys = {}", "keys are slow")],
)
def test_what_cannot_work_on_an_expander_is_said(daemon, chip, settings, words):
    daemon.start_with(chip, f'gpiochip = "mcp23017"\n{settings}').call("Sync")
    assert daemon.log.count(words) == 1


def test_a_cpu_that_does_not_exist_fails_a_reload_but_not_a_start(daemon):
    daemon.start("[realtime]\ncpu = 1000\n")
    assert "CPU 1000 was refused" in daemon.log
    with pytest.raises(DBusErrorResponse, match="BadConfiguration.*toml:2: realtime.cpu: there is no CPU 1000"):
        daemon.client.reload()
    assert "no CPU 1000" in run(SEGMENTD, "--check", "--config", daemon.config).stderr


def test_priority_that_is_refused_within_the_limit_points_to_group_scheduling(daemon, directory):
    (directory / "refuse.c").write_text("""
        #define _GNU_SOURCE
        #include <sys/resource.h>
        int pthread_setschedparam() { return 1; }
        int getrlimit64(__rlimit_resource_t which, struct rlimit64 *limit) {
            *limit = (struct rlimit64){99, 99};
            return which == RLIMIT_RTPRIO ? 0 : prlimit64(0, which, 0, limit);
        }""")
    run("cc", "-shared", "-fPIC", "-o", directory / "refuse.so", directory / "refuse.c")
    daemon.start("", LD_PRELOAD=str(directory / "refuse.so"), ASAN_OPTIONS="verify_asan_link_order=0")
    assert "kernel.sched_rt_runtime_us" in daemon.log and "LimitRTPRIO" not in daemon.log
