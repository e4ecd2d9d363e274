"""A bad configuration at start reaches callers. The systemd side is tested on the emulated Pi."""

import pytest
from common import eventually
from harness import DISPLAY, OPEN_POLICY, SEGMENTD, Client, ctl, display_config, run
from jeepney import DBusErrorResponse, message_bus

TYPO = display_config("panel", "aip1616", "brightnes = 4")
CAUSE = "segmentd.toml:6: display.panel.brightnes: unknown key"


@pytest.fixture
def policy(directory):
    """The bus starts the daemon for a call."""
    (directory / "io.segmentd1.service").write_text(
        f"[D-BUS Service]\nName=io.segmentd1\nExec={SEGMENTD} --simulate --config {directory}/segmentd.toml\n"
    )
    return f"{OPEN_POLICY}<servicedir>{directory}</servicedir>"


@pytest.fixture(autouse=True)
def started_daemons_find_the_bus(directory, monkeypatch):
    monkeypatch.setenv("DBUS_SYSTEM_BUS_ADDRESS", f"unix:path={directory}/bus")


def explain(daemon, spawn):
    daemon.config.write_text(TYPO)
    process = spawn(SEGMENTD, "--explain", "--config", daemon.config)
    client = Client(daemon.bus)
    eventually(lambda: client.connection.send_and_get_reply(message_bus.NameHasOwner("io.segmentd1")).body, (True,))
    return process, client


def test_the_call_that_starts_the_daemon_gets_the_error(daemon):
    daemon.config.write_text(TYPO)
    call = ["busctl", "call", "io.segmentd1", "/io/segmentd1/displays/panel", DISPLAY, "SetText", "s", "1"]
    assert CAUSE in run(*call, status=1).stderr


def test_later_calls_get_it_until_the_file_is_mended(daemon, spawn):
    process, client = explain(daemon, spawn)
    assert CAUSE in ctl("list", status=1).stderr
    (daemon.directory / "new").write_text("[display]\nx = 1")
    (daemon.directory / "new").replace(daemon.config)
    with pytest.raises(DBusErrorResponse, match="BadConfiguration.*toml:2: display.x"):
        client.names()
    client.close()
    daemon.config.write_text(display_config("panel", "aip1616"))
    assert process.wait(30) == 0


def test_it_gives_way_to_the_daemon(daemon, spawn, tmp_path):
    process, client = explain(daemon, spawn)
    client.close()
    daemon.config = tmp_path / "good.toml"
    assert daemon.start_with("aip1616").get("State") == "ready"
    assert process.wait(30) == 0


def test_with_a_good_file_it_has_nothing_to_do(daemon):
    daemon.config.write_text(display_config("panel", "aip1616"))
    assert run(SEGMENTD, "--explain", "--config", daemon.config).stderr == ""
