"""The commands that build something from their arguments. Each takes the parser, its name and the style."""

from collections.abc import Callable
from dataclasses import replace
from typing import Protocol

from animator.drawing.latex import symbols, tree
from animator.drawing.latex.arguments import bare_length, delimiter, ems
from animator.drawing.latex.characters import negated
from animator.drawing.latex.colours import colour
from animator.drawing.latex.text_mode import TextReader
from animator.drawing.latex.tokens import Reader, written
from animator.drawing.latex.tree import (
    Accent,
    Boxed,
    Fraction,
    Group,
    Node,
    Scripts,
    Space,
    Stack,
    Symbol,
    Words,
)


class Parser(Protocol):
    reader: Reader
    words: TextReader
    tags: list[Node]  # Those of the line at hand.

    def argument(self, command: str, style: str) -> Node: ...
    def group(self, style: str, also: str = "") -> Group: ...
    def braced(self, command: str, style: str) -> Group: ...
    def expect(self, wanted: str, opener: str) -> None: ...
    def take_skip(self) -> float: ...


_BIG = {
    name + side: 1.15 + 0.55 * n
    for n, name in enumerate(("big", "Big", "bigg", "Bigg"))
    for side in ("", "l", "r", "m")
}
_SLANTED = dict(zip("ΓΔΘΛΞΠΣΥΦΨΩ", symbols.SLANTED_CAPITALS, strict=True))
_CLASSES = symbols.table(
    "mathord ordinary mathbin binary mathrel relation mathopen open mathclose close mathpunct punctuation "
    "mathop operator mathinner inner"
)


def _optional(parser: Parser, command: str, style: str) -> Group | None:
    if not parser.reader.accept("["):
        return None
    found = parser.group(style, also="]")
    parser.expect("]", f"a {command}[")
    return found


def _fraction(parser: Parser, name: str, style: str) -> Node:
    level = {"tfrac": tree.INLINE, "dfrac": tree.DISPLAY}.get(name)
    return Fraction(parser.argument(f"\\{name}", style), parser.argument(f"\\{name}", style), level)


def _general_fraction(parser: Parser, name: str, style: str) -> Node:
    reader, command = parser.reader, f"\\{name}"
    left, right = (delimiter(command, reader.name(command) or ".", reader) for _ in range(2))
    thickness, level = reader.name(command), reader.name(command)
    if level not in ("", "0", "1", "2", "3"):
        raise reader.error(f"The fourth argument of {command} is empty, or a style from 0 to 3.")
    bar = not thickness or ems(thickness, reader) > 0
    above, below = parser.argument(command, style), parser.argument(command, style)
    fraction = Fraction(above, below, int(level) if level else None, bar)
    return Group((fraction,), (left, right)) if left or right else fraction


def _root(parser: Parser, name: str, style: str) -> Node:
    index = _optional(parser, r"\sqrt", style)
    return tree.Root(parser.argument(r"\sqrt", style), index)


def _fenced(parser: Parser, name: str, style: str) -> Node:
    reader = parser.reader
    left, inside = delimiter(r"\left", reader.take(), reader), parser.group(style)
    parser.expect(r"\right", r"a \left")
    return replace(inside, fences=(left, delimiter(r"\right", reader.take(), reader)))


def _sized(parser: Parser, name: str, style: str) -> Node:
    sign = delimiter(f"\\{name}", parser.reader.take(), parser.reader)
    if not sign:
        return Group(())
    if name == "middle":
        return Symbol(sign, grows=True)
    kind = {"l": "open", "r": "close", "m": "relation"}.get(name[-1], symbols.KINDS[sign])
    return Symbol(sign, kind=kind, least_height=_BIG[name])


def _accent(parser: Parser, name: str, style: str) -> Node:
    while name.endswith("bracket") and parser.reader.peek() == "[":
        parser.reader.slip(f"The bracket of \\{name} has only one thickness and height. Leave this out.")
        parser.reader.optional()
    base = parser.argument(f"\\{name}", style)
    if name in symbols.WIDE_MARKS:
        return Accent(base, symbols.WIDE_MARKS[name], wide=True)
    if isinstance(base, Scripts) and isinstance(base.base, Symbol) and not base.above:
        return replace(base, base=Accent(base.base, symbols.ACCENTS[name]))  # An index is part of a name.
    return Accent(base, symbols.ACCENTS[name])


def _styled(parser: Parser, name: str, style: str) -> Node:
    new = symbols.STYLES[name]
    if new == symbols.HEAVY and parser.reader.accept("{"):  # A bold × keeps the space of a ×.
        inside = parser.group(symbols.bolder(style))
        parser.expect("}", "a {")
        return inside.parts[0] if len(inside.parts) == 1 else inside
    if new == symbols.HEAVY:
        new = symbols.bolder(style)
    elif style == symbols.HEAVY and name != "mathnormal":
        new = symbols.bolder(new)
    node = parser.argument(f"\\{name}", new)
    if name == "mathit" and isinstance(node, Symbol):
        return replace(node, character=_SLANTED.get(node.character, node.character))
    return node


def _operator(parser: Parser, name: str, style: str) -> Node:
    limits = "display" * parser.reader.accept("*")
    inside = parser.argument(r"\operatorname", "upright")
    parts = inside.parts if isinstance(inside, Group) else (inside,)
    if all(
        isinstance(part, Space) or (isinstance(part, Symbol) and part.style == "upright") for part in parts
    ):
        text = "".join(part.character if isinstance(part, Symbol) else "\u2009" for part in parts)
        return Words(
            text.replace("−", "-"), "operator", "bold" if style == symbols.HEAVY else "upright", limits
        )
    return Group(parts, kind="operator", limits=limits)


def _classed(parser: Parser, name: str, style: str) -> Node:
    inside = parser.argument(f"\\{name}", style)
    return Group((inside,), kind=_CLASSES[name], limits="display" * (name == "mathop"))


def _stack(parser: Parser, name: str, style: str) -> Node:
    remark, base = parser.argument(f"\\{name}", style), parser.argument(f"\\{name}", style)
    if isinstance(base, Symbol):
        base = replace(base, kind=symbols.KINDS.get(base.character, base.kind))
    elif isinstance(base, Group) and len(base.parts) == 1 and not base.fences:
        base = replace(base, kind=tree.kind_of(base.parts[0]))
    return Stack(base, above=remark) if name == "overset" else Stack(base, below=remark)


def _long_arrow(parser: Parser, name: str, style: str) -> Node:
    below, arrow = _optional(parser, f"\\{name}", style), symbols.LONG_ARROWS[name]
    return Stack(Symbol(arrow, kind="relation", grows=True), below, parser.argument(f"\\{name}", style))


def _boxed(parser: Parser, name: str, style: str) -> Node:
    option = written(parser.reader.optional() or []) if name == "smash" else ""
    return Boxed(parser.argument(f"\\{name}", style), f"{name} {option}".strip())


def _cancelled_to(parser: Parser, name: str, style: str) -> Node:
    value = parser.argument(f"\\{name}", style)
    return Stack(_boxed(parser, name, style), above=value)


def _coloured(parser: Parser, name: str, style: str) -> Node:
    role = colour(parser.reader)
    return Group((parser.argument(f"\\{name}", style),), role=role)


def _space(parser: Parser, name: str, style: str) -> Node:
    reader = parser.reader
    if name.startswith("hfil"):
        return Space(0.0, fills=True)
    reader.accept("*")
    if name == "hspace" and reader.ahead(3) == r"{\fill}":
        return Space(0.0, fills=bool(reader.argument(name)))
    return Space(ems(reader.name(f"\\{name}"), reader) if name.endswith("space") else bare_length(reader))


_BY_NAMES: dict[str, Callable[[Parser, str, str], Node]] = {
    "frac tfrac dfrac": _fraction,
    "genfrac": _general_fraction,
    "sqrt": _root,
    "left": _fenced,
    " ".join([*_BIG, "middle"]): _sized,
    " ".join([*symbols.ACCENTS, *symbols.WIDE_MARKS]): _accent,
    " ".join(symbols.STYLES): _styled,
    "operatorname": _operator,
    " ".join(_CLASSES): _classed,
    "overset underset": _stack,
    " ".join(symbols.LONG_ARROWS): _long_arrow,
    "boxed cancel bcancel xcancel": _boxed,
    "phantom hphantom vphantom nhphantom smash mathclap mathllap mathrlap": _boxed,
    "cancelto": _cancelled_to,
    "textcolor mathcolor": _coloured,
    "hspace mspace kern mkern hskip mskip hfil hfill": _space,
    "ensuremath": lambda parser, name, style: parser.argument(f"\\{name}", style),
    "not": lambda parser, name, style: negated(parser.argument(r"\not", style), parser.reader),
    "value": lambda parser, name, style: tree.LiveNumber(parser.reader.name(r"\value")),
}
STRUCTURES = {name: build for names, build in _BY_NAMES.items() for name in names.split()}
