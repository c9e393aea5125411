"""Colours as the LaTeX package `xcolor` names, defines and mixes them."""

import re
from collections.abc import Mapping

from animator.drawing.latex.symbols import table
from animator.drawing.latex.tokens import Reader, written
from animator.drawing.theme import THEMES, Theme, check_color
from animator.errors import InputError

# In a mix these have the values of xcolor, which differ from those of CSS.
_IN_MIXES = table(
    "green #00ff00 brown #bf8040 lime #bfff00 orange #ff8000 pink #ffbfbf purple #bf0040 violet #800080 "
    "darkgray #404040 lightgray #bfbfbf"
)
# The dvipsnames of xcolor that CSS lacks, as cyan, magenta, yellow and black.
_DVIPS = table(
    "Dandelion 0,.29,.84,0 YellowOrange 0,.42,1,0 BurntOrange 0,.51,1,0 Bittersweet 0,.75,1,.24 "
    "RedOrange 0,.77,.87,0 Mahogany 0,.85,.87,.35 BrickRed 0,.89,.94,.28 RubineRed 0,1,.13,0 "
    "WildStrawberry 0,.96,.39,0 Mulberry .34,.9,0,.02 RedViolet .07,.9,0,.34 RoyalPurple .75,.9,0,0 "
    "Periwinkle .57,.55,0,0 NavyBlue .94,.54,0,0 Cerulean .94,.11,0,0 ProcessBlue .96,0,0,0 "
    "TealBlue .86,0,.34,.02 BlueGreen .85,0,.33,0 Emerald 1,0,.5,0 JungleGreen .99,0,.52,0 "
    "PineGreen .92,0,.59,.25 OliveGreen .64,0,.95,.4 Sepia 0,.83,1,.7"
)
_MODELS = {"rgb": (3, 1), "RGB": (3, 255), "gray": (1, 1), "cmyk": (4, 1)}  # How many numbers, and the most.


def colour(reader: Reader, own: Mapping[str, str] | None = None) -> str:
    r"""Read what follows \color, and return it as a role. `own` has the colours that were defined."""
    model = written(reader.optional() or [])
    return _role(model, reader.name(r"\color"), reader, own or {})


def defined_colour(command: str, reader: Reader, own: Mapping[str, str]) -> str:
    model = reader.name(command) if command == r"\definecolor" else ""
    return _role(model, reader.name(command), reader, own)


def _role(model: str, given: str, reader: Reader, own: Mapping[str, str]) -> str:
    try:
        if model:
            role = _in_model(model, given)
        elif "!" in given:
            parts = given.replace(" ", "").split("!")
            role = "/".join(_mixed(parts, theme, own) for theme in THEMES.values())
        else:  # Notes return to black after a colour, and on the dark theme that could not be seen.
            role = _named("text" if given == "black" else given.replace(r"\%", "%"), own)
        check_color(role)
    except InputError as error:
        raise reader.error(str(error)) from None
    return role


def _named(name: str, own: Mapping[str, str]) -> str:
    return own.get(name) or (_in_model("cmyk", _DVIPS[name]) if name in _DVIPS else name)


def _in_model(model: str, given: str) -> str:
    if model == "HTML":
        return f"#{given}"
    if model not in _MODELS:
        raise InputError(f"The colour model {model} cannot be set. Use HTML, {', '.join(_MODELS)}.")
    count, most = _MODELS[model]
    shares = [_number(part, most) for part in re.split(r"\s*,\s*|\s+", given)]
    if len(shares) != count:
        raise InputError(f"A colour in the model {model} needs {count} numbers, but this has {len(shares)}.")
    if model == "cmyk":
        shares = [max(1 - share - shares[3], 0) for share in shares[:3]]
    return _as_hex(shares * (3 // len(shares)))


def _mixed(parts: list[str], theme: Theme, own: Mapping[str, str]) -> str:
    """Black is the ink and white the paper, so on the dark theme the two change places."""
    names = [*parts[::2], "white"]
    if theme.name == "dark":
        names = [{"black": "white", "white": "background"}.get(name, name) for name in names]
    first, *others = (theme.color(own.get(name) or _named(_IN_MIXES.get(name, name), own)) for name in names)
    mix = list(first)
    for percent, other in zip(parts[1::2], others, strict=False):
        share = _number(percent, 100)
        mix = [share * old + (1 - share) * new for old, new in zip(mix, other, strict=True)]
    return _as_hex(mix)


def _number(text: str, most: int) -> float:
    if not re.fullmatch(r"\d+\.?\d*|\.\d+", text) or float(text) > most:
        raise InputError(f"The colour needs a number from 0 to {most}, but has {text!r}.")
    return float(text) / most


def _as_hex(shares: list[float]) -> str:
    return "#" + "".join(f"{round(255 * share):02x}" for share in shares)
