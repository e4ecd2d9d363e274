"""Makes one coroutine a method or property of both clients: it blocks in one, and is awaited in the other.

At run time these are plain functions and properties. The protocols tell a type checker which of the two it has.
"""

import difflib
import functools
import inspect
import itertools
from collections.abc import Callable, Coroutine
from typing import Any, Concatenate, ParamSpec, Protocol, TypeVar, cast, overload

_P = ParamSpec("_P")
_T = TypeVar("_T")
_Keys = TypeVar("_Keys")
_T_co = TypeVar("_T_co", covariant=True)


class Blocking:
    __slots__ = ()


class Awaiting:
    __slots__ = ()


class Method(Protocol[_P, _T_co]):
    @overload
    def __get__(self, instance: None, owner: type, /) -> Callable[..., Any]:
        ...

    @overload
    def __get__(self, instance: Blocking, owner: type, /) -> Callable[_P, _T_co]:
        ...

    @overload
    def __get__(self, instance: Awaiting, owner: type, /) -> Callable[_P, Coroutine[Any, Any, _T_co]]:
        ...


class Reading(Protocol[_T_co]):
    @overload
    def __get__(self, instance: None, owner: type, /) -> property:
        ...

    @overload
    def __get__(self, instance: Blocking, owner: type, /) -> _T_co:
        ...

    @overload
    def __get__(self, instance: Awaiting, owner: type, /) -> Coroutine[Any, Any, _T_co]:
        ...


class Setting(Reading[_T], Protocol[_T]):
    def __set__(self, instance: Blocking, value: _T, /) -> None:
        ...


def run_blocking(
    function: Callable[_P, Coroutine[Any, Any, _T]], /, *arguments: _P.args, **keywords: _P.kwargs
) -> _T:
    """Runs a coroutine function that never suspends."""
    # Signal handlers run after a call such as f(*arguments), but not after an iterator's step. One that raised
    # between the making of the coroutine and its start would earn the program a "never awaited" warning.
    (coroutine,) = itertools.starmap(functools.partial(function, **keywords), [arguments])
    try:
        coroutine.send(None)
    except StopIteration as end:
        return cast(_T, end.value)
    raise AssertionError("a blocking call was suspended")


def _for_both(body: Callable[..., Coroutine[Any, Any, Any]]) -> Callable[..., Any]:
    @functools.wraps(body)
    def run(self: object, /, *arguments: object, **keywords: object) -> Any:
        if isinstance(self, Blocking):
            return run_blocking(body, self, *arguments, **keywords)
        return body(self, *arguments, **keywords)

    return run


def method(body: Callable[Concatenate[Any, _P], Coroutine[Any, Any, _T]]) -> Method[_P, _T]:
    return cast("Method[_P, _T]", _for_both(body))


def reading(body: Callable[[Any], Coroutine[Any, Any, _T]]) -> Reading[_T]:
    return cast("Reading[_T]", property(_for_both(body)))


def setting(body: Callable[[Any], Coroutine[Any, Any, _T]]) -> Setting[_T]:
    """A property NAME, which is assigned to through the method set_NAME."""
    setter = f"set_{body.__name__}"

    def assign(self: object, value: _T) -> None:
        if not isinstance(self, Blocking):
            raise AttributeError(f"an assignment cannot be awaited; use: await display.{setter}(...)")
        getattr(self, setter)(value)

    return cast("Setting[_T]", property(_for_both(body), assign))


def bus_property(name: str, convert: Callable[[Any], _T], doc: str | None = None) -> Reading[_T]:
    """A reading that is one property of the display's object."""

    async def read(display: Any) -> _T:
        return convert(await display._proxy.get(name))

    read.__doc__ = doc
    return reading(read)


def keywords(
    keys: Callable[_P, _Keys]
) -> Callable[[Callable[[Any, _Keys], _T]], Callable[Concatenate[Any, _P], _T]]:
    """Makes a method that takes one of `keys` take that class's arguments instead."""
    taken = inspect.signature(keys)

    def decorate(body: Callable[[Any, _Keys], _T]) -> Callable[Concatenate[Any, _P], _T]:
        @functools.wraps(body)
        def run(self: object, /, *arguments: Any, **named: Any) -> _T:
            _check_call(body.__name__, taken, arguments, named)
            return body(self, keys(*arguments, **named))

        # For help().
        signature = inspect.signature(body)
        parameters = [signature.parameters["self"], *taken.parameters.values()]
        setattr(run, "__signature__", signature.replace(parameters=parameters))
        return run

    return decorate


def _check_call(name: str, taken: inspect.Signature, arguments: tuple[Any, ...], named: dict[str, Any]) -> None:
    """Python's own TypeError would name the class of the keys, which the caller has never heard of."""
    for keyword in named:
        if keyword not in taken.parameters:
            close = difflib.get_close_matches(keyword, taken.parameters, n=1, cutoff=0.7)
            advice = f"did you mean {close[0]!r}?" if close else f"it takes {', '.join(taken.parameters)}"
            raise TypeError(f"{name}() has no keyword {keyword!r}; {advice}")
    try:
        taken.bind(*arguments, **named)
    except TypeError as error:
        raise TypeError(f"{name}(): {error}") from None
