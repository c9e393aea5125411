"""Seeing a world through a camera, which adds the rims of glass, some fades, and the places of labels."""

from typing import NamedTuple

import numpy as np

from animator.checks import Array
from animator.drawing.camera import Box, Camera
from animator.drawing.glass import through_glass
from animator.drawing.mesh import unit
from animator.drawing.picture import Panel
from animator.drawing.primitives import Curve, Dot, Ellipsoid, Shape, Solid, Text, pose
from animator.scene.camera.fit import key_points
from animator.scene.compose.label_clearance import ArrowsOnScreen, faded_behind_body
from animator.scene.easing import smooth
from animator.scene.layers.items import AxisLabel, Callout, Graticule, InnerCurve, Item, Label, faded
from animator.scene.layers.space_axes import InnerDot
from animator.scene.overlay.area import Area
from animator.scene.overlay.label_marks import Marks
from animator.scene.overlay.label_placement import Labeller, Placement
from animator.scene.overlay.typesetting import Pen
from animator.scene.world import World

FASTEST_GRATICULE = 9.5  # In rad/s on screen: half the meridians' spacing for each frame at 25 fps.
CONTACT_ROOM = 0.3  # Stage units.
_ALONG_RAY = np.linspace(0, 2, 100)


class Viewpoint(NamedTuple):
    camera: Camera
    reach: float  # Half the subject's width, in points.
    spin: float  # How fast the body turns on screen, in radians for each second of clip.
    note: tuple[str, float]  # What the corner says of the camera's frame, and its opacity.

    @property
    def graticule(self) -> float:
        """The factor on a graticule's opacity."""
        return smooth((FASTEST_GRATICULE - self.spin) / 3)


class Projection(NamedTuple):
    """A world as one camera sees it. Shapes and placements have the names of the world's items."""

    box: Box
    camera: Camera
    shapes: dict[str, Shape]  # They include the rim of each ellipsoid.
    placements: dict[str, Placement]  # A callout that finds no room has none.
    note: list[Text]

    @property
    def panel(self) -> Panel:
        leaders = {name: place.leader for name, place in self.placements.items() if place.leader}
        return Panel(self.box, self.camera, self.shapes | leaders)

    @property
    def texts(self) -> list[Text]:
        return self.note + [line for place in self.placements.values() for line in place.lines]


def project(world: World, viewpoint: Viewpoint, area: Area, pen: Pen) -> Projection:
    camera, box = viewpoint.camera, area.box(pen.point)
    items = {name: _as_seen(item, viewpoint) for name, item in world.seen_from(camera.eye).items().items()}
    marks = Marks(items.values(), camera, box, pen.point)
    items |= _clear_of_contact(items, camera.eye)
    aside = None
    if world.clear_labels:
        items |= faded_behind_body(items, camera.eye)
        aside = ArrowsOnScreen(items, camera, box, pen.point).aside
    drawn = through_glass({name: item for name, item in items.items() if isinstance(item, Shape)}, camera)
    labeller = Labeller(pen, camera, box)
    note = labeller.corner(*viewpoint.note)
    labels = {name: item for name, item in items.items() if isinstance(item, Label)}
    placements = labeller.labels(labels, marks, aside) | _callouts(items, labeller, viewpoint.reach)
    return Projection(box, camera, drawn, placements, note)


def _callouts(items: dict[str, Item], labeller: Labeller, reach: float) -> dict[str, Placement]:
    callouts = {name: item for name, item in items.items() if isinstance(item, Callout)}
    if not callouts:
        return {}
    if isinstance(body := items.get("body"), Solid) and not any(each.inside for each in callouts.values()):
        labeller.avoid(key_points([body]), body.opacity)
    placements = {}
    for name, callout in callouts.items():
        shape = items[callout.of]
        assert isinstance(shape, Curve | Ellipsoid)
        if placement := labeller.callout(callout, shape, reach):
            placements[name] = placement
    return placements


def _as_seen(item: Item, viewpoint: Viewpoint) -> Item:
    if isinstance(item, Graticule):
        opacity = item.opacity * viewpoint.graticule
        return Curve(item.points, item.role, item.width, item.pose, opacity=opacity)
    if isinstance(item, InnerDot):
        # Moved along the line of sight, it keeps its place on screen and clears the body.
        nearer = item.position + 0.2 * (viewpoint.camera.eye - item.position)
        return Dot(nearer, item.role, item.width, item.hollow, item.opacity)
    if isinstance(item, InnerCurve):
        nearer = pose(0.8 * np.eye(3), 0.2 * viewpoint.camera.eye) @ item.pose
        return Curve(item.points, item.role, item.width, nearer, opacity=item.opacity)
    if isinstance(item, AxisLabel):
        return faded(item, _in_sight(item, viewpoint.camera.eye))
    return item


def _clear_of_contact(items: dict[str, Item], eye: Array) -> dict[str, Item]:
    """Fade the label and the arrow of an axis while it passes the point of contact on screen."""
    changed: dict[str, Item] = {}
    for name, label in items.items():
        if isinstance(label, AxisLabel) and label.clearing:
            at = np.asarray(label.at)
            sight, offsets = unit(eye - at), np.array([label.contact, label.foot]) - at
            apart = float(np.linalg.norm(offsets - np.outer(offsets @ sight, sight), axis=1).min())
            near = label.clearing * (1 - smooth((apart - CONTACT_ROOM) / 0.1))
            for key, share in ((name, 1.0), (name.removesuffix("-label"), 0.7)):
                changed[key] = faded(items[key], 1 - share * near)
    return changed


def _in_sight(label: AxisLabel, eye: Array) -> float:
    """Return 1 if the label is in plain sight, falling to 0 as the body's box hides it."""
    if not label.box_opacity:
        return 1.0
    tip = np.asarray(label.at) @ label.box_axes
    ray = tip[:, None] + unit(eye @ label.box_axes - tip)[:, None] * _ALONG_RAY
    clearance = float(np.maximum(label.box_low[:, None] - ray, ray - label.box_high[:, None]).max(0).min())
    return 1 - label.box_opacity * (1 - smooth(clearance / 0.06))
