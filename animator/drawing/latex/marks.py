"""Accents, braces, frames and strokes, on a part of a formula that is already set."""

from dataclasses import replace

from animator.drawing.latex.boxes import Setting, joined, long_arrow, of_glyph, rule, scaled, stroke
from animator.drawing.latex.glyphs import RULE, sizes
from animator.drawing.latex.symbols import ARROWS, BRACES, LOW_MARKS, OVERLINE, UNDERLINE

X_HEIGHT = 0.48
_PADDING = 0.3  # Between a frame and what it holds.


def accented(base: Setting, mark: str, wide: bool, size: float) -> Setting:
    if mark in (OVERLINE, UNDERLINE):
        y = base.height + 0.15 * size if mark == OVERLINE else -base.depth - 0.15 * size
        return joined([(base, 0, 0), (rule(base.width, size), 0, y)], base.width)
    brace = mark in BRACES.values()
    symbol = base.pieces[0].symbol if base.pieces and base.middle is not None and not brace else None
    if wide and mark in ARROWS:
        sign = long_arrow(ARROWS[mark], 0.95 * base.width, 0.75 * size, mark)
        sign = replace(sign, pieces=(sign.pieces[0]._replace(symbol=symbol),))
    else:
        glyph = min(sizes(mark), key=lambda glyph: abs(glyph.advance - wide * base.width / size))
        sign = of_glyph(glyph, "" if brace else mark, size, symbol)
    if mark in LOW_MARKS:
        width = base.width if brace else max(base.width, sign.width)  # An index must clear the mark.
        places = ((base, 0.0), (sign, -base.depth - 0.12 * size - sign.height))
        whole = joined([(part, (width - part.width) / 2, y) for part, y in places], width)
        return replace(whole, middle=None if brace or base.middle is None else width / 2)
    y = max(base.height, X_HEIGHT * size) + 0.1 * size + sign.depth
    middle = base.width / 2 if base.middle is None else base.middle
    whole = joined([(base, 0, 0), (sign, middle - sign.width / 2, y)], base.width)
    return replace(whole, slant=base.slant, middle=None if brace else base.middle)


def thickened(letter: Setting, size: float) -> Setting:
    """Draw a letter that has no bold form twice, a little apart."""
    again = replace(letter, pieces=tuple(piece._replace(character="") for piece in letter.pieces))
    shift = 0.05 * size
    whole = joined([(again, shift, 0), (letter, 0, 0)], letter.width + shift)
    return replace(whole, middle=whole.width / 2)


def boxed(base: Setting, command: str, length: float, size: float) -> Setting:
    if command == "boxed":
        return _framed(base, size)
    if command == "cancelto":
        width, height = base.width + 0.4 * size, base.height + base.depth + 0.4 * size
        arrow = stroke(width, height, size, "stroke with head")
        return joined([(base, 0, 0), (arrow, -0.08 * size, -base.depth - 0.08 * size)], width - 0.04 * size)
    if command.endswith("cancel"):
        return _struck(base, command, size)
    if command.endswith("phantom"):
        room = Setting((), base.width * {"v": 0, "n": -1}.get(command[0], 1))
        return room if command[0] in "hn" else replace(room, height=base.height, depth=base.depth)
    if command.startswith("smash"):
        top, bottom = base.height * (command == "smash b"), base.depth * (command == "smash t")
        return replace(base, height=top, depth=bottom)
    if command == "scalebox":
        return scaled(base, length)
    if command == "raisebox":
        return joined([(base, 0, length * size)], base.width)
    share = {"mathrlap": 0.0, "mathclap": 0.5, "mathllap": 1.0}[command]
    return joined([(base, share * (length * size - base.width), 0)], length * size)


def negated(sign: Setting, character: str, size: float) -> Setting:
    """Strike out a relation that the font has only plain. It then reads as `character`."""
    sign = replace(sign, pieces=(sign.pieces[0]._replace(character=character),))
    line = stroke(0.36 * size, 0.95 * size, size)
    return joined([(sign, 0, 0), (line, (sign.width - line.width) / 2, -0.2 * size)], sign.width)


def _framed(base: Setting, size: float) -> Setting:
    pad, half = _PADDING * size, RULE * size / 2
    top, bottom, width = base.height + pad, -base.depth - pad, base.width + 2 * pad
    side, edge = stroke(0, top - bottom + 2 * half, size), rule(width - half, size)
    lines = [(side, x, bottom - half) for x in (half, width + half)] + [
        (edge, half, y) for y in (top, bottom)
    ]
    return joined([(base, pad + half, 0), *lines], width + 2 * half)


def _struck(base: Setting, command: str, size: float) -> Setting:
    over = 0.08 * size
    width, height = base.width + 2 * over, base.height + base.depth + 2 * over
    rising = (stroke(width, height, size), -over, -base.depth - over)
    falling = (stroke(width, -height, size), -over, base.height + over)
    lines = {"cancel": [rising], "bcancel": [falling], "xcancel": [rising, falling]}[command]
    return joined([(base, 0, 0), *lines], base.width)
