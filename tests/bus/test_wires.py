"""Where each wire goes, as --check, the bus and the clients tell it."""

from harness import SEGMENTD, display_config, run

PANEL = display_config("panel", "aip1616", 'clk = 17\ndata = "GPIO4"\nstb = "mcp23017:3"')


def test_check_says_where_each_wire_goes(directory):
    (directory / "c.toml").write_text(PANEL)
    assert run(SEGMENTD, "--check", directory / "c.toml").stdout.splitlines()[1:4] == [
        "  clk   GPIO17      header pin 11",
        "  data  GPIO4       header pin 7",
        "  stb   mcp23017:3",
    ]


def test_check_says_what_to_write_for_a_header_pin(directory):
    (directory / "c.toml").write_text(display_config("panel", "aip1616", 'clk = "pin11"'))
    (warning,) = run(SEGMENTD, "--check", directory / "c.toml").stderr.splitlines()
    assert "clk line pin11" in warning and 'write "GPIO17"' in warning
