r"""A passage of notes as one formula: displays such as \[...\], and the words and settings round them."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from animator.drawing.latex import symbols, text_mode
from animator.drawing.latex.environments import DISPLAYS
from animator.drawing.latex.tokens import Reader, Token, split, written
from animator.errors import InputError

Chunk = list[Token]  # One token, or all from an opening sign to its closing one.
_CLOSERS = {"{": "}", "$": "$", r"\(": r"\)", r"\[": r"\]", r"\begin": r"\end"}
_SETTINGS = (r"\color", r"\boldmath", r"\unboldmath", r"\vspace", *(f"\\{size}" for size in symbols.SIZES))
_BREAKS = (r"\\", r"\par")
_SUBEQUATIONS = rf"\\begin\{{subequations\}}.*\\(\[|begin\{{({'|'.join(DISPLAYS)})\*?\}})"  # It holds others.
_NAME = len(split(r"\begin{subequations}"))
_LINE = 60  # Letters of words, after which a line is broken.


def as_one_formula(tokens: list[Token], source: Reader) -> list[Token]:
    """Put each display and each line of words on a line of its own. A bare formula is left as it is."""
    if not any(token.text in _CLOSERS and token.text != "{" for token in tokens):
        return tokens
    try:
        chunks = list(_chunks(source.over(tokens)))
    except InputError:
        return tokens  # The parser says what is not closed.
    displays = [chunk for chunk in chunks if _is_display(chunk)]
    if not displays and not any(map(_is_inline, chunks)):
        return tokens
    settings: list[Chunk] = []
    while chunks[0][0].text in (" ", *_SETTINGS):
        settings.append(chunks.pop(0))
    while chunks[-1][0].text in (" ", *_SETTINGS, *_BREAKS):
        chunks.pop()
    lines = _lines(chunks)
    if lines is None:
        if displays:
            source.slip("A display stands inside mathematics. Use aligned or gathered.", displays[0][0].end)
        return tokens
    sizes = [chunk for chunk in settings if chunk[0].text[1:] in symbols.SIZES]
    start = [token for chunk in sizes[-1:] + [c for c in settings if c not in sizes] for token in chunk]
    if len(lines) == 1:
        return start + lines[0]
    rows = [token for line in lines for token in (*line, Token(r"\\"))]
    return [*start, *split(r"\begin{gathered}"), *rows, *split(r"\end{gathered}")]


def _chunks(reader: Reader) -> Iterator[Chunk]:
    alone = True  # Whether braces here would be a group, and not the argument of a command.
    while (token := reader.token(spaces=True)).text:
        chunk = _chunk(token, reader)
        if alone and token.text == "{" and _holds_display(chunk):
            reader.put_back(chunk[1:-1])
            continue
        if re.match(_SUBEQUATIONS, written(chunk)):
            reader.put_back(chunk[_NAME:-_NAME])
            continue
        yield chunk
        if token.text != " ":
            alone = token.text in _SETTINGS or token.text in ".,:" or _is_display(chunk)


def _chunk(token: Token, reader: Reader) -> Chunk:
    def braced() -> Chunk:
        return [Token("{", reader.end), *reader.argument(token.text), Token("}", reader.end)]

    if token.text in (r"\color", r"\vspace"):
        reader.accept("*")
        model = reader.optional()
        return [token, *([Token("["), *model, Token("]")] if model else []), *braced()]
    if token.text == "$" and reader.peek(spaces=True) == "$":
        reader.take()
        inside = reader.until("$", "$")
        if not reader.accept("$"):
            raise reader.error("The LaTeX has a $$ that is never closed.")
        return _displayed([token, *inside, Token("$", reader.end)])
    if token.text not in _CLOSERS:
        return [token]
    chunk = [token, *reader.until(token.text, _CLOSERS[token.text]), Token(_CLOSERS[token.text], reader.end)]
    return chunk + braced() if token.text == r"\begin" else chunk


def _holds_display(group: Chunk) -> bool:
    inside = Reader("", group[1:-1])
    while (token := inside.token()).text in _SETTINGS:
        _chunk(token, inside)
    first = _chunk(token, inside)
    return _is_display(first) or _is_inline(first)


def _is_display(chunk: Chunk) -> bool:
    found = re.match(r"\\begin ?\{(\w+)", "".join(token.text for token in chunk[:20]))
    return chunk[0].text == r"\[" or bool(found and found[1] in DISPLAYS)


def _is_inline(chunk: Chunk) -> bool:
    return chunk[0].text in ("$", r"\(")


def _displayed(chunk: Chunk) -> Chunk:
    return [Token(r"\[", chunk[0].end), *chunk[1:-1], Token(r"\]", chunk[-1].end)]


def _lines(chunks: Sequence[Chunk]) -> list[Chunk] | None:
    """Return None if what stands beside a display is mathematics."""
    lines: list[Chunk] = []
    for are_displays, run in groupby(chunks, _is_display):
        some = list(run)
        shown = [chunk for chunk in some if chunk[0].text not in (" ", r"\vspace", *_BREAKS)]
        if are_displays:
            lines += some
        elif all(map(_is_inline, shown)):
            lines += map(_displayed, shown)
        elif lines and all(chunk[0].text in ".,;" or chunk[0].text in _SETTINGS for chunk in shown):
            lines[-1] = lines[-1] + [token for chunk in shown for token in chunk]
        elif _are_words(shown, some):
            lines += ([*split(r"\text{"), *line, *split(r"}\hfill")] for line in _broken(some))
        else:
            return None
    return lines


def _are_words(shown: Sequence[Chunk], chunks: Sequence[Chunk]) -> bool:
    loose = {chunk[0].text for chunk in shown if not _is_inline(chunk)} - {*_SETTINGS}
    if loose & {"&", "}", r"\left", r"\right", r"\end", r"\]", r"\)"}:
        return False
    letters = "".join(chunk[0].text if len(chunk[0].text) == 1 else "," for chunk in chunks)
    signs = any(t in "=^_+<>" or (t[0] == "\\" and t[1:] not in text_mode.NAMES) for t in loose)
    return not signs or bool(re.search(r"[^\W\d_]{5}|[^\W\d_]{2} [^\W\d_]{2}", letters))


def _broken(chunks: Sequence[Chunk]) -> Iterator[Chunk]:
    line: Chunk = []
    length = 0
    for chunk in [*chunks, [Token(r"\\")]]:
        first = chunk[0].text
        if first in _BREAKS or (first == " " and length > _LINE):
            if line:
                yield line[:-1] if line[-1].text == " " else line
            line, length = [], 0
        elif first != r"\vspace" and (line or first != " "):
            line += chunk
            length += 1 + len(chunk) // 2
