"""All that a Python extension sees of finl. finl puts this module on the path of every extension."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Any, Callable, Iterable, Literal, TypeVar, Union

__all__ = ["Content", "Context", "Markup", "Output", "command", "environment", "markup", "uses"]


class Markup:
    """Something for finl to read in a command's place."""

    def __init__(self, pieces: list[dict[str, Any]]) -> None:
        self._pieces = pieces


class Content(Markup):
    """A parsed argument. Given back, it is read where the author wrote it."""

    text: str
    """Its characters, with macros expanded and other commands left out."""
    source: str
    """Its markup, with macros expanded."""

    def __init__(self, kept: int, text: str, source: str) -> None:
        super().__init__([{"kept": kept}])
        self.text = text
        self.source = source

    def fill(self, *values: Output) -> Markup:
        """For an argument of type `definition`: the body with values in place of #1, #2 and so on."""
        return Markup([{**self._pieces[0], "values": [_pieces_of(value) for value in values]}])

    def __str__(self) -> str:
        return self.text


Output = Union[str, int, float, Markup, Iterable["Output"], None]
"""A string or a number is text as it stands."""


@dataclass
class Context:
    """Given to a function that has a parameter called `context`."""

    in_math: bool
    options: list[str]
    folder: str
    _remarks: list[dict[str, Any]] = field(default_factory=list, repr=False)

    def warn(self, message: str, hint: str | None = None) -> None:
        """Reports at the command's place."""
        self._remarks.append({"severity": "warning", "message": str(message), "hint": hint and str(hint)})

    def error(self, message: str, hint: str | None = None) -> None:
        """Reports at the command's place, and fails the build."""
        self._remarks.append({"severity": "error", "message": str(message), "hint": hint and str(hint)})


def markup(source: str, *values: Output) -> Markup:
    """Source for finl to read, with values in place of #1 to #9. A string among them is never taken for commands."""
    if not values:
        return Markup([{"source": source}])
    pieces: list[dict[str, Any]] = []
    filling = [_pieces_of(value) for value in values]
    start = 0
    for found in re.finditer(r"\\.|##|#([1-9])", source):
        if found[0].startswith("\\"):
            continue
        pieces.append({"source": source[start : found.start()]})
        pieces.extend(filling[int(found[1]) - 1] if found[1] else [{"source": "#"}])
        start = found.end()
    return Markup([*pieces, {"source": source[start:]}])


_Function = TypeVar("_Function", bound=Callable[..., Output])


def command(signature: str = "", *, name: str | None = None) -> Callable[[_Function], _Function]:
    """Declares a command with the function's name. Its arguments arrive by their names."""
    return _declaring("commands", signature, name, None)


def environment(
    signature: str = "",
    *,
    body: Literal["parsed", "math", "verbatim", "yaml"] = "parsed",
    name: str | None = None,
) -> Callable[[_Function], _Function]:
    """Declares an environment with the function's name. Its body arrives as the argument `body`."""
    return _declaring("environments", signature, name, body)


def uses(*extensions: str) -> None:
    """Lets this extension's markup use the commands of others. The document does not see them."""
    _used.extend(extensions)


# What the extension that is being loaded has declared so far.
_declared: list[tuple[dict[str, Any], Callable[..., Output]]] = []
_used: list[str] = []


def _declaring(kind: str, signature: str, name: str | None, body: str | None) -> Callable[[_Function], _Function]:
    if not isinstance(signature, str):
        raise TypeError('expected a signature, as in @command("{text}") or @command()')

    def declare(function: _Function) -> _Function:
        _declared.append(({"kind": kind, "name": name or function.__name__, "signature": signature, "body": body}, function))
        return function

    return declare


def _pieces_of(output: Output) -> list[dict[str, Any]]:
    if output is None or output is False:
        return []
    if isinstance(output, Markup):
        return output._pieces
    if isinstance(output, (str, int, float)) and output is not True:
        return [{"text": str(output)}]
    if isinstance(output, Iterable) and not isinstance(output, (dict, bytes)):
        return [piece for item in output for piece in _pieces_of(item)]
    raise TypeError(f"expected text, a number, markup or a list of them, not a value of type {type(output).__name__}")
