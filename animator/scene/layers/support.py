"""What holds a heavy body's pivot: a stand, a hanger or a gimbal ring, whichever the body never strikes."""

import math

import numpy as np
from scipy.spatial import ConvexHull

from animator.checks import Array
from animator.drawing import shapes
from animator.drawing.mesh import Mesh
from animator.drawing.primitives import IDENTITY, Curve, Sheet, Solid, pose
from animator.physics import State
from animator.scene.bodies.paint import STEEL
from animator.scene.easing import smooth
from animator.scene.layers.items import Items
from animator.scene.layers.layer import Draw, Now
from animator.scene.stage import Stage

LEAST_HEIGHT, MOST_HEIGHT = 0.24, 1.1  # Of a stand, in stage units.
_HANGER = 0.3
_CLEARANCE = 0.04  # The most room that a post needs round its axis.
SHADE = "#000614"  # Pure black, blended many times over, rounds to a brown.
_DISC, _EDGE = shapes.disc(), shapes.circle()


def soft_disc(radii: Array) -> Mesh:
    """Return discs one inside another. Drawn faintly, they add up to one with a soft edge."""
    return shapes.joined([shapes.painted(shapes.moved(_DISC, pose(r * np.eye(3))), (0, 0, 0)) for r in radii])


_SHADOW = soft_disc(np.linspace(0.55, 1.2, 9))


def support(stage: Stage, weight_length: float) -> Draw:
    points = stage.body.extremes
    faces = ConvexHull(points, qhull_options="QJ").equations
    if own := _stand_size(points, faces, stage.samples):
        # Equal bodies side by side stand on equal stands.
        sizes = [own, *(_stand_size(points, faces, states) for states in stage.peer_samples)]
        height, radius = np.max([size for size in sizes if size], axis=0).tolist()
        # The floor also lies below the weight's arrow, as it is at the start.
        x, y, z = (stage.samples.matrix[0] @ stage.body.center).tolist()
        # Near the post, the arrow's label needs room above the foot.
        room = 0.04 + 0.2 * smooth((0.45 - math.hypot(x, y)) / 0.15)
        return _stand(stage, max(height, min(weight_length - z + room, MOST_HEIGHT)), radius)
    hanger = _post(_HANGER)[::-1] * (1, -1)
    can_hang = _is_clear(faces, stage.samples, hanger)
    items = {"mount": Solid(_turned(hanger), IDENTITY)} if can_hang else _ring()
    return lambda now: items


def _stand_size(points: Array, faces: Array, states: State) -> tuple[float, float] | None:
    """Return a stand's least height and the radius of its floor, or None if the body would strike it."""
    z = np.ascontiguousarray(states.matrix[:, 2]) @ points.T
    height = max(0.08 - float(z.min()), LEAST_HEIGHT)
    if height > MOST_HEIGHT or not _is_clear(faces, states, _post(height)):
        return None
    widest = ((points * points).sum(axis=1) - (z * z).min(axis=0)).max()
    # The body overhangs the floor a little, so that it is the body that the camera is fitted to.
    return height, max(0.85 * math.sqrt(max(widest, 0.0)), 0.5)


def _post(height: float) -> Array:
    """Return the (radius, height) outline of a foot and a post whose point is the pivot."""
    foot = [(0, 0), (0.17, 0), (0.17, 0.02), (0.15, 0.033), (0.06, 0.048), (0.036, 0.065), (0.026, 0.1)]
    return np.array([*(np.array(foot) - (0, height)), (0.018, -0.07), (0.0, 0.0)])


def _turned(outline: Array) -> Mesh:
    return shapes.painted(shapes.lathe(outline, 32), STEEL)


def _is_clear(faces: Array, states: State, outline: Array) -> bool:
    """Tell whether the body's convex hull, given by its `faces`, touches the post only at the pivot."""
    rises, offsets = faces[:, :3] @ states.matrix[:, 2].T, faces[:, 3:]
    for radius, height in sorted(outline[np.abs(outline[:, 1]) > 0.06].tolist(), key=lambda p: abs(p[1])):
        distance = (height * rises + offsets).max(axis=0).min()
        if not distance > min(radius, _CLEARANCE):
            return False
        # The distance from a convex hull that holds the pivot only grows along the post.
        if distance > _CLEARANCE >= offsets.max():
            break
    return True


def _ring() -> Items:
    mount = pose(0.17 * np.eye(3))
    return {"mount": Sheet(_DISC, mount, "muted", 0.3), "rim": Curve(_EDGE, "muted", 2.4, mount)}


def _stand(stage: Stage, height: float, radius: float) -> Draw:
    floor = pose(radius * np.eye(3), (0, 0, -height))
    items: Items = {
        "mount": Solid(_turned(_post(height)), IDENTITY),
        "floor": Sheet(_DISC, floor, "muted", 0.17),
    }

    def draw(now: Now) -> Items:
        if now.bounds_only:
            return items
        from_above = now.state.matrix[:2].T
        shadow = _shadow_pose(
            stage.body.extremes @ from_above, stage.body.center @ from_above, radius, height
        )
        return {**items, "shadow": Sheet(_SHADOW, shadow, SHADE, 0.048 * now.shown.get("body", 0.0))}

    return draw


def _shadow_pose(points: Array, middle: Array, floor_radius: float, height: float) -> Array:
    """Return the pose of an ellipse under the mass centre, no wider than the body or the floor."""
    offsets = points - middle
    _, axes = np.linalg.eigh(offsets.T @ offsets)
    axes[:, 0] *= np.linalg.det(axes)
    along = offsets @ axes
    half = np.minimum(along.max(axis=0), -along.min(axis=0))  # The nearer side, so an axle adds nothing.
    # How far each axis can reach, either way, before it leaves the floor.
    shift = np.abs(middle @ axes)
    room = (np.sqrt(np.maximum(floor_radius**2 - shift[::-1] ** 2, 0)) - shift) / 1.2
    linear = np.eye(3)
    linear[:2, :2] = axes * np.minimum(half.clip(0.1), room).clip(0.03)
    return pose(linear, (*middle, -height))
