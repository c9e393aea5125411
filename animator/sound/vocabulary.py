"""The English words for signs and units."""

from animator.drawing.latex.symbols import ACCENTS as NARROW_MARKS
from animator.drawing.latex.symbols import ARROWS, WIDE_MARKS

MARKS = WIDE_MARKS | NARROW_MARKS


def _table(entries: str) -> dict[str, str]:
    return {sign: words for sign, _, words in (one.strip().partition(" ") for one in entries.split(";"))}


SIGNS = _table(
    "= equals; ≠ is not equal to; ≈ is about; ≃ is about; ∼ is of the order of; ≡ is identically; "
    "≔ is defined as; ∝ is proportional to; < is less than; > is greater than; ≤ is at most; ≥ is at least; "
    "≪ is much less than; ≫ is much greater than; ≲ is at most about; ≳ is at least about; ∈ in; "
    "⟂ is perpendicular to; ⊥ is perpendicular to; ∥ is parallel to; → goes to; ⟶ goes to; ↦ maps to; "
    "⇒ implies; ⟹ implies; ⇔ if and only if; ⟺ if and only if; ∴ therefore; + plus; − minus; "
    "± plus or minus; ∓ minus or plus; ÷ divided by; ∧ cross; ⊗ tensor; ∗ star; ⋆ star; "
    "√ the square root of; ∑ the sum; ∏ the product; ∫ the integral; ∬ the double integral; "
    "∭ the triple integral; ∮ the closed integral; ∂ partial; ∇ del; ∞ infinity; ∠ the angle; ′ prime; "
    "″ double prime; † dagger; ° degrees; % percent; ∀ for all; ½ one half; ⅓ one third; ¼ one quarter; "
    "¾ three quarters; ⋯ and so on; ℏ h bar; ≜ is defined as; ≕ defines; ≐ equals; ≅ is about; ⩽ is at most; "
    "⩾ is at least; ∉ not in; ⊂ is a subset of; ⊆ is a subset of; ∪ union; ∩ intersection; ∅ the empty set; "
    "∃ there is; ∵ because; ⇐ follows from; ⟸ follows from; ≢ is not identically; ≉ is not about; "
    "∦ is not parallel to; ⊕ direct sum; ∘ after; ⟼ maps to; ↔ corresponds to; ⟷ corresponds to; "
    "∯ the closed surface integral; ⋃ the union; ⋂ the intersection; ⊺ transpose"
)
ACCENTS = {
    MARKS[command]: words
    for command, words in _table(
        "dot dot; ddot double dot; dddot triple dot; hat hat; tilde tilde; bar bar; overline bar; "
        "check check; ddddot quadruple dot; breve breve; mathring ring"
    ).items()
} | dict.fromkeys((*ARROWS, MARKS["underline"], MARKS["utilde"]), "")
FUNCTIONS = _table(
    "sin sine; cos cosine; tan tangent; cot cotangent; sec secant; csc cosecant; arcsin arc sine; "
    "arccos arc cosine; arctan arc tangent; sinh hyperbolic sine; cosh hyperbolic cosine; "
    "tanh hyperbolic tangent; exp the exponential of; ln the natural log of; det the determinant of; "
    "lim the limit; tr the trace of; Tr the trace of; sech hyperbolic secant"
)
FRACTIONS = _table("1/2 one half; 1/3 one third; 2/3 two thirds; 1/4 one quarter; 3/4 three quarters")
POWERS = {
    exponent: f" {words} "
    for exponent, words in _table(
        "2 squared; 3 cubed; −1 inverse; T transpose; ⊤ transpose; ⊺ transpose; ′ prime; ′′ double prime; "
        "∗ star; ∘ degrees; † dagger"
    ).items()
}
UNITS = _table(
    "rad radian; deg degree; rev revolution; rpm R P M; Hz hertz; s second; ms millisecond; min minute; "
    "h hour; m metre; mm millimetre; cm centimetre; km kilometre; kg kilogram; g gram; N newton; J joule; "
    "W watt"
)
