"""The real daemon, with simulated chips, on a private bus."""

import os
import re
import signal
import subprocess
from pathlib import Path

from common import ROOT, as_hex, eventually
from jeepney import DBusAddress, MatchRule, message_bus, new_method_call
from jeepney.io.blocking import open_dbus_connection
from jeepney.wrappers import unwrap_msg
from segmentd import _processes

BUILD = Path(os.environ.get("SEGMENTD_BUILD", ROOT / "build/test"))
SEGMENTD = BUILD / "daemon/segmentd"
SEGMENTCTL = BUILD / "dbus/ctl/segmentctl"
CHIPS = ["aip1616", "gn1616", "aip1642", "aip33616"]

DISPLAY = "io.segmentd1.Display"
SIMULATION = "io.segmentd1.Simulation"
KEYPAD = "io.segmentd1.Keypad"
PROPERTIES = "org.freedesktop.DBus.Properties"

Bus = _processes.PrivateBus
OPEN_POLICY = _processes.OPEN_POLICY
# The system bus's defaults, and then the policy that is installed.
REAL_POLICY = f"""
    <policy context="default">
      <allow send_type="signal"/> <allow send_requested_reply="true" send_type="method_return"/>
      <allow send_requested_reply="true" send_type="error"/> <allow send_destination="org.freedesktop.DBus"/>
    </policy>
    <policy user="{os.getuid()}"><allow own="io.segmentd1"/></policy>
    <include>{ROOT}/dbus/io.segmentd1.conf</include>"""


def display_config(name, chip, settings="", first_line=2):
    pins = ["clk", "data", "stb"] if re.search("1616|1618|1628|620|1638|72", chip) else ["clk", "data"]
    lines = [f"{pin} = {first_line + i}" for i, pin in enumerate(pins) if f"{pin} =" not in settings]
    return "\n".join([f"[display.{name}]", f'chip = "{chip}"', *lines, settings, ""])


def all_chips(settings=""):
    return "".join(display_config(chip, chip, settings, 2 + 3 * i) for i, chip in enumerate(CHIPS))


class Client:
    def __init__(self, bus):
        self.connection = open_dbus_connection(bus.address)

    def close(self):
        self.connection.close()

    def call(self, path, interface, method, signature=None, *arguments):
        message = new_method_call(DBusAddress(path, "io.segmentd1", interface), method, signature, arguments)
        return unwrap_msg(self.connection.send_and_get_reply(message, timeout=30))

    def manager(self, name):
        return self.call("/io/segmentd1", PROPERTIES, "Get", "ss", "io.segmentd1.Manager", name)[0][1]

    def reload(self):
        self.call("/io/segmentd1", "io.segmentd1.Manager", "Reload")

    def names(self):
        objects = self.call("/io/segmentd1", "org.freedesktop.DBus.ObjectManager", "GetManagedObjects")[0]
        return sorted(interfaces[DISPLAY]["Name"][1] for interfaces in objects.values())

    def display(self, name):
        return Display(self, name)

    def subscribe(self, member):
        """Returns a function that waits for the next such signal, and gives its arguments."""
        rule = MatchRule(type="signal", member=member)
        self.connection.send_and_get_reply(message_bus.AddMatch(rule))
        queue = self.connection.filter(rule, bufsize=1000).queue
        return lambda: self.connection.recv_until_filtered(queue, timeout=30).body


class Display:
    def __init__(self, client, name):
        self.client = client
        self.path = "/io/segmentd1/displays/" + name.replace("-", "_")

    def call(self, method, signature=None, *arguments):
        return self.client.call(self.path, DISPLAY, method, signature, *arguments)

    def get(self, name, interface=DISPLAY):
        return self.client.call(self.path, PROPERTIES, "Get", "ss", interface, name)[0][1]

    def set(self, name, signature, value):
        self.client.call(self.path, PROPERTIES, "Set", "ssv", DISPLAY, name, (signature, value))

    def look(self, ms=64):
        return self.client.call(self.path, SIMULATION, "Look", "u", ms)

    def inject(self, fault):
        self.client.call(self.path, SIMULATION, "Inject", "s", fault)

    def set_key(self, key, down):
        self.client.call(self.path, SIMULATION, "SetKey", "sb", key, down)

    def shows(self):
        """What the model has decoded from the edges."""
        return as_hex(self.look()[0], self.get("Segments"))

    def wait_to_show(self, expected):
        eventually(self.shows, expected)

    def violations(self):
        # A busy test machine stalls the clock, which the driver must then mend.
        return {kind: count for kind, count in self.get("Violations", SIMULATION).items() if kind != "slow-clock"}


class Daemon(_processes.DaemonProcess):
    """The daemon of segmentd.testing, for tests that restart it, or call it without the Python client."""

    def __init__(self, bus, directory):
        super().__init__(directory)
        self.bus = bus
        self.client = None

    def start(self, config=None, *options, simulate=True, prefix=(), **environment):
        if config is not None:
            self.config.write_text(config)
        self.close_sockets()
        command = [*prefix, SEGMENTD, "--config", self.config, *(["--simulate"] if simulate else []), *options]
        self.launch(command, environment)
        self.client = Client(self.bus)
        return self

    def start_with(self, chip, settings=""):
        return self.start(display_config("panel", chip, settings)).display("panel")

    def display(self, name):
        return self.client.display(name)

    def wait_until_saved(self, name, text):
        state = self.runtime / f"{name}.state"
        eventually(lambda: state.exists() and text in state.read_text())

    def stop(self):
        self.process.terminate()
        assert self.process.wait(30) == 0, self.log

    def kill(self):
        self.process.kill()
        assert self.process.wait(30) == -signal.SIGKILL, self.log

    def close_sockets(self):
        for held in (self.client, self.notifications):
            if held:
                held.close()


def run(*command, status=0, **options):
    result = subprocess.run(command, capture_output=True, text=True, timeout=120, **options)
    assert result.returncode == status, result.stdout + result.stderr
    return result


def ctl(*arguments, **options):
    return run(SEGMENTCTL, *arguments, **options)
