"""The check of a formula as a script gives it: an error, or warnings about what LaTeX would complain of.

Released scripts hold some formulas that LaTeX cannot read. Those are rewritten here, so that they still open.
"""

import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from animator.drawing.latex.as_typed import PLAIN_WORDS, not_pasted, typed_words
from animator.drawing.latex.definitions import DEFINERS
from animator.drawing.latex.expansion import Expander
from animator.drawing.latex.parser import parse_tokens
from animator.drawing.latex.tokens import INVISIBLE, MENDABLE, Token
from animator.drawing.latex.tree import Node, reading
from animator.errors import AnimatorWarning, InputError

_NOT_LATEX = PLAIN_WORDS + r"|\\(value|begin\{array\})\s*\{[^{}]*\}"
# A pattern, what takes its place, and what the warning says of that.
_Change = tuple[str, str | Callable[[re.Match[str]], str], str]
_CHANGES: list[_Change] = [
    (MENDABLE, lambda found: r"\t" if found[0] == "\t" else r"\n", "The backslash is put back."),
    (MENDABLE, " ", "It is set as a space."),
    (r"(\\value\s*\{[^{}]*\}|\\.)|%", lambda found: found[1] or r"\%", "Each % is set as percent."),
    (r"(?<=\\\\)\[[-\d.]+[a-z]{2}\]", " ", "The rows get the usual gap."),
    (r"(\\begin\s*\{array\}\s*)\{[^{}]*\}", r"\1{c}", "The columns are centred."),
    (r"(\\(?:begin|end)\s*\{cases)\*+", r"\1", "The cases are read as mathematics."),
    (r"(\\(?:begin|end)\s*\{)(?:equation|gather|align)\**\}", r"\1gathered}", "It is set as mathematics."),
    (r"\\nonumber(?![a-zA-Z])", "{}", "The parts are set one after another."),
    (r"\\div(?![a-zA-Z])", "÷", r"\div is set as ÷."),
    (r"(?<=\\\\)\*", "{*}", "The star starts the next row."),
    (f"[{INVISIBLE}]", "□", "A □ stands for each invisible character."),
    (r"(?s).+", lambda found: not_pasted(found[0]), "The pasted signs are shown as typed."),
]


class Checked(NamedTuple):
    source: str  # It can be parsed.
    tokens: list[Token]  # With no macro left.
    node: Node
    slips: list[str]


def checked(source: str, expander: Expander) -> Checked:
    """Warn of each slip in a formula, or refuse it. The expander learns its definitions."""
    before = Expander(expander.macros)
    defines = not DEFINERS.keys().isdisjoint(re.findall(r"\\[a-zA-Z]+", re.sub(_NOT_LATEX, "", source)))
    try:
        found = _read(source, expander)
    except InputError as error:
        if defines or not (mended := _mended(source, str(error), before)):
            raise
        found = mended
    if not defines and not reading(found.node):
        mended = _mended(source, f"In LaTeX, nothing is left to show of: {source}", before)
        found = mended if mended and reading(mended.node) else found
    for slip in found.slips:
        warn(slip)
    return found


def warn(problem: str) -> None:
    warnings.warn(problem, AnimatorWarning, stacklevel=3)


def _read(source: str, expander: Expander) -> Checked:
    reader = expander.reader(source)
    return Checked(source, reader.rest(), parse_tokens(reader), reader.slips)


def _mended(source: str, problem: str, expander: Expander) -> Checked | None:
    """Return the first rewriting that can be read and shows something, or else one that can be read."""
    blank = None
    for rewritten, notes in _rewritings(source, expander):
        with suppress(InputError):
            found = _read(rewritten, Expander(expander.macros))
            found.slips.insert(0, "\n".join([problem, *notes]))
            if reading(found.node):
                return found
            blank = blank or found
    return blank


def _rewritings(source: str, expander: Expander) -> Iterator[tuple[str, list[str]]]:
    """Yield the source with one kind of change, and then with more and more kinds, and what each does."""
    changes: list[_Change] = [(PLAIN_WORDS, partial(_as_typed, expander), "The words are shown as typed.")]
    changes += _CHANGES
    for pattern, new, note in changes:
        if (rewritten := re.sub(pattern, new, source)) != source:
            yield rewritten, [note]
    notes = []
    for pattern, new, note in changes:
        if (rewritten := re.sub(pattern, new, source)) != source:
            source = rewritten
            notes.append(note)
            if notes[1:]:
                yield source, notes


def _as_typed(expander: Expander, found: re.Match[str]) -> str:
    if not found[1]:
        return found[0]
    with suppress(InputError):
        shown = reading(_read(found[0], Expander(expander.macros)).node)
        if shown or not re.search(r"[\\$]", re.sub(r"\\(q?quad|[,;:! ])", "", found[2])):
            return found[0]
    return typed_words(found[1], found[2])
