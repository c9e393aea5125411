r"""The columns of an array, as in {r@{\,}c|l}."""

from collections.abc import Callable
from typing import NamedTuple

from animator.drawing.latex.tokens import Reader
from animator.drawing.latex.tree import LEVELS, Group, Space

_MOST = 200


class Column(NamedTuple):
    """A column, or what stands between two: a rule "|" or ":", or "@" with what replaces the gap."""

    kind: str
    level: int | None = None
    filler: Group = Group(())


def read_columns(reader: Reader, braced: Callable[[], Group]) -> list[Column]:
    """Read an argument that names columns. `braced` reads mathematics in braces."""
    if not reader.accept("{"):
        return _item(reader, braced)
    columns: list[Column] = []
    while not reader.accept("}"):
        columns += _item(reader, braced)
        if len(columns) > _MOST:
            raise reader.error(f"The array has more than {_MOST} columns. Split it.")
    return columns


def _item(reader: Reader, braced: Callable[[], Group]) -> list[Column]:
    sign, level = reader.take(), None
    if sign == ">":
        before = reader.name(">").replace("$", "")
        if before not in LEVELS:
            raise reader.error(
                rf"Before a column, only a style such as >{{\displaystyle}} can stand: >{{{before}}}"
            )
        sign, level = reader.take(), LEVELS[before]
    if sign == "*" and (count := reader.name("*")).isdecimal() and len(count) < 3:
        return int(count) * _item_group(reader, braced)
    if sign == "@":
        return [Column("@", filler=braced())]
    if sign not in ("l", "c", "r", "|", ":", "L", "C", "R"):
        raise reader.error(f"The column {sign!r} cannot be set. Use l, c, r, |, : and @{{...}}.")
    return [Column(sign.lower(), level)]


def _item_group(reader: Reader, braced: Callable[[], Group]) -> list[Column]:
    with reader.deeper():
        return read_columns(reader, braced)


def is_gap(column: Column) -> bool:
    return column.kind == "@" and all(isinstance(part, Space) for part in column.filler.parts)


def dashed_places(given: list[Column]) -> tuple[int, ...]:
    return laid_out([column for column in given if column.kind != "|"])[1]


def laid_out(given: list[Column]) -> tuple[list[Column], tuple[int, ...], tuple[tuple[int, float], ...]]:
    """Return the columns, the places of the rules, and the gaps that differ from the usual one.

    A sign in @{...} becomes a column of its own, with no gap on either side.
    """
    columns: list[Column] = []
    bars, gaps = [], {}
    for column in given:
        place = len(columns)
        if column.kind in "|:":
            bars.append(place)
        elif is_gap(column):
            gaps[place] = sum(part.width for part in column.filler.parts if isinstance(part, Space))
        else:
            columns.append(column)
            gaps |= dict.fromkeys((place, place + 1) if column.kind == "@" else (), 0.0)
    return columns, tuple(bars), tuple(gaps.items())
