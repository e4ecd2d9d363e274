"""The blocking client."""

import contextlib
from collections.abc import Iterator

from . import _bus, _remote
from ._bus import finish
from ._display import BaseDisplay
from ._keys import KeyEvents
from ._message import Notification
from ._operation import Blocking, keywords


def displays(*, user: bool = False) -> list["Display"]:
    """Every display, in the order of their names. With user=True, those of a daemon on the session bus."""
    return [Display(name, user=user) for name in finish(_remote.names(_bus.get(user)))]


def reload(*, user: bool = False) -> None:
    """Applies the configuration file."""
    finish(_remote.reload(_bus.get(user)))


class Display(BaseDisplay, Blocking):
    """One display. It holds no state, so it goes on working when the daemon or the bus is restarted.

    Times are in seconds, and levels go from 0 to 255. It may be used from several threads, and from signal handlers.
    """

    __slots__ = ()

    def __init__(self, name: str, *, user: bool = False) -> None:
        super().__init__(_bus.get(user), name)
        finish(self._remote.get("Name"))

    @keywords(Notification)
    @contextlib.contextmanager
    def notification(self, message: Notification) -> Iterator[int]:
        """Covers the digits for the length of a with block, and gives the id. See show_notification()."""
        claim = self._for_a_block(message)
        try:
            yield finish(claim.id())
            finish(claim.withdraw())
        except BaseException:
            # Not "finally": an interrupt may land in the first withdrawal.
            finish(claim.withdraw())
            raise

    def key_events(self) -> KeyEvents:
        """What happens to the keys from now on. While the daemon or the bus is away, it waits."""
        return KeyEvents(self._remote)
