r"""The words inside \text{...}: their accents, dashes and typefaces, and formulas among them."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import replace

from animator.drawing.latex import symbols, tree
from animator.drawing.latex.characters import printable
from animator.drawing.latex.colours import colour
from animator.drawing.latex.tokens import Reader, Token
from animator.drawing.latex.tree import Accent, Boxed, Group, Node, Scripts, Space, Words

STYLES = symbols.table(
    "textrm upright textup upright textnormal upright textmd upright textbf bold textit italic emph italic "
    "textsl italic textsf sans-serif texttt monospace textsc small-capitals"
) | dict.fromkeys(("text", "mbox", "hbox"), "")
_SWITCHES = symbols.SWITCHES | symbols.table(
    "bfseries bold itshape italic slshape italic em italic normalfont upright upshape upright "
    "rmfamily upright sffamily sans-serif ttfamily monospace scshape small-capitals sc small-capitals"
)
_ACCENTS = symbols.table(
    "' \u0301 ` \u0300 ^ \u0302 \" \u0308 ~ \u0303 = \u0304 . \u0307 c \u0327 v \u030c u \u0306 H \u030b "
    "r \u030a k \u0328"
)
_SIGNS = symbols.table(
    "% % $ $ # # & & _ _ { { } } ss ß o ø O Ø l ł L Ł ae æ AE Æ oe œ OE Œ aa å AA Å i ı j ȷ S § dots … "
    "ldots … textdegree ° degree ° textmu μ textendash – textemdash — textpm ± texttimes × textcelsius °C "
    r"textbackslash \ textasciicircum ^ textasciitilde ~ textunderscore _ textless < textgreater > "
    "textbar | textbullet ∙ textperiodcentered ⋅ textminus − textohm Ω dag † ddag ‡ pounds £ checkmark ✓"
) | dict.fromkeys("-/@", "")
_BOXES = ("phantom", "hphantom", "vphantom", "cancel", "bcancel", "xcancel")
# These work among words as they do in mathematics.
_ANYWHERE = (
    "ensuremath",
    "hspace",
    "kern",
    "hskip",
    "hfill",
    "boxed",
    "raisebox",
    "scalebox",
    "makebox",
    "rule",
)
NAMES = {
    *STYLES,
    *_SWITCHES,
    *_ACCENTS,
    *_SIGNS,
    *_BOXES,
    *_ANYWHERE,
    *symbols.SPACES,
    "underline",
    "textcolor",
}
_LIGATURES = {"---": "—", "--": "–", "``": "“", "''": "”", "`": "‘"}
_IN_WORDS = re.compile(
    r"""\\(['`^"~=.]|[cvuHrk](?![a-zA-Z]))\s*(?:\{\\?([a-zA-Z])\}|\\?([a-zA-Z]))|\\([a-zA-Z]+)(?:\{\})?|\\(.)"""
)
_CELL_ENDS = ("}", "&", r"\\", r"\end")


def unescaped(words: str) -> str:
    r"""Return words with their accents and escaped signs as characters: é for \'e. Other commands stay."""

    def character(found: re.Match[str]) -> str:
        if found[1]:
            return unicodedata.normalize("NFC", (found[2] or found[3]) + _ACCENTS[found[1]])
        name = found[4] or found[5]
        return " " if name in ",;: " else (_SIGNS | {"\\": "\n", "!": ""}).get(name, found[0])

    return re.sub(r"(?<=\S)~", "\N{NO-BREAK SPACE}", _IN_WORDS.sub(character, words))


class TextReader:
    def __init__(
        self, reader: Reader, formula: Callable[[str, str], Node], atom: Callable[[bool], Node]
    ) -> None:
        """`formula` reads mathematics up to a closing token, and `atom` one part, with indices or not."""
        self._reader, self._formula, self._atom = reader, formula, atom
        self._math_style = "italic"

    def argument(self, command: str, style: str) -> Node:
        reader = self._reader
        if reader.peek() in ("", "}"):
            raise reader.error(f"In the LaTeX, {command} lacks an argument. Give it in braces.")
        return self._part(reader.token(), style)

    def cell(self) -> Node:
        """Read the words of one cell of a grid."""
        while self._reader.peek(spaces=True) == " ":
            self._reader.take(spaces=True)
        return self._words("upright", _CELL_ENDS)

    def _words(self, style: str, ends: tuple[str, ...] = ("}",)) -> Node:
        """Read up to one of the `ends`, and leave that."""
        reader, outer = self._reader, self._math_style
        parts: list[Node] = []
        while (reader.peek() if ends[1:] else reader.peek(spaces=True)) not in ("", *ends):
            token = reader.token(spaces=True)
            if token.text in (r"\boldmath", r"\unboldmath"):
                self._math_style = symbols.HEAVY if token.text == r"\boldmath" else "italic"
            elif token.text[1:] in _SWITCHES:
                style = _combined(style, _SWITCHES[token.text[1:]])
            elif token.text == r"\color" or token.text[1:] in symbols.SIZES:
                role, size = (
                    colour(reader) if token.text == r"\color" else "",
                    symbols.SIZES.get(token.text[1:]),
                )
                with reader.deeper():
                    parts.append(Group((self._words(style, ends),), role=role, size=size))
            elif token.text in ("_", "^"):
                _append(parts, self._index(token.text, parts[-1] if parts else None, style))
            else:
                _append(parts, self._part(token, style))
        self._math_style = outer
        parts = [_with_ligatures(part) for part in parts]
        return parts[0] if len(parts) == 1 else Group(tuple(parts))

    def _part(self, token: Token, style: str) -> Node:
        reader = self._reader
        with reader.deeper():
            if token.text == "{":
                words = self._words(style)
                if not reader.accept("}"):
                    raise reader.error("The LaTeX has a { that is never closed. Add }.")
                return words
            if token.text == "$" and not reader.is_ahead("$"):
                return self._lone_dollar(style)
            if token.text in ("$", r"\("):
                return self._formula("$" if token.text == "$" else r"\)", self._math_style)
            if token.text[0] == "\\":
                return self._command(token, style)
        return Words(self._marked(printable(token.text, reader).replace("~", " ")), style=style)

    def _lone_dollar(self, style: str) -> Node:
        """Before a letter or a command it opens a formula. Otherwise it is money."""
        reader = self._reader
        if re.match(r"[^\W\d]|\\[a-zA-Z]", reader.peek(spaces=True)):
            reader.slip("The LaTeX has a $ that is never closed, so it ends with its words. Add $.")
            return self._formula("", self._math_style)
        reader.slip("Among words, a lone $ is set as a dollar sign. Write \\$.")
        return Words("$", style=style)

    def _index(self, sign: str, last: Node | None, style: str) -> Node:
        """Read the ^ of m/s^2 or the _ of I_3 as an index, but not the _ of max_speed."""
        reader = self._reader
        following = "".join(reader.upcoming(3))
        after_letter = not isinstance(last, Words) or re.search(r"(?<!\w)\w$", last.text)
        if not re.match(r"\{|\\[a-zA-Z]|-\d|\w" + r"(?!\w)" * (sign == "_"), following) or not (
            sign == "^" or after_letter
        ):
            reader.slip(f"Among words, {sign} is printed as it is. Put mathematics between $ and $.")
            return Words(sign, style=style)
        reader.slip(f"Among words, LaTeX takes no {sign}. It is set as an index. Put it between $ and $.")
        minus = reader.accept("-")
        index = self._atom(False) if following[0] == "\\" else self.argument(sign, style)
        index = Group((Words("−"), index)) if minus else index
        return Scripts(Group(()), index, None) if sign == "_" else Scripts(Group(()), None, index)

    def _command(self, token: Token, style: str) -> Node:
        command, name = token.text, token.text[1:]
        if name in _SIGNS or name in _ACCENTS:
            return Words(_SIGNS[name] if name in _SIGNS else self._accented(name), style=style)
        if name in symbols.SPACES:
            return Words(" ", style=style) if name == " " else Space(symbols.SPACES[name])
        if name in STYLES:
            return self.argument(command, _combined(style, STYLES[name]))
        if name in _BOXES:
            return Boxed(self.argument(command, style), name)
        if name == "underline":
            return Accent(self.argument(command, style), symbols.UNDERLINE, wide=True)
        if name == "textcolor":
            role = colour(self._reader)
            return Group((self.argument(command, style),), role=role)
        return self._mathematics(token)

    def _mathematics(self, token: Token) -> Node:
        reader, name = self._reader, token.text[1:]
        if name == "\\":
            reader.slip(
                "Among words, \\\\ starts no line, so it is set as a space. Put it between two \\text."
            )
            return Words(" ")
        reader.put_back([token])
        if name in _ANYWHERE or re.match(r"value\b", name):
            return self._atom(False)
        node = Group((self._atom(True),))
        reader.slip(f"The LaTeX command \\{name} stands among words. Put it between $ and $.", token.end)
        # TeX drops the space after a command. Before a word or a relation it was meant, but not in μm or Δt.
        dropped = name != "mu" and re.match(r"[^\W\d_]{2}|[=<>+]", "".join(reader.upcoming(2)))
        sign = tree.kind_of(node.parts[0]) in ("relation", "binary") and reader.peek(spaces=True) != " "
        return Group((node, Words(" "))) if dropped or sign else node

    def _marked(self, letter: str) -> str:
        """A pasted mark that Unicode cannot join to its letter stays in the words, and is set over it."""
        while self._reader.peek(spaces=True) in symbols.ACCENTS.values():
            letter += self._reader.take()
        return letter

    def _accented(self, name: str) -> str:
        letter = self._reader.name(f"\\{name}").removeprefix("\\")
        joined = unicodedata.normalize("NFC", letter + _ACCENTS[name])
        if len(letter) != 1 or (len(joined) > 1 and _ACCENTS[name] not in symbols.ACCENTS.values()):
            raise self._reader.error(f"The LaTeX accent \\{name} cannot go on {letter!r}. Paste the letter.")
        return joined


def _append(parts: list[Node], part: Node) -> None:
    last = parts[-1] if parts else None
    if isinstance(last, Words) and isinstance(part, Words) and last.style == part.style:
        parts[-1] = replace(last, text=last.text + part.text)
    else:
        parts.append(part)


def _combined(outer: str, inner: str) -> str:
    if {outer, inner} == {"bold", "italic"}:
        return symbols.HEAVY
    return inner or outer


def _with_ligatures(node: Node) -> Node:
    if not isinstance(node, Words):
        return node
    return replace(node, text=re.sub("|".join(_LIGATURES), lambda found: _LIGATURES[found[0]], node.text))
