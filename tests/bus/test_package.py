"""The package's refusal of a processor that is older than the one it was compiled for."""

import os
import shutil

import pytest
from common import ROOT
from harness import run


def preinst(directory, built_for, machine, action, status):
    script = directory / "preinst"
    script.write_text((ROOT / "debian/segmentd.preinst").read_text().replace("#ARM_ARCH#", str(built_for)))
    (directory / "uname").write_text(f"#!/bin/sh\necho {machine}\n")
    (directory / "uname").chmod(0o755)
    return run("sh", script, action, status=status, env={"PATH": f"{directory}:{os.defpath}"}).stderr


@pytest.mark.parametrize("action", ["install", "upgrade"])
def test_a_zero_refuses_armv7_and_says_what_to_do(directory, action):
    message = preinst(directory, 7, "armv6l", action, status=1)
    assert "built for ARMv7, and cannot run on this ARMv6" in message and "./run package" in message


@pytest.mark.parametrize(
    "built_for, machine",
    [(6, "armv6l"), (6, "armv7l"), (7, "armv7l"), (7, "armv8l"), (7, "aarch64"), (8, "aarch64"), (0, "x86_64")],
)
def test_what_can_run_installs(directory, built_for, machine):
    assert preinst(directory, built_for, machine, "install", status=0) == ""


def test_a_failed_upgrade_can_be_undone(directory):
    assert preinst(directory, 7, "armv6l", "abort-upgrade", status=0) == ""


@pytest.mark.skipif(not shutil.which("dpkg-buildflags"), reason="needs dpkg-dev")
@pytest.mark.parametrize("flags, version", [("-D__ARM_ARCH=6 -D__ARM_ARCH_6__", 6), ("-D__ARM_ARCH=7", 7), ("", 0)])
def test_the_version_comes_from_the_compiler(flags, version):
    command = ["make", "--dry-run", "--file=debian/rules", "override_dh_installdeb", f"CXX=g++ -U__ARM_ARCH {flags}"]
    assert run(*command, cwd=ROOT).stdout == f"dh_installdeb -DARM_ARCH={version}\n"
