"""A system locale, under the sandbox and with memory locked."""

CLOCK = """[display.clock]
chip = "aip1616"
clk = 17
data = 27
stb = 22
locale = "de-DE"
show = [{ number = 1.5, decimals = 1 }]
"""


def test_a_locale_works_and_locks_little_of_the_archive(pi):
    pi.start(CLOCK)
    assert pi.status()["clock"]["text"] == "1,5"
    mapping = pi.run("grep -A 24 -m 1 locale-archive /proc/$(systemctl show -P MainPID segmentd)/smaps")
    size, locked = (int(mapping.split(f"\n{row}:")[1].split()[0]) for row in ("Size", "Locked"))
    assert locked < size / 4
