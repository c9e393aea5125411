"""A caption as a lecturer reads it aloud in English: 𝐡 = 𝐼𝛚 is "h equals I omega"."""

import re
import unicodedata

from animator.drawing.latex import tree
from animator.drawing.latex.parser import parse
from animator.drawing.latex.symbols import BRACES, GREEK, NOT, SLANTED_CAPITALS, UNSTYLED, is_bold, styled
from animator.drawing.markup import FORMULA, plain
from animator.sound.vocabulary import ACCENTS, FRACTIONS, FUNCTIONS, POWERS, SIGNS, UNITS

_GREEK = {sign: name.removeprefix("var").lower() for name, sign in GREEK.items()}
_GREEK |= dict.fromkeys("ξΞ", "ksigh")  # Piper reads xi as the Roman eleven.
_OTHER_FORMS = SLANTED_CAPITALS + "ıȷ"
_LOWERED = {sign: usual for usual, sign in tree.SUBSCRIPTS.items()}
_LOWERED |= dict(zip("ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜₓ", "aehijklmnoprstx", strict=True))
_RAISED = {sign: usual for usual, sign in tree.SUPERSCRIPTS.items() if sign not in "°′"}
_BOLD = "".join(sign for sign, (_, style) in UNSTYLED.items() if is_bold(style))
_LETTER = f"[{''.join(UNSTYLED)}{''.join(_GREEK)}ℓ]"
_UNIT = rf"(?:{'|'.join(sorted(UNITS, key=len, reverse=True))})(?:[²³]|⁻[¹²])?(?![^\W\d_]|['’])"
_UNITS = rf"{_UNIT}(?:[ ·⋅/]{_UNIT})*"
_UNIT_POWERS = {"2": "²", "3": "³", "−1": "⁻¹", "−2": "⁻²"}
# One letter alone is a unit only after a number. "In rad/s" and "kg m²" need none.
_QUANTITY = re.compile(rf"(?<![\w.])(\d+(?:[.,]\d+)*)\s+({_UNITS})|(?<!\w)(?=rad|kg|rpm|N m|m/s)({_UNITS})")


def in_words(text: str) -> str:
    text = FORMULA.sub(lambda found: f" {_formula(parse(found[1]))} ", text)
    text = re.sub(r"\s*°C\b", " degrees Celsius", text)
    text = re.sub(r"(?<=\d) ?Nms\b", " N m s", re.sub(r"(?<=\d) ?Nm\b", " N m", text))
    text = _QUANTITY.sub(_quantity, re.sub(r"(?<=\d)\s*°", " deg", " ".join(text.split())))
    text = re.sub(r"\b(\d+(?:\.\d+)?)e\+?(-?)0*(\d+)\b", r"\1 times 10 to the power \2\3", text)
    text = re.sub(r"[|‖]\s*([^|‖]{1,40}?)\s*[|‖]", r" the magnitude of \1 ", text)
    text = re.sub(r"[×⋅·]", _product, text)
    text = re.sub(rf"\)(?=\s*(?:\(|{_LETTER}))", "), times ", text)
    text = re.sub(rf"({_LETTER}[₀-₉]*\s*)\((?=[^()]*[+−])", r"\1 times, (", text)
    text = re.sub(f"[{''.join(_LOWERED)}]+", lambda found: f" {' '.join(_usual(found))} ", text)
    text = re.sub(f"[{''.join(_RAISED)}]+", lambda found: _power(_usual(found)), text)
    text = re.sub(r"(?<![A-Za-z]{2})\s*/|/(?!\s*[A-Za-z]{2})", " over ", text)
    text = re.sub(r"(?<![\w)])-(?=\d)", "−", text)
    text = re.sub(r"(?<=\d)–(?=\d)", " to ", text)
    return _tidied("".join(map(_character, text)))


def in_letters(text: str) -> str:
    """Reduce a caption to plain letters, digits and signs, which a voice in another language can name."""
    apart = re.sub(f"{_LETTER}|[₀-₉]", r" \g<0> ", plain(text))
    return _tidied(unicodedata.normalize("NFKC", apart).replace("_", " "))


def _formula(node: tree.Node) -> str:  # noqa: C901  (One case for each kind of node.)
    """Write a formula on one line, with words for its fractions, roots, powers and accents."""
    match node:
        case tree.Symbol(character=sign) if sign[1:] == NOT:
            return re.sub("^ (is )?", r" \1not ", f" {SIGNS.get(sign[0], sign[0])} ")
        case tree.Symbol(character=sign, style=style):
            sign = (
                unicodedata.normalize("NFKC", {"ı": "i", "ȷ": "j"}.get(sign, sign))
                if sign in _OTHER_FORMS
                else sign
            )
            return styled(sign, style) if sign.isalpha() or sign == "∇" else sign
        case tree.Words(text=text, kind=kind):
            return f" {FUNCTIONS.get(text, text)} " if kind == "operator" else f" {text} "
        case tree.Group(parts=parts, fences=fences):
            left, right = fences or ("", "")
            if (
                len(parts) == 1
                and isinstance(only := parts[0], tree.Fraction)
                and not only.bar
                and left == "("
            ):
                return f" {_whole(only.above)} choose {_whole(only.below)} "
            # A thin space only groups the digits of a long number.
            spoken = "".join("\u2009" if part == tree.Space(0.17) else _formula(part) for part in parts)
            return left + re.sub(r"(?<=\d)\u2009(?=\d)", "", spoken) + right
        case tree.Stack(base=base, below=below, above=above):
            remarks = [_formula(part) for part in (above, below) if part and tree.reading(part).strip("!?")]
            return _formula(base) + "".join(f", {remark}, " for remark in remarks)
        case tree.Boxed(base=base):
            return " " if tree.is_hidden(node) else _formula(base)
        case tree.Scripts():
            return _scripts(node)
        case tree.Fraction():
            return _fraction(node)
        case tree.Root(base=base, index=index):
            order = tree.reading(index) if index else "2"
            name = {"2": "square", "3": "cube"}.get(order, f"{order}th")
            return f" the {name} root of {_whole(base)} "
        case tree.Accent(base=base, mark=mark):
            return f"{_formula(base)} {ACCENTS.get(mark, '')} "
        case tree.Grid(rows=rows, layout=layout):
            between = ", " if layout == "matrix" else " "
            return "; ".join(between.join(map(_formula, row)) for row in rows)
    return " "


def _scripts(node: tree.Scripts) -> str:
    below = _formula(node.below) if node.below else ""
    above = _formula(node.above) if node.above else ""
    if isinstance(node.base, tree.Symbol) and node.base.kind == "operator":
        limits = f"from {below} to {above}" if above else f"over {below}" if below else ""
        return f"{node.base.character} {limits} of "
    if isinstance(node.base, tree.Accent) and node.base.mark in BRACES.values():
        return f"{_formula(node.base)}, {below or above}, "
    exponent = tree.reading(node.above) if node.above else ""
    if not below and exponent in _UNIT_POWERS and _formula(node.base) in UNITS:
        return _formula(node.base) + _UNIT_POWERS[exponent]  # With its number, s⁻¹ is read "per second".
    index = " ".join(below) if below.isdigit() else below  # I₁₂ is "I one two".
    power = _power(tree.reading(node.above), above) if node.above else ""
    return f"{_formula(node.base)} {index} {power} " if index else f"{_formula(node.base)}{power} "


def _fraction(node: tree.Fraction) -> str:
    top, bottom = tree.reading(node.above), tree.reading(node.below)
    if not node.bar:
        return f" {_formula(node.above)}, {_formula(node.below)} "
    if common := FRACTIONS.get(f"{top}/{bottom}"):
        return f" {common} "
    if top[:1] == bottom[:1] and top[:1] in ("d", "∂") and len(bottom) > 1:
        return f" {_formula(node.above)} by {_formula(node.below)} "
    return f" {_whole(node.above)} over {_whole(node.below)} "


def _whole(node: tree.Node) -> str:
    """Write a part of a formula. A sum ends with a comma, so that a listener hears where it stops."""
    return _formula(node) + ("," if re.search(".[+−]", tree.reading(node)) else "")


def _power(exponent: str, spoken: str = "") -> str:
    return POWERS.get(exponent, f" to the power {spoken or exponent} ")


def _product(found: re.Match[str]) -> str:
    before = re.split(r"[=+−,.;]|[A-Za-z]{4}", found.string[: found.start()])[-1]
    after = re.split(r"[=+−,.;]|[A-Za-z]{4}", found.string[found.end() :])[0]
    if not all(re.search(f"[{_BOLD}ω]|\\b[hL]\\b|ℎ", side) for side in (before, after)):
        return " times "
    return " cross " if found[0] == "×" else " dot "


def _quantity(found: re.Match[str]) -> str:
    number, words = found[1] or "", []
    for stroke, unit, power in re.findall(r"(/?)([A-Za-zµ]+)([²³]|⁻[¹²])?", found[2] or found[3]):
        per = ["per"] if stroke or "⁻" in power else []
        words += [*per, UNITS[unit], *{"²": ["squared"], "³": ["cubed"]}.get(power[-1:], [])]
    # The last unit before any "per" takes the plural: 2 newton metre seconds, 2 radians per second.
    counted = words[: words.index("per")] if "per" in words else words
    units = [index for index, word in enumerate(counted) if word in UNITS.values()]
    if units and number != "1" and words[units[-1]] not in ("hertz", UNITS["rpm"]):
        words[units[-1]] += "s"
    return " ".join([number, *words]).strip()


def _usual(found: re.Match[str]) -> str:
    """Return the usual signs for a run of subscripts or superscripts."""
    return "".join(_LOWERED.get(sign) or _RAISED[sign] for sign in found[0])


def _character(sign: str) -> str:
    if sign in SIGNS or sign in ACCENTS:
        return f" {SIGNS.get(sign) or ACCENTS[sign]} "
    if not re.fullmatch(_LETTER, sign):
        return sign
    letter = UNSTYLED.get(sign, (sign,))[0]
    if letter in SIGNS:
        return f" {SIGNS[letter]} "
    if letter in _GREEK:
        return f" {'capital ' * (letter == 'Ω')}{_GREEK[letter]} "  # ω and Ω often stand together.
    # Piper would read a single "a" as the article.
    return letter if letter.isdigit() else f" { {'ℓ': 'l', 'a': 'eigh', 'A': 'eigh'}.get(letter, letter) } "


def _tidied(text: str) -> str:
    """Tidy spaces and commas, and remove square brackets, between which Piper would expect phonemes."""
    text = " ".join(re.sub(r"[\[\]{}]", " ", text).split())
    text = re.sub(r" (?=\)|[,.;:?!]( |$)|['’-]\w)|(?<=\() ", "", text)
    return re.sub(r",+(?=[,.;:?!])", "", text).lstrip("….,; ")
