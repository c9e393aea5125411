"""One colour for each quantity, in every scene, renderer and chart. Hues follow Okabe and Ito."""

import re
from dataclasses import dataclass
from functools import lru_cache

from PIL import ImageColor

from animator.errors import choose, unknown

Color = tuple[float, float, float]

# role: (dark theme, light theme). Any role may colour text, so each has 4.5:1 against its background.
_PALETTE = {
    "background": ("#0e131c", "#ffffff"),
    "text": ("#f1f4f8", "#161b24"),
    "muted": ("#9aa7b8", "#566171"),
    "h": ("#f5df4d", "#1230b8"),  # On white, a readable yellow would be brown, and too like ω.
    "omega": ("#ff8045", "#c74a00"),
    "rotor": ("#b7a2ff", "#8a35c0"),
    "torque": ("#7aa2ff", "#00808c"),
    "polhode": ("#ff8fcf", "#b8307f"),
    "herpolhode": ("#36dfae", "#007d5a"),
    "energy": ("#56b4e9", "#0072b2"),
    "momentum": ("#dfb252", "#96690f"),
    "plane": ("#8fb0b4", "#50747a"),
    "axis": ("#c3ccd9", "#414b5a"),
    "trace": ("#8fe3f2", "#00788c"),
    "gravity": ("#a9d86e", "#4c7a12"),
    "stable": ("#6cb8ff", "#1462c4"),
    "linearly_stable": ("#e3cf7a", "#857000"),
    "unstable": ("#ff6f61", "#cc2f1f"),
    "axis-1": ("#ffb057", "#a85e00"),
    "axis-2": ("#63cdf5", "#00709e"),
    "axis-3": ("#e6a3e0", "#9c3f95"),
}
ROLES = tuple(_PALETTE)
_PAIR = re.compile(r"(#\w{6})/(#\w{6})")  # A colour that a formula mixes, in the dark and the light theme.


@lru_cache(maxsize=256)
def parse_color(name: str) -> Color:
    """Convert a CSS colour, such as "teal" or "#008080", to red, green and blue from 0 to 1."""
    try:
        red, green, blue = ImageColor.getrgb(name)[:3]
    except (ValueError, AttributeError, TypeError):
        raise unknown("colour", name, [*ROLES[1:], "red", "gold", "silver", "teal", "#rrggbb"]) from None
    return red / 255, green / 255, blue / 255


@dataclass(frozen=True)
class Theme:
    name: str
    column: int

    def color(self, role: str) -> Color:
        """Return the colour of a role. A CSS colour is accepted in place of a role."""
        if isinstance(role, str) and (pair := _PAIR.fullmatch(role)):
            return parse_color(pair[self.column + 1])
        return parse_color(_PALETTE[role][self.column] if role in _PALETTE else role)


THEMES = {"dark": Theme("dark", 0), "light": Theme("light", 1)}


def check_color(name: str) -> None:
    """Refuse a name that is neither a role nor a CSS colour."""
    THEMES["dark"].color(name)


def theme_named(name: str) -> Theme:
    return THEMES[choose("theme", name, THEMES)]
