"""Text with mathematics in it.

A formula is stored inside an ordinary string, between two characters that Unicode keeps for a program's own
use. So it survives joining, formatting and caching, and only the last step needs to know of it.
"""

import re
import textwrap
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from animator.drawing.fonts import is_math, line_width
from animator.drawing.latex.checking import checked, warn
from animator.drawing.latex.expansion import Expander
from animator.drawing.latex.layout import INLINE, Piece, Setting, Typesetter
from animator.drawing.latex.parser import parse
from animator.drawing.latex.refusals import OWN_MACROS
from animator.drawing.latex.symbols import ACCENTS, GREEK, UNSTYLED
from animator.drawing.latex.text_mode import unescaped
from animator.drawing.latex.tokens import MENDABLE, error_at, refuse_unescaped, written
from animator.drawing.latex.tree import LiveNumber, reading, walk
from animator.drawing.writing.direction import has_right_to_left, in_visual_order
from animator.errors import InputError

OPEN, CLOSE = "\ufdd0", "\ufdd1"
FORMULA = re.compile(f"{OPEN}([^{CLOSE}]*){CLOSE}")
# The letters of the STIX font are small, so formulas are enlarged to match the words around them.
MATH_SIZE = 1.15
_AS_TEXT = r"\color{text}"
_CLOSERS = {"$": "$", "$$": "$$", r"\(": r"\)", r"\[": r"\]"}
# The commands of siunitx need no dollar signs.
_QUANTITY = re.compile(
    r"\\(?:SI|si|qty|unit|num|ang)(?:range|list)?(?:\[[^]]*\])?(?:\{(?:[^{}]|\{[^{}]*\})*\})+"
)
_MARKED = re.compile(
    f"({OPEN}[^{CLOSE}]*{CLOSE})"
    f"|(?:[{''.join(GREEK.values())}{''.join(UNSTYLED)}ℓ][{''.join(ACCENTS.values())}]{{1,3}}"
    "|[a-zA-Z][\u0307\u0308\u20d7\u20db]{1,3})[₀-₉]*"
)


def tex(text: str) -> str:
    r"""Text with LaTeX between dollar signs, for any caption, title or label. See docs/blackboard.md.

    Parameters
    ----------
    text
        Such as r"It precesses at $\Omega$." Write \$ for a dollar sign.
    """
    if not isinstance(text, str):
        raise InputError(f'tex takes text in quotes, such as tex(r"$\\omega_1$"), but was given {text!r}.')
    try:
        refuse_unescaped(text)
        return _set_text(text, _words_and_formulas)
    except InputError as error:
        # Released scripts may pair their dollar signs loosely, and have no other sign for mathematics.
        with suppress(InputError):
            refuse_unescaped(re.sub(MENDABLE, " ", text))
            if len(_between_dollars(text)) % 2 and (loose := _set_text(text, _between_dollars)):
                warn(f"{error}\nEach $ or $$ is taken to start or end a formula, and the rest as words.")
                return loose
        raise


def _set_text(text: str, cut: Callable[[str], list[str]]) -> str:
    expander = Expander()
    parts = cut(expander.without_preamble(text))
    if expander.macros and parts == [""]:
        warn(f"This tex text holds only definitions. {OWN_MACROS}")
    return "".join(
        _formula(part, expander) if n % 2 else _words(part, expander) for n, part in enumerate(parts)
    )


def _between_dollars(text: str) -> list[str]:
    return re.split(r"(?<!\\)\$\$?", text)


def _words_and_formulas(text: str) -> list[str]:
    r"""Cut the text at the signs that open and close mathematics. A $ inside \text{...} does neither."""
    parts, start, closer, depth = [], 0, "", 0
    for found in re.finditer(r"\\.|\$\$?|[{}]", text):
        sign = found[0]
        if closer and sign in "{}":
            depth += 1 if sign == "{" else -1
        elif not closer and sign in _CLOSERS:
            parts.append(text[start : found.start()])
            start, closer, depth = found.end(), _CLOSERS[sign], 0
        elif closer and (sign == closer or sign[0] == closer[0] == "$") and depth <= 0:
            parts.append(text[start : found.start()])
            again = (closer, sign) == ("$", "$$")  # In $a$$b$, one formula ends and the next begins.
            parts += [""] * again
            start, closer = found.end(), "$" * again
    if closer:
        if depth > 0:
            parse(text[start:].rpartition("$")[0] or text[start:])  # It names the brace that is open.
        raise InputError(
            f"A formula is never closed in: {text}\nAdd the {closer}, or write \\$ for a dollar sign."
        )
    return [*parts, text[start:]]


def _words(words: str, expander: Expander) -> str:
    parts = enumerate(FORMULA.split(_QUANTITY.sub(lambda found: _formula(found[0], expander), words)))
    return "".join(marked(part) if n % 2 else _plain_words(part) for n, part in parts)


def _plain_words(words: str) -> str:
    left = unescaped(words.replace(r"\textbackslash", "{}"))
    if command := re.search(r"\\[a-zA-Z]+", left):
        raise InputError(f"The LaTeX command {command[0]} stands among the words. Put it between $ and $.")
    if sign := re.search(r"\\.?", left):
        warn(
            str(error_at(left, sign.end(), f"Among words, {sign[0]} means nothing, so it is shown as typed."))
        )
    return re.sub(r" *\n *", "\n", unescaped(words)) if r"\\" in words else unescaped(words)


def _formula(source: str, expander: Expander) -> str:
    """Return a formula on one line that stands alone, with no comment and none of the lecturer's macros."""
    found = checked(source, expander)
    if any(isinstance(node, LiveNumber) for node in walk(found.node)):
        raise InputError("Only an Equation can hold a \\value. Use one, or write the number itself.")
    source = written(found.tokens) if expander.macros or "%" in source else found.source
    return marked(" ".join(source.splitlines()))


def with_marks_set(text: str) -> str:
    """Make a formula of each letter with a pasted mark, such as θ̇. As plain text, the dot would miss it."""
    return _MARKED.sub(lambda found: found[0] if found[1] else marked(_AS_TEXT + found[0]), text)


def checked_latex(latex: object, what: str) -> str:
    """Check a formula, and return it without any dollar signs around it."""
    if not isinstance(latex, str):
        raise InputError(f'{what} takes LaTeX in quotes, such as r"\\omega_1", but was given {latex!r}.')
    whole = FORMULA.fullmatch(latex) or re.fullmatch(r"\s*\$+([^$]*)\$+\s*", latex)
    source = whole[1] if whole else latex
    if FORMULA.search(source):
        raise InputError(f"{what} is all mathematics. Leave out tex(...), and put words in \\text{{...}}.")
    found = checked(source, expander := Expander())
    if not reading(found.node) and re.search(r"\\(text|operatorname)[^}]*\\", source) and not expander.macros:
        warn(f"{what} shows only blank space: {source}")  # Released scripts may keep a place free so.
    elif not reading(found.node):
        remedy = OWN_MACROS if expander.macros else 'Give it LaTeX, such as r"\\omega_1".'
        raise InputError(f"{what} has nothing to show. {remedy}")
    return textwrap.dedent(found.source).strip("\n")


def without_math_glyphs(text: str) -> str:
    """Return the characters of a text that the font of formulas does not draw."""
    return FORMULA.sub(lambda found: _other_glyphs(found[1]), text)


@lru_cache(maxsize=1024)
def _other_glyphs(source: str) -> str:
    pieces = Typesetter().set(parse(source), INLINE).pieces
    return "".join(piece.codes for piece in pieces if not is_math(piece.codes))


def marked(source: str) -> str:
    return OPEN + source + CLOSE


def plain(text: str) -> str:
    """Return the text with each formula written in plain characters."""

    def read(found: re.Match[str]) -> str:
        pasted = found[1].removeprefix(_AS_TEXT)  # It is plain already, and may be the name of a layer.
        return pasted if pasted != found[1] and _MARKED.fullmatch(pasted) else reading(parse(found[1]))

    return FORMULA.sub(read, text)


def units(text: str) -> Iterator[str]:
    """Yield the text's characters and whole formulas. A line may break only between these."""
    return (found[0] for found in re.finditer(f"{FORMULA.pattern}|.", text))


@lru_cache(maxsize=1024)
def set_line(text: str, fonts: tuple[Path, ...]) -> Setting:
    """Typeset one line of words and formulas. Lengths are in ems of the words."""
    pieces: list[Piece] = []
    x, height, depth = 0.0, 0.0, 0.0
    ordered = in_visual_order(list(units(text))) if has_right_to_left(text) else [text]
    for index, part in (each for run in ordered for each in enumerate(FORMULA.split(run))):
        if index % 2:
            formula, k = Typesetter(fonts).set(parse(part), INLINE), MATH_SIZE
            pieces += [p._replace(x=x + k * p.x, y=k * p.y, size=k * p.size) for p in formula.pieces]
            x += k * formula.width
            height, depth = max(height, k * formula.height), max(depth, k * formula.depth)
        elif part:
            pieces.append(Piece(part, x, 0.0, 1.0))
            x += line_width(part, fonts)
    return Setting(tuple(pieces), x, height, depth)
