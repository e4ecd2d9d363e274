import signal

import pytest
from common import eventually
from harness import Client, display_config
from jeepney import DBusAddress, DBusErrorResponse, new_method_call
from jeepney.low_level import HeaderFields, MessageType

EXPANDER = 'gpiochip = "mcp23017"\nrefresh-ms = 0\n'


def start_reload(client):
    """Returns a function that waits for the reply."""
    serial = next(client.connection.outgoing_serial)
    manager = DBusAddress("/io/segmentd1", "io.segmentd1", "io.segmentd1.Manager")
    client.connection.send(new_method_call(manager, "Reload"), serial)

    def wait():
        while (message := client.connection.receive(timeout=30)).header.fields.get(HeaderFields.reply_serial) != serial:
            pass
        assert message.header.message_type == MessageType.method_return

    return wait


def test_reload_applies_changes_and_leaves_the_rest_undisturbed(daemon):
    same = display_config("same", "aip1616", "refresh-ms = 0")
    daemon.start(same + display_config("changed", "aip33616", "", 5) + display_config("gone", "aip1642", "", 8))
    for name in daemon.client.names():
        daemon.display(name).call("SetText", "s", "12")
        daemon.wait_until_saved(name, '"12"')
    daemon.display("same").call("Notify", "syu", "8", 0, 0)
    daemon.display("same").call("Sync")
    writes = daemon.display("same").get("Statistics")["writes"]
    removed, added = map(daemon.client.subscribe, ["InterfacesRemoved", "InterfacesAdded"])

    daemon.config.write_text(
        "# a comment\n" + same
        + display_config("changed", "aip33616", "digits = [1, 0, 3, 2]", 5)
        + display_config("new-one", "gn1616", 'text = "7"', 8)
    )
    daemon.client.reload()

    assert daemon.client.names() == ["changed", "new-one", "same"]
    assert [removed()[0].rsplit("/")[-1] for _ in range(2)] == ["changed", "gone"]
    assert [added()[0].rsplit("/")[-1] for _ in range(2)] == ["changed", "new_one"]
    daemon.display("changed").wait_to_show("5B 06 00 00")
    daemon.display("new-one").wait_to_show("07 00 00 00")
    assert daemon.display("same").shows() == "7F 00 00 00"
    assert daemon.display("same").get("Statistics")["writes"] == writes
    assert not (daemon.runtime / "gone.state").exists()


def test_a_bad_reload_says_why_and_the_old_configuration_runs_on(daemon):
    display = daemon.start_with("aip1616")
    daemon.config.write_text(display_config("panel", "aip1616", '"brightnes\\nsegmentd: forged" = 1'))
    with pytest.raises(DBusErrorResponse, match=r"BadConfiguration.*segmentd.toml:6: display.panel.brightnes"):
        daemon.client.reload()
    daemon.process.send_signal(signal.SIGHUP)
    eventually(lambda: daemon.log.count("the old configuration runs on"), 2)
    assert "\nsegmentd: forged" not in daemon.log
    display.call("SetText", "s", "1")
    display.wait_to_show("06 00 00 00")


def sharing(chip, first="", second=""):
    shared = "clk = 2\n" + ("data = 3\n" if chip == "tm1638" else "")
    return (display_config("first", chip, shared + 'text = "1"\n' + first, 4)
            + display_config("second", chip, shared + 'text = "2"\n' + second, 7))


@pytest.mark.parametrize(
    "before, after",
    [
        (sharing("tm1640"), sharing("tm1640", "brightness = 100")),
        (sharing("tm1640"), sharing("tm1640", "clock-khz = 100")),
        (sharing("tm1638"), sharing("tm1638", "keys = {}")),
        (sharing("tm1638", "keys = {}"), sharing("tm1638")),
        (sharing("tm1640"), sharing("tm1640", "data = 20") + display_config("third", "aip1616", "", 5)),
        (sharing("tm1638"), sharing("tm1638", 'stb = "mcp23017:0"')),
    ],
    ids=["brightness", "clock", "keys added", "keys removed", "line reused", "moved to an expander"],
)
def test_displays_that_share_lines_all_work_after_a_reload(daemon, before, after):
    daemon.start(before)
    removed = daemon.client.subscribe("InterfacesRemoved")
    daemon.config.write_text(after)
    daemon.client.reload()
    for name in daemon.client.names():
        daemon.display(name).call("Sync")
    assert [daemon.display(name).shows()[:2] for name in ("first", "second")] == ["06", "5B"]
    assert "error" not in daemon.log and "restart" not in daemon.log

    daemon.config.write_text("")
    daemon.client.reload()
    assert [removed()[0].rsplit("/")[-1] for _ in range(2)] == ["first", "second"], "second only now"
    assert daemon.log.count("info: second:") == 1


def test_calls_are_answered_while_a_reload_waits_for_an_expander(daemon):
    other = display_config("other", "aip1616", "", 5)
    daemon.start(display_config("slow", "aip1616", EXPANDER + 'text = "1"') + other, "--log-level", "debug")
    daemon.display("slow").call("Sync")
    daemon.display("slow").inject("hang")  # the slowest that a line can be
    daemon.config.write_text(other)
    start_reload(daemon.client)
    daemon.display("other").call("SetText", "s", "3")
    daemon.display("other").wait_to_show("4F 00 00 00")
    assert "calls Reload" in daemon.log and "reloaded" not in daemon.log
    daemon.kill()


def test_a_reload_that_overtakes_another_wins_and_no_call_is_lost(daemon):
    slow = display_config("slow", "aip1616", EXPANDER + 'text = "8888"')
    display = daemon.start(slow).display("slow")
    display.call("Sync")
    daemon.config.write_text(slow + "clock-khz = 500")
    first = Client(daemon.bus)
    first_ends = start_reload(first)
    display.call("SetText", "s", "12")
    daemon.config.write_text(slow)
    daemon.client.reload()
    first_ends()
    first.close()
    display.call("Sync")
    assert display.shows() == "06 5B 00 00"


def test_debug_says_what_a_reload_changed(daemon):
    names = ["same", "text", "lines", "gone"]
    before = {name: display_config(name, "aip1616", "", 2 + 3 * i) for i, name in enumerate(names)}
    daemon.start("".join(before.values()), "--log-level", "debug")
    daemon.config.write_text(
        before["same"] + before["text"] + 'text = "hush"\n' + display_config("lines", "aip1616", "", 20))
    daemon.client.reload()
    for words in ["same: unchanged", "text: changed, but not", "lines: its chips, their settings", "gone: removed"]:
        assert f"debug: {words}" in daemon.log
    assert "hush" not in daemon.log
