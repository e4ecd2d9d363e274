"""The VCD trace, as read by sigrok: a decoder that shares nothing with this project."""

import re

import pytest
from harness import SEGMENTD, all_chips, display_config, run


def decode(trace, decoder, annotation):
    output = run("sigrok-cli", "-I", "vcd:compress=1000", "-i", trace, "-P", decoder, "-A", annotation).stdout
    return [line.split(": ", 1)[1] for line in output.splitlines()]


def spi_transfers(trace, name):
    decoder = f"spi:clk={name}_clk:mosi={name}_data:cs={name}_stb:cpol=1:cpha=1:bitorder=lsb-first"
    return decode(trace, decoder, "spi=mosi-transfer")


def bits_1642(trace, name):
    return "".join(bit[-1] for bit in decode(trace, f"spi:clk={name}_clk:mosi={name}_data:wordsize=1", "spi=mosi-data"))


BLANK_1642 = "1111" "111111" "00000000"


@pytest.mark.parametrize("chip, ram_bytes", [("aip1616", 8), ("gn1616", 14)])
def test_a_1616_gets_the_bytes_of_its_datasheet(daemon, directory, chip, ram_bytes):
    trace = directory / "trace.vcd"
    display = daemon.start(display_config("panel", chip, "refresh-ms = 0"), "--trace", trace).display("panel")
    display.call("Sync")
    for call in [("SetText", "s", "1234"), ("SetText", "s", "1284"), ("SetBrightness", "y", 1)]:
        display.call(*call)
        display.call("Sync")
    daemon.stop()
    assert spi_transfers(trace, "panel") == [
        *["40", "C0" + " 00" * ram_bytes, "00", "8F"],
        *["C0 06 00 5B 00 4F 00 66", "C4 7F", "88"],
        *["80", "C0 00 00 00 00 00 00 00"],
    ]


def test_sigterm_leaves_every_display_dark_unless_it_is_to_be_kept(daemon, directory):
    trace = directory / "trace.vcd"
    kept = display_config("kept", "aip1616", 'text = "8"\non-exit = "keep"', 30)
    daemon.start(all_chips('text = "   8"') + kept, "--trace", trace)
    for name in daemon.client.names():
        daemon.display(name).call("Sync")
    daemon.stop()

    bits = bits_1642(trace, "aip1642")
    assert "1110" "111111" "11111110" in bits
    assert bits.endswith(BLANK_1642)
    for name, last_control in [("aip1616", "80"), ("gn1616", "80"), ("kept", "8F")]:
        assert [transfer for transfer in spi_transfers(trace, name) if transfer[0] == "8"][-1] == last_control
    bits = decode(trace, "spi:clk=aip33616_clk:mosi=aip33616_data:cpol=1:cpha=1:wordsize=1", "spi=mosi-data")
    assert "".join(bit[-1] for bit in bits[-9:]) == f"{0x84:08b}0", "display off, and the clock of the stop condition"


@pytest.mark.parametrize("options, kept_control", [([], "80"), (["--except-kept"], "8F")])
def test_blank_uses_the_pins_of_the_daemon_that_died(daemon, directory, monkeypatch, options, kept_control):
    trace = directory / "trace.vcd"
    daemon.start(display_config("scanned", "aip1642") + display_config("kept", "aip1616", 'on-exit = "keep"', 9))
    daemon.kill()
    daemon.config.write_text("edited in the meantime")
    monkeypatch.setenv("RUNTIME_DIRECTORY", str(daemon.runtime))
    run(SEGMENTD, "--simulate", "--blank", "--trace", trace, *options)
    assert re.fullmatch(f"({BLANK_1642})+", bits_1642(trace, "scanned"))
    assert spi_transfers(trace, "kept")[-1] == kept_control


def test_without_the_daemons_files_a_kept_display_is_sent_nothing(bus, directory):
    config, trace = directory / "c.toml", directory / "trace.vcd"
    config.write_text(display_config("kept", "aip1616", 'on-exit = "keep"') + display_config("other", "aip1616", "", 5))
    run(SEGMENTD, "--simulate", "--blank", "--except-kept", "--config", config, "--trace", trace)
    assert (spi_transfers(trace, "kept"), spi_transfers(trace, "other")[-1]) == ([], "80")


def test_a_kept_display_whose_state_could_not_be_saved_is_sent_nothing(daemon, directory, monkeypatch):
    trace = directory / "trace.vcd"
    (daemon.runtime / "panel.state.new").mkdir()
    daemon.start_with("aip1616", 'on-exit = "keep"\ntext = "old"').call("SetText", "s", "new")
    daemon.stop()
    monkeypatch.setenv("RUNTIME_DIRECTORY", str(daemon.runtime))
    run(SEGMENTD, "--simulate", "--blank", "--except-kept", "--trace", trace)
    assert spi_transfers(trace, "panel") == []


PASSING = {
    "notification": ("Notify", "syu", "8888", 0, 600_000),
    "lamp test": ("TestLeds", "ayu", b"\xff" * 28, 600_000),
    "pulse": ("PulseBrightness", "a(yu)u", [(0, 0), (0, 60_000)], 1),
}


@pytest.mark.parametrize("end", ["stop", "kill"])
@pytest.mark.parametrize("passing", PASSING)
def test_a_kept_display_is_left_with_what_lies_beneath(daemon, directory, monkeypatch, passing, end):
    trace = directory / "trace.vcd"
    daemon.start(display_config("panel", "aip1616", 'on-exit = "keep"\nrefresh-ms = 0'), "--trace", trace)
    for call in [("SetText", "s", "1234"), ("Sync",), PASSING[passing], ("Sync",)]:
        daemon.display("panel").call(*call)
    assert daemon.display("panel").shows() != "06 5B 4F 66"
    if end == "stop":
        daemon.stop()
        assert spi_transfers(trace, "panel")[-1] == ("8F" if passing == "pulse" else "C0 06 00 5B 00 4F 00 66")
    else:
        daemon.wait_until_saved("panel", "1234")
        daemon.kill()
    monkeypatch.setenv("RUNTIME_DIRECTORY", str(daemon.runtime))
    run(SEGMENTD, "--simulate", "--blank", "--except-kept", "--trace", trace)
    assert spi_transfers(trace, "panel") == ["40", "C0 06 00 5B 00 4F 00 66 00", "00", "8F"]


def test_a_trace_that_cannot_be_written_is_an_error(bus, directory):
    result = run(SEGMENTD, "--simulate", "--trace", directory / "missing/trace.vcd", status=1)
    assert "cannot write the trace" in result.stderr


def test_exit_text_is_left_showing_at_the_brightness_that_was_set(daemon, directory, monkeypatch):
    trace = directory / "trace.vcd"
    daemon.start(display_config("panel", "aip1616", 'exit-text = "OFF"\nrefresh-ms = 0'), "--trace", trace)
    daemon.display("panel").call("SetBrightness", "y", 1)
    daemon.display("panel").call("Sync")
    daemon.stop()
    assert spi_transfers(trace, "panel")[-2:] == ["88", "C0 3F 00 71 00 71"]
    monkeypatch.setenv("RUNTIME_DIRECTORY", str(daemon.runtime))
    run(SEGMENTD, "--simulate", "--blank", "--except-kept", "--trace", trace)
    assert spi_transfers(trace, "panel") == ["40", "C0 3F 00 71 00 71 00 00 00", "00", "88"]
