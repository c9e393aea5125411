"""What a layer is: a name, and a function that turns a stage into a way of drawing each moment."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from animator.drawing.primitives import Arrow, Curve, Dot
from animator.errors import InputError
from animator.physics import Gyrostat
from animator.scene.items import Item, Items
from animator.scene.stage import Now, Stage

Draw = Callable[[Now], Items]
Build = Callable[[Stage], Draw]
_POINTS = {Arrow: ("tail", "tip"), Dot: ("position",), Curve: ("points",)}


@dataclass(frozen=True, eq=False)
class Layer:
    name: str
    build: Build
    space: str | None = None  # "omega" or "momentum", if it draws a surface there.
    # Says why the layer would be wrong for a system, or nothing if it suits.
    objection: Callable[[Gyrostat], str | None] = lambda system: None
    body_size: float = 1.0  # Less, if a full-sized body would hide what it draws.
    words: str = ""  # Text of the author's that it shows, for which a font must be found.


def layer(name: str) -> Callable[[Callable[[Stage], Callable[[Now], Any]]], Layer]:
    """Make a layer of a function that takes the stage and returns `draw(now)`."""
    if not isinstance(name, str):
        raise InputError('A layer needs a name. Write @layer("my-layer") above its function.')

    def made(build: Callable[[Stage], Callable[[Now], Any]]) -> Layer:
        def forgiving(stage: Stage) -> Draw:
            draw = build(stage)
            if not callable(draw):
                raise InputError(f"The layer {name!r} returned {draw!r}. End it with `return draw`.")
            return lambda now: _checked(name, draw(now))

        return Layer(name, forgiving)

    return made


def _checked(name: str, items: Any) -> Items:
    """A scene author may give tuples for points; the renderers want arrays."""
    if not isinstance(items, Mapping | list | tuple):
        raise InputError(
            f"The layer {name!r} drew {items!r}. Return a list, such as [Arrow(...), Label(...)]."
        )
    found = (
        dict(items) if isinstance(items, Mapping) else {str(i or ""): item for i, item in enumerate(items)}
    )
    for key, item in found.items():
        if not isinstance(item, Item):
            raise InputError(f"The layer {name!r} drew {item!r}. Use Arrow, Curve, Dot or Label.")
        arrays = {
            field: np.asarray(getattr(item, field), dtype=float) for field in _POINTS.get(type(item), ())
        }
        rank = 2 if isinstance(item, Curve) else 1
        if any(array.ndim != rank or array.shape[-1] != 3 for array in arrays.values()):
            raise InputError(
                f"The layer {name!r} drew a {type(item).__name__} whose points are not (x, y, z)."
            )
        found[key] = replace(item, opacity=float(item.opacity), **arrays)  # type: ignore[arg-type]
    return found
