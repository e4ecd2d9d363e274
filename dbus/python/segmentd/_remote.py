"""The daemon's objects, as the bus addresses them."""

import contextlib
import re
from typing import Any

from jeepney import DBusAddress, Message, MessageFlag, new_method_call

from . import _values
from ._errors import Error, NoSuchDisplay
from ._transport import NAME, Line, Transport

MANAGER_PATH = "/io/segmentd1"
DISPLAY = "io.segmentd1.Display"
PROPERTIES = "org.freedesktop.DBus.Properties"
OBJECT_MANAGER = "org.freedesktop.DBus.ObjectManager"


async def names(bus: Transport) -> list[str]:
    line = bus.line
    return await bus.patiently(line.worker, lambda: _names(line))


async def _names(line: Line) -> list[str]:
    reply = await line.exchange(new_method_call(DBusAddress(MANAGER_PATH, NAME, OBJECT_MANAGER), "GetManagedObjects"))
    return sorted(found[DISPLAY]["Name"][1] for found in reply.body[0].values() if DISPLAY in found)


async def reload(bus: Transport) -> None:
    line, call = bus.line, new_method_call(DBusAddress(MANAGER_PATH, NAME, "io.segmentd1.Manager"), "Reload")
    await bus.patiently(line.worker, lambda: line.exchange(call))


def without_starting(call: Message) -> Message:
    """For calls of the client's own accord, which must not undo "systemctl stop"."""
    call.header.flags |= MessageFlag.no_auto_start
    return call


class Remote:
    """One display's object."""

    def __init__(self, bus: Transport, name: str) -> None:
        self.bus = bus
        self.name = _values.text(name)
        # A name that no display can have gets a path that none has.
        element = name.replace("-", "_") if re.fullmatch("[A-Za-z0-9_-]+", name) else "_/_"
        self.path = f"{MANAGER_PATH}/displays/{element}"

    def request(self, method: str, signature: str = "", *arguments: object, interface: str = DISPLAY) -> Message:
        return new_method_call(DBusAddress(self.path, NAME, interface), method, signature or None, arguments)

    async def call(self, method: str, signature: str = "", *arguments: object, interface: str = DISPLAY) -> Message:
        line, call = self.bus.line, self.request(method, signature, *arguments, interface=interface)
        return await self.bus.patiently(line.worker, lambda: self.exchange(line, call))

    async def get(self, name: str, interface: str = DISPLAY) -> Any:
        return (await self.call("Get", "ss", interface, name, interface=PROPERTIES)).body[0][1]

    async def exchange(self, line: Line, call: Message) -> Message:
        """For the jobs of the line's worker."""
        try:
            return await line.exchange(call)
        except NoSuchDisplay:
            others = ", ".join(await _names(line))
        known = f"the displays are: {others}" if others else "none is configured"
        raise NoSuchDisplay(f"there is no display {self.name!r}; {known}")


class Claim:
    """A call that makes a notification. It can be withdrawn even if its caller never got as far as the id."""

    def __init__(self, remote: Remote, method: str, signature: str, *arguments: object) -> None:
        self._remote = remote
        self._call = remote.request(method, signature, *arguments)
        self._id: int | None = None

    async def make(self) -> Message:
        line = self._remote.bus.line
        try:
            return await self._remote.bus.patiently(line.worker, lambda: self._send(line))
        except BaseException:
            line.worker.start(lambda: self._dismiss(line))
            raise

    async def id(self) -> int:
        return int((await self.make()).body[0])

    async def withdraw(self) -> None:
        if self._id is not None:
            line = self._remote.bus.line
            await line.worker.run(lambda: self._dismiss(line))

    async def _send(self, line: Line) -> Message:
        reply = await self._remote.exchange(line, self._call)
        (self._id,) = reply.body
        return reply

    async def _dismiss(self, line: Line) -> None:
        id, self._id = self._id, None
        if id is not None:
            # It may have gone with the daemon or the display.
            with contextlib.suppress(Error):
                await line.exchange(without_starting(self._remote.request("Dismiss", "u", id)))
