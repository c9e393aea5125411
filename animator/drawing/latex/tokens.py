"""LaTeX as a list of commands and characters, each of which knows its place in the source."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import NamedTuple

from animator.errors import InputError

_VALUE = r"\\value\s*\{(?:[^{}#]|#(?!\d))*\}"  # One token, since its key is not LaTeX.
_TOKEN = re.compile(rf"({_VALUE})|(\\[a-zA-Z]+)\s*|(\\.|[^%\s])|(\s+)|%[^\n]*\s*", re.DOTALL)
INVISIBLE = "\u200b\u200c\u200d\u2060\u2061\u2062\u2063\u2064\ufeff\u00ad"  # Web pages add them.
# What Python makes of \alpha, \beta, \frac, \vec, \theta, \nu and \rho in a string with no r before it.
MENDABLE = r"\t(?=op\b|ag\b)|\n(?=ewcommand|onumber|otag|orm\b|um\{)"  # Released scripts may hold these.
_UNESCAPED = re.compile(
    r"[\a\b\f\v]|\t(?=heta|au|imes|ext|frac|ilde|an|o\b)|\r(?!\n)"
    rf"|\n(?=abla|eq)|(?<!\\\\)(?<!\\\[)\n(?=u\b(?!.*[&\n]))|{MENDABLE}"
)
DEEPEST = 45
TOO_DEEP = "The LaTeX is nested too deeply. Split it into several formulas."
_SHOWN = 70  # Characters on each side of a fault.


class Token(NamedTuple):
    text: str  # A command, one character, or one space for any white space.
    end: int = 0  # In the source. What a macro brings has the place of its call.
    final: bool = False  # It keeps its built-in meaning, as after \let.


def refuse_unescaped(source: str) -> None:
    if found := _UNESCAPED.search(source):
        letter = dict(zip("\a\b\f\v\t\n\r", "abfvtnr", strict=True))[found[0]]
        command = "\\" + letter + re.split("[^a-zA-Z]", source[found.end() :])[0]
        raise InputError(f'Python took the backslash of {command}. Put an r before the quotes: r"{command}".')


def error_at(source: str, end: int, what: str) -> InputError:
    """Return an error that shows the line, with a mark under the character before `end`."""
    line_start = source.rfind("\n", 0, max(end - 1, 0)) + 1
    start = max(line_start, end - _SHOWN)
    line = source[start : end + _SHOWN].partition("\n")[0].replace("\t", " ")
    column = sum(not unicodedata.combining(character) for character in source[start:end])
    return InputError(f"{what}\n    {line}\n    {'^':>{max(column, 1)}}")


def split(source: str, slips: list[str] | None = None) -> list[Token]:
    tokens: list[Token] = []
    at = 0
    while found := _TOKEN.match(source, at):
        text = found[1] or found[2] or found[3] or " " * bool(found[4])
        start, at = found.span()
        if not text and _is_percent(source, start, [] if slips is None else slips):
            at = start + 1
            tokens.append(Token("\\%", at))
        elif text and text not in INVISIBLE:
            tokens.append(Token("\\ " if text[1:].isspace() else text, start + len(text)))
    return tokens


def _is_percent(source: str, at: int, slips: list[str]) -> bool:
    """A % straight after a digit may mean percent, and as a comment it would hide the rest unnoticed."""
    if not source[at - 1 : at].isdigit():
        return False
    rest, _, later = source[at + 1 :].partition("\n")
    if rest.strip("}).,$ \r"):
        advice = "Write \\% for percent, and put a space before a comment."
        what = f"In LaTeX, % starts a comment. Here it is set as percent. {advice}"
        slips.append(str(error_at(source, at + 1, what)))
    return bool(rest.strip()) or not later.strip()


def written(tokens: Iterable[Token | str]) -> str:
    """Return LaTeX on one line that splits into these tokens."""
    texts = [token if isinstance(token, str) else token.text for token in tokens]
    parts = []
    for text, following in zip(texts, [*texts[1:], ""], strict=False):
        word = re.fullmatch(r"\\[a-zA-Z]+", text)
        parts.append(text + (" " if word and _joins(following[:1]) else ""))
    return "".join(parts)


def _joins(character: str) -> bool:
    return character.isalpha() or bool(character and unicodedata.combining(character))


class Reader:
    """Takes tokens from the front of a list. Spaces are passed over, unless a method says otherwise."""

    def __init__(self, source: str, tokens: Sequence[Token], slips: list[str] | None = None) -> None:
        self.source, self.end, self._depth = source, 0, 0
        self.slips = [] if slips is None else slips
        self._rest, self._count = list(reversed(tokens)), len(tokens)

    @property
    def index(self) -> int:
        """The number of tokens that were taken, if none was put back."""
        return self._count - len(self._rest)

    def error(self, what: str) -> InputError:
        return error_at(self.source, self.end, what)

    def slip(self, what: str, end: int | None = None) -> None:
        """Note what LaTeX would complain of, where the meaning is clear enough to go on."""
        self.slips.append(str(error_at(self.source, self.end if end is None else end, what)))

    def over(self, tokens: Sequence[Token]) -> "Reader":
        """Return a reader of other tokens from the same source."""
        return Reader(self.source, tokens, self.slips)

    @contextmanager
    def deeper(self) -> Iterator[None]:
        self._depth += 1
        if self._depth > DEEPEST:
            raise self.error(TOO_DEEP)
        yield
        self._depth -= 1

    def rest(self) -> list[Token]:
        return self._rest[::-1]

    def upcoming(self, count: int | None = None) -> Iterator[str]:
        return islice((token.text for token in reversed(self._rest)), count)

    def is_ahead(self, wanted: str) -> bool:
        """Whether the token comes before the present group ends."""
        braces = 0
        for text in self.upcoming():
            braces += (text == "{") - (text == "}")
            if braces < 0 or (text == wanted and not braces):
                return text == wanted
        return False

    def is_bracketed(self, pair: str) -> bool:
        """Whether a bracket comes next, and is closed within its group and its cell."""
        depth = groups = 0
        for text in self.upcoming() if self.peek() == pair[0] else ():
            groups += (text in ("{", r"\begin", r"\left")) - (text in ("}", r"\end", r"\right"))
            if groups < 0 or (text in ("&", r"\\", "$") and not groups):
                return False
            depth += (text == pair[0]) - (text == pair[1])
            if text == pair[1] and not depth:
                return not groups
        return False

    def put_back(self, tokens: Sequence[Token]) -> None:
        self._rest += reversed(tokens)

    def peek(self, spaces: bool = False) -> str:
        return next((token.text for token in reversed(self._rest) if spaces or token.text != " "), "")

    def ahead(self, count: int) -> str:
        """Return the next tokens as one text with no spaces."""
        return "".join(self.upcoming(count)).replace(" ", "")

    def token(self, spaces: bool = False) -> Token:
        while self._rest:
            token = self._rest.pop()
            if spaces or token.text != " ":
                self.end = token.end
                return token
        return Token("", self.end)

    def take(self, spaces: bool = False) -> str:
        return self.token(spaces).text

    def accept(self, text: str) -> bool:
        return self.peek() == text and bool(self.take())

    def until(self, opener: str, closer: str) -> list[Token]:
        """Take all up to the `closer` that matches an `opener` which was just taken."""
        found: list[Token] = []
        braces, depth, start = 0, 0, self.end
        while (token := self.token(spaces=True)).text:
            if token.text == closer and not braces and not depth:
                return found
            braces += (token.text == "{") - (token.text == "}")
            if not braces and opener not in ("{", closer):
                depth += (token.text == opener) - (token.text == closer)
            if braces + depth > 2 * DEEPEST:  # A macro may add braces that the formula does not count.
                raise self.error(TOO_DEEP)
            found.append(token)
        raise error_at(self.source, start, f"The LaTeX has a {opener} that is never closed. Add {closer}.")

    def argument(self, command: str) -> list[Token]:
        if self.peek() in ("", "}", "&", r"\\"):
            raise self.error(f"In the LaTeX, {command} lacks an argument. Give it in braces.")
        token = self.token()
        return self.until("{", "}") if token.text == "{" else [token]

    def optional(self, brackets: str = "[]") -> list[Token] | None:
        return self.until(brackets[0], brackets[1]) if self.accept(brackets[0]) else None

    def name(self, command: str) -> str:
        """Take an argument that is not mathematics."""
        return written(self.argument(command)).strip()
