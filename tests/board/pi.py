"""segmentd under the real systemd, with the kernel's GPIO trace as a logic analyser."""

import json

from common import eventually

CONFIG = "/etc/segmentd/segmentd.toml"
TRACING = "/sys/kernel/tracing"

MEMBER = "setpriv --reuid=pi --regid=users --init-groups"
STRANGER = "setpriv --reuid=nobody --regid=nogroup --clear-groups"


def busctl(display, call, user=MEMBER):
    return f"{user} busctl -- call io.segmentd1 /io/segmentd1/displays/{display} io.segmentd1.Display {call}"


class Pi:
    def __init__(self, guest, pins):
        self.pins = pins
        self.run, self.attempt, self.write = guest.run, guest.attempt, guest.write
        self.marks = 0
        self.run(
            f"cd {TRACING}; echo mono >trace_clock; echo 8192 >buffer_size_kb; echo 1 >events/gpio/enable; cd /"
        )
        self.base = int(self.run("cat $(grep -l pinctrl-bcm2835 /sys/class/gpio/*/label | sed s/label/base/)"))
        # Its dependencies are all there, but were unpacked without dpkg's knowledge.
        self.run("dpkg --install --force-depends /opt/segmentd.deb")
        self.fresh_install = {
            "state": self.run("systemctl is-active segmentd; systemctl is-enabled segmentd"),
            "others": self.attempt("systemctl is-active segmentd-input; systemctl is-enabled segmentd-input")[1],
            "log": self.log(),
            "trace": self.run(f"sed '/^#/d' {TRACING}/trace"),
        }
        self.run("echo pi:x:1000:100::/:/bin/sh >>/etc/passwd; sed -i '/^gpio:/s/$/,pi/' /etc/group")

    def stop(self, config):
        self.run(f"systemctl stop segmentd; echo >{TRACING}/trace")
        self.write(CONFIG, config)

    def start(self, config):
        self.stop(config)
        self.run("systemctl start segmentd")

    def call(self, display, *calls):
        self.run(" && ".join(busctl(display, call) for call in [*calls, "Sync"]))

    def status(self):
        status = json.loads(self.run("segmentctl status --json"))
        return {**status, **{display["name"]: display for display in status["displays"]}}

    def traced(self, pattern):
        """How many lines of the kernel's trace match."""
        return int(self.run(f"echo 0 >{TRACING}/tracing_on; grep -c '{pattern}' {TRACING}/trace; "
                            f"echo 1 >{TRACING}/tracing_on"))

    def unit(self, name):
        return self.run(f"systemctl show --value -p {name} segmentd")

    def log(self):
        return self.run(f"journalctl --sync; journalctl -o cat _SYSTEMD_INVOCATION_ID={self.unit('InvocationID')}")

    def wait_until_saved(self, display, text):
        eventually(lambda: self.attempt(f"cat /run/segmentd/{display}.state")[1], lambda state: text in state)

    def wait_for_restart(self, cause):
        before = self.unit("MainPID")
        self.run(cause.format(pid=before))
        eventually(lambda: self.unit("MainPID"), lambda pid: pid not in (before, "0"), timeout=120, pause=0.5)
        eventually(lambda: self.unit("ActiveState"), "active", timeout=120, pause=0.5)

    def decode(self, window_ms=800, select="cat"):
        """What the models make of the kernel's trace, from start() until now."""
        # Tracing goes on while the trace is read, so a mark says where to stop.
        self.marks += 1
        mark = f"mark-{self.marks}$"
        self.run(f"echo mark-{self.marks} >{TRACING}/trace_marker; sed '/{mark}/q' {TRACING}/trace >/tmp/trace")
        assert self.run(f"grep -h ^overrun {TRACING}/per_cpu/*/stats | sort -u") == "overrun: 0", "the trace overflowed"
        return json.loads(self.run(f"{select} </tmp/trace | /opt/decode-trace {CONFIG} {self.base} {window_ms}"))
