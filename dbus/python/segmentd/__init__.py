"""A client for segmentd, the LED display daemon.

    import segmentd
    segmentd.Display("clock").text = "12:34"

segmentd.aio is the same client for asyncio.
"""

from ._blocking import Display, displays, reload
from ._errors import (
    BadConfiguration,
    DisplayFailed,
    Error,
    InvalidArgument,
    LimitExceeded,
    NoSuchDisplay,
    NotRunning,
    PermissionDenied,
    TimedOut,
    Unsupported,
)
from ._finished import Reason

__all__ = [
    "BadConfiguration",
    "Display",
    "DisplayFailed",
    "Error",
    "InvalidArgument",
    "LimitExceeded",
    "NoSuchDisplay",
    "NotRunning",
    "PermissionDenied",
    "Reason",
    "TimedOut",
    "Unsupported",
    "displays",
    "reload",
]
