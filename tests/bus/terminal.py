"""What a program has written so far, for tests that talk to one while it runs."""

import fcntl
import os
import pty
import re
import select
import struct
import termios


class Reader:
    def __init__(self, file):
        self.fd = file if isinstance(file, int) else file.fileno()
        self.unread = b""

    def has_more(self, timeout=0):
        return bool(select.select([self.fd], [], [], timeout)[0])

    def until(self, pattern):
        """Waits for the regular expression, and consumes and returns everything up to its end."""
        while not (match := re.search(pattern.encode(), self.unread)):
            more = self.has_more(30) and os.read(self.fd, 65536)
            assert more, f"waited for {pattern!r}, but saw only {self.unread!r}"
            self.unread += more
        text, self.unread = self.unread[:match.end()], self.unread[match.end():]
        return text.decode()

    def line(self):
        return self.until("\n").strip()


class Terminal(Reader):
    """Runs a program in the foreground of a terminal of its own."""

    def __init__(self, spawn, *command, columns=80, rows=50, **environment):
        ours, self.theirs = pty.openpty()
        super().__init__(ours)
        fcntl.ioctl(ours, termios.TIOCSWINSZ, struct.pack("HHHH", rows, columns, 0, 0))
        environment = {**os.environ, "TERM": "xterm", "LC_ALL": "C.UTF-8", "NO_COLOR": "1", **environment}
        files = dict.fromkeys(["stdin", "stdout", "stderr"], self.theirs)
        self.process = spawn("setsid", "--ctty", *command, env=environment, **files)

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        os.close(self.fd)
        os.close(self.theirs)

    def type(self, text):
        os.write(self.fd, text.encode())

    def picture(self):
        """The lines of the next picture that watch draws."""
        self.until(r"\x1b\[\?7l")
        return re.sub(r"\x1b\[[?\d]*[A-Za-z]", "", self.until(r"\x1b\[J")).splitlines()

    def echoes(self):
        return bool(termios.tcgetattr(self.theirs)[3] & termios.ECHO)
