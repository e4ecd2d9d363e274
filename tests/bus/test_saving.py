"""What the runtime directory holds, and what comes back from it."""

import os
import resource
import subprocess
from pathlib import Path

import pytest
from common import eventually
from harness import display_config, run
from jeepney import DBusErrorResponse


def files(daemon):
    return sorted(path.name for path in daemon.runtime.iterdir())


def test_what_sync_has_answered_for_survives_a_kill(daemon):
    daemon.start_with("aip1616")
    for number in range(5):
        daemon.display("panel").call("SetText", "s", str(number))
        daemon.display("panel").call("Sync")
        daemon.kill()
        assert daemon.start().display("panel").get("Text") == str(number)


def test_a_small_call_does_not_write_what_is_playing_again(daemon):
    display = daemon.start_with("max7219", "chain = 8")
    frames = [(bytes([step % 256]) * 512, 1000) for step in range(1024)]
    display.call("PlayFrames", "a(ayu)u", frames, 0)
    display.call("PulseLeds", "aua(ayu)u", list(range(512)), [(b"\xff", 0)] + [(b"\xff", 9000)] * 1023, 1)
    display.call("Sync")
    parts = {path: path.stat().st_ino for path in daemon.runtime.glob("*.part")}
    assert len(parts) == 2

    display.call("SetBrightness", "y", 9)
    display.call("Sync")
    assert {path: path.stat().st_ino for path in daemon.runtime.glob("*.part")} == parts
    assert (daemon.runtime / "panel.state").stat().st_size < 12_000

    daemon.kill()
    display = daemon.start().display("panel")
    assert (display.get("Leds"), display.get("Brightness")) == (b"\xff" * 512, 9)
    display.call("Clear")
    display.call("Sync")
    assert files(daemon) == ["panel.state", "running.toml"]


def test_a_missing_part_is_damage(daemon):
    daemon.start_with("aip1616").call("SetText", "s", "1" * 1000)
    daemon.stop()
    next(daemon.runtime.glob("*.part")).unlink()
    assert daemon.start().display("panel").get("Text") == ""
    assert "ignoring damaged saved state" in daemon.log and "is missing" in daemon.log


def test_a_display_that_was_removed_while_the_daemon_was_down_does_not_come_back(daemon):
    both = display_config("stays", "aip1616") + display_config("goes", "aip1616", "", 5)
    daemon.start(both).display("goes").call("SetText", "s", "1" * 1000)
    daemon.stop()
    daemon.start(display_config("stays", "aip1616")).stop()
    assert files(daemon) == ["running.toml", "stays.state"]
    assert daemon.start(both).display("goes").get("Text") == ""


def test_other_files_in_the_directory_are_left_alone(daemon):
    others = ["film.mkv.part", "game.state", "notes.new"]
    for name in others:
        (daemon.runtime / name).write_text("mine")
    daemon.start_with("aip1616")
    assert files(daemon) == [*others, "panel.state", "running.toml"]


def test_a_failed_save_is_reported_once_and_tried_again(daemon):
    display = daemon.start_with("aip1616", 'text = "1"')
    obstacles = [daemon.runtime / "panel.state.new", daemon.runtime / "running.toml.new"]
    for obstacle in obstacles:
        obstacle.mkdir()
    for text in "234":
        display.call("SetText", "s", text)
        display.call("Sync")
    daemon.config.write_text(daemon.config.read_text() + "brightness = 77\n")
    daemon.client.reload()
    assert daemon.log.count("will not survive a restart") == 1
    assert files(daemon) == [obstacle.name for obstacle in obstacles], "nothing old may come back"

    for obstacle in obstacles:
        obstacle.rmdir()
    eventually(lambda: "saving works again" in daemon.log)
    assert "brightness = 77" in (daemon.runtime / "running.toml").read_text()
    daemon.kill()
    assert daemon.start().display("panel").get("Text") == "4"


def test_a_full_directory_is_left_with_no_temporary_file(daemon):
    small = ["unshare", "--mount", "sh", "-c", f'mount -t tmpfs -o size=32k small {daemon.runtime} && exec "$@"', "sh"]
    if subprocess.run([*small, "true"], capture_output=True).returncode != 0:
        pytest.skip("needs root and mount namespaces")
    display = daemon.start(display_config("panel", "max7219", 'text = "1"'), prefix=small).display("panel")
    daemon.runtime = Path(f"/proc/{daemon.process.pid}/root{daemon.runtime}")
    display.call("PlayFrames", "a(ayu)u", [(bytes(64), 1000)] * 1024, 0)
    display.call("Sync")
    assert "No space left on device" in daemon.log
    assert files(daemon) == ["running.toml"]
    display.call("SetLeds", "ay", bytes(64))
    eventually(lambda: files(daemon), ["panel.state", "running.toml"])


def limit_memory(daemon, spare_mib):
    status = Path(f"/proc/{daemon.process.pid}/status").read_text()
    used = int(status.split("VmData:")[1].split()[0]) << 10
    if used > 1 << 32:
        pytest.skip("a sanitizer's allocator does not fail as the C library's does")
    return used + (spare_mib << 20)


def large_pulse(display, leds):
    display.call("PulseLeds", "aua(ayu)u", list(range(leds)), [(bytes([7]) * leds, 60_000)] * 1024, 0)


def test_running_out_of_memory_fails_one_call(daemon):
    display = daemon.start_with("max7219", "chain = 32\nmatrix = {}")
    display.call("SetText", "s", "21")
    resource.prlimit(daemon.process.pid, resource.RLIMIT_DATA, (limit_memory(daemon, 7), resource.RLIM_INFINITY))
    with pytest.raises(DBusErrorResponse, match="NoMemory"):
        for call in range(7):
            large_pulse(display, 2048 - call)
    display.call("Sync")
    assert display.get("Text") == "21"
    display.call("SetText", "s", "22")
    display.call("Sync")
    daemon.kill()
    assert daemon.start().display("panel").get("Text") == "22"


def test_too_little_memory_to_read_the_state_does_not_discard_it(daemon):
    display = daemon.start_with("max7219", "chain = 32\nmatrix = {}")
    display.call("SetText", "s", "21")
    limit = limit_memory(daemon, 6)
    for call in range(6):
        large_pulse(display, 2048 - call)
    display.call("Sync")
    daemon.kill()

    command = ["prlimit", f"--data={limit}", *daemon.process.args]
    environment = {**os.environ, "RUNTIME_DIRECTORY": str(daemon.runtime)}
    log = run(*command, status=1, env=environment).stderr
    assert "too little memory to read" in log and "damaged" not in log
    run(*command, "--blank", "--except-kept", env=environment)
    assert daemon.start().display("panel").get("Text") == "21"
