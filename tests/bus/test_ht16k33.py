"""Displays on a simulated I²C bus."""

import itertools

import pytest
from common import eventually
from harness import SEGMENTD, display_config, run
from jeepney import DBusErrorResponse


def board(name, settings=""):
    return f'[display.{name}]\nmodule = "ht16k33-7"\n{settings}\n'


def test_each_fault_has_its_remedy_and_the_display_recovers_with_the_newest_text(daemon):
    faults = {
        "i2c-off": ("mend-bus", "is not switched on; on a Raspberry Pi, run sudo raspi-config"),
        "no-i2c-dev": ("mend-bus", "run sudo modprobe i2c-dev"),
        "no-permission": ("mend-bus", "no permission to open /dev/i2c-2; give it to the group i2c"),
        "kernel-driver": ("mend-bus", "a kernel driver has address 0x70 on /dev/i2c-3; remove its overlay"),
        "disconnect": ("connect", "no ht16k33 answers at address 0x70 on /dev/i2c-4; check its supply"),
    }
    daemon.start("".join(board(fault, f"i2c = {bus}") for bus, fault in enumerate(faults)))
    for fault, (_, remedy) in faults.items():
        display = daemon.display(fault)
        display.call("Sync")
        display.inject(fault)
        display.call("SetText", "s", "1")
        eventually(lambda: display.get("Error"), lambda error: remedy in error)
        assert display.get("State") == "failed"
    for fault, (mend, _) in faults.items():
        daemon.display(fault).call("SetText", "s", "12:34")
        daemon.display(fault).inject(mend)
    for display in map(daemon.display, faults):
        eventually(lambda: (display.get("State"), display.get("Error")), ("ready", ""))
        assert (display.shows(), display.violations()) == ("06 5B 02 4F 66 00 00 00", {})
    daemon.stop()


def test_a_stuck_bus_holds_up_neither_calls_nor_the_header_nor_the_watchdog(daemon):
    config = board("wide", f"address = {list(range(0x70, 0x78))}") + display_config("header", "aip1616")
    daemon.start(config, WATCHDOG_USEC="10000000")
    wide, header = daemon.display("wide"), daemon.display("header")
    figures = itertools.count()

    # The write is under way until the display fails, a second later. A busy machine may need another try.
    def header_is_served_during_a_stuck_write():
        wide.inject("mend-bus")
        eventually(lambda: wide.get("State"), "ready")
        wide.call("Sync")
        wide.inject("stuck-bus")
        text = str(next(figures) % 10)
        wide.call("SetText", "s", text * 32)
        header.call("SetText", "s", text)
        header.call("Sync")
        return wide.get("State") == "ready"

    eventually(header_is_served_during_a_stuck_write)
    with pytest.raises(DBusErrorResponse, match="DisplayFailed.*the I2C bus /dev/i2c-1 is stuck"):
        wide.call("Sync")
    assert daemon.notifications.recv(100) == b"WATCHDOG=1"
    assert "watchdog" not in daemon.log
    daemon.stop()


def test_a_reload_hands_an_address_over_and_leaves_the_neighbour_alone(daemon):
    neighbour = board("neighbour", 'address = 0x71\ntext = "7"\nrefresh-ms = 0')
    daemon.start(board("old", 'text = "1"') + neighbour)
    daemon.display("neighbour").call("Sync")
    writes = daemon.display("neighbour").get("Statistics")["writes"]
    for settings in ("", "address = 0x72"):
        daemon.config.write_text(board("new", f'text = "2"\n{settings}') + neighbour)
        daemon.client.reload()
        daemon.display("new").call("Sync")
        assert daemon.display("new").shows().startswith("5B 00")
    assert daemon.display("neighbour").get("Statistics")["writes"] == writes


def test_check_lists_the_addresses_and_refuses_one_that_is_taken(directory):
    path = directory / "c.toml"
    path.write_text(board("a", "address = [0x70, 0x73]"))
    assert "  address 0x73 on /dev/i2c-1\n" in run(SEGMENTD, "--check", "--config", path).stdout
    path.write_text(board("a", "address = [0x70, 0x73]") + board("b", "address = 0x73"))
    refusal = run(SEGMENTD, "--check", "--config", path, status=78).stderr
    assert 'address 0x73 on /dev/i2c-1 is already used by the display "a"' in refusal


def test_the_real_backend_refuses_a_file_that_is_no_bus(daemon, directory):
    (directory / "plain").write_text("")
    config = board("plain", f'i2c = "{directory}/plain"') + board("absent", f'i2c = "{directory}/absent"')
    daemon.start(config, simulate=False)
    assert "is not an I2C bus" in daemon.display("plain").get("Error")
    assert f"there is no {directory}/absent" in daemon.display("absent").get("Error")
    daemon.stop()
