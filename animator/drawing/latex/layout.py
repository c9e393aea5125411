"""Setting a formula, after Knuth's The TeXbook, appendix G. Lengths are in ems, and y runs upwards."""

import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from animator.drawing.fonts import FONT, line_width, needs_shaping
from animator.drawing.latex import marks, tree
from animator.drawing.latex.boxes import (
    AXIS,
    Piece,
    Setting,
    in_a_row,
    joined,
    long_arrow,
    of_glyph,
    rule,
    scaled,
    stacked,
    tall,
)
from animator.drawing.latex.glyphs import RULE, Glyph, sizes
from animator.drawing.latex.grids import arranged
from animator.drawing.latex.spacing import spaces
from animator.drawing.latex.symbols import ACCENTS, BRACES, HEAVY, NOT, styled
from animator.drawing.latex.tree import (
    DISPLAY,
    INLINE,
    SCRIPT,
    Accent,
    Fraction,
    Grid,
    Group,
    Node,
    Root,
    Scripts,
    Symbol,
)
from animator.drawing.writing.direction import has_right_to_left, in_visual_order

__all__ = ["AXIS", "DISPLAY", "INLINE", "Piece", "Setting", "Typesetter"]

# Scripts are larger than in print, for the back row.
_SCALES = (1.0, 1.0, 0.72, 0.6)
_THIN_SPACE = "\u2009"
_BORROWED = 0.87  # Other fonts have larger letters than the font of formulas.


@dataclass(frozen=True)
class Typesetter:
    fonts: tuple[Path, ...] = (FONT,)  # For the characters that the mathematical font lacks.
    widths: Mapping[str, float] = field(default_factory=dict)  # The room kept for each live number.
    size: float = 1.0  # That of the group at hand, after \large and its kin.

    def set(self, node: Node, level: int) -> Setting:  # noqa: C901  (One case for each kind of node.)
        size = _SCALES[level]
        match node:
            case Symbol():
                return self._symbol(node, level)
            case tree.Words():
                return self._words(node, level)
            case tree.LiveNumber(name=name):
                width = self.widths.get(name, 0.0) * size
                return Setting((Piece("", width, 0, size, "#", number=name),), width, 0.68 * size)
            case Group():
                return self._group(node, level)
            case Scripts():
                return self._scripts(node, level)
            case Fraction():
                return self._fraction(node, level)
            case Root():
                return self._root(node, level)
            case Accent():
                return self._accent(node, level)
            case tree.Stack():
                return self._stack(node, level)
            case tree.Boxed(base=base, command=command, length=length):
                return marks.boxed(self.set(base, level), command, length, size)
            case Grid():
                return self._grid(node, level)
        return Setting(width=node.width * size)

    def _symbol(self, symbol: Symbol, level: int) -> Setting:
        size, character = _SCALES[level], symbol.character
        if character[1:] == NOT:
            return marks.negated(self._symbol(Symbol(character[0]), level), character, size)
        if symbol.least_height:
            return tall(character, symbol.least_height * size, size)
        if symbol.kind == "operator":
            return tall(character, 1.3 if level == DISPLAY else 0.0, size, symbol.style)
        heavy = symbol.style == HEAVY or (
            symbol.style == "bold" and character.isalpha() and character not in "ıȷ"
        )
        found = sizes(f"{HEAVY if heavy else symbol.style} {character}")  # Forms that Unicode lacks.
        found = found or sizes(styled(character, symbol.style)) or sizes(character)
        glyph = found[0] if found else Glyph(character, line_width(character, self.fonts), 0.8, 0.2, 0, 0.3)
        upright = symbol.style == "upright" or not character.isalpha()
        letter = of_glyph(
            glyph._replace(slant=0) if upright else glyph, character, size, None if upright else symbol
        )
        return marks.thickened(letter, size) if symbol.style == "bold" and character in "ıȷ" else letter

    def _words(self, words: tree.Words, level: int) -> Setting:
        size = _SCALES[level]
        if any(letter.isalpha() and needs_shaping(letter) and not sizes(letter) for letter in words.text):
            return self._foreign_words(words.text, _BORROWED * size)
        if words.style == "small-capitals":
            capitals = (self._words(tree.Words(letter.upper()), level) for letter in words.text)
            return in_a_row(
                [scaled(c, 0.8 if s.islower() else 1) for c, s in zip(capitals, words.text, strict=True)]
            )
        letters: list[Setting] = []
        for character in words.text.replace("'", "’"):
            apart = unicodedata.normalize("NFD", character)
            # The font has accented letters only upright, so the others are put together.
            whole = (words.style == "upright" and sizes(character)) or not set(apart[1:]) <= {
                *ACCENTS.values()
            }
            for sign in character if whole else apart:
                if sign in ACCENTS.values() and letters:
                    letters.append(marks.accented(letters.pop(), sign, False, size))
                elif sign == _THIN_SPACE:
                    letters.append(Setting(width=0.17 * size))
                else:
                    dotless = sign == "i" and sign != character and words.style in ("italic", "bold")
                    style = HEAVY if words.style == "bold" and not sign.isalnum() else words.style
                    letter = self._symbol(Symbol("ı" if dotless else sign, style), level)
                    letters.append(replace(letter, width=letter.width - letter.slant))
        row = in_a_row(letters)
        return replace(
            row, pieces=tuple(p._replace(symbol=None) for p in row.pieces)
        )  # Words have no colours.

    def _foreign_words(self, text: str, size: float) -> Setting:
        """Set words in a script that the font of formulas lacks. Their letters must stay together."""
        parts = in_visual_order(text) if has_right_to_left(text) else [text]
        glyphs = [Glyph(part, line_width(part, self.fonts), 0.9, 0.25, 0, 0.3) for part in parts]
        return in_a_row([of_glyph(glyph, glyph.code, size) for glyph in glyphs])

    def _group(self, group: Group, level: int) -> Setting:
        if group.size:  # It is the same in an index, and never under the size of the smallest index.
            own = max(group.size, _SCALES[-1])
            inside = replace(self, size=own)._group(replace(group, size=None), min(level, INLINE))
            return scaled(inside, own / self.size)
        if group.level is not None:
            level = max(level, INLINE) if group.level == INLINE else group.level
        size, settings = _SCALES[level], [self.set(part, level) for part in group.parts]
        reach = 2 * max((max(s.height - AXIS * size, s.depth + AXIS * size) for s in settings), default=0.0)
        height = max(0.92 * reach, reach - 0.15)
        parts = []
        for part, setting, gap in zip(group.parts, settings, spaces(group.parts, level), strict=True):
            middle = isinstance(part, Symbol) and part.grows and tall(part.character, height, size)
            parts += [Setting(width=gap * size), middle or setting]
        whole = in_a_row(parts)
        if group.fences:
            left, right = (tall(sign, height, size) for sign in group.fences)
            whole = in_a_row([left, whole, right])
        return replace(whole, pieces=tuple(p._replace(role=p.role or group.role) for p in whole.pieces))

    def _small(self, node: Scripts | tree.Stack, level: int) -> tuple[Setting, Setting]:
        small = min(max(level + 1, SCRIPT), SCRIPT + 1)
        below, above = (self.set(part, small) if part else Setting() for part in (node.below, node.above))
        return below, above

    def _stack(self, node: tree.Stack, level: int) -> Setting:
        size, (below, above) = _SCALES[level], self._small(node, level)
        if isinstance(node.base, tree.Boxed) and node.base.command == "cancelto":
            base = self.set(node.base, level)  # The remark stands at the arrow's head.
            return joined([(base, 0, 0), (above, base.width, base.height)], base.width + above.width)
        if isinstance(node.base, Symbol) and node.base.grows and sizes(f"long {node.base.character}"):
            arrow = node.base.character
            base = long_arrow(arrow, max(below.width, above.width) + 0.6 * size, size, arrow)
        else:
            base = self.set(node.base, level)
        return stacked(base, below, above)

    def _scripts(self, node: Scripts, level: int) -> Setting:
        size, base = _SCALES[level], self.set(node.base, level)
        below, above = self._small(node, level)
        if _has_limits(node.base, level):
            return stacked(base, below, above)
        letter = base.middle is not None
        drop = max(0.2 * size, below.height - 0.38 * size, 0 if letter else base.depth + 0.05 * size)
        rise = max(0.38 * size, above.depth + 0.12 * size, 0 if letter else base.height - 0.3 * size)
        if node.below and node.above:
            lacking = max(0.16 * size - (rise - above.depth + drop - below.height), 0.0)
            drop, rise = drop + 0.6 * lacking, rise + 0.4 * lacking
        if base.pieces and node.below:  # An index takes the colour of its letter.
            symbol = base.pieces[0].symbol if letter else None
            below = replace(below, pieces=tuple(p._replace(symbol=symbol) for p in below.pieces))
        parts = [(base, 0.0, 0.0), (below, base.width - base.slant, -drop), (above, base.width, rise)]
        parts = [part for part in parts if part[0].pieces or part[0].width]
        return joined(parts, max((x + part.width for part, x, _ in parts), default=0.0) + 0.04 * size)

    def _fraction(self, node: Fraction, level: int) -> Setting:
        if node.level is not None:
            level = max(level, INLINE) if node.level == INLINE else node.level
        size, inner = _SCALES[level], min(level + 1, SCRIPT + 1)
        above, below = self.set(node.above, inner), self.set(node.below, inner)
        rise, drop, gap = (0.66, 0.68, 0.17) if level == DISPLAY else (0.43, 0.38, 0.11)
        rise = max(rise * size, (AXIS + gap) * size + above.depth)
        drop = max(drop * size, (gap - AXIS) * size + below.height)
        bar = rule(max(above.width, below.width) + 0.14 * size, size)
        width = bar.width + 0.2 * size
        if not node.bar:
            bar, width = Setting(), max(above.width, below.width) + 0.1 * size
        shift = (tree.SHARES[tree.side_of(node.above) or "c"] - 0.5) * max(below.width - above.width, 0)
        places = ((above, shift, rise), (bar, 0, AXIS * size), (below, 0, -drop))
        return joined([(part, (width - part.width) / 2 + x, y) for part, x, y in places], width)

    def _root(self, node: Root, level: int) -> Setting:
        size, base = _SCALES[level], self.set(node.base, level)
        needed = base.height + base.depth + (0.22 if level == DISPLAY else 0.16) * size
        sign = tall("√", needed, size)
        top = needed - base.depth + (sign.height + sign.depth - needed) / 2
        index = self.set(node.index, SCRIPT + 1) if node.index else Setting()
        left = max(index.width - 0.55 * sign.width, 0.0)
        start = left + sign.width - sign.slant
        parts = [
            (
                index,
                left + 0.55 * sign.width - index.width,
                top - 0.4 * (sign.height + sign.depth) + index.depth,
            ),
            (sign, left, top - sign.height),
            (rule(base.width + 0.1 * size, size), start - 0.02 * size, top - RULE * size / 2),
            (base, start + 0.03 * size, 0.0),
        ]
        return joined(parts, start + base.width + 0.14 * size)

    def _accent(self, node: Accent, level: int) -> Setting:
        return marks.accented(self.set(node.base, level), node.mark, node.wide, _SCALES[level])

    def _grid(self, grid: Grid, level: int) -> Setting:
        inner = level if grid.level is None else grid.level and max(level, grid.level)

        def cell(group: Group, column: int) -> Setting:
            # After &, an empty group gives the relation its space on the left.
            continues = grid.layout == "aligned" and column % 2
            return self.set(Group((Group(()), *group.parts)) if continues else group, inner)

        rows = [[cell(group, column) for column, group in enumerate(row)] for row in grid.rows]
        if grid.layout == "stepped":  # Its later lines go on with the first.
            rows[1:] = [[self.set(Group((Group(()), *c.parts)), inner) for c in row] for row in grid.rows[1:]]
        tags = [self.set(tag, inner) for tag in grid.tags]
        return arranged(grid, rows, tags, _SCALES[inner], AXIS * _SCALES[level])


def _has_limits(base: Node, level: int) -> bool:
    """Whether its scripts go straight under and over it."""
    if isinstance(base, Accent):
        return base.mark in BRACES.values()
    limits = base.limits if isinstance(base, Symbol | tree.Words | Group) else ""
    return limits == "always" or (limits == "display" and level == DISPLAY)
