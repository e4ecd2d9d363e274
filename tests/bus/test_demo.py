import os
import pty
import re
import signal
from itertools import islice

from common import ROOT
from harness import BUILD, run

DEMO = ["bash", "scripts/demo.sh", BUILD]
ENVIRONMENT = {**os.environ, "TERM": "xterm", "LC_ALL": "C.UTF-8"}


def test_without_a_terminal_it_prints_frames_and_exits():
    output = run(*DEMO, cwd=ROOT, env=ENVIRONMENT).stdout
    for title in ("clock (aip1642)", "player (aip1616)", "sensor (gn1616)", "wave (aip33616)", "timer (tm1638)",
                  "kit (74hc595)", "ticker (max7219)"):
        assert output.count(title) == 3
    assert "━━━━" in output and "▀" in output and "\x1b" not in output
    # The wave may be at any point, and is dim for nearly half of the time.
    assert len(re.findall("([·░▒█]{2} ?){8}", output)) == 3 * 4


def test_its_busctl_line_works_from_a_second_terminal(spawn):
    ours, theirs = pty.openpty()
    with open(ours) as terminal, open(theirs):
        process = spawn(*DEMO, cwd=ROOT, stdout=theirs, start_new_session=True, env=ENVIRONMENT)
        try:
            line = next(line for line in terminal if line.startswith("busctl "))
            run("sh", "-c", line)
            read_text = line.replace(" call ", " get-property ").replace("SetNumber d 42", "Text")
            assert run("sh", "-c", read_text).stdout == 's "42"\n'
            next(line for line in terminal if "sensor (gn1616)" in line)
            assert any("██" in line for line in islice(terminal, 30_000))
        finally:
            os.killpg(process.pid, signal.SIGINT)
        next(line for line in iter(lambda: os.read(ours, 65536), b"") if b"\x1b[?25h" in line)
    assert process.wait(30) == 0
