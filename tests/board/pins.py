"""The emulated Pi's pins from the outside, through QEMU's qtest protocol."""

import contextlib
import socket
import threading

SET, CLEAR, LEVELS = 0x3F20001C, 0x3F200028, 0x3F200034


class Pins:
    def __init__(self, path):
        self.socket = socket.socket(socket.AF_UNIX)
        self.socket.connect(str(path))
        self.replies = self.socket.makefile()

    def close(self):
        self.replies.close()
        self.socket.close()

    def ask(self, command):
        self.socket.sendall(command.encode() + b"\n")
        return self.replies.readline().split()

    def put(self, gpio, level):
        """What the line reads, for as long as it is an input."""
        assert self.ask(f"writel {SET if level else CLEAR} {1 << gpio}") == ["OK"]

    def levels(self):
        return int(self.ask(f"readl {LEVELS}")[1], 16)

    @contextlib.contextmanager
    def playing(self, step):
        """Calls `step` over and over, to stand in for a chip."""
        done = threading.Event()

        def play():
            while not done.wait(0.0001):
                step()

        thread = threading.Thread(target=play)
        thread.start()
        try:
            yield
        finally:
            done.set()
            thread.join()
