"""Numbers beside the subject."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from animator.analysis.text.names import total_energy_name
from animator.checks import number
from animator.drawing.text import steady_format
from animator.drawing.theme import check_color
from animator.physics import State
from animator.physics.state_rows import each_state
from animator.scene.layers.items import Row
from animator.scene.layers.layer import Draw, Layer
from animator.scene.stage import Stage
from animator.scene.text_checks import checked_text


def Readout(
    label: str,
    value: float | Callable[[State], ArrayLike],
    unit: str = "",
    *,
    digits: int = 3,
    color: str = "text",
    name: str | None = None,
) -> Layer:
    """A layer that shows a number.

    Parameters
    ----------
    label, unit
        The text before and after the number.
    value
        A number, or a function of the state that returns one, in that unit.
    digits
        Significant digits of its largest value.
    color
        A CSS colour, or a role such as "omega".
    name
        What a story calls it. By default its label.
    """
    label, unit = checked_text(label, "label"), checked_text(unit, "unit")
    digits = checked_digits(digits)
    check_color(color)

    def read(state: State) -> float:
        return number(value(state) if callable(value) else value, f"The read-out {label!r}")

    def build(stage: Stage) -> Draw:
        values = [read(state) for state in trial_states(stage)]
        write = steady_format(max(map(abs, values)), digits)
        widest = max(map(write, values), key=len)
        return lambda now: {"": Row(label, write(read(now.state)), unit, color, widest)}

    return Layer(name or label, build, words=label + unit)


def checked_digits(digits: int) -> int:
    return min(max(int(number(digits, "digits")), 1), 15)


def trial_states(stage: Stage) -> list[State]:
    """Return about 40 states from start to end, to find how much room a number needs."""
    return list(each_state(stage.motion.at(stage.samples.time[::15])))


def readouts(stage: Stage) -> Draw:
    def momentum(state: State) -> float:
        """Return |h|, or zero where the momenta of platform and rotors cancel but for rounding."""
        size = float(np.linalg.norm(state.momentum))
        return size if size > 1e-9 * stage.peak_momentum else 0.0

    layers = [
        Readout("|𝛚|", lambda state: np.linalg.norm(state.omega), "rad/s", color="omega"),
        Readout("|𝐡|", momentum, "N m s", color="h"),
        Readout("½ 𝛚·𝐼𝛚", lambda state: state.omega @ state.inertia @ state.omega / 2, "J", color="energy"),
    ]
    # The ellipsoid is that of the energy with the rotors locked, which may be a small part of the whole.
    if not stage.system.traits.rolls or stage.system.rotors:
        layers.append(Readout(total_energy_name(stage.system), lambda state: state.energy, "J"))
    draws = {layer.name: layer.build(stage) for layer in layers}
    return lambda now: {name: draw(now)[""] for name, draw in draws.items()}


LAYERS = (Layer("readouts", readouts),)
