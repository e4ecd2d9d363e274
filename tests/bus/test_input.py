"""segmentd-input, with libevdev's three uinput calls replaced by ones that write lines, so it needs no /dev/uinput."""

import os
import shutil
import socket
import subprocess

import pytest
from harness import BUILD, REAL_POLICY, ctl, run
from keypad import STRANGER, keypad_config, set_key, tap
from terminal import Reader

SEGMENTD_INPUT = BUILD / "dbus/input/segmentd-input"
KEYS = "volume-up = [0, 1], power = [0, 2], numeric_1 = [0, 3], s1 = [0, 4], max = [0, 5], reserved = [0, 6]"
CREATED = "create segmentd keys: KEY_VOLUMEUP KEY_POWER KEY_NUMERIC_1"

FAKE_UINPUT = r"""
#include <libevdev/libevdev-uinput.h>
#include <stdio.h>

static int output;

int libevdev_uinput_create_from_device(const struct libevdev *device, int fd, struct libevdev_uinput **result) {
    output = fd;
    dprintf(fd, "create %s:", libevdev_get_name(device));
    for (unsigned code = 0; code <= KEY_MAX; ++code)
        if (libevdev_has_event_code(device, EV_KEY, code))
            dprintf(fd, " %s", libevdev_event_code_get_name(EV_KEY, code));
    dprintf(fd, "\n");
    *result = (struct libevdev_uinput *)&output;
    return 0;
}

int libevdev_uinput_write_event(const struct libevdev_uinput *device, unsigned type, unsigned code, int value) {
    dprintf(output, type == EV_SYN ? "\n" : "%s %d", libevdev_event_code_get_name(type, code), value);
    return 0;
}

void libevdev_uinput_destroy(struct libevdev_uinput *device) { dprintf(output, "destroy\n"); }
"""


@pytest.fixture(scope="module")
def fake_uinput(tmp_path_factory):
    library = tmp_path_factory.mktemp("uinput") / "fake.so"
    flags = run("pkg-config", "--cflags", "libevdev").stdout.split()
    run("cc", "-shared", "-fPIC", *flags, "-o", library, "-xc", "-", input=FAKE_UINPUT)
    return library


class Device(Reader):
    def __init__(self, process):
        super().__init__(process.stdout)
        self.process = process

    def change(self):
        """The next line that is not a repeat, which a busy machine may add to any press."""
        return next(line for line in iter(self.line, None) if not line.endswith(" 2"))

    def log(self):
        self.process.terminate()
        return self.process.stderr.read()


@pytest.fixture
def start(bus, directory, spawn, fake_uinput):
    def start():
        with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as readiness:
            readiness.bind(str(directory / "ready"))
            readiness.settimeout(30)
            environment = {**os.environ, "LD_PRELOAD": str(fake_uinput), "NOTIFY_SOCKET": str(directory / "ready")}
            environment["ASAN_OPTIONS"] = os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0"
            pipes = dict.fromkeys(["stdout", "stderr"], subprocess.PIPE)
            process = spawn(SEGMENTD_INPUT, "--uinput-fd", "1", env=environment, **pipes)
            assert readiness.recv(100) == b"READY=1"
        return Device(process)

    return start


def test_keys_with_a_code_are_pressed_repeated_and_released(daemon, start):
    panel = daemon.start(keypad_config(KEYS)).display("panel")
    device = start()
    assert device.line() == CREATED
    tap(panel, "s1")
    set_key(panel, "volume-up", True)
    assert [device.line() for _ in range(3)] == ["KEY_VOLUMEUP 1", "KEY_VOLUMEUP 2", "KEY_VOLUMEUP 2"]
    set_key(panel, "volume-up", False)
    assert device.change() == "KEY_VOLUMEUP 0"
    assert device.log().splitlines() == [
        "segmentd-input: panel: left out, since Linux has no KEY_ code of that name: s1, max, reserved",
        "segmentd-input: offering 3 key(s)",
    ]


def test_the_keys_that_logind_acts_on_never_repeat(daemon, start):
    names = ["power", "power2", "restart", "sleep", "suspend", "up"]
    keys = ", ".join(f"{name} = [0, {column}]" for column, name in enumerate(names))
    panel, device = daemon.start(keypad_config(keys)).display("panel"), start()
    device.line()
    for name in names:
        set_key(panel, name, True)
    # The last key repeats after all the others would have.
    assert list(iter(device.line, "KEY_UP 2")) == [f"KEY_{name.upper()} 1" for name in names]


def test_a_code_that_two_displays_share_is_down_while_either_key_is(daemon, start):
    daemon.start(keypad_config("ok = [0, 1]", "one") + keypad_config("OK = [0, 1], up = [0, 2]", "two", 10))
    one, two, device = daemon.display("one"), daemon.display("two"), start()
    assert device.line() == "create segmentd keys: KEY_UP KEY_OK"
    set_key(one, "ok", True)
    tap(two, "OK")
    tap(two, "up")
    set_key(one, "ok", False)
    assert [device.change() for _ in range(4)] == ["KEY_OK 1", "KEY_UP 1", "KEY_UP 0", "KEY_OK 0"]


def test_it_waits_for_the_daemon_and_releases_its_keys_when_that_is_killed(daemon, start):
    device = start()
    panel = daemon.start(keypad_config(KEYS)).display("panel")
    assert device.line() == CREATED
    set_key(panel, "power", True)
    daemon.kill()
    assert [device.change(), device.change()] == ["KEY_POWER 1", "KEY_POWER 0"]
    tap(daemon.start().display("panel"), "numeric_1")
    assert device.change() == "KEY_NUMERIC_1 1"
    assert device.log().count("left out") == 1


def test_the_device_is_remade_only_when_its_keys_change(daemon, start):
    panel = daemon.start(keypad_config(KEYS)).display("panel")
    device = start()
    assert device.line() == CREATED

    def reload(config):
        daemon.config.write_text(config)
        ctl("reload")

    reload(keypad_config(KEYS, first_line=10))
    set_key(panel, "power", True)
    assert device.change() == "KEY_POWER 1"
    reload(keypad_config("mute = [0, 7]"))
    assert [device.change() for _ in range(3)] == ["KEY_POWER 0", "destroy", "create segmentd keys: KEY_MUTE"]
    reload("")
    assert device.change() == "destroy"


def test_it_never_starts_the_daemon(bus, directory, start):
    (directory / "io.segmentd1.service").write_text(
        f"[D-BUS Service]\nName=io.segmentd1\nExec=/bin/sh -c 'echo >>{directory}/starts; exit 1'\n"
    )
    bus.stop()
    bus.config.write_text(bus.config.read_text().replace("<auth>", f"<servicedir>{directory}</servicedir><auth>"))
    bus.start()
    device = start()
    assert not (directory / "starts").exists()
    ctl("list", status=1)
    assert (directory / "starts").read_text() == "\n"
    bus.stop()
    assert device.process.wait(30) == 1 and "the bus has gone away" in device.log()


@pytest.mark.parametrize(
    "fd, status, words",
    [("x", 2, "not the number"), ("99", 1, "Bad file descriptor"), ("0", 1, "cannot make an input")],
)
def test_a_bad_descriptor_is_explained(daemon, fd, status, words):
    daemon.start(keypad_config(KEYS))
    assert words in run(SEGMENTD_INPUT, "--uinput-fd", fd, status=status, input="").stderr


@pytest.mark.parametrize("policy", [REAL_POLICY], ids=["real policy"])
def test_it_fails_for_a_user_who_may_not_listen(daemon, directory):
    if os.geteuid() != 0:
        pytest.skip("needs root, to become another user")
    daemon.start(keypad_config(KEYS))
    program = shutil.copy(SEGMENTD_INPUT, directory)
    assert "gpio group" in run(program, "--uinput-fd", "0", status=1, input="", **STRANGER).stderr
