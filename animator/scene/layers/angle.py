"""An angle between two directions, as an arc with its symbol."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from animator.checks import Array, direction, positive, vector
from animator.drawing import shapes
from animator.drawing.markup import plain
from animator.drawing.mesh import unit
from animator.drawing.primitives import IDENTITY, Curve, Sheet
from animator.drawing.theme import check_color
from animator.errors import unknown
from animator.physics import State
from animator.scene.layers.items import Items, Label
from animator.scene.layers.layer import Layer, Now, each_frame
from animator.scene.stage import Stage
from animator.scene.text_checks import checked_text

Direction = Callable[[Stage, State], Array]  # Gives world components, of any length.

GivenDirection = str | ArrayLike | Callable[[State], ArrayLike]

_SIDES = np.array([[0.0], [1.14], [np.nan], [0.0], [1.14]])  # Two strokes from the origin, past the arc.
_NAMED: dict[str, Direction] = {
    "X": lambda stage, state: IDENTITY[0, :3],
    "Y": lambda stage, state: IDENTITY[1, :3],
    "Z": lambda stage, state: IDENTITY[2, :3],
    "e1": lambda stage, state: state.matrix @ stage.system.platform.axes[:, 0],
    "e2": lambda stage, state: state.matrix @ stage.system.platform.axes[:, 1],
    "e3": lambda stage, state: state.matrix @ stage.system.platform.axes[:, 2],
    "h": lambda stage, state: state.momentum,
    "omega": lambda stage, state: state.matrix @ state.omega,
    "rotor-momentum": lambda stage, state: state.matrix @ state.rotor_momentum,
    "center-of-mass": Stage.center_of_mass,
}


def Angle(
    label: str,
    first: GivenDirection,
    second: GivenDirection,
    *,
    about: GivenDirection | None = None,
    radius: float = 1.02,
    color: str = "text",
    name: str | None = None,
) -> Layer:
    """A layer that draws the angle between two lines from the origin. See docs/scenes.md, Layers.

    Parameters
    ----------
    label
        Its symbol.
    first, second
        Each is a fixed axis "X", "Y" or "Z"; a principal axis "e1", "e2" or "e3"; "h", "omega",
        "rotor-momentum" or "center-of-mass"; or a direction in body axes, as three numbers or a function
        of the state.
    about
        A third such direction. The two are then projected on the plane normal to it, and the angle runs
        right-handed about it, from 0 to 360°.
    radius
        Of the arc, in units in which the body reaches about 1.
    color
        A CSS colour, or a role such as "omega".
    name
        What a story calls it. By default its label.
    """
    label, radius = checked_text(label, "label"), positive(radius, "radius")
    sides = [checked_direction(given, f"A side of the angle {label!r}") for given in (first, second)]
    normal = None if about is None else checked_direction(about, f"The axis of the angle {label!r}")
    check_color(color)

    def draw(stage: Stage, now: Now) -> Items:
        start, end = (unit(side(stage, now.state)) for side in sides)
        axis = None if normal is None else unit(normal(stage, now.state))
        arc = _arc(start, end, axis)
        return {} if arc is None else marked_arc(radius * arc, label, color)

    return Layer(name or (label if plain(label) else "angle"), each_frame(draw), words=label)


def checked_direction(given: GivenDirection, name: str) -> Direction:
    if isinstance(given, str):
        # The case counts, since "z" could as well mean the body's axis.
        if given not in _NAMED:
            raise unknown("direction", given, _NAMED)
        return _NAMED[given]
    if callable(given):
        return lambda stage, state: state.matrix @ vector(given(state), name)
    fixed = direction(given, name)
    return lambda stage, state: state.matrix @ fixed


def _arc(start: Array, end: Array, axis: Array | None) -> Array | None:
    """Return the unit arc between two unit vectors, or None where the angle is not defined."""
    if axis is not None:
        start, end = (side - (side @ axis) * axis for side in (start, end))
    if min(math.hypot(*each.tolist()) for each in (start, end, start if axis is None else axis)) < 1e-9:
        return None
    if axis is None:
        toward, _, along = shapes.axes_along(start, end).T
        angle = math.atan2(abs(end @ toward), end @ along)
    else:
        along, toward, _ = shapes.axes_along(axis, start).T
        # The margin keeps an angle of zero from rounding to a whole turn.
        angle = (math.atan2(end @ toward, end @ along) + 1e-9) % math.tau
    return shapes.arc(along, toward, angle)


def marked_arc(arc: Array, label: str, role: str, opacity: float = 1.0) -> Items:
    """Draw an arc from `shapes.arc` with its two sides, its shaded sector and its label."""
    lines = _SIDES * arc.take((0, 0, 0, -1, -1), axis=0)
    return {
        "": Curve(arc, role, 3.6, opacity=opacity),
        "sides": Curve(lines, role, 1.8, opacity=0.75 * opacity),
        "sector": Sheet(shapes.fan(arc), IDENTITY, role, 0.1 * opacity),
        "label": Label(label, arc[len(arc) // 2], role, 38, opacity=opacity),
    }
