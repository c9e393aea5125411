"""Units as the LaTeX package `siunitx` sets them."""

from collections.abc import Mapping
from typing import NamedTuple

from animator.drawing.latex.symbols import table
from animator.drawing.latex.tokens import Reader, Token, written

_PREFIXES = table(
    "atto a femto f pico p nano n micro μ milli m centi c deci d deca da deka da hecto h kilo k mega M "
    "giga G tera T peta P exa E"
)
_SHORT = (
    "m km dm cm mm nm pm s ms ns ps g kg mg N kN mN MN J kJ mJ W kW mW MW GW Hz mHz kHz MHz GHz K V mV kV "
    "A mA kA Pa kPa MPa GPa eV keV MeV GeV kWh mol L l mL ml dB C F H mH T mT"
)
_UNITS = table(
    "meter m metre m second s gram g kilogram kg ampere A kelvin K mole mol candela cd radian rad "
    "steradian sr hertz Hz newton N pascal Pa joule J watt W coulomb C volt V farad F ohm Ω siemens S "
    "weber Wb tesla T henry H lumen lm lux lx becquerel Bq gray Gy sievert Sv degreeCelsius °C celsius °C "
    "minute min hour h day d degree ° arcminute {}' arcsecond {}'' litre L liter L tonne t bar bar "
    r"electronvolt eV astronomicalunit au decibel dB angstrom Å percent \% um μm us μs ug μg uJ μJ uW μW "
    "uA μA uV μV uT μT kohm kΩ hectare ha dalton Da neper Np bel B knot kn"
) | {name: name for name in _SHORT.split()}
_BEFORE, _AFTER = {"square": "2", "cubic": "3"}, {"squared": "2", "cubed": "3"}
_WITH_ARGUMENT = (r"\tothe", r"\raiseto", r"\of")


class _Factor(NamedTuple):
    unit: str
    power: str = "1"


def unit(tokens: list[Token], own: Mapping[str, str], options: Mapping[str, str], reader: Reader) -> str:
    """`own` has the letters of the units that the lecturer declared."""
    units = {**_UNITS, **own}
    if not is_spelt_in_commands(tokens):
        return _typed(tokens, units, options, reader)
    factors = _factors(reader.over(tokens), units, options["sticky-per"] == "true")

    def product(some: list[_Factor]) -> str:
        each = (rf"\mathrm{{{unit}}}" + f"^{{{n}}}" * (n != "1") for unit, n in some)
        return f"{options['inter-unit-product']} ".join(each)

    above = [factor for factor in factors if factor.power[:1] != "-"]
    below = [_Factor(unit, power[1:]) for unit, power in factors if power[:1] == "-"]
    mode = options["per-mode"]
    if below and mode in ("fraction", "symbol-or-fraction"):
        fraction = options["fraction-command"]
        return rf"{fraction}{{{product(above) or 1}}}{{{product(below)}}}"
    if below and mode == "repeated-symbol":
        return "/".join([product(above) or "1", *(product([factor]) for factor in below)])
    if below and above and (mode == "symbol" or (mode == "single-symbol" and not below[1:])):
        return f"{product(above)}/" + (f"({product(below)})" if below[1:] else product(below))
    if mode.endswith("positive-first"):
        factors.sort(key=lambda factor: factor.power[:1] == "-")
    return product(factors)


def is_spelt_in_commands(tokens: list[Token]) -> bool:
    reader = Reader("", tokens)
    while (text := reader.take())[1:].isalpha():
        if text in _WITH_ARGUMENT:
            reader.optional("{}")
    return not text


def _typed(tokens: list[Token], units: Mapping[str, str], options: Mapping[str, str], reader: Reader) -> str:
    """A unit with letters in it, such as kg.m^2, is set as it is typed."""
    signs = {f"\\{name}": sign for name, sign in {**_PREFIXES, **units}.items()}
    signs |= {f"\\{name}": f"^{power}" for name, power in _AFTER.items()}
    signs |= {r"\per": "/", r"\tothe": "^"} | dict.fromkeys("~.", options["inter-unit-product"])
    texts = [token.text for token in tokens]
    if r"\per" in texts[:1]:
        raise reader.error("In the LaTeX, write this unit with a power, as in s^{-1}.")
    points = {n for n, text in enumerate(texts) if text == "." and "".join(texts[n + 1 : n + 2]).isdigit()}
    return rf"\mathrm{{{written(t if n in points else signs.get(t, t) for n, t in enumerate(texts))}}}"


def _factors(reader: Reader, units: Mapping[str, str], sticky: bool) -> list[_Factor]:
    factors: list[_Factor] = []
    prefix, power, sign, waiting = "", "1", "", False
    while name := reader.take()[1:]:
        if name in units:
            factors.append(_Factor(prefix + units[name], (sign + power).removeprefix("--")))
            prefix, power, sign, waiting = "", "1", sign * sticky, False
        elif name in _PREFIXES:
            prefix = _PREFIXES[name]
        elif name == "per":
            sign, waiting = "-", True
        elif name in _BEFORE or name == "raiseto":
            power, waiting = _BEFORE.get(name) or reader.name(r"\raiseto"), True
        elif factors and (name in _AFTER or name in ("tothe", "of")):
            factors.append(_amended(factors.pop(), name, reader))
        else:
            raise reader.error(f"The unit \\{name} is not known. Type its letters, as in \\si{{rad/s}}.")
    if waiting:
        raise reader.error("In the LaTeX, a unit must follow this.")
    return factors + [_Factor(prefix)] * bool(prefix)


def _amended(factor: _Factor, name: str, reader: Reader) -> _Factor:
    given = _AFTER.get(name) or reader.name(f"\\{name}")
    if name == "of":
        return factor._replace(unit=f"{factor.unit}_{{{given}}}")
    return factor._replace(power=("-" * factor.power.startswith("-") + given).removeprefix("--"))
