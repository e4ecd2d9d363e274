"""The client for asyncio. Methods and properties are those of segmentd.Display, awaited.

    display = segmentd.aio.Display("clock")
    await display.set_text("12:34")
    print(await display.text)
"""

import contextlib
from collections.abc import AsyncIterator

from . import _aio_bus, _remote
from ._display import BaseDisplay
from ._keys import AsyncKeyEvents
from ._message import Notification
from ._operation import Awaiting, keywords

__all__ = ["AsyncKeyEvents", "Display", "displays", "reload"]


async def displays(*, user: bool = False) -> list["Display"]:
    """Every display, in the order of their names. With user=True, those of a daemon on the session bus."""
    return [Display(name, user=user) for name in await _remote.names(_aio_bus.get(user))]


async def reload(*, user: bool = False) -> None:
    """Applies the configuration file."""
    await _remote.reload(_aio_bus.get(user))


class Display(BaseDisplay, Awaiting):
    """One display. Making it asks nothing of the daemon, so NoSuchDisplay comes with the first call.

    Any call may be cancelled. A tied notification lasts no longer than the event loop that made it.
    """

    __slots__ = ()

    def __init__(self, name: str, *, user: bool = False) -> None:
        super().__init__(_aio_bus.get(user), name)

    @keywords(Notification)
    @contextlib.asynccontextmanager
    async def notification(self, message: Notification) -> AsyncIterator[int]:
        """Covers the digits for the length of an async with block, and gives the id. See show_notification()."""
        claim = self._for_a_block(message)
        try:
            yield await claim.id()
        finally:
            await claim.withdraw()

    def key_events(self) -> AsyncKeyEvents:
        """What happens to the keys, for async for. To start listening before the loop, await it."""
        return AsyncKeyEvents(self._remote)
