import os
import pty
import signal

from common import ROOT
from harness import BUILD, run

DEMO = ["bash", "scripts/demo.sh", BUILD]


def test_without_a_terminal_it_prints_frames_and_exits():
    output = run(*DEMO, cwd=ROOT).stdout
    for title in ("clock (aip1642)", "ticker (aip1616)", "sensor (gn1616)", "matrix (aip33616)", "timer (tm1638)"):
        assert output.count(title) == 3
    assert "━━━━" in output and "██" in output and "\x1b" not in output


def test_its_busctl_line_works_from_a_second_terminal(spawn):
    ours, theirs = pty.openpty()
    with open(ours) as terminal, open(theirs):
        process = spawn(*DEMO, cwd=ROOT, stdout=theirs, start_new_session=True, env={**os.environ, "TERM": "xterm"})
        try:
            line = next(line for line in terminal if line.startswith("busctl "))
            run("sh", "-c", line)
            read_text = line.replace(" call ", " get-property ").replace("SetNumber d 42", "Text")
            assert run("sh", "-c", read_text).stdout == 's "42"\n'
            next(line for line in terminal if "sensor (gn1616)" in line)
        finally:
            os.killpg(process.pid, signal.SIGINT)
        next(line for line in iter(lambda: os.read(ours, 65536), b"") if b"\x1b[?25h" in line)
    assert process.wait(30) == 0
