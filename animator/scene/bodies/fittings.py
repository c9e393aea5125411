"""What shows a joint: a hinge's pin, a rail's guide, their springs, and struts across any gap. In metres."""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from animator.checks import Array
from animator.drawing import shapes
from animator.drawing.mesh import Mesh
from animator.drawing.primitives import pose
from animator.drawing.theme import parse_color
from animator.scene.bodies.moving_parts import MovingParts
from animator.scene.bodies.part_meshes import rod

PIN = 0.03  # A pin's width, as a share of the system's reach.
_PIN_COLOR = parse_color("#d1604a")


@cache
def coil(turns: int) -> Array:
    """Return a helix of radius 1 and length 1."""
    angles = np.linspace(0, turns * math.tau, 16 * turns + 1)
    return np.column_stack([np.cos(angles), np.sin(angles), angles / angles[-1]])


class Spring(NamedTuple):
    """A coil that starts on the link `carrier`. On a rail it stretches with the joint."""

    joint: int
    carrier: int  # −1 is the platform.
    start: Array
    axes: Array  # The third runs along the coil.
    radius: float
    length: float  # With the joint at zero.
    stretch: float  # For each unit of the joint's position.

    @property
    def points(self) -> Array:
        return coil(7 if self.stretch else max(round(0.9 * self.length / self.radius), 2))

    def pose(self, positions: Array) -> Array:
        length = max(self.length + self.stretch * positions[self.joint], 0.01 * self.radius)
        return pose(self.axes * (self.radius, self.radius, length), self.start)


class Fittings:
    def __init__(self, moving: MovingParts) -> None:
        self._moving, self._width = moving, PIN * moving.size
        self._pieces: dict[int, list[Mesh]] = {}
        self._middles: dict[int, Array] = {}  # Where a link that has no parts is taken to be.
        self.springs: list[Spring] = []
        self.tubes: list[tuple[int, Array]] = []  # A damper's carrier, and the pose of a unit cylinder on it.
        self.lines: dict[int, tuple[Array, Array]] = {}  # The ends of each joint's pin or guide.
        for index, link in enumerate(moving.links):
            (self._hinge if link.turns else self._rail)(index)
        self.meshes = {carrier: shapes.joined(pieces) for carrier, pieces in self._pieces.items()}

    def _hinge(self, index: int) -> None:
        link, width = self._moving.links[index], self._width
        width = min(
            max(PIN * self._moving.lever(index), width / 2), width
        )  # A slight part gets a slight pin.
        axis, (low, high) = link.joint.axis, self._span(index, link.anchor, near=True)
        middle = self._middles[index] = link.anchor + (low + high) / 2 * axis
        half = max((high - low + width) / 2, 1.3 * width)
        self._add(index, shapes.painted(rod(middle - half * axis, middle + half * axis, width), _PIN_COLOR))
        reach = max(half + 2 * width, 4 * width)
        self.lines[index] = middle - reach * axis, middle + reach * axis
        self._bridge(index, middle)
        self._bridge(link.parent, middle - half * axis, middle, middle + half * axis)
        if link.joint.stiffness:
            length = min(1.8 * half, 5 * width)
            start = middle - length / 2 * axis
            self.springs.append(Spring(index, index, start, shapes.axes_along(axis), 0.85 * width, length, 0))

    def _rail(self, index: int) -> None:
        moving, width = self._moving, self._width
        link, points = moving.links[index], self._load(index)
        middle = self._middles[index] = (points.min(axis=0) + points.max(axis=0)) / 2
        # The spring is on the side that is nearer to the platform's origin.
        sense = -1.0 if middle @ link.joint.axis < -width else 1.0
        axis, travel = sense * link.joint.axis, sense * moving.positions[:, index]
        low, high = np.sort(sense * np.array(self._span(index, middle)))
        room = max(0.35 * np.ptp(travel), 4 * width) if link.joint.stiffness else width / 2
        first, last = travel.min() + low - room, travel.max() + high + width / 2
        ends = middle + first * axis, middle + last * axis
        self.lines[index] = ends
        self._add(link.parent, rod(*ends, 0.4 * width))
        bore = 2.3 * float(np.linalg.norm(np.cross(points - middle, axis), axis=1).max())
        in_a_tube = link.joint.damping > 0 and bore < 0.3 * moving.size
        if in_a_tube:
            tube = pose(shapes.axes_along(axis) * (bore, bore, last - first), (ends[0] + ends[1]) / 2)
            self.tubes.append((link.parent, tube))
        for end in ends:
            stop = rod(end - 0.2 * width * axis, end + 0.2 * width * axis, bore if in_a_tube else 1.8 * width)
            self._add(link.parent, shapes.painted(stop, _PIN_COLOR))
        self._bridge(link.parent, *ends)
        if link.joint.stiffness:
            axes = shapes.axes_along(axis)
            self.springs.append(
                Spring(
                    index,
                    link.parent,
                    ends[0],
                    axes,
                    max(0.85 * width, 0.3 * bore * in_a_tube),
                    low - first,
                    sense,
                )
            )

    def _load(self, index: int) -> Array:
        """Return the points of a link's parts. If it has none, use the next link that has some."""
        return next(mesh.vertices for mesh in self._moving.meshes[index:] if mesh)

    def _span(self, index: int, point: Array, near: bool = False) -> tuple[float, float]:
        """Return how far the parts, or only their points `near` the axis, reach along it from `point`."""
        axis, arms = self._moving.links[index].joint.axis, self._load(index) - point
        if near:
            distances = np.linalg.norm(np.cross(arms, axis), axis=1)
            close = distances < distances.min() + self._width
            if not self._moving.meshes[index] or distances.min() > 3 * self._width:
                return 0.0, 0.0
            arms = arms[close]
        return float((arms @ axis).min()), float((arms @ axis).max())

    def _bridge(self, carrier: int, *points: Array) -> None:
        """Add a strut from a link to the nearest of the points, unless it touches one."""
        mesh = self._moving.meshes[carrier] if carrier >= 0 else self._moving.platform.mesh
        if mesh and any(map(mesh.contains, points)):
            return
        pairs = [(nearest_point(mesh, point) if mesh else self._middles[carrier], point) for point in points]
        # The middle point wins a tie.
        start, end = min(pairs[1:] + pairs[:1], key=lambda pair: round(math.dist(*pair) / self._width, 6))
        if math.dist(start, end) > self._width / 2:
            self._add(carrier, rod(start, end, 0.6 * self._width))

    def _add(self, carrier: int, mesh: Mesh) -> None:
        self._pieces.setdefault(carrier, []).append(mesh)


def nearest_point(mesh: Mesh, point: Array) -> Array:
    """Return the point of a surface that is nearest to `point`. It is on an edge, or inside a face."""
    corners, normals = mesh.corners, mesh.face_normals
    edges, arms = np.roll(corners, -1, axis=1) - corners, point - corners
    shares = ((arms * edges).sum(axis=-1) / (edges * edges).sum(axis=-1).clip(1e-300)).clip(0, 1)
    inside = ((np.cross(edges, arms) * normals[:, None]).sum(axis=-1) > 0).all(axis=1)
    feet = point - (arms[:, 0] * normals).sum(axis=-1, keepdims=True) * normals
    found = np.concatenate([(corners + shares[..., None] * edges).reshape(-1, 3), feet[inside]])
    return np.asarray(found[np.linalg.norm(found - point, axis=1).argmin()])
