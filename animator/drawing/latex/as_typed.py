r"""A formula with its words, comments, options and pasted signs shown as they were typed.

Release 0.2 showed them so, and its scripts name layers and lit terms by what it showed.
"""

import re
import unicodedata

from animator.drawing.latex.characters import ALIKE
from animator.drawing.latex.symbols import FUNCTIONS
from animator.drawing.latex.tokens import INVISIBLE

PLAIN_WORDS = r"\\\\|\\(text|textrm|operatorname)\s*\{([^{}]*)\}"
_ESCAPES = {"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", **{sign: f"\\{sign}" for sign in "%$#&_"}}
_SIGNS = {"%": r"\%", r"\div": "÷", r"\Re": "ℜ", r"\Im": "ℑ"}
_PASTED = re.compile(rf"{PLAIN_WORDS}|\\value\s*\{{[^{{}}]*\}}|(?P<sign>[√▒〖〗■█├┤˙¨ˆ˜¯ˇ])")
_BEFORE_OPTION = re.compile(rf"\\(begin\{{\w+\*?\}}|{'|'.join(FUNCTIONS)})(?=\s*\[)")
_IN_LIGATURE = re.compile(r"(?<=[-`'])(?=[-`'])")
_PARTS = re.compile(rf"{PLAIN_WORDS}|\\value\s*\{{[^{{}}]*\}}|\\[a-zA-Z]+|\\?.", re.DOTALL)
_ALIKE = str.maketrans(ALIKE | {"⋯": "…", "’": "′", "'": "′", "`": "‘", "⊤": "T", "°": "∘"})


def folded(text: str) -> str:
    """Return the text with no spaces, and with one character for all that look alike."""
    apart = unicodedata.normalize("NFKD", text.translate(_ALIKE)).translate(_ALIKE)
    return re.sub(rf"[\s{INVISIBLE}]", "", apart)


def typed_words(command: str, words: str) -> str:
    text = rf"\text{{{''.join(_ESCAPES.get(sign, sign) for sign in words)}}}"
    return rf"\operatorname{{{text}}}" if command == "operatorname" else text


def as_typed(source: str) -> str:
    def rewritten(found: re.Match[str]) -> str:
        if not found[1]:
            return _SIGNS.get(found[0], found[0])
        words = found[2]
        if found[1] != "operatorname":
            words = re.sub(r"\\([%$#&_])|\\[ ,;]|~", lambda escaped: escaped[1] or " ", words)
        return typed_words(found[1], _IN_LIGATURE.sub(" ", words))

    source = _BEFORE_OPTION.sub(r"\g<0>{}", source)
    return not_pasted(_PARTS.sub(rewritten, source))


def not_pasted(source: str) -> str:
    """Return LaTeX in which no sign has the meaning that Word or a PDF gives it."""
    source = _PASTED.sub(lambda found: rf"\text{{{found[0]}}}" if found["sign"] else found[0], source)
    source = re.sub(r"(?<=\))\s+(?=[\u0300-\u036f\u20d0-\u20ff])", "", source)
    # Any command marks the whole as LaTeX.
    return source if source.isascii() or re.search(r"\\[a-zA-Z]", source) else source + r"\kern0pt"
