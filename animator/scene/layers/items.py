"""What a layer may draw besides shapes. These are placed or faded once the camera is known."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from animator.checks import Array
from animator.drawing.primitives import IDENTITY, Arrow, Curve, Dot, Ellipsoid, Shape, Sheet, Solid, Text

if TYPE_CHECKING:
    from animator.charts.chart_data import Plot


@dataclass(frozen=True, eq=False)
class Label:
    """A short text beside a point. Where two would meet, the smaller or later one fades.

    Parameters
    ----------
    text
        What is written; `tex(...)` for mathematics.
    at, start
        Points in world axes. The label lies just beyond `at`, on the far side from `start`.
    role
        A CSS colour, or a role such as "omega".
    size
        The height of the type, in 1/1080 of the frame's height.
    opacity
        From 0 to 1.
    """

    text: str
    at: ArrayLike
    role: str = "text"
    size: float = 34.0
    start: ArrayLike = (0.0, 0.0, 0.0)
    opacity: float = 1.0


@dataclass(frozen=True, eq=False, kw_only=True)
class AxisLabel(Label):
    """It fades behind the body, since printed over the body it would name the wrong face."""

    box_axes: Array  # Of the box that holds the body, as columns in the world.
    box_low: Array  # Its corners, along those axes.
    box_high: Array
    box_opacity: float
    contact: Array  # It fades too near the tip of ω, and near the foot of h on the plane.
    foot: Array
    clearing: float  # How fully it does so, from 0 to 1.


@dataclass(frozen=True, eq=False)
class Graticule(Curve):
    """Evenly spaced lines fixed in the body. They fade in a spin so fast that they would seem to reverse."""


@dataclass(frozen=True, eq=False)
class InnerCurve(Curve):
    """A line that is drawn through the body, as a hidden edge is in a technical drawing."""


@dataclass(frozen=True, eq=False)
class Callout:
    """A name that stands still beside the subject, with a leader to the shape that it names."""

    text: str
    of: str  # The name of a Curve or an Ellipsoid among the same layer's items.
    side: int  # -1 is left, 1 is right.
    height: float  # From -1 at the foot of the panel to 1 at its head.
    opacity: float = 1.0
    inside: bool = False  # The shape is within the body, so its leader may cross that.


@dataclass(frozen=True)
class Row:
    """One line of the read-outs."""

    name: str
    value: str
    unit: str
    role: str
    widest: str  # The value that needs the most room.
    opacity: float = 1.0


@dataclass(frozen=True, eq=False)
class Graph:
    title: str
    plot: "Plot"
    chart: str
    owner: object  # The same in each panel that was given this inset.
    opacity: float = 1.0


@dataclass(frozen=True, eq=False)
class Formula:
    """An equation at one instant."""

    source: str  # LaTeX.
    numbers: Mapping[str, str]  # Its live numbers, by name.
    widest: Mapping[str, str]  # The value of each that needs the most room.
    opacity: float = 1.0
    changing: bool = False  # Some of its numbers depend on the state.


Item: TypeAlias = Shape | Label | Callout | Row | Graph | Formula
# By names that hold from frame to frame. The name "" stands for the layer's own.
Items: TypeAlias = Mapping[str, Item]
Fading = TypeVar("Fading", bound=Item | Text)


def faded(item: Fading, opacity: float) -> Fading:
    """With this factor on its own opacity."""
    return item if opacity == 1 else replace(item, opacity=item.opacity * opacity)


def shifted(item: Item, shift: Array) -> Item:
    """Return the item moved by `shift`, in world axes."""
    if isinstance(item, Curve) and len(item.points) == 2 and item.pose is IDENTITY:
        return replace(item, points=item.points + shift)  # Labels avoid an arrow's pointer by its points.
    if isinstance(item, Solid | Sheet | Ellipsoid | Curve):
        moved = np.array(item.pose, dtype=float)
        moved[:3, 3] += shift
        return replace(item, pose=moved)
    if isinstance(item, Arrow):
        return replace(item, tail=item.tail + shift, tip=item.tip + shift)
    if isinstance(item, Dot):
        return replace(item, position=item.position + shift)
    if isinstance(item, AxisLabel):
        along = shift @ item.box_axes
        item = replace(item, box_low=item.box_low + along, box_high=item.box_high + along)
    if isinstance(item, Label):
        return replace(item, at=shift + np.asarray(item.at), start=shift + np.asarray(item.start))
    return item
