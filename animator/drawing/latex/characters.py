"""What a typed or pasted character means in a formula."""

import unicodedata

from animator.drawing.latex import symbols
from animator.drawing.latex.tokens import Reader
from animator.drawing.latex.tree import INLINE, Accent, Fraction, Node, Space, Symbol, Words

# Characters that look like a mathematical sign, and are pasted for it.
ALIKE = dict(zip("-–—‐‑*·•∙µ∆ħ∕⁄〈〉⊥ˆ", "−−−−−∗⋅∙∙μΔℏ//⟨⟩⟂^", strict=True))
_SMALL = (
    "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₒₓₕₖₗₘₙₚₛₜᵢⱼᵣᵤᵥᵦᵧᵨᵩᵪ⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱᵃᵇᶜᵈᵉᶠᵍʰʲᵏˡᵐᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁᵂᵝᵞᵟᵠᶿ"
)
# The side on which each small character stands, and its signs.
SCRIPTS = {
    small: (
        "below" if "<sub>" in unicodedata.decomposition(small) else "above",
        unicodedata.normalize("NFKC", small),
    )
    for small in _SMALL
} | {prime: ("above", "′" * n) for prime, n in {"'": 1, "’": 1, "′": 1, "″": 2, "‴": 3}.items()}
_LATIN_ONLY = ("sans-serif", "monospace", "script", "roundhand", "double-struck", "fraktur")
_MOST_MARKS = 4


def character(token: str, style: str, reader: Reader) -> Node:
    """Return the node for a character that was just taken."""
    if token == "$":
        raise reader.error("This is already mathematics, so leave out the $. For a dollar, write \\$.")
    if token == "#":
        reader.slip("In LaTeX, # stands only in the definition of a macro. For the sign, write \\#.")
    if token == "~":
        return Space(symbols.SPACES[" "])
    token = printable(token, reader)
    if unicodedata.decomposition(token).startswith("<fraction>"):
        above, _, below = unicodedata.normalize("NFKC", token).partition("\N{FRACTION SLASH}")
        return Fraction(Words(above), Words(below), INLINE)
    letter, *marks = list(unicodedata.normalize("NFD", token))
    if not (letter in symbols.LETTERS and style != "upright" and set(marks) <= {*symbols.ACCENTS.values()}):
        letter, marks = token, []
    if letter not in symbols.UNSTYLED and "BOLD ITALIC" in unicodedata.name(letter, ""):
        letter, style = unicodedata.normalize("NFKC", letter), symbols.HEAVY
    sign, style = symbols.UNSTYLED.get(letter, (ALIKE.get(letter, letter), style))
    node: Node = symbol(sign, style, symbols.KINDS.get(sign, "ordinary"), reader)
    for mark in marks:
        node = Accent(node, mark)
    return node


def symbol(sign: str, style: str, kind: str, reader: Reader) -> Symbol:
    if sign in symbols.GREEK.values() and style in _LATIN_ONLY:
        if sign.isupper():
            reader.slip(f"The letter {sign} has no {style} form, so it is set plain.")
        style = "italic"
    limits = "display" if kind == "operator" and sign not in symbols.INTEGRALS else ""
    return Symbol(sign, style, kind, (reader.index - 1, reader.index), limits=limits)


def with_marks(node: Node, reader: Reader) -> Node:
    """Return the node under any combining marks that follow it, as in a pasted θ̇."""
    for _ in range(_MOST_MARKS):
        mark = reader.peek(spaces=True)
        if mark not in (*symbols.ACCENTS.values(), symbols.OVERLINE, symbols.UNDERLINE):
            break
        node = Accent(node, reader.take())
    return node


def printable(token: str, reader: Reader) -> str:
    """Return the character, or a box in place of a code or a mark that cannot be shown."""
    if (
        unicodedata.category(token) in ("Cc", "Co", "Cs", "Cn")
        or 0x300 <= ord(token) <= 0x36F
        or (0x20D0 <= ord(token) <= 0x20FF)
    ):
        name = unicodedata.name(token, "with no name").lower()
        reader.slip(
            f"The character U+{ord(token):04X} ({name}) cannot be set, so □ stands for it. Remove it."
        )
        return "□"
    return token


def negated(node: Node, reader: Reader) -> Symbol:
    r"""Return the sign after a \not, struck through."""
    sign = unicodedata.normalize("NFC", node.character + symbols.NOT) if isinstance(node, Symbol) else ""
    if isinstance(node, Symbol) and sign not in symbols.KINDS:
        sign = node.character + symbols.NOT if symbols.KINDS.get(node.character) == "relation" else ""
    if not sign:
        raise reader.error(r"Only a relation can follow \not. Strike out anything else with \cancel{...}.")
    return Symbol(sign, kind="relation")
