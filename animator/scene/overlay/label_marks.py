"""Keeps labels off dots and arrow heads. pages/page/clearance.js does the same."""

import math
from collections.abc import Iterable

import numpy as np

from animator.drawing.camera import Box, Camera
from animator.drawing.primitives import HEAD_LENGTH, HEAD_RADIUS, Arrow, Dot
from animator.scene.easing import smooth
from animator.scene.layers.items import Item
from animator.scene.overlay.area import Area

GAP = 7.0  # Points between a label and a mark.
ROUND_A_DOT = 4.0  # More, since a dot beside a letter would read as a part of it.
LEAST_DOT = 11.0  # Smaller dots come in swarms, among which a label would shiver.
CROSSING = 0.8  # Within this share of its clearance, a label passes over a mark, since it must not jump.


class Marks:
    """The dots and the arrows' heads as discs on screen, in points. A head is its base and its point."""

    def __init__(self, items: Iterable[Item], camera: Camera, box: Box, point: float) -> None:
        scale, places, sizes = camera.pixels_per_unit(box) / point, [], []
        for item in items:
            if isinstance(item, Dot) and item.width >= LEAST_DOT:
                places.append(item.position.tolist())
                sizes.append((item.width / 2 + ROUND_A_DOT, item.opacity))
            elif isinstance(item, Arrow):
                tail, tip = item.tail.tolist(), item.tip.tolist()
                length = scale * math.dist(tail, tip)
                share = HEAD_LENGTH * item.width / max(length, 2 * HEAD_LENGTH * item.width)
                places += tip, [b + share * (a - b) for a, b in zip(tail, tip, strict=True)]
                opacity = item.opacity * min(length / 10, 1.0)
                sizes += (0.0, opacity), (HEAD_RADIUS / HEAD_LENGTH * share * length, opacity)
        seen = (camera.project(np.array(places), box) / point).tolist() if places else []
        self._discs = [(*center, *size) for center, size in zip(seen, sizes, strict=True)]

    def cleared(self, spot: Area) -> Area:
        """Move a label straight away from the marks. The greatest step counts most."""
        middle, level = spot.middle, spot.top + spot.height / 2
        half = min(spot.width, spot.height) / 2
        spine, right, down, total = spot.width / 2 - half, 0.0, 0.0, 1e-9
        for x, y, radius, opacity in self._discs:
            wide, tall = half + radius + GAP, spot.height / 2 + radius + GAP
            if abs(dy := level - y) >= tall or abs(dx := middle - x) >= spine + wide:
                continue
            # A long label moves as would the square in it that is nearest to the mark.
            dx = math.copysign(max(abs(dx) - spine, 0.0), dx)
            share = ((dx / wide) ** 4 + (dy / tall) ** 4) ** 0.25
            if 0 < share < 1:
                factor = opacity * (1 / share - 1) * smooth(share / CROSSING)
                weight = (factor * math.hypot(dx, dy)) ** 2
                right, down, total = right + weight * factor * dx, down + weight * factor * dy, total + weight
        return Area(spot.left + right / total, spot.top + down / total, spot.width, spot.height)
