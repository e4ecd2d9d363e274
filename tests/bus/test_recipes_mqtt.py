"""The MQTT recipe as it is written, against a mosquitto that wants a login, as Home Assistant's does."""

import contextlib
import json
import os
import re
import shlex
import signal
import socket
import subprocess

import pytest
import segmentd
from common import eventually
from harness import run
from manual import RECIPES, first_configuration, recipe, replaced
from terminal import Reader

MQTT = "MQTT, for Home Assistant or Node-RED"
UNIT, LOGIN, PUBLISH, SENSOR, TEXT, KEYS = (recipe(MQTT, block) for block in range(6))


class Broker:
    """A mosquitto of the test's own, on loopback."""

    def __init__(self, directory, spawn):
        with socket.create_server(("127.0.0.1", 0)) as free:
            port = free.getsockname()[1]
        self.address = f"-h 127.0.0.1 -p {port}"
        self.spawn, self.groups = spawn, []
        passwords = directory / "passwords"
        run("mosquitto_passwd", "-b", "-c", passwords, "display", "my password")
        passwords.chmod(0o644)  # when root starts mosquitto, it becomes another user
        config = directory / "mosquitto.conf"
        config.write_text(f"listener {port} 127.0.0.1\npassword_file {passwords}\nlog_dest stderr\nlog_type all\n")
        self.log = Reader(spawn("mosquitto", "-c", config, stderr=subprocess.PIPE).stderr)
        self.log.until(" running")

    def publish(self, topic, payload, *options):
        run("mosquitto_pub", *self.address.split(), "-q", "1", "-t", topic, "-m", payload, *options)

    def start_unit(self, unit):
        command = re.search("^ExecStart=(.*)", replaced(unit, "-h localhost", self.address), re.MULTILINE)[1]
        assert not re.search(r"[$%\\]", command), "systemd would expand it"
        self.groups.append(self.spawn(*shlex.split(command), stderr=subprocess.PIPE, start_new_session=True))
        return self.groups[-1]

    def start_subscriber(self, unit):
        process = self.start_unit(unit)
        self.log.until("Sending SUBACK")
        return process

    def stop_units(self):
        for process in self.groups:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


@pytest.fixture
def simulator_config():
    return first_configuration(RECIPES)


@pytest.fixture
def broker(directory, spawn, monkeypatch):
    monkeypatch.setenv("PATH", f"{os.environ['PATH']}:/usr/sbin")
    monkeypatch.setenv("HOME", str(directory))
    monkeypatch.delenv("XDG_CONFIG_HOME", raising=False)
    run("bash", "-ec", LOGIN)
    broker = Broker(directory, spawn)
    yield broker
    broker.stop_units()


def test_the_unit_is_valid(directory):
    (directory / "front-mqtt.service").write_text(UNIT)
    assert "front-mqtt" not in run("systemd-analyze", "verify", directory / "front-mqtt.service").stderr


def test_the_login_is_needed_and_private(simulator, broker, directory):
    login = directory / ".config/mosquitto_sub"
    assert login.stat().st_mode & 0o077 == 0
    login.unlink()
    Reader(broker.start_unit(UNIT).stderr).until("not authorised")


def test_messages(daemon, simulator_config, broker):
    front = daemon.start(simulator_config).display("front")
    broker.publish("display/front", '{"text": "old"}', "-r")
    bridge = broker.start_subscriber(UNIT)
    broker.publish("display/front", "unavailable")
    Reader(bridge.stderr).until('line 1: "unavailable" is not a JSON object')
    assert front.get("Text") == ""
    run("bash", "-c", replaced(PUBLISH, "-h localhost", broker.address))
    eventually(lambda: front.get("Text"), "21.5°C")
    broker.publish("display/front", '{\n  "text": "on"\n}\n')
    eventually(lambda: front.get("Text"), "on")

    daemon.config.write_text("")
    daemon.client.reload()
    broker.publish("display/front", '{"text": "off"}')
    assert bridge.wait(30) == 1


def test_a_sensors_state(simulator, broker):
    broker.publish("room/temperature", "5", "-r")
    bridge = broker.start_subscriber(SENSOR)
    broker.publish("room/temperature", "unknown")
    Reader(bridge.stderr).until('line 1: "unknown" is not a number')
    for state, text in [("21.5\n", "21.5°C"), ("unavailable", "--------"), ("22", "22°C")]:
        broker.publish("room/temperature", state)
        simulator.wait_for("front", text, timeout=30)


def test_text_that_ends_in_a_newline_stays(simulator, broker):
    bridge = broker.start_subscriber(TEXT)
    broker.publish("room/text", "Hello\n")
    broker.publish("room/text", b"a\xff")  # once this is reported, all before it has been shown
    Reader(bridge.stderr).until("line 2: .* is not UTF-8")
    assert segmentd.Display("front").text == "Hello"
    broker.publish("room/text", " ")
    eventually(lambda: not any(segmentd.Display("front").leds))


def test_keys(simulator, broker, spawn):
    listener = spawn("mosquitto_sub", *broker.address.split(), "-t", "display/front/keys", stdout=subprocess.PIPE)
    events = Reader(listener.stdout)
    broker.start_unit(KEYS)

    def is_heard():
        simulator.press("front", "s1")
        return events.has_more(0.2)

    eventually(is_heard)
    simulator.press("front", "s1")  # the first to be heard may have been a release
    pressed = events.until(r".*pressed.*\n").splitlines()[-1]
    assert json.loads(pressed) == {"display": "front", "key": "s1", "kind": "pressed", "ms": 0}
