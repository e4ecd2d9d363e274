import contextlib
import os
import subprocess
from pathlib import Path

import pytest
from common import ROOT
from guest import READY, Guest
from pi import Pi
from pins import Pins

SHELL_UNIT = f"""
[Unit]
After=basic.target dbus.service
Wants=dbus.service
[Service]
ExecStart=/bin/sh -c 'echo {READY}; exec /bin/sh -i'
StandardInput=tty
TTYPath=/dev/console
"""
# Cores that wait for the kernel spin. More of them than the host has can make a boot take minutes, and spoil timing.
CORES = 2
MASKED = [
    "systemd-hwdb-update", "systemd-firstboot", "ldconfig", "systemd-journal-catalog-update", "systemd-udev-trigger",
    "systemd-random-seed", "systemd-modules-load", "systemd-remount-fs", "systemd-update-done",
    *(f"modprobe@{module}" for module in ["configfs", "dm_mod", "drm", "efi_pstore", "fuse", "loop"]),
]


def german_locale_archive(directory):
    """The format is the same on every little-endian machine, and making it on the emulated one would take minutes."""
    (directory / "usr/lib/locale").mkdir(parents=True)
    subprocess.run(["localedef", f"--prefix={directory}", "-i", "de_DE", "-f", "UTF-8", "de_DE.UTF-8"], check=True)
    return directory / "usr/lib/locale/locale-archive"


@pytest.fixture(scope="session")
def pi(tmp_path_factory):
    """An emulated Pi 3 on which the package has just been installed."""
    if "SEGMENTD_IMAGE" not in os.environ:
        pytest.fail("run these tests with ./run board")
    image = Path(os.environ["SEGMENTD_IMAGE"])
    work = ROOT / f"build/package-{os.environ['SEGMENTD_RELEASE']}-arm64"
    (package,) = work.glob("segmentd_*_arm64.deb")
    directory = tmp_path_factory.mktemp("pi")
    guest = Guest(
        image,
        directory,
        ["-M", "raspi3b", "-dtb", image / "pi3.dtb", "-accel", "tcg", "-global", f"bcm2837.enabled-cpus={CORES}",
         "-qtest", f"unix:{directory}/pins,server=on,wait=off", "-qtest-log", "/dev/null"],
        f"nr_cpus={CORES} rdinit=/lib/systemd/systemd systemd.unit=shell.service systemd.show_status=0 "
        + " ".join(f"systemd.mask={name}.service" for name in MASKED),
        {
            "/etc/machine-id": "0123456789abcdef0123456789abcdef\n",
            "/etc/systemd/system/shell.service": SHELL_UNIT,
            "/var/lib/dpkg/status": "",
            "/usr/lib/locale/locale-archive": german_locale_archive(directory),
            "/opt/segmentd.deb": package,
            "/opt/decode-trace": work / "segmentd/obj/tests/board/decode-trace",
        },
        links={"/etc/localtime": "/usr/share/zoneinfo/Etc/UTC"},
    )
    try:
        with contextlib.closing(Pins(directory / "pins")) as pins:
            yield Pi(guest, pins)
    finally:
        guest.close()


@pytest.fixture(autouse=True)
def journal(pi):
    """pytest shows it if the test fails."""
    yield
    print(pi.run("journalctl -u segmentd -n 25 -o cat"))
