"""Numbers as the LaTeX package `siunitx` sets them."""

import re
from collections.abc import Mapping
from decimal import ROUND_HALF_UP, Context, Decimal

from animator.drawing.latex.tokens import Reader

_DECIMAL = r"(?:\d{1,40}(?:\.\d{0,40})?|\.\d{1,40})"
_NUMBER = re.compile(
    rf"(\\approx|\\sim|\\[lg]eq?|\\ll|\\gg|[<>])?([-+]|\\pm|\\mp|\+-)?({_DECIMAL})?"
    rf"(?:\((\d+)\)|(?:\\pm|\+-|±)({_DECIMAL}))?(?:[eEdD]([-+]?\d{{1,9}}))?"
)
_AS_TYPED = re.compile(r"\\value\{[^{}]*\}|[-\d. ]*(\\pi|\\dots|\d/\d)[\d./ ]*|")
_EXACT = Context(prec=200, rounding=ROUND_HALF_UP)


def number(text: str, options: Mapping[str, str], reader: Reader) -> str:
    if options["parse-numbers"] == "false" or _AS_TYPED.fullmatch(text.strip()):
        return text.strip()
    bare = re.sub(r"\s|\\,", "", text).replace(",", ".").replace("−", "-")
    found = _NUMBER.fullmatch(re.sub(r"\((\d*\.\d+)\)", r"±\1", bare))
    if not found or not (found[3] or found[6]) or ((found[4] or found[5]) and not found[3]):
        raise reader.error(f"siunitx needs a number such as 1.5e-3, but was given {text!r}.")
    comparison, sign, digits, last_digits, error, exponent = found.groups("")
    if error:
        places = max(len(part.partition(".")[2]) for part in (digits, error))
        digits, last_digits = f"{Decimal(digits):.{places}f}", f"{Decimal(error).scaleb(places):.0f}"
    power = int(exponent or 0)
    if digits:
        digits, power = _shifted(digits, power, options["exponent-mode"])
        digits = digits if last_digits else _rounded(digits, options)
    latex = _grouped(digits, options) if digits else ""
    if last_digits and options["uncertainty-mode"] == "separate":
        spread = Decimal(last_digits).scaleb(-len(digits.partition(".")[2]))
        latex += r"\pm" + _grouped(f"{spread:f}", options)
        latex = f"({latex})" if power else latex
    elif last_digits:
        latex += f"({last_digits})"
    if power or not latex:
        latex += f"{options['exponent-product']} " * bool(latex) + f"10^{{{power}}}"
    return f"{{{comparison}}}" * bool(comparison) + {"+": "", "+-": r"\pm"}.get(sign, sign) + latex


def _shifted(digits: str, power: int, mode: str) -> tuple[str, int]:
    value = Decimal(digits)
    if mode == "input" or not value:
        return digits, power
    new = power + value.adjusted()
    new -= new % 3 * (mode == "engineering")
    return f"{value.scaleb(power - new, _EXACT):f}", new


def _rounded(digits: str, options: Mapping[str, str]) -> str:
    value, mode, precision = Decimal(digits), options["round-mode"], int(options["round-precision"])
    if mode == "figures" and value and precision:
        value = Context(prec=precision, rounding=ROUND_HALF_UP).plus(value)
        precision -= value.adjusted() + 1
    elif mode != "places":
        return digits
    return f"{value.quantize(Decimal(1).scaleb(-precision), context=_EXACT):f}"


def _grouped(digits: str, options: Mapping[str, str]) -> str:
    """Each side of the point that is long enough is set in groups of three."""
    whole, _, part = digits.partition(".")
    least, sides, gap = (
        int(options["group-minimum-digits"]),
        options["group-digits"],
        options["group-separator"],
    )
    gap = gap if gap == r"\," else f"{{{gap}}}"
    if len(whole) >= least and sides in ("all", "true", "integer"):
        whole = gap.join(re.findall(r"\d{1,3}(?=(?:\d{3})*$)", whole))
    if len(part) >= least and sides in ("all", "true", "decimal"):
        part = gap.join(re.findall(r"\d{1,3}", part))
    point = options["output-decimal-marker"]
    return (whole or "0") + (point if point == "." else f"{{{point}}}") * bool(part) + part
