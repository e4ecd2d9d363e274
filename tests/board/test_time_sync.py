"""until-synced under the sandbox, with the real timedated. The time server is on the emulated Pi's own loopback."""

import pytest
from common import eventually

CLOCK = '[display.clock]\nchip = "aip1616"\nclk = 17\ndata = 27\nstb = 22\nclock = "%Z"\nzone = "Asia/Tokyo"\n'
CHRONYD = "chronyd -d -u root 'cmdport 0' 'bindcmdaddress /' 'pidfile /run/{name}.pid'"


def chronyd(name, *directives):
    return f"systemd-run --unit={name} {CHRONYD.format(name=name)} " + " ".join(directives)


CLIENTS = {
    "chrony": chronyd("chrony-client", "'port 0'", "'server 127.0.0.1 iburst minpoll -2 maxpoll -2'"),
    "timesyncd": "printf '[Time]\\nNTP=127.0.0.1\\nFallbackNTP=\\n' >/etc/systemd/timesyncd.conf; "
                 "systemctl start systemd-timesyncd",
}


@pytest.fixture
def time_server(pi):
    # Setting the date makes the kernel forget that it was synchronised.
    pi.run("date -s '+1 second'")
    pi.run(chronyd("time-server", "-x", "'bindaddress 127.0.0.1'", "allow", "'local stratum 1'"))
    yield
    print(pi.run("journalctl -o cat -n 30 -u time-server -u chrony-client -u systemd-timesyncd -u systemd-timedated"))
    pi.attempt("systemctl stop time-server chrony-client systemd-timesyncd; rm -f /run/systemd/timesync/synchronized")


@pytest.mark.parametrize("client", CLIENTS)
def test_a_clock_waits_until_the_time_is_synchronised(pi, time_server, client):
    pi.start(CLOCK + 'until-synced = "----"')
    eventually(lambda: pi.attempt("systemctl is-active systemd-timedated")[1], "active", timeout=120, pause=0.5)
    assert pi.status()["clock"]["text"] == "----"
    pi.run(CLIENTS[client])
    eventually(lambda: pi.status()["clock"]["text"], "JST", timeout=120, pause=0.5)
    assert "timedated" not in pi.log()
