"""Labels that step aside from arrows and fade behind the body, for Style(clear_labels=True)."""

import math
from collections.abc import Mapping
from functools import lru_cache

import numpy as np
from scipy.spatial import ConvexHull

from animator.checks import Array
from animator.drawing import shapes
from animator.drawing.camera import Box, Camera
from animator.drawing.mesh import Mesh, unit
from animator.drawing.primitives import HEAD_RADIUS, THROUGH_ROLES, Arrow, Curve, Solid, placed
from animator.scene.easing import smooth
from animator.scene.layers.body import SEE_THROUGH, TINTED
from animator.scene.layers.items import AxisLabel, Item, Label, faded
from animator.scene.overlay.area import Area

GAP = 5.0  # Points between a label and an arrow's head.
CROSSING = 22.0  # Points that a label's usual place moves while the label crosses an arrow.
SLOW_CROSSING = 42.0  # For that of ω, which crosses h in every turn, and has a dot and a head to pass there.
_ALONG_RAY = np.linspace(0.02, 2, 40)[:, None]


def faded_behind_body(items: Mapping[str, Item], eye: Array) -> dict[str, Item]:
    """Return the labels of arrows, each faded if the body hides the point where it stands."""
    body = items.get("body")
    if not isinstance(body, Solid) or body.opacity <= SEE_THROUGH:
        return {}
    faces, into_body = hull_planes(body.mesh), np.linalg.inv(body.pose).astype(float)
    changed: dict[str, Item] = {}
    for name, label in items.items():
        arrow = items.get(name.removesuffix("label")[:-1])
        if type(label) is not Label or not isinstance(arrow, Arrow):
            continue
        if arrow.role in THROUGH_ROLES:  # It shows through the body, but a pointer beyond its tip does not.
            hidden = smooth(math.dist(arrow.tip, np.asarray(label.at)) / 0.12)
        else:
            hidden = 1.0
        if hidden:
            at = np.asarray(label.at, dtype=float)
            ray = placed(at + _ALONG_RAY * unit(eye - at), into_body)
            clearance = float((ray @ faces[:, :3].T + faces[:, 3]).max(axis=1).min())
            hidden *= smooth(-clearance / 0.05) * smooth(
                (body.opacity - SEE_THROUGH) / (TINTED - SEE_THROUGH)
            )
            changed[name] = faded(label, 1 - hidden)
    return changed


@lru_cache(maxsize=8)
def hull_planes(mesh: Mesh) -> Array:
    """Return the planes that bound the mesh's convex hull."""
    return np.asarray(ConvexHull(shapes.extremes(mesh.vertices), qhull_options="QJ").equations)


class ArrowsOnScreen:
    """Moves a label off any arrow that would cross it. In a steady spin, h would cross the label of ω."""

    def __init__(self, items: Mapping[str, Item], camera: Camera, box: Box, point: float) -> None:
        lines = [item for name, item in items.items() if isinstance(item, Arrow) or name.endswith("/pointer")]
        found = [item for item in lines if isinstance(item, Arrow | Curve)]
        ends = [(item.tail, item.tip) if isinstance(item, Arrow) else item.points for item in found]
        seen = (camera.project(np.array(ends), box) / point).tolist() if ends else []
        self._lines = list(zip(found, seen, strict=True))

    def aside(self, label: Label, spot: Area) -> Area:
        """Move `spot` by the arrows' mean push. Applied in turn, they would make the label jump."""
        if isinstance(label, AxisLabel):
            return spot  # An axis's label sweeps past the arrows too fast to go round them.
        # Where several arrows coincide, some labels go to one side and the rest to the other.
        side = 1 if label.role in ("omega", "plane") else -1
        crossing = SLOW_CROSSING if label.role == "omega" else CROSSING
        right = down = total = 0.0
        for line, (tail, tip) in self._lines:
            x, y, share = _push(spot, tail, tip, HEAD_RADIUS * line.width + GAP, side, crossing)
            weight = share * line.opacity * line.width**3
            right, down, total = right + weight * x, down + weight * y, total + weight
        if not total:
            return spot
        total = max(total, 5.0)  # With this floor, the push of a fading line dies away smoothly.
        return spot._replace(left=spot.left + right / total, top=spot.top + down / total)


def _push(
    spot: Area, tail: list[float], tip: list[float], room: float, side: int, crossing: float
) -> tuple[float, float, float]:
    """Return the step that takes a label off a line, preferably to `side`, and the weight of that step."""
    length = math.dist(tail, tip)
    if length < 1:
        return 0.0, 0.0, 0.0
    ux, uy = (tip[0] - tail[0]) / length, (tip[1] - tail[1]) / length
    x, y = spot.middle - tail[0], spot.top + spot.height / 2 - tail[1]
    along, across = x * ux + y * uy, side * (y * ux - x * uy)
    clear = (abs(uy) * spot.width + abs(ux) * spot.height) / 2 + room
    if abs(across) >= clear:
        return 0.0, 0.0, 0.0
    reach = length + (abs(ux) * spot.width + abs(uy) * spot.height) / 2
    share = smooth((reach - along) / 14) * smooth(along / 30) * smooth(length / 50)
    crossed = smooth((across + 0.8 * min(clear, 2 * CROSSING)) / crossing)
    step = side * share * ((2 * crossed - 1) * clear - across)
    return -step * uy, step * ux, share * smooth((clear - abs(across)) / 12)
