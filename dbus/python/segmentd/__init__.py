"""A client for segmentd, the LED display daemon.

    import segmentd
    segmentd.Display("clock").text = "12:34"

segmentd.aio is the same client for asyncio, and segmentd.testing runs a simulated display for your tests.
"""

from ._blocking import Display, KeyEvents, displays, reload
from ._errors import (
    BadConfiguration,
    DisplayFailed,
    Error,
    InvalidArgument,
    LimitExceeded,
    NoKeys,
    NoSuchDisplay,
    NotRunning,
    PermissionDenied,
    TimedOut,
    Unsupported,
)
from ._keys import KeyEvent
from ._message import Timer
from ._waiting import Reason

__all__ = [
    "BadConfiguration",
    "Display",
    "DisplayFailed",
    "Error",
    "InvalidArgument",
    "KeyEvent",
    "KeyEvents",
    "LimitExceeded",
    "NoKeys",
    "NoSuchDisplay",
    "NotRunning",
    "PermissionDenied",
    "Reason",
    "TimedOut",
    "Timer",
    "Unsupported",
    "displays",
    "reload",
]
