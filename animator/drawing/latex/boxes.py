"""Glyphs and rules with the room that they take. Lengths are in ems, and y runs upwards."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import NamedTuple

from animator.drawing.latex.glyphs import RULE, Glyph, sizes, stretch
from animator.drawing.latex.tree import Symbol

AXIS = 0.258  # The height of a minus sign.


class Piece(NamedTuple):
    """A glyph, a rule or a live number, placed by the start of its baseline."""

    codes: str
    x: float
    y: float
    size: float
    character: str = ""  # What it reads as; nothing for a rule.
    symbol: Symbol | None = None  # The letter whose colour it takes.
    role: str = ""
    number: str = ""  # The name of a live number, which ends at x.


@dataclass(frozen=True)
class Setting:
    """Pieces in reading order, and the room that they take."""

    pieces: tuple[Piece, ...] = ()
    width: float = 0.0
    height: float = 0.0
    depth: float = 0.0
    slant: float = 0.0  # The part of the width that a subscript may tuck under.
    middle: float | None = None  # Where an accent goes, if it is one letter.
    reach: tuple[float, float] = (0.0, 0.0)  # How far its parts go to the left and right, as after \mathclap.


def joined(parts: Sequence[tuple[Setting, float, float]], width: float) -> Setting:
    return Setting(
        tuple(p._replace(x=p.x + x, y=p.y + y) for part, x, y in parts for p in part.pieces),
        width,
        max((part.height + y for part, _, y in parts), default=0.0),
        max((part.depth - y for part, _, y in parts), default=0.0),
        reach=(
            min((x + part.reach[0] for part, x, _ in parts), default=0.0),
            max((x + max(part.reach[1], part.width) for part, x, _ in parts), default=0.0),
        ),
    )


def with_all_inside(setting: Setting) -> Setting:
    """Widen a whole formula if a part that takes no room stands well outside it."""
    left, right = setting.reach[0], max(setting.reach[1], setting.width)
    return joined([(setting, -left, 0)], right - left) if right - left > setting.width + 0.3 else setting


def in_a_row(parts: Sequence[Setting]) -> Setting:
    starts = [0.0, *accumulate(part.width for part in parts)]
    return joined([(part, x, 0.0) for part, x in zip(parts, starts, strict=False)], starts[-1])


def stacked(base: Setting, below: Setting, above: Setting) -> Setting:
    width = max(base.width, below.width, above.width)
    under, over = -base.depth - 0.14 - below.height, base.height + 0.14 + above.depth
    places = ((base, 0.0, 0.0), (below, -base.slant / 2, under), (above, base.slant / 2, over))
    return joined([(part, (width - part.width) / 2 + x, y) for part, x, y in places if part.pieces], width)


def scaled(setting: Setting, factor: float) -> Setting:
    pieces = tuple(p._replace(x=factor * p.x, y=factor * p.y, size=factor * p.size) for p in setting.pieces)
    reach = (factor * setting.reach[0], factor * setting.reach[1])
    return Setting(
        pieces, factor * setting.width, factor * setting.height, factor * setting.depth, reach=reach
    )


def of_glyph(glyph: Glyph, character: str, size: float, symbol: Symbol | None = None) -> Setting:
    pieces, width = (Piece(glyph.code, 0, 0, size, character, symbol),), size * (glyph.advance + glyph.slant)
    return Setting(
        pieces, width, size * glyph.height, size * glyph.depth, size * glyph.slant, size * glyph.middle
    )


def rule(length: float, size: float) -> Setting:
    half = RULE * size / 2
    return Setting((Piece(stretch("rule", length / size), 0, 0, size),), length, half, half)


def tall(character: str, height: float, size: float, style: str = "") -> Setting:
    """The first size of a sign that is tall enough, centred on the axis."""
    if not character:
        return Setting(width=0.1 * size)
    every = sizes(f"{style} {character}") or sizes(character)
    glyph = next((g for g in every if (g.height + g.depth) * size >= height), every[-1])
    sign = of_glyph(glyph, character, max(size, height / (glyph.height + glyph.depth)))
    # TeX's large brackets have more room at their sides, and notes take some back with \!.
    room = 0.14 * size * (character in "()[]{}" and sign.height + sign.depth > 1.5 * size)
    placed = (sign, room * (0.8 if character in "([{" else 0.2), AXIS * size - (sign.height - sign.depth) / 2)
    return replace(joined([placed], sign.width + room), slant=sign.slant)


def stroke(width: float, height: float, size: float, name: str = "stroke") -> Setting:
    """A line from the origin. It is upright if it has no width, and falls if its height is negative."""

    def rise(glyph: Glyph) -> float:
        return glyph.height - glyph.depth

    def misfit(glyph: Glyph) -> float:
        turn = math.atan2(rise(glyph), glyph.advance) - math.atan2(height, width)
        return 20 * abs(turn) + abs(math.log(math.hypot(glyph.advance, rise(glyph)) * size / length))

    length = max(math.hypot(width, height), 0.01)
    glyph = min(sizes(name), key=misfit)
    scale = length / math.hypot(glyph.advance, rise(glyph))
    x, y = (width - scale * glyph.advance) / 2, (height - scale * rise(glyph)) / 2
    return Setting((Piece(glyph.code, x, y, scale),), width, max(height, 0), max(-height, 0))


def long_arrow(arrow: str, length: float, size: float, character: str) -> Setting:
    every = sizes(f"long {arrow}")
    return of_glyph(next((g for g in every if g.advance * size >= length), every[-1]), character, size)
