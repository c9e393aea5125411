"""The commands and options of the LaTeX package `siunitx`. Each command gives plainer LaTeX."""

import re
from collections.abc import Iterator, Sequence

from animator.drawing.latex import si_units
from animator.drawing.latex.definitions import Macro, Macros
from animator.drawing.latex.si_numbers import number
from animator.drawing.latex.tokens import Reader, Token, written

_NAMES = "num si unit SI qty ang numrange SIrange qtyrange numlist SIlist qtylist numproduct qtyproduct"
COMMANDS = tuple(f"\\{name}" for name in _NAMES.split())
_PER_MODES = (
    "power|reciprocal|(repeated-|single-)?symbol|(symbol-or-)?fraction|(power|reciprocal)-positive-first"
)
# For each option: its default, and the values that can be followed.
_OPTIONS = {
    "per-mode": ("power", _PER_MODES),
    "sticky-per": ("false", "true|false"),
    "fraction-command": (r"\frac", r"\\([dst]|nice)?frac"),
    "inter-unit-product": (r"\,", ".*"),
    "quantity-product": (r"\,", ".*"),
    "uncertainty-mode": ("compact", "compact|separate"),
    "parse-numbers": ("true", "true|false"),
    "exponent-mode": ("input", "input|scientific|engineering"),
    "exponent-product": (r"\times", ".*"),
    "round-mode": ("none", "none|off|places|figures"),
    "round-precision": ("2", r"\d\d?"),
    "output-decimal-marker": (".", "[.,]"),
    "group-separator": (r"\,", ".*"),
    "group-digits": ("all", "all|none|true|false|integer|decimal"),
    "group-minimum-digits": ("5", r"\d"),
    "range-phrase": (" to ", ".*"),
    "list-separator": (", ", ".*"),
    "list-pair-separator": (" and ", ".*"),
    "list-final-separator": (" and ", ".*"),
    **dict.fromkeys(("range-units", "list-units", "product-units"), ("repeat", "repeat|single|brackets?")),
}
_OLDER_KEYS = {"number-unit-product": "quantity-product", "fraction-function": "fraction-command"}
_STANDS_FOR = {
    "separate-uncertainty=true": {"uncertainty-mode": "separate"},
    "separate-uncertainty=false": {"uncertainty-mode": "compact"},
    "scientific-notation=true": {"exponent-mode": "scientific"},
    "scientific-notation=false": {"exponent-mode": "input"},
    "scientific-notation=engineering": {"exponent-mode": "engineering"},
    "locale=DE": {"output-decimal-marker": ",", "exponent-product": r"\cdot"},
    "locale=FR": {"output-decimal-marker": ","},
    "locale=UK": {},
    "locale=US": {},
}
# These match a document's fonts, or lay out its tables.
_NO_EFFECT = re.compile(r"(detect|table|reset)-.*|(number-|unit-)?mode|propagate-math-font|binary-units")


def is_quantity(reader: Reader) -> bool:
    r"""Whether a \qty is that of this package, with a number and a unit, and not that of `physics`."""
    if reader.peek() not in ("[", "{"):
        return False
    opener = reader.token()
    closer = "]" if opener.text == "[" else "}"
    inside = reader.until(opener.text, closer)
    options = re.match(r"\s*([a-z]{3,}-[a-z]{3}|locale|mode)", written(inside))
    found = reader.peek() == "{" and (closer == "}" or bool(options))
    reader.put_back([opener, *inside, Token(closer, reader.end)])
    return found


def expand(command: str, reader: Reader, macros: Macros) -> str:
    if command == r"\unit" and re.match(r"\[[-\d.]", reader.ahead(3)):  # As in the package `units`.
        return rf"{{{written(reader.optional() or [])}\,\mathrm{{{written(reader.argument(command))}}}}}"
    given = [*macros.get("package siunitx", Macro(())).body, Token(","), *(reader.optional() or [])]
    options = _options(given, reader)
    plain = {name: list(macro.body) for name, macro in macros.items() if not macro.arguments}
    own = {name[1:]: written(body) for name, body in plain.items() if not si_units.is_spelt_in_commands(body)}

    def argument(as_unit: bool = False) -> list[Token]:
        tokens = reader.argument(command)
        for _ in range(2):  # A unit of the lecturer's may be made of others.
            kept = own if as_unit else ()
            bodies = ([t] if t.text[1:] in kept else plain.get(t.text, [t]) for t in tokens)
            tokens = [new._replace(end=reader.end) for body in bodies for new in body][:500]
        return tokens

    if command == r"\ang":
        parts = zip(written(argument()).split(";"), ("°", "{}'", "{}''"), strict=False)
        return "{" + "".join(number(part, options, reader) + sign for part, sign in parts if part) + "}"
    kind = next((word for word in ("range", "list") if command.endswith(word)), "product")
    texts = (
        [] if command in (r"\si", r"\unit") else [written(argument()) for _ in range(1 + (kind == "range"))]
    )
    if texts and kind != "range" and options["parse-numbers"] == "true":
        texts = re.split(";" if kind == "list" else r"(?<=[\d ])x(?![^{]*\})", texts[0])
    numbers = [number(text, options, reader) for text in texts]
    unit = "" if command.startswith(r"\num") else si_units.unit(argument(True), own, options, reader)
    return "{" + (_quantities(numbers, unit, kind, options) if any(numbers) else unit) + "}"


def _quantities(numbers: list[str], unit: str, kind: str, options: dict[str, str]) -> str:
    if unit:
        unit = (
            unit if re.fullmatch(r"\\mathrm\{(°|\{\}'+)\}", unit) else f"{options['quantity-product']} {unit}"
        )
        numbers = [f"({n})" if r"\pm" in n[3:] and "10^" not in n else n for n in numbers]
    repeated = options[f"{kind}-units"] == "repeat" or len(numbers) == 1
    *others, latex = (each + unit * repeated for each in numbers)
    last = (
        "range-phrase" if kind == "range" else "list-final-separator" if others[1:] else "list-pair-separator"
    )
    for n, each in enumerate(reversed(others)):
        between = r"\times " if kind == "product" else rf"\text{{{options['list-separator' if n else last]}}}"
        latex = each + between + (f"{{{latex}}}" if latex[:1] == "-" else latex)
    if repeated:
        return latex
    return (latex if options[f"{kind}-units"] == "single" else f"({latex})") + unit


def _options(given: Sequence[Token], reader: Reader) -> dict[str, str]:
    options = {key: default for key, (default, _) in _OPTIONS.items()}
    for key, value in _pairs(reader.over([*given, Token(",")])):
        if key in _OPTIONS and re.fullmatch(_OPTIONS[key][1], value):
            options[key] = value.replace("$", "") if key.endswith("product") else value
        elif f"{key}={value}" in _STANDS_FOR:
            options |= _STANDS_FOR[f"{key}={value}"]
        elif not _NO_EFFECT.fullmatch(key):
            raise reader.error(f"The siunitx option {key}={value} cannot be followed. Leave it out.")
    return options


def _pairs(reader: Reader) -> Iterator[tuple[str, str]]:
    while reader.peek():
        key, equals, value = (part.strip() for part in written(reader.until(",", ",")).partition("="))
        value += " " * value.endswith("\\")
        if key:
            value = value[1:-1] if re.fullmatch(r"\{([^{}]|\{[^{}]*\})*\}", value) else value
            yield _OLDER_KEYS.get(key, key), value if equals else "true"
