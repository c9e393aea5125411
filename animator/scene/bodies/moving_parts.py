"""The parts on a system's joints as they are drawn: their meshes, and where each is at an instant."""

from dataclasses import replace
from functools import cached_property

import numpy as np
from scipy.spatial import ConvexHull

from animator.checks import Array
from animator.drawing import shapes
from animator.drawing.mesh import Mesh
from animator.drawing.primitives import placed
from animator.drawing.text import round_factor
from animator.physics import Part
from animator.physics.models.joints.linkage import Link, Linkage
from animator.scene.bodies.body_mesh import BodyMesh, scaled
from animator.scene.bodies.part_meshes import MOST_FACES, part_mesh

# As shares of the system's reach: a motion below the first is magnified, up to the second.
UNSEEN, MAGNIFIED = 0.03, 0.14
_ROUNDING = 1e-8


class MovingParts:
    """Lengths are in metres. `positions` has the joints' positions over the whole motion, as rows."""

    def __init__(self, linkage: Linkage, platform: BodyMesh, positions: Array) -> None:
        self.linkage, self.links = linkage, linkage.links
        self.platform = scaled(platform, 1 / platform.scale)
        own = float(np.linalg.norm(self.platform.outline, axis=1).max())
        self.size = max(linkage.length, own)
        self.meshes = [_link_mesh(link, self.size) for link in self.links]
        # A spring's motion is measured from its rest, so that it is still drawn at rest when it ends there.
        self._sprung = np.array([link.joint.stiffness > 0 for link in self.links])
        self._zero = np.where(self._sprung, [link.joint.rest for link in self.links], positions[0])
        self.factors = self._magnification(positions)
        self._true, self.positions = positions, self.drawn(positions)

    def drawn(self, positions: Array) -> Array:
        """Return the joints' positions as they are drawn, with any magnification."""
        return np.asarray(self._zero + self.factors * (positions - self._zero))

    def poses(self, positions: Array) -> Array:
        """Return the pose of each link, and last that of the platform, in body axes from the still point."""
        poses = self.linkage.poses(self.drawn(positions))
        poses = np.concatenate([poses, np.broadcast_to(np.eye(4), (*poses.shape[:-3], 1, 4, 4))], axis=-3)
        poses[..., :3, 3] -= self.linkage.still_point(poses[..., :-1, :, :])[..., None, :]
        return poses

    @cached_property
    def swept_body(self) -> BodyMesh:
        """The platform, with an outline that holds all the parts throughout the motion, and reaches 1."""
        outlines = [shapes.extremes(mesh.vertices) if mesh else np.zeros((0, 3)) for mesh in self.meshes]
        outlines.append(self.platform.extremes)
        rows = self.poses(self._true[::10])
        points = [placed(*each) for row in rows for each in zip(outlines, row, strict=True)]
        swept = shapes.extremes(np.concatenate(points))
        return scaled(replace(self.platform, swept=swept), 1 / float(np.linalg.norm(swept, axis=1).max()))

    @cached_property
    def swept_platform(self) -> Array:
        """Points round all that the platform alone reaches as it shifts, from the still point."""
        shifts = self.poses(self._true[::10])[:, -1, None, :3, 3]
        return shapes.extremes((self.platform.extremes + shifts).reshape(-1, 3))

    def way_out(self, starts: Array, directions: Array) -> Array:
        """Return where each ray leaves the platform's convex hull, or 0 if it misses. All in its own axes."""
        normals, offsets = self._faces[:, :3].T, self._faces[:, 3]
        outside, rising = starts @ normals + offsets, directions @ normals
        crossings = -outside / np.where(np.abs(rising) < 1e-12, 1e-12, rising)
        leaves = np.where(rising > -1e-12, crossings, np.inf).min(axis=-1)
        enters = np.where(rising > -1e-12, 0.0, crossings).max(axis=-1).clip(0)
        return np.where(leaves > enters, leaves, 0.0)

    @cached_property
    def _faces(self) -> Array:
        return np.asarray(ConvexHull(self.platform.extremes, qhull_options="QJ").equations)

    @cached_property
    def hidden_inside(self) -> bool:
        """Whether the platform would hide some link, at the start or at the end."""
        hull = self.platform.mesh
        low, high = hull.vertices.min(axis=0), hull.vertices.max(axis=0)

        def is_inside(point: Array) -> bool:
            return bool((low < point).all() and (point < high).all()) and hull.contains(point)

        for poses in self.linkage.poses(self.positions[[0, -1]]):
            for mesh, place in zip(self.meshes, poses, strict=True):
                points = placed(mesh.vertices[:: len(mesh.vertices) // 12 + 1], place) if mesh else ()
                if mesh and is_inside(np.mean(points, axis=0)) and np.mean([*map(is_inside, points)]) > 0.7:
                    return True
        return False

    def _magnification(self, positions: Array) -> Array:
        """Give one factor to all the joints if none would be seen to move, or else to those with springs."""
        levers = np.array([self.lever(i) for i in range(len(self.links))])
        moves = levers * np.abs(positions - self._zero).max(axis=0) / self.size
        turns = np.abs(positions - self._zero).max(axis=0) * [link.turns for link in self.links]
        for group in (np.ones(len(moves), dtype=bool), self._sprung):
            if _ROUNDING < (most := moves[group].max(initial=0.0)) < UNSEEN:
                # A small part may move little and still turn far.
                return np.where(group, round_factor(MAGNIFIED / max(most, turns[group].max() / 4)), 1)
        return np.ones(len(moves), dtype=int)

    def lever(self, index: int) -> float:
        """Return how far the parts that a joint carries move at most, for each unit of its position."""
        link = self.links[index]
        carried = [mesh for one, mesh in zip(self.links, self.meshes, strict=True) if index in one.chain]
        arms = np.concatenate([mesh.vertices for mesh in carried if mesh]) - link.anchor
        return float(np.linalg.norm(np.cross(arms, link.joint.axis), axis=1).max()) if link.turns else 1.0


def _link_mesh(link: Link, size: float) -> Mesh | None:
    if not link.parts:
        return None
    # A wheel that turns in its own place would seem to stand still without a mark.
    spins = link.turns and all(_is_round_about(part, link) for part in link.parts)
    marked = max(link.parts, key=lambda part: float(part.size[0])) if spins else None
    faces = MOST_FACES // (2 * len(link.parts))
    return shapes.joined([part_mesh(part, size, part is marked, faces) for part in link.parts])


def _is_round_about(part: Part, link: Link) -> bool:
    axis, width = link.joint.axis, part.size[0]
    centered = np.linalg.norm(np.cross(part.center - link.anchor, axis)) < 0.01 * width
    along = abs(part.axes[:, 2] @ axis) > 0.999 or (part.kind == "ellipsoid" and not np.ptp(part.size))
    return bool(part.kind not in ("box", "mesh") and width == part.size[1] and centered and along)
