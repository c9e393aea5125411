"""A parsed formula, and its reading as one line of plain text."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

DISPLAY, INLINE, SCRIPT = 0, 1, 2
LEVELS = {r"\displaystyle": 0, r"\textstyle": 1, r"\scriptstyle": 2, r"\scriptscriptstyle": 3}
SHARES = {"l": 0.0, "c": 0.5, "r": 1.0}  # How much of any spare room goes to the left.
SUBSCRIPTS = dict(zip("0123456789+−()", "₀₁₂₃₄₅₆₇₈₉₊₋₍₎", strict=True))
SUPERSCRIPTS = dict(zip("0123456789+−()T⊤n∘′", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵀᵀⁿ°′", strict=True))


@dataclass(frozen=True)
class Symbol:
    character: str
    style: str = "upright"
    kind: str = "ordinary"  # Sets the space round it.
    span: tuple[int, int] = (0, 0)  # Among the tokens, after macros are expanded.
    least_height: float = 0.0  # In ems, after \big and its kin.
    grows: bool = False  # After \middle, or as the arrow under a Stack's words.
    limits: str = ""  # Scripts go straight under and over it "always", or only in "display".


@dataclass(frozen=True)
class Words:
    text: str
    kind: str = "ordinary"
    style: str = "upright"
    limits: str = ""


@dataclass(frozen=True)
class Space:
    width: float
    fills: bool = False  # It pushes its cell to the other side.


@dataclass(frozen=True)
class LiveNumber:
    name: str


@dataclass(frozen=True)
class Group:
    parts: tuple["Node", ...]
    fences: tuple[str, str] | None = None  # Delimiters that grow with it.
    role: str = ""
    kind: str = "ordinary"
    level: int | None = None  # After \displaystyle and its kin.
    limits: str = ""
    size: float | None = None  # After \large and its kin.


@dataclass(frozen=True)
class Scripts:
    base: "Node"
    below: "Node | None" = None
    above: "Node | None" = None


@dataclass(frozen=True)
class Fraction:
    above: "Node"
    below: "Node"
    level: int | None = None
    bar: bool = True


@dataclass(frozen=True)
class Root:
    base: "Node"
    index: "Node | None" = None


@dataclass(frozen=True)
class Accent:
    base: "Node"
    mark: str
    wide: bool = False


@dataclass(frozen=True)
class Stack:
    """A sign with remarks straight under or over it."""

    base: "Node"
    below: "Node | None" = None
    above: "Node | None" = None


@dataclass(frozen=True)
class Boxed:
    """A part that is framed, struck out, or given other room than its own."""

    base: "Node"
    command: str
    length: float = 0.0  # How wide it is made, how far it is raised, or how much it is enlarged.


class Placed(NamedTuple):
    """A cell that does not follow its column."""

    row: int
    cell: int
    side: str  # One of SHARES, or "fill" to repeat it.
    span: int = 1  # With 0, it is words that run across the grid.
    bars: tuple[int, ...] | None = None  # In place of the grid's own.


class Rule(NamedTuple):
    row: int  # The number of rows above it.
    start: int = 0
    end: int | None = None
    dashed: bool = False


@dataclass(frozen=True)
class Grid:
    rows: tuple[tuple[Group, ...], ...]
    layout: str  # "matrix", "cases", "aligned" or "gathered".
    columns: str = "c"  # Each is l, c or r. They repeat.
    level: int | None = None
    column_gap: float | None = None  # In ems, if it is not that of the layout.
    bars: tuple[int, ...] = ()  # The number of columns to the left of each upright rule.
    dashed: tuple[int, ...] = ()  # Those of the bars that are dashed.
    column_gaps: tuple[tuple[int, float], ...] = ()  # Gaps of their own, placed as the bars are.
    rules: tuple[Rule, ...] = ()
    placed: tuple[Placed, ...] = ()
    stretch: float = 1.0  # Of the least height of a row.
    more_leading: float = 0.0
    split: bool = False  # Inside an alignment, it shares that one's columns.
    bordered: bool = False  # Brackets hold all but its first row and column.
    gaps: tuple[float, ...] = ()  # More room under each row.
    tags: tuple[Group, ...] = ()  # What stands to the right of each row, if any has a \tag.
    anchor: str = "c"  # With t or b, its top or bottom row stands on the baseline.


Node: TypeAlias = (
    Symbol | Words | Space | LiveNumber | Group | Scripts | Fraction | Root | Accent | Stack | Boxed | Grid
)


def children(node: Node) -> tuple[Node, ...]:
    if isinstance(node, Grid):
        return (*(cell for row in node.rows for cell in row), *node.tags)
    if isinstance(node, Group):
        return node.parts
    return tuple(part for part in vars(node).values() if isinstance(part, Node))


def walk(node: Node) -> Iterator[Node]:
    yield node
    for child in children(node):
        yield from walk(child)


def kind_of(node: Node) -> str:
    """Return the class of a node, which sets the space round it."""
    if isinstance(node, Scripts | Stack):
        return kind_of(node.base)
    braced = isinstance(node, Accent) and not unicodedata.combining(node.mark)
    if braced or (isinstance(node, Group) and node.fences):
        return "inner"
    return node.kind if isinstance(node, Symbol | Words | Group) else "ordinary"


def side_of(node: Node) -> str:
    r"""Return the side to which an \hfill at either end pushes a group, or "" if there is none."""
    if not isinstance(node, Group) or not node.parts:
        return ""
    left, right = (isinstance(part, Space) and part.fills for part in (node.parts[0], node.parts[-1]))
    return "c" if left and right else "r" if left else "l" * right


def is_hidden(node: Node) -> bool:
    return isinstance(node, Boxed) and node.command.endswith("phantom")


def reading(node: Node) -> str:
    """As one would type it in a message: (I₂ − I₃)/I₁."""
    text = re.sub(r"\s+", " ", _read(node)).strip()
    return unicodedata.normalize("NFC", re.sub(r"(?<=[(\[]) | (?=[)\],;])", "", text))


def _read(node: Node) -> str:  # noqa: C901  (One case for each kind of node.)
    match node:
        case Symbol(character=sign, kind=kind):
            return f" {sign} " if kind == "relation" else f"{sign} " if kind == "punctuation" else sign
        case Words(text=text, kind=kind):
            return f" {text} " if kind == "operator" else text
        case Group():
            return _read_group(node)
        case Scripts(base=base, below=below, above=above):
            if isinstance(base, Accent) and not unicodedata.combining(base.mark):  # A brace and its name.
                return f"{_read(base)} ({reading(below or above or base)})"
            whole = f"({reading(base)})" if isinstance(base, Fraction) else _read(base)
            scripts = _script(below, SUBSCRIPTS, "_") + _script(above, SUPERSCRIPTS, "^")
            return whole.rstrip() + scripts + " " * (whole.endswith(" ") or scripts[-1:].isascii())
        case Stack(base=base, below=below, above=above):
            remarks = ", ".join(filter(None, (reading(part) for part in (above, below) if part)))
            return f"{_read(base).rstrip()} ({remarks}) " if remarks else _read(base)
        case Boxed(base=base):
            return " " if is_hidden(node) else _read(base)
        case Fraction(above=above, below=below, bar=False):
            return f"{reading(above)}; {reading(below)}"
        case Fraction(above=above, below=below):
            top, bottom = _bracketed(above, r"[^ /]+"), _bracketed(below, r"\d+|[d∂]?.[₀-₉²³]*|\|.\|")
            return f" {'½' if (top, bottom) == ('1', '2') else f'{top}/{bottom}'} "
        case Root(base=base, index=index):
            return f"{_script(index, SUPERSCRIPTS, '')}√{_bracketed(base, '[0-9]+|.[₀-₉]*')}"
        case Accent(base=base, mark=mark):
            return (
                _bracketed(base, ".[\u0300-\u036f\u20d0-\u20ef]*") + mark
                if unicodedata.combining(mark)
                else _read(base)
            )
        case Grid(rows=rows, layout=layout):
            between = ", " if layout == "matrix" else " "
            return "; ".join(between.join(map(reading, row)) for row in rows)
    return "…" if isinstance(node, LiveNumber) else " "


def _read_group(group: Group) -> str:
    text = ""
    for part in group.parts:
        between = kind_of(part) == "binary" and text.strip()[-1:] not in "=<>≈(,["
        text += f" {_read(part)} " if between else _read(part)
    left, right = group.fences or ("", "")
    return f"{left}{text.strip()}{right}" if group.fences else text


def _bracketed(node: Node, bare: str) -> str:
    text = reading(node)
    return text if re.fullmatch(bare, text) else f"({text})"


def _script(node: Node | None, letters: dict[str, str], sign: str) -> str:
    if node is None:
        return ""
    text = reading(node)
    if set(text.replace(" ", "")) <= letters.keys():
        return "".join(letters.get(character, "") for character in text)
    return sign + _bracketed(node, r"\w+|.")
