"""The commands that give a part another size or place, or other room than its own."""

from collections.abc import Callable
from dataclasses import replace

from animator.drawing.latex.arguments import ems, factor
from animator.drawing.latex.structures import Parser
from animator.drawing.latex.tokens import written
from animator.drawing.latex.tree import Boxed, Group, Node, Scripts, kind_of

_LAPS = {"l": "mathrlap", "c": "mathclap", "r": "mathllap"}


def _of_width(parser: Parser, name: str, style: str) -> Node:
    reader, command = parser.reader, f"\\{name}"
    width, side = (written(reader.optional() or []).strip() for _ in range(2))
    if side not in ("", *_LAPS):
        raise reader.error(f"The side [{side}] of {command} cannot be set. Use l, c or r.")
    length = ems(width, reader) if width else None
    inside = (
        parser.words.argument(command, "upright") if name == "makebox" else parser.argument(command, style)
    )
    return inside if length is None else Boxed(inside, _LAPS[side or "c"], length)


def _raised(parser: Parser, name: str, style: str) -> Node:
    length = ems(parser.reader.name(f"\\{name}"), parser.reader)
    if parser.reader.peek() == "[":
        raise parser.reader.error(r"\raisebox cannot take an option here. Leave it out.")
    return Boxed(parser.words.argument(f"\\{name}", "upright"), name, length)


def _strut(parser: Parser, name: str, style: str) -> Node:
    reader = parser.reader
    bottom = ems(written(reader.optional() or []) or "0pt", reader)
    width, height = (ems(reader.name(r"\rule"), reader) for _ in range(2))
    if width:
        raise reader.error(r"A \rule can only make room, with a width of 0pt. For a line, use \hline.")
    return Group(tuple(Boxed(Group(()), "raisebox", level) for level in (bottom, bottom + height)))


def _resized(parser: Parser, name: str, style: str) -> Node:
    reader, command = parser.reader, f"\\{name}"
    if name != "scalebox":
        inside = parser.argument(command, style)
        return Group((Boxed(inside, "scalebox", 1.2 if name == "mathlarger" else 0.8),), kind=kind_of(inside))
    size = factor(reader.name(command), reader)
    if size < 0.1 or reader.peek() == "[":
        raise reader.error(r"In the LaTeX, \scalebox takes one factor, from 0.1 to 10.")
    return Boxed(parser.words.argument(command, "upright"), name, size)


def _smashed_operator(parser: Parser, name: str, style: str) -> Node:
    """Its limits take no room beside it."""
    if written(parser.reader.optional() or []) not in ("", "lr", "rl"):
        raise parser.reader.error(r"\smashoperator cannot act on one side alone. Leave out its option.")
    parts = parser.braced(f"\\{name}", style).parts
    if len(parts) != 1 or not isinstance(node := parts[0], Scripts):
        return Group(parts, kind="operator")
    below, above = (side and Boxed(side, "mathclap") for side in (node.below, node.above))
    return replace(node, below=below, above=above)


_BY_NAMES: dict[str, Callable[[Parser, str, str], Node]] = {
    "makebox mathmakebox": _of_width,
    "raisebox": _raised,
    "rule": _strut,
    "scalebox mathlarger mathsmaller": _resized,
    "smashoperator": _smashed_operator,
}
ROOMS = {name: build for names, build in _BY_NAMES.items() for name in names.split()}
