"""A layer: a name, and a function that takes the stage and returns the function that draws each instant."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from animator.charts.own_quantities import OwnChart
from animator.checks import Array
from animator.drawing.markup import OPEN, plain
from animator.drawing.primitives import Arrow, Curve, Dot, Solid, pose
from animator.drawing.theme import check_color
from animator.errors import InputError
from animator.physics import Gyrostat, State, Traits
from animator.scene.layers.items import Item, Items, Label
from animator.scene.stage import Stage


class Now:
    """The instant that is being drawn. A layer's `draw(now)` gets one for each frame, in any order.

    `now.state.matrix @ v` turns a vector from body axes to the world axes in which layers draw.

    Attributes
    ----------
    state
        The State of the motion at this instant.
    shown
        The opacity of each layer on show, by name.
    speed
        Seconds of motion for each second of clip. A pause keeps the speed of the nearest play.
    """

    def __init__(self, state: State, shown: Mapping[str, float], eye: Array, speed: float = 0.0) -> None:
        self.state, self.shown, self.speed = state, shown, speed
        self._eye = eye
        self.eye_reads = 0
        # While the camera is fitted, a layer may leave out whatever lies within its other shapes.
        self.bounds_only = False

    @property
    def eye(self) -> Array:
        """Where the camera is, in world axes. A layer that reads this is drawn again for each camera."""
        self.eye_reads += 1
        return self._eye

    @cached_property
    def pose(self) -> Array:
        """The 4x4 matrix that takes points in body axes to the world."""
        return pose(self.state.matrix)


Draw = Callable[[Now], Items]
Build = Callable[[Stage], Draw]
OwnBuild = Callable[[Stage], Callable[[Now], Sequence[object] | Mapping[str, object]]]
_POINTS = {
    Arrow: ("tail", "tip"),
    Dot: ("position",),
    Curve: ("points",),
    Label: ("at", "start"),
    Solid: (),
}


@dataclass(frozen=True, eq=False)
class Layer:
    name: str
    build: Build
    space: str | None = None  # "omega" or "momentum", if it draws a surface there.
    # Says why the layer would be wrong for a system, or nothing if it suits.
    objection: Callable[[Gyrostat, Traits], str | None] = lambda system, traits: None
    body_size: float = 1.0  # Less, if a full-sized body would hide what it draws.
    words: str = ""  # The scene author's text in this layer, for which a font must be found.
    chart: OwnChart | None = None  # If it plots the author's own quantities.
    formula_name: str = ""  # The name as it was given, if it holds a formula.

    def __post_init__(self) -> None:
        # A label may serve as the name, and a story or a menu cannot hold a formula.
        if OPEN in str(self.name):
            object.__setattr__(self, "formula_name", str(self.name))
        object.__setattr__(self, "name", plain(str(self.name)))


def each_frame(draw: Callable[[Stage, Now], Items]) -> Build:
    """Make the `build` of a layer that has nothing to prepare before its first frame."""
    return lambda stage: partial(draw, stage)


def layer(name: str) -> Callable[[OwnBuild], Layer]:
    """A decorator that makes a layer of your function. See docs/scenes.md, A layer of your own.

    The function is called once with the Stage, and returns `draw(now)`. That is called with a Now for each
    frame, and returns a list of Arrow, Curve, Dot, Label and Solid, in world axes, about 1 in size.

    Parameters
    ----------
    name
        What a story calls the layer in `show`, `hide` and `dim`.
    """
    if not isinstance(name, str):
        raise InputError('A layer needs a name. Write @layer("my-layer") above its function.')

    def made(build: OwnBuild) -> Layer:
        def forgiving(stage: Stage) -> Draw:
            draw = build(stage)
            if not callable(draw):
                raise InputError(f"The layer {name!r} returned {draw!r}. End it with `return draw`.")
            return lambda now: _checked(name, draw(now))

        return Layer(name, forgiving)

    return made


def _checked(name: str, items: object) -> Items:
    """A scene author may give tuples for points; the renderers want arrays."""
    if not isinstance(items, Mapping | list | tuple):
        raise InputError(
            f"The layer {name!r} drew {items!r}. Return a list, such as [Arrow(...), Label(...)]."
        )
    pairs = items.items() if isinstance(items, Mapping) else enumerate(items)
    return {str(key or ""): _checked_item(name, item) for key, item in pairs}


def _checked_item(name: str, item: object) -> Item:
    if not isinstance(item, Arrow | Curve | Dot | Label | Solid):
        raise InputError(f"The layer {name!r} drew {item!r}. Use Arrow, Curve, Dot, Label or Solid.")
    if not isinstance(item, Solid):
        check_color(item.role)
    changes: dict[str, Any] = {"opacity": min(max(float(item.opacity), 0.0), 1.0)}
    for field in _POINTS[type(item)]:
        changes[field] = array = np.asarray(getattr(item, field), dtype=float)
        # In a curve, a row of NaN breaks the line.
        rank, broken = (2, np.isinf(array)) if isinstance(item, Curve) else (1, ~np.isfinite(array))
        if array.ndim != rank or array.shape[-1] != 3 or broken.any():
            kind = type(item).__name__
            raise InputError(f"In the layer {name!r}, {kind}'s `{field}` is wrong. Give finite (x, y, z).")
    if isinstance(item, Label):
        changes["text"] = item.text if isinstance(item.text, str) else str(item.text)
    return replace(item, **changes)
