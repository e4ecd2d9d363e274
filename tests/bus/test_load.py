"""A real-time thread that has more to do than it has time for."""

from common import eventually
from harness import display_config


def test_a_transfer_of_many_seconds_does_not_starve_the_watchdog(daemon):
    lines = "\n".join(f'{pin} = "mcp23017:{line}"' for line, pin in enumerate(["clk", "data", "stb"]))
    daemon.start(f'[display.wall]\nmodule = "max7219-fc16"\nchain = 32\n{lines}', WATCHDOG_USEC="1500000")
    assert [daemon.notifications.recv(100) for _ in range(4)] == [b"WATCHDOG=1"] * 4
    assert "does not answer" not in daemon.log
    daemon.kill()


def test_the_log_says_once_that_keys_are_read_less_often(daemon):
    daemon.start("".join(display_config(f"d{i}", "tm1637", "keys = {}", 2 * i) for i in range(24)))
    eventually(lambda: "read less often" in daemon.log)
    for i in range(24):
        daemon.display(f"d{i}").call("SetText", "s", "1")
        daemon.display(f"d{i}").call("Sync")
    assert daemon.log.count("read less often") == 1
    daemon.kill()
