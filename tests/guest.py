"""An emulated arm64 machine, driven through a shell on its serial console."""

import os
import re
import select
import shutil
import subprocess
import time
from pathlib import Path

READY = "guest-is-ready"


class Guest:
    def __init__(self, image, directory, machine, kernel_options, files, links=None):
        """`files` maps paths in the guest to text, or to files on the host."""
        overlay = directory / "overlay"
        for name, content in files.items():
            path = self._place(overlay, name)
            if isinstance(content, Path):
                shutil.copy(content, path)
            else:
                path.write_text(content)
        for name, target in (links or {}).items():
            self._place(overlay, name).symlink_to(target)
        for path in [overlay, *overlay.rglob("*")]:
            if not path.is_symlink():
                path.chmod(0o755 if path.is_dir() or os.access(path, os.X_OK) else 0o644)

        initrd = shutil.copyfile(image / "initrd", directory / "initrd")
        with open(initrd, "ab") as archive:
            subprocess.check_call("find . | cpio --quiet -o -H newc -R 0:0", shell=True, cwd=overlay, stdout=archive)

        self.console = ""
        self.process = subprocess.Popen(
            ["qemu-system-aarch64", *machine, "-nic", "none", "-display", "none", "-monitor", "none",
             "-serial", "stdio", "-kernel", image / "kernel", "-initrd", initrd,
             "-append", f"console=ttyAMA0 loglevel=1 {kernel_options}"],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0,
        )
        try:
            self._read_until(READY, 600)
            initrd.unlink()
            self.run("stty -echo; PS1= PS2=; export SYSTEMD_PAGER= SYSTEMD_COLORS=0 TERM=dumb")
        except BaseException:
            self.close()
            raise

    @staticmethod
    def _place(overlay, name):
        path = overlay / name.lstrip("/")
        path.parent.mkdir(parents=True, exist_ok=True)
        return path

    def close(self):
        # The emulator does not exit when its guest shuts down.
        with self.process:
            self.process.kill()

    def _read_until(self, pattern, timeout):
        deadline = time.monotonic() + timeout
        while not (found := re.search(pattern, self.console, re.DOTALL)):
            ready, _, _ = select.select([self.process.stdout], [], [], max(deadline - time.monotonic(), 0))
            data = self.process.stdout.read(65536) if ready else b""
            assert data, f"the guest stopped answering:\n{self.console[-3000:]}"
            self.console += data.decode(errors="replace").replace("\r", "")
        self.console = self.console[found.end():]
        return found

    def attempt(self, command, timeout=300):
        """Returns the exit status and the output."""
        self.process.stdin.write(f'echo "<<"begin; {{ {command}\n}} </dev/null 2>&1; echo "<<"end $?\n'.encode())
        found = self._read_until(r"<<begin\n(.*?)<<end (\d+)\n", timeout)
        return int(found[2]), found[1].strip()

    def run(self, command, timeout=300):
        status, output = self.attempt(command, timeout)
        assert status == 0, f"{command}\nexited with {status}:\n{output}"
        return output

    def write(self, path, text):
        self.run(f"cat >{path} <<'END'\n{text}\nEND")
