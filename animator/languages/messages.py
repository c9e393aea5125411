"""The entry under which a text is looked up: its English, with a bare {name} for each blank.

A translator sees no format, no LaTeX and no number that a notation may rename. Each of these becomes a blank,
so a translation can only move them.
"""

import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache
from string import Formatter
from typing import NamedTuple

from animator.drawing.markup import FORMULA

BLANK = re.compile(r"\{\{|\}\}|\{([^{}]*)\}")
WORDS_IN_FORMULA = re.compile(r"(\\text(?:rm|it|bf)?\{\s*)([^{}$\\]*?)(\s*\})")
_SAME_IN_ALL = {"rad", "deg", "rpm", "min", "ms", "yr", "kg", "km", "cm", "mm", "Hz", "Nm", "inf", "nan"}
_WIDE = re.compile("[\u3040-\u9fff（）]")
_SPACE_BY_BLANK = re.compile(r"(?<=[\u3040-\u9fff]) (?=\{)|(?<=\}) (?=[\u3040-\u9fff])")
_AXIS = r"(?:[123]\b(?!\.\d)|\{\w+\})"
_AXES = re.compile(rf"\b[Aa]xis {_AXIS}|\b[Aa]xes {_AXIS}(?:, {_AXIS})? and {_AXIS}")


class Message(NamedTuple):
    id: str
    fields: Mapping[str, str]  # For each blank of the template, its field with the format: "{rate:.3g}".
    constants: Mapping[str, str]  # The formulas and the numbers of axes that were taken out.
    axes: frozenset[str]  # The blanks that hold the number of an axis.
    has_words: bool


@lru_cache(maxsize=4096)
def message_of(text: str, is_template: bool) -> Message:
    fields: dict[str, str] = {}
    constants: dict[str, str] = {}
    axes: set[str] = set()

    def constant(stem: str, value: str) -> str:
        name = _unused(stem, {**fields, **constants}, value)
        constants[name] = value
        return name

    def axis(found: re.Match[str]) -> str:
        axes.add(name := found[0].strip("{}") if found[0][0] == "{" else constant("axis", found[0]))
        return f"{{{name}}}"

    pieces = list(Formatter().parse(text)) if is_template else [(text, None, None, None)]
    names = []
    for _, field, spec, conversion in pieces:
        whole = f"{{{field}{f'!{conversion}' if conversion else ''}{f':{spec}' if spec else ''}}}"
        names.append(name := field and _unused(field, fields, whole))
        fields |= {name: whole} if name else {}
    written = ""
    for (words, *_), name in zip(pieces, names, strict=True):
        for index, part in enumerate(re.split(FORMULA, words)):
            escaped = part.replace("{", "{{").replace("}", "}}")
            written += f"{{{constant('formula', part)}}}" if index % 2 else escaped
        written += f"{{{name}}}" if name else ""
    written = _AXES.sub(lambda found: re.sub(_AXIS, axis, found[0]), written)
    words = BLANK.sub(" ", written)
    return Message(
        unicodedata.normalize("NFC", written), fields, constants, frozenset(axes), has_words(words)
    )


def _unused(stem: str, taken: Mapping[str, str], value: str) -> str:
    names = (f"{stem}{number if number > 1 else ''}" for number in range(1, len(taken) + 2))
    return next(name for name in names if taken.get(name, value) == value)


def has_words(text: str) -> bool:
    """Whether there is anything to translate, beyond numbers, symbols and units."""
    return has_latin_words(text) or any(
        unicodedata.category(letter) == "Lo" or "\u0400" <= letter < "\u0590" for letter in text
    )


def has_latin_words(text: str) -> bool:
    return not _SAME_IN_ALL.issuperset(re.findall("[A-Za-z]{2,}", text))


def blanks_of(entry: str) -> set[str]:
    return {found[1] for found in BLANK.finditer(entry) if found[1] is not None}


def filled(entry: str, values: Mapping[str, str]) -> str:
    """Put finished text in the blanks. This is not str.format, which could reach attributes of the values."""

    def text(found: re.Match[str]) -> str:
        return found[0][0] if found[1] is None else values.get(found[1], found[0])

    def gap(found: re.Match[str]) -> str:
        before, after = (BLANK.sub(text, side) for side in (entry[: found.start()], entry[found.end() :]))
        return "" if _WIDE.match(before[-1:]) and _WIDE.match(after) else " "

    # Chinese sets a number off with spaces, but not the words that may fill the same blank.
    return BLANK.sub(text, _SPACE_BY_BLANK.sub(gap, entry))
