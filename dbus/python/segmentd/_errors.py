class Error(Exception):
    """The base of everything that this package raises."""


class NotRunning(Error):
    """The daemon, or the bus, is not there or does not answer."""


class NoSuchDisplay(Error, LookupError):
    """No display has that name."""


class PermissionDenied(Error):
    """The caller is not in the gpio group, or the notification is somebody else's."""


class InvalidArgument(Error, ValueError):
    """The call was refused, and nothing has changed."""


class LimitExceeded(InvalidArgument):
    """Too much text, too many steps or too many notifications."""


class DisplayFailed(Error):
    """The display's lines cannot be used. It keeps its content, and the daemon keeps trying."""


class BadConfiguration(Error):
    """The configuration file was refused. After a reload the old one runs on; after a start there is no display."""


class TimedOut(Error, TimeoutError):
    """The timeout has passed, and the message has not finished."""


class Unsupported(Error):
    """The daemon is older than this client, or the display lacks what was asked for."""


class NoKeys(Unsupported):
    """The display has no keys in the configuration."""
