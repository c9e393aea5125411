"""An equation on the board."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from unicodedata import normalize

from numpy.typing import ArrayLike

from animator.checks import number
from animator.drawing.latex.parser import parse
from animator.drawing.latex.tree import LiveNumber, walk
from animator.drawing.markup import checked_latex, marked
from animator.drawing.text import steady_format
from animator.errors import InputError, unknown
from animator.physics import State
from animator.scene.layers.items import Formula, Items
from animator.scene.layers.layer import Draw, Layer, Now
from animator.scene.layers.readouts import checked_digits, trial_states
from animator.scene.stage import Stage

Value = float | Callable[[State], ArrayLike]


@dataclass(frozen=True, eq=False)
class EquationLayer(Layer):
    source: str = ""  # LaTeX, so that a story's lit terms can be checked before the motion is integrated.


def Equation(
    latex: str, *, name: str | None = None, values: Mapping[str, Value] | None = None, digits: int = 3
) -> Layer:
    r"""A layer that shows an equation, with its symbols in the colours of their arrows.

    See docs/blackboard.md.

    Parameters
    ----------
    latex
        Such as r"I_1\dot\omega_1 = (I_2 - I_3)\,\omega_2\omega_3". Lines end at \\ and are aligned at &.
    name
        What a story calls it. By default its plain reading.
    values
        For each \value{key} in the LaTeX, a number or a function of the state that returns one.
    digits
        Significant digits of the largest that each of those becomes.
    """
    source = checked_latex(latex, "An Equation")
    live = _checked_values(source, {} if values is None else values)
    digits, changing = checked_digits(digits), any(map(callable, live.values()))

    def read(key: str, state: State) -> float:
        value = live[key]
        return number(value(state) if callable(value) else value, f"The equation's value {key!r}")

    def build(stage: Stage) -> Draw:
        states = trial_states(stage) if live else []
        samples = {key: [read(key, state) for state in states] for key in live}
        formats = {key: steady_format(max(map(abs, found)), digits) for key, found in samples.items()}
        widest = {key: _widest(formats[key], found) for key, found in samples.items()}

        def draw(now: Now) -> Items:
            numbers = {key: write(read(key, now.state)) for key, write in formats.items()}
            return {"": Formula(source, numbers, widest, changing=changing)}

        return draw

    return EquationLayer(name or marked(source), build, words=marked(source), source=source)


def _checked_values(source: str, values: Mapping[str, Value]) -> dict[str, Value]:
    if not isinstance(values, Mapping):
        raise InputError('The values of an Equation are a dictionary: values={"E": lambda state: ...}.')
    values = {normalize("NFC", key) if isinstance(key, str) else key: value for key, value in values.items()}
    keys = [node.name for node in walk(parse(source)) if isinstance(node, LiveNumber)]
    for key in keys:
        if key not in values:
            raise InputError(f"The equation has \\value{{{key}}}. Add values={{{key!r}: lambda state: ...}}.")
    for key, value in values.items():
        if key not in keys:
            raise unknown("\\value in the equation called", key, keys)
        if not callable(value):
            number(value, f"The equation's value {key!r}")
    return values


def _widest(write: Callable[[float], str], samples: list[float]) -> str:
    """Return the longest text of a value, with room for a minus sign if it may become negative."""
    largest = max(map(abs, samples))
    return write(-largest if min(samples) < 0.02 * largest and min(samples) != 0 else largest)
