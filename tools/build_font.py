"""Build the bundled font: Inter for words, STIX for mathematical letters and signs.

    python tools/build_font.py Inter-Regular.otf STIXMath-Regular.otf

One file lets Pillow, the browser and matplotlib set the same text with no markup and no fallback.
Digits are the tabular ones and there is no kerning, so a read-out keeps its digits in place
and a line's width is the sum of its characters' widths.
"""

import sys
from pathlib import Path

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

OUTPUT = Path(__file__).parent.parent / "animator/drawing/fonts/AnimatorSans.ttf"
EM = 2048
# STIX has small lower-case letters; this brings them near Inter's.
MATH_SCALE = 1.15
WORDS = [(0x20, 0x52F), (0x1D00, 0x1FFF), (0x2000, 0x27FF)]
MATH = [(0x2070, 0x2319), (0x27C2, 0x27FF), (0x1D400, 0x1D503), (0x1D6A8, 0x1D755)]
NOTICE = (
    "Copyright 2016-2022 The Inter Project Authors. Copyright 2001-2011 the STI Pub Companies; "
    "portions copyright MicroPress, Inc. and Elsevier, Inc."
)


def tabular_digits(font: TTFont) -> dict[int, str]:
    table = font["GSUB"].table
    swaps = {}
    for record in table.FeatureList.FeatureRecord:
        for index in record.Feature.LookupListIndex if record.FeatureTag == "tnum" else ():
            for part in table.LookupList.Lookup[index].SubTable:
                swaps.update(getattr(part, "ExtSubTable", part).mapping)
    names = font.getBestCmap()
    return {ord(digit): swaps[names[ord(digit)]] for digit in "0123456789"}


def within(font: TTFont, ranges: list[tuple[int, int]]) -> dict[int, str]:
    names = font.getBestCmap()
    return {code: names[code] for low, high in ranges for code in range(low, high + 1) if code in names}


def redrawn(font: TTFont, name: str, scale: float, lift: int = 0) -> tuple[object, int]:
    """A glyph as TrueType outlines on our em, and its advance."""
    glyphs = font.getGlyphSet()
    factor = scale * EM / font["head"].unitsPerEm
    pen = TTGlyphPen(None)
    glyphs[name].draw(
        TransformPen(Cu2QuPen(pen, 1.0, reverse_direction=True), (factor, 0, 0, factor, 0, lift))
    )
    return pen.glyph(), round(glyphs[name].width * factor)


def build(words: TTFont, math: TTFont) -> FontBuilder:
    sources = {code: (math, name, MATH_SCALE) for code, name in within(math, MATH).items()}
    sources |= {
        code: (words, name, 1.0) for code, name in (within(words, WORDS) | tabular_digits(words)).items()
    }
    drawn = {".notdef": redrawn(words, ".notdef", 1.0)}
    drawn |= {f"u{code:04X}": redrawn(*sources[code]) for code in sorted(sources)}
    # The combining hat is for capitals, as in Ω̂; small letters with a hat have glyphs of their own.
    drawn["u0302"] = redrawn(*sources[0x302], lift=372)
    # A figure space stands in for a digit in read-outs.
    drawn["u2007"] = drawn["u0020"][0], drawn["u0030"][1]
    builder = FontBuilder(EM)
    builder.setupGlyphOrder(list(drawn))
    builder.setupCharacterMap({code: f"u{code:04X}" for code in sources})
    builder.setupGlyf({name: glyph for name, (glyph, _) in drawn.items()})
    builder.setupHorizontalMetrics({name: (width, glyph.xMin) for name, (glyph, width) in drawn.items()})
    builder.setupHorizontalHeader(ascent=1984, descent=-494)
    builder.setupNameTable(
        {
            "familyName": "Animator Sans",
            "styleName": "Regular",
            "fullName": "Animator Sans",
            "psName": "AnimatorSans-Regular",
            "uniqueFontIdentifier": "AnimatorSans-Regular",
            "version": "Version 1.0",
            "copyright": NOTICE,
            "licenseDescription": "SIL Open Font License, Version 1.1",
        }
    )
    builder.setupOS2(sTypoAscender=1984, sTypoDescender=-494, usWinAscent=1984, usWinDescent=494, fsType=0)
    builder.setupPost()
    return builder


if __name__ == "__main__":
    build(*map(TTFont, sys.argv[1:3])).save(OUTPUT)
