"""Build the font of formulas, and the table of its measures, from STIX Two Math.

    python tools/build_math_font.py STIXTwoMath-Regular.ttf

Every glyph gets a private character, the large brackets and the rules too, so that a renderer can draw a
whole formula as plain text.
"""

import json
import math
import string
import sys

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.boundsPen import BoundsPen
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

from animator.drawing.fonts import FIRST_MATH_CODE, MATH_FONT
from animator.drawing.latex import symbols
from animator.drawing.latex.glyphs import RULE, STEP, STEPS

EM = 1000
MARKS = "".join({*symbols.ACCENTS.values(), *symbols.WIDE_MARKS.values()})
OPERATORS = "".join(symbols.SIGNS["operator"].values())
GROWING = symbols.DELIMITERS + "√" + OPERATORS
# For words: the Latin alphabets of Europe, Russian and Ukrainian, and punctuation.
WORDS = "".join(map(chr, (*range(0xC0, 0x17F), *range(0x410, 0x450)))) + "ЁёЄєІіЇїșț‘’“”–—«»¡¿"
CHARACTERS = {*string.printable[:95], *symbols.LETTERS, *symbols.KINDS, *symbols.UNSTYLED, *MARKS, *GROWING}
CHARACTERS |= {*WORDS, *symbols.SLANTED_CAPITALS, *"𝚤𝚥"}
CHARACTERS |= {symbols.styled(capital, symbols.HEAVY) for capital in symbols.SLANTED_CAPITALS}
# Where each arrow can be cut, as a share of its length.
SHAFTS = {"→": 0.3, "←": 0.7, "⇒": 0.2, "⇐": 0.8, "↦": 0.4} | dict.fromkeys("↔⇔↪⇌=", 0.5)
TALLEST, WIDEST = 7.0, 14.0  # In ems.


class Builder:
    def __init__(self, source: TTFont) -> None:
        self.source, self.outlines, self.math = source, source.getGlyphSet(), source["MATH"].table
        slants = self.math.MathGlyphInfo.MathItalicsCorrectionInfo
        middles = self.math.MathGlyphInfo.MathTopAccentAttachment
        self.slants = dict(zip(slants.Coverage.glyphs, slants.ItalicsCorrection, strict=True))
        self.middles = dict(zip(middles.TopAccentCoverage.glyphs, middles.TopAccentAttachment, strict=True))
        self.drawn = {".notdef": (TTGlyphPen(None).glyph(), EM // 2)}
        self.table: dict[str, list[list[float]]] = {}

    def keep(self, key: str, pen: TTGlyphPen, advance: float, *measures: float) -> None:
        code = FIRST_MATH_CODE + len(self.drawn) - 1
        self.drawn[f"u{code:04X}"] = pen.glyph(), round(advance)
        self.table.setdefault(key, []).append([code, *(round(m) / EM for m in (advance, *measures))])

    def copy(self, key: str, name: str, wider: float = 1.0, taller: float = 1.0) -> None:
        outline, bounds, pen = DecomposingRecordingPen(self.outlines), BoundsPen(None), TTGlyphPen(None)
        self.outlines[name].draw(outline)
        outline.replay(bounds)
        left, bottom, right, top = bounds.bounds or (0, 0, 0, 0)
        # An accent has no width of its own, so it is given that of its ink.
        shift, advance = (-left, right - left) if key in MARKS else (0, self.outlines[name].width)
        outline.replay(TransformPen(pen, (wider, 0, 0, taller, shift * wider, 0)))
        slant = self.slants[name].Value if name in self.slants and key not in MARKS else 0
        if key in OPERATORS:
            advance -= slant  # An integral's advance includes its lean; a letter's does not.
        middle = self.middles[name].Value if name in self.middles else advance / 2
        self.keep(key, pen, advance * wider, top * taller, -bottom * taller, slant, middle)

    def outline(self, character: str) -> tuple[DecomposingRecordingPen, float, list[float]]:
        """Return the outline of a character that was added, its advance, and its other measures."""
        name, outline = self.name(character), DecomposingRecordingPen(self.outlines)
        self.outlines[name].draw(outline)
        return outline, self.outlines[name].width, [EM * m for m in self.table[character][0][2:]]

    def add_bold(self, character: str) -> None:
        """Unicode has no bold form of a sign, so the sign is drawn several times, a little apart."""
        every = self.table.get(symbols.styled(character, "italic"), self.table[character])
        for code, advance, *measures in every[: 1 + (character in OPERATORS)]:
            pen = TTGlyphPen(self.drawn)
            for x, y in ((0, -12), (0, 12), (30, -12), (30, 12)):
                pen.addComponent(f"u{code:04X}", (1, 0, 0, 1, x, y))
            self.keep(f"{symbols.HEAVY} {character}", pen, EM * advance + 30, *(EM * m for m in measures))

    def add_roundhand(self, letter: str) -> None:
        self.copy(f"roundhand {letter}", self.name(symbols.styled(letter, "script")) + ".ss01")

    def add_long(self, arrow: str) -> None:
        outline, advance, (height, depth, *_) = self.outline(arrow)
        length, cut = advance, SHAFTS[arrow] * advance
        while length < WIDEST * EM:
            pen = TTGlyphPen(None)
            for step, points in outline.value:
                getattr(pen, step)(*((x + (length - advance) * (x > cut), y) for x, y in points))
            self.keep(f"long {arrow}", pen, length, height, depth, 0, length / 2)
            length *= 1.12

    def add_strokes(self) -> None:
        """Straight lines from the origin: upright ones for frames, and slanted ones to strike things out."""
        upright = [(90, 400 * 1.15**n) for n in range(28)]
        slanted = [(a, 600 * 1.6**n) for a in (5, 10, 16, 23, 31, 40, 50, 60, 70) for n in range(7)]
        for degrees, length in [*upright, *slanted, *((-a, length) for a, length in slanted)]:
            half = RULE * EM * (0.5 if degrees == 90 else 0.4)
            self.add_turned("stroke", degrees, [(0, half), (length, half), (length, 0)])
        for degrees, length in slanted:
            half, neck = 0.4 * RULE * EM, length - 260
            self.add_turned("stroke with head", degrees, [(0, half), (neck, half), (neck, 100), (length, 0)])

    def add_turned(self, key: str, degrees: float, side: list[tuple[float, float]]) -> None:
        """Add a shape that is symmetric about its length, given by the corners of its upper side."""
        cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        pen, length = TTGlyphPen(None), side[-1][0]
        turned = TransformPen(pen, (cos, sin, -sin, cos, 0, 0))
        turned.moveTo(side[0])
        for corner in (*side[1:], *((x, -y) for x, y in side[-2::-1])):
            turned.lineTo(corner)
        turned.closePath()
        self.keep(key, pen, length * cos, max(length * sin, 0), max(-length * sin, 0), 0, 0)

    def variants(self, name: str, direction: str) -> list[str]:
        names = getattr(self.math.MathVariants, f"{direction}GlyphCoverage").glyphs
        if name not in names:
            return [name]
        found = getattr(self.math.MathVariants, f"{direction}GlyphConstruction")[names.index(name)]
        return [record.VariantGlyph for record in found.MathGlyphVariantRecord] or [name]

    def name(self, character: str) -> str:
        # A prime takes its form for a superscript, since the usual one is already raised.
        return str(self.source.getBestCmap()[ord(character)]) + ".ssty" * (character == "′")

    def add(self, character: str) -> None:
        name = self.name(character)
        grows = character in GROWING + MARKS
        names = self.variants(name, "Horiz" if character in MARKS else "Vert") if grows else [name]
        for name in names:
            self.copy(character, name)
        _, width, height, depth, *_ = self.table[character][-1]
        factor = 1.0
        while (
            character in symbols.DELIMITERS + "√" and (factor := factor * 1.12) * (height + depth) < TALLEST
        ):
            self.copy(character, name, taller=factor)
        while character in symbols.BRACES.values() and (factor := factor * 1.06) * width < WIDEST:
            self.copy(character, name, wider=factor)

    def add_stretches(self) -> None:
        half = round(RULE * EM / 2)
        for length in (round(STEP * EM * 2**n) for n in range(STEPS)):
            pen = TTGlyphPen(None)
            pen.moveTo((0, -half))
            # It reaches under the next piece, so that no seam shows.
            for corner in ((0, half), (length + half, half), (length + half, -half)):
                pen.lineTo(corner)
            pen.closePath()
            self.keep("rule", pen, length, half, half, 0, 0)
            self.keep("gap", TTGlyphPen(None), length, 0, 0, 0, 0)

    def save(self) -> None:
        font = FontBuilder(EM)
        font.setupGlyphOrder(list(self.drawn))
        font.setupCharacterMap({int(name[1:], 16): name for name in list(self.drawn)[1:]})
        font.setupGlyf({name: glyph for name, (glyph, _) in self.drawn.items()})
        font.setupHorizontalMetrics(
            {name: (width, glyph.xMin) for name, (glyph, width) in self.drawn.items()}
        )
        font.setupHorizontalHeader(ascent=800, descent=-250)
        names = dict.fromkeys(("psName", "uniqueFontIdentifier"), "AnimatorMath-Regular")
        names |= dict.fromkeys(("familyName", "fullName"), "Animator Math")
        names |= {"styleName": "Regular", "version": "Version 1.0"}
        names["copyright"] = self.source["name"].getDebugName(0)
        font.setupNameTable(names | {"licenseDescription": "SIL Open Font License, Version 1.1"})
        font.setupOS2(sTypoAscender=800, sTypoDescender=-250, usWinAscent=800, usWinDescent=250, fsType=0)
        font.setupPost(keepGlyphNames=False)
        font.save(MATH_FONT)
        rows = (
            f"{json.dumps(key)}:{json.dumps(sizes, separators=',:')}" for key, sizes in self.table.items()
        )
        MATH_FONT.with_suffix(".json").write_text("{\n" + ",\n".join(rows) + "\n}\n", "utf-8")


if __name__ == "__main__":
    builder = Builder(TTFont(sys.argv[1]))
    for character in sorted(CHARACTERS):
        builder.add(character)
    for character in sorted({*symbols.KINDS, *string.punctuation}):
        if symbols.styled(character, "bold") == character:
            builder.add_bold(character)
    for character in "ıȷ":
        builder.add_bold(character)
    for character in string.ascii_uppercase:
        builder.add_roundhand(character)
    for character in SHAFTS:
        builder.add_long(character)
    builder.add_strokes()
    builder.add_stretches()
    builder.save()
