"""The package's version, and its refusal of a processor that is older than the one it was compiled for."""

import os
import platform
import shutil
from itertools import pairwise

import pytest
from common import ROOT
from harness import SEGMENTD, run
from manual import blocks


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


@pytest.mark.parametrize("page", ["README.md", "docs/install.md"])
def test_the_manual_installs_only_this_machines_packages(directory, page):
    release = platform.freedesktop_os_release()["VERSION_CODENAME"]
    for folder in (release, "another"):
        (directory / "dist" / folder).mkdir(parents=True)
        for package in ("segmentd_1_arm64.deb", "segmentd_1_armhf.deb", "python3-segmentd_1_all.deb"):
            (directory / "dist" / folder / package).touch()
    (script,) = (text for _, text in blocks(page, "sh") if "apt install ./dist" in text)
    stand_ins = './run() { :; }; dpkg() { echo armhf; }; sudo() { [[ $1 != apt ]] || echo "${@:3}"; }\n'
    installed = run("bash", "-ec", stand_ins + script, cwd=directory).stdout.split()
    assert installed == [f"./dist/{release}/python3-segmentd_1_all.deb", f"./dist/{release}/segmentd_1_armhf.deb"]


def test_the_daemon_has_the_version_of_the_sources():
    assert run(SEGMENTD, "--version").stdout.split()[1] == (ROOT / "VERSION").read_text().strip()


def test_later_sources_give_a_later_package(directory):
    def shell(script, date=""):
        environment = {"PATH": os.defpath, "GIT_COMMITTER_DATE": date}
        prelude = f". {ROOT}/scripts/common.sh; . {ROOT}/scripts/packaging.sh"
        return run("bash", "-c", f"{prelude}; {script}", cwd=directory, env=environment).stdout.strip()

    def version_after(script, date=""):
        return shell(f"{script}; changelog | dpkg-parsechangelog -l - -S Version", date)

    commit = "git add .; git -c user.name=test -c user.email= commit -q --allow-empty -m test"
    shell(f'touch "${{SOURCES[@]}}"; rm debian; cp -r {ROOT}/debian {ROOT}/VERSION .')
    versions = [
        "1.0.0",
        version_after("find . -exec touch -d 2001-01-01 {} +"),
        version_after(f"git init -q; {commit}", "2002-01-01T00:00Z"),
        version_after(commit, "2002-01-01T00:00Z"),
        version_after(commit, "2003-01-01T00:00Z"),
        version_after("echo edited >LICENSE"),
    ]
    for earlier, later in pairwise(versions):
        run("dpkg", "--compare-versions", earlier, "lt", later)
