"""What was copied from a PDF, a web page or Word, rewritten as the LaTeX that shows what the page showed."""

import re
from collections.abc import Callable

from animator.drawing.latex import symbols, text_mode
from animator.drawing.latex.characters import SCRIPTS
from animator.drawing.latex.tokens import Reader, Token, split

# A PDF gives an accent as a character of its own, before or after its letter.
_LOOSE = symbols.table("˙ \u0307 ¨ \u0308 ˆ \u0302 ˜ \u0303 ¯ \u0304 ˇ \u030c")
_MARKS = {*symbols.ACCENTS.values(), symbols.OVERLINE, symbols.UNDERLINE}
_OF_WORD = re.compile(f"[▒〖\u2061]|[■█]\\(|\\s[{''.join(_MARKS)}]")
_OF_LATEX = re.compile(r"\\(?!value\b)[a-zA-Z]|[_^]\{")
_WORD_ONLY = "〖〗█├┤┬┴▁▭⒨"
_WORD_GRIDS = {"■": "matrix", "█": "aligned"}
_FENCED = symbols.table("() pmatrix [] bmatrix || vmatrix")
# A function may touch the letters before it, as in mglcosθ, only if its angle follows.
_FUNCTION = re.compile(
    rf"(?<![a-zA-Z_^])(?:{'|'.join(symbols.FUNCTIONS)})(?![a-zA-Z])|(?:sin|cos|tan)(?=[²³]? ?[α-ωϑϕ𝛼-𝜛])"
)
_UNIT = "(?:rad|deg|rpm|rev|Hz|kg|[kcmµμ]?[mNJWs])[⁻¹²³⁴]*"
# A unit ends a value, as in "= 2 N m s". One letter alone, as in "= 2 m", may be a variable.
_VALUE_WITH_UNIT = re.compile(rf"[=≈≃∼≤≥<>±] ?[-−]?[0-9.]+ ({_UNIT}(?:[ ·⋅/]{_UNIT})*)(?= ?(?:[,;.)]|$))")
# The place of the first token and after the last, and the LaTeX that stands for them.
_Edit = tuple[int, int, str]


def as_latex(tokens: list[Token], reader: Reader) -> list[Token]:
    """Letters and braces keep the meaning that LaTeX gives them, unless nothing in the source is LaTeX."""
    if reader.source.isascii():
        return tokens
    steps: list[Callable[[str], list[_Edit]]] = [_roots]
    if not _OF_LATEX.search(reader.source):
        of_word = bool(_OF_WORD.search(reader.source))
        steps += [_shown_braces, _functions, _units, _after_numbers, lambda text: _indices(text, of_word)]
    for step in (*steps, _word_signs, _word_marks, _word_grids):
        tokens = _edited(tokens, step(_outline(tokens)))
    for token, sign in zip(tokens, _outline(tokens), strict=True):
        if sign in _WORD_ONLY:
            reader.slip(f"Word's sign {sign} cannot be followed here. Let Word convert to LaTeX.", token.end)
    return _with_accents_joined(tokens, reader)


def _outline(tokens: list[Token]) -> str:
    r"""Return one character for each token. A command, and all inside a \text, is a backslash."""
    signs, depth, last = [], 0, ""
    for text in (token.text for token in tokens):
        if depth or (text == "{" and last[1:] in text_mode.STYLES):
            depth += (text == "{") - (text == "}")
            text = "\\"
        signs.append(text[0])
        last = text
    return "".join(signs)


def _edited(tokens: list[Token], edits: list[_Edit]) -> list[Token]:
    tokens = list(tokens)
    for start, end, latex in sorted(edits, reverse=True):
        tokens[start:end] = [Token(new.text, tokens[end - 1].end) for new in split(latex)]
    return tokens


def _pairs(text: str, brackets: str = "()") -> dict[int, int]:
    """Return the place where each bracket is closed, if that is in the group where it was opened."""
    pairs: dict[int, int] = {}
    opened: list[int] = []
    for at, sign in enumerate(text):
        if sign == brackets[0]:
            opened.append(at)
        elif sign == brackets[1] and opened:
            pairs[opened.pop()] = at
    return {a: b for a, b in pairs.items() if text.count("{", a, b + 1) == text.count("}", a, b + 1)}


def _roots(text: str) -> list[_Edit]:
    """With no brackets, as in √2gh, nothing tells how long the bar was. Word's cube root is √(3&x)."""
    pairs = _pairs(text)
    edits: list[_Edit] = []
    for found in re.finditer(r"√\((?:(\w)&)?", text):
        if end := pairs.get(found.start() + 1):
            edits += [
                (*found.span(), rf"\sqrt[{found[1]}]{{" if found[1] else r"\sqrt{"),
                (end, end + 1, "}"),
            ]
    return edits


def _shown_braces(text: str) -> list[_Edit]:
    """Braces round a list are those of a set, or a Poisson bracket."""
    lists = [
        pair
        for pair in _pairs(text, "{}").items()
        if re.search(r"\S.*[,|:].*\S", text[pair[0] + 1 : pair[1]])
    ]
    return [(at, at + 1, "\\" + text[at]) for pair in lists for at in pair]


def _functions(text: str) -> list[_Edit]:
    return [(*found.span(), "\\" + found[0]) for found in _FUNCTION.finditer(text)]


def _units(text: str) -> list[_Edit]:
    """Units stand upright, and keep their spaces: N m s is not N ms."""
    units = [found for found in _VALUE_WITH_UNIT.finditer(text) if sum(map(str.isalpha, found[1])) > 1]
    return [
        (found.start(1) - 1, found.end(1), r"\,\mathrm{" + found[1].replace(" ", r"\,") + "}")
        for found in units
    ]


def _after_numbers(text: str) -> list[_Edit]:
    """Without its space, 1/2 m would read as 1/2m."""
    spaces = (found.end() for found in re.finditer(r"(?<![_^\d])[0-9]+(?= [^\W\d_])", text))
    return [(at, at + 1, r"\,") for at in spaces]


def _indices(text: str, of_word: bool) -> list[_Edit]:
    """An index is a whole number or all in its brackets. Word ends one of letters with a space."""
    whole = r"(?<=[_^])(?:[-−][0-9]+|[0-9]{2,}" + r"|[^\W_]{2,}" * of_word + ")"
    runs = [(*found.span(), f"{{{found[0]}}}") for found in re.finditer(whole, text)]
    pairs = [(start, end) for start, end in _pairs(text).items() if text[start - 1 : start] in ("_", "^")]
    return runs + [(at, at + 1, brace) for pair in pairs for at, brace in zip(pair, "{}", strict=True)]


def _word_signs(text: str) -> list[_Edit]:
    """Word groups with 〖 〗, puts ▒ after the limits of a sum, and has ├ and ┤ for a bracket left out."""
    edits = [(at, at + 1, " ") for at, sign in enumerate(text) if sign == "▒"]
    for start, end in _pairs(text, "〖〗").items():
        edits += [(start, start + 1, "{"), (end, end + 1, "}")]
    for found in re.finditer(r"\{(?=[█■]\([^{}┤]*\)┤)|├(?=[^{}├┤]*┤\|)", text):
        end, is_brace = text.index("┤", found.start()), found[0] == "{"
        edits += [(*found.span(), r"\left\{" if is_brace else r"\left.")]
        edits += [(end, end + 1, r"\right." if is_brace else r"\right")]
    return edits


def _word_marks(text: str) -> list[_Edit]:
    """Word puts a space before an accent, and brackets round a base of several signs."""
    openers = {end: start for start, end in _pairs(text).items()}
    edits: list[_Edit] = []
    for at in (found.start() for found in re.finditer(f"(?<=\\S) [{''.join(_MARKS)}]", text)):
        edits.append((at, at + 1, ""))
        if (start := openers.get(at - 1)) is not None:
            edits += [(start, start + 1, "{"), (at - 1, at, "}")]
    return edits


def _word_grids(text: str) -> list[_Edit]:
    """Word writes a matrix as (■(a&b@c&d))."""
    edits: set[_Edit] = set()
    for start, end in _pairs(text).items():
        if name := _WORD_GRIDS.get(text[start - 1 : start]):
            fenced = (
                _FENCED.get(text[start - 2 : start - 1] + text[end + 1 : end + 2])
                if name == "matrix"
                else None
            )
            name, more = fenced or name, bool(fenced)
            edits |= {
                (start - 1 - more, start + 1, rf"\begin{{{name}}}"),
                (end, end + 1 + more, rf"\end{{{name}}}"),
            }
            edits |= {(at, at + 1, r"\\") for at in range(start, end) if text[at] == "@"}
    return list(edits)


def _is_letter(sign: str) -> bool:
    return sign.isalpha() and sign not in _LOOSE and sign not in SCRIPTS


def _with_accents_joined(tokens: list[Token], reader: Reader) -> list[Token]:
    """Put each loose accent on the letter that it touches."""
    text, tokens = f" {_outline(tokens)}  ", list(tokens)
    for at, sign in enumerate(text[1:-2]):
        if sign not in _LOOSE:
            continue
        mark = tokens[at]._replace(text=_LOOSE[sign])
        before, after = _is_letter(text[at]), _is_letter(text[at + 2])
        if after and not (before and text[at + 3] in _LOOSE):
            if before:
                reader.slip(
                    f"The accent {sign} stands between two letters, and is set on the second. "
                    "Put a space between it and the other letter.",
                    mark.end,
                )
            tokens[at : at + 2] = tokens[at + 1], mark
        elif before:
            tokens[at] = mark
        else:
            reader.slip(f"The accent {sign} touches no letter, so it is set alone. Move it to one.", mark.end)
    return tokens
