"""The axes fixed in space, and the mass centre."""

from dataclasses import dataclass

import numpy as np

from animator.drawing.primitives import Arrow, Dot
from animator.physics import Gyrostat, Traits
from animator.scene.layers.items import Item, Items, Label
from animator.scene.layers.layer import Draw, Layer, Now, each_frame
from animator.scene.stage import ORIGIN, Stage
from animator.words import phrase

AXIS_LENGTH = 1.2


@dataclass(frozen=True, eq=False)
class InnerDot(Dot):
    """A point inside the body, which is drawn through it."""


def space_axes(stage: Stage) -> Draw:
    items: dict[str, Item] = {}
    for key, symbol, tip in zip("XYZ", "𝑋𝑌𝑍", AXIS_LENGTH * np.eye(3), strict=True):
        items[key] = Arrow(ORIGIN, tip, "plane", 3.0)
        items[f"{key}-label"] = Label(symbol, tip, "plane", 30, stage.beside(tip))
    return lambda now: items


def center_of_mass(stage: Stage, now: Now) -> Items:
    center = stage.center_of_mass(now.state)
    return {
        "": InnerDot(center, "text", 11),
        "ring": InnerDot(center, "text", 27, hollow=True),
        "label": Label(phrase("CM"), center, "text", 28, center),
    }


def _unplaced(system: Gyrostat, traits: Traits) -> str | None:
    if traits.weight or not system.platform.center_of_mass.any():
        return None
    return "The body turns about another point, but has no weight. Add Gravity.on(platform) to the effects."


LAYERS = (
    Layer("space-axes", space_axes),
    Layer("center-of-mass", each_frame(center_of_mass), objection=_unplaced),
)
