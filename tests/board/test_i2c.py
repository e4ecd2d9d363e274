"""An HT16K33 on a real /dev/i2c-1, which the kernel bit-bangs. Its `i2c` trace events feed the model."""

import pytest
from common import as_hex, eventually
from pi import TRACING

RADIO = '[display.radio]\nmodule = "ht16k33-14"\nrefresh-ms = 500\ntext = "-1"'
SDA = 2
ADAPTER = "/sys/bus/i2c/devices/i2c-1"


@pytest.fixture(autouse=True)
def i2c_events(pi):
    pi.run(f"echo 0 >{TRACING}/events/gpio/enable; echo 1 >{TRACING}/events/i2c/enable")
    yield
    pi.run(f"systemctl stop segmentd; echo 1 >{TRACING}/events/gpio/enable; echo 0 >{TRACING}/events/i2c/enable")
    pi.run("modprobe -qr i2c-dev i2c-gpio; rm -rf /lib/modules")


def install_modules(pi):
    pi.run("mkdir -p /lib/modules/$(uname -r) && cp /opt/i2c/* /lib/modules/$(uname -r) && depmod")


def wait_for(pi, error):
    """With "", until the display works."""
    def matches(found):
        return error in found if error else not found

    eventually(lambda: pi.status()["radio"]["error"], matches, timeout=120, pause=0.3)


def test_the_service_follows_a_bus_as_it_comes_to_life(pi):
    pi.start(RADIO)
    pid = pi.unit("MainPID")
    wait_for(pi, "not switched on")
    install_modules(pi)
    pi.run("modprobe i2c-gpio")
    wait_for(pi, "i2c-dev module is not loaded")
    pi.run(f"echo dummy 0x70 >{ADAPTER}/new_device; modprobe i2c-dev")
    wait_for(pi, "a kernel driver has address 0x70")
    pi.run(f"chmod 600 /dev/i2c-1; echo 0x70 >{ADAPTER}/delete_device")
    wait_for(pi, "no permission to open /dev/i2c-1")
    with pi.pins.playing(lambda: pi.pins.put(SDA, True)):
        pi.run("chmod 660 /dev/i2c-1")
        wait_for(pi, "no ht16k33 answers at address 0x70")
    wait_for(pi, "")
    assert as_hex(pi.decode()["radio"]["light"], 16) == "C0 406 00 00 00 00 00 00"
    assert pi.unit("MainPID") == pid


def test_the_unit_loads_i2c_dev_and_a_digit_takes_four_bytes(pi):
    install_modules(pi)
    pi.run("modprobe i2c-gpio")
    pi.start(RADIO.replace("500", "0"))
    wait_for(pi, "")
    pi.call("radio")
    pi.call("radio", "SetText s -/")
    last_write = pi.run(f"grep i2c_write {TRACING}/trace | tail -n 1")
    assert " a=070 " in last_write and last_write.endswith(" l=3 [02-00-0c]")
    assert pi.run(f"grep i2c_write {TRACING}/trace | grep -vc segmentd-slow || true") == "0"
    seen = pi.decode()["radio"]
    assert (as_hex(seen["light"], 16), seen["violations"]) == ("C0 C00 00 00 00 00 00 00", {})
    pi.run("systemctl stop segmentd")
    assert not any(pi.decode()["radio"]["left"])
