"""Colours for shapes that have none of their own, and the marks that show a round shape turning."""

import numpy as np
from numpy.typing import NDArray

from animator.drawing import shapes
from animator.drawing.mesh import Mesh
from animator.drawing.theme import parse_color

# Light on the side of each positive axis, dark on the other.
# All are middle tones, against which the curves of either theme can be read.
_LIGHT_SIDES = np.array([parse_color(name) for name in ("#dba56b", "#74aed1", "#a0aac6")])
_DARK_SIDES = np.array([parse_color(name) for name in ("#a5683c", "#3f78a8", "#636c96")])
_PALE_MARK, _DARK_MARK = np.array(parse_color("#f1e3bd")), np.array(parse_color("#2f3a52"))
_LUMINANCE = np.array([0.2126, 0.7152, 0.0722])
STEEL = parse_color("#9aa5b4")


def by_side(mesh: Mesh, sharpness: int = 200) -> Mesh:
    """Colour each face by the direction of its normal, so that opposite sides differ."""
    normals = mesh.face_normals
    weights = np.abs(normals) ** sharpness + 1e-300
    colors = np.where(normals[:, :, None] > 0, _LIGHT_SIDES, _DARK_SIDES)
    return shapes.painted(mesh, np.einsum("fa,fac->fc", weights / weights.sum(axis=1, keepdims=True), colors))


def by_octant(mesh: Mesh) -> Mesh:
    x, y, z = (mesh.corners.mean(axis=1) > 0).T
    hue = np.where(x == y, np.where(x, 0, 1), 2)
    return shapes.painted(mesh, np.where(z[:, None], _LIGHT_SIDES[hue], _DARK_SIDES[hue]))


def sector(mesh: Mesh, half_angle: float = np.pi / 12) -> NDArray[np.bool_]:
    """Select the faces that lie within an angle of +x, seen along z."""
    x, y, _ = mesh.corners.mean(axis=1).T
    return np.asarray(np.abs(np.arctan2(y, x)) < half_angle)


def marked(mesh: Mesh, faces: NDArray[np.bool_], blur: float = 0.0) -> Mesh:
    """Give some faces a contrasting colour. As `blur` rises to 1, it spreads evenly over all faces."""
    assert mesh.colors is not None
    mark = _DARK_MARK if (mesh.colors @ _LUMINANCE).min() > 0.62 else _PALE_MARK
    share = faces + (faces.mean() - faces) * blur
    return shapes.painted(mesh, mesh.colors + share[:, None] * (mark - mesh.colors))
