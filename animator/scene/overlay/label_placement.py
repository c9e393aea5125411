"""Placing labels and callouts.

A place depends on this frame alone and changes smoothly with it. No smooth rule can keep moving labels
apart for ever, so where two would meet, the smaller fades out and comes back.
"""

import math
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from animator.checks import Array
from animator.drawing.camera import Box, Camera
from animator.drawing.glass import outline
from animator.drawing.primitives import Curve, Ellipsoid, Text
from animator.scene.easing import smooth
from animator.scene.layers.items import Callout, Label
from animator.scene.overlay.area import Area
from animator.scene.overlay.label_marks import Marks
from animator.scene.overlay.layout import LEADING, SMALLEST
from animator.scene.overlay.typesetting import CENTER, Pen

CALLOUT_SIZE = 29.0
NOTE_SIZE = 29.0
FAINT_LEADER = 0.3  # The opacity of a leader that crosses the subject. Without it a name would be adrift.
GAP = 9.0
FADE_ROOM = 9.0  # Points. A label starts to fade this far from another, and is invisible when they touch.
LEAST_CALLOUT_ROOM = (520.0, 380.0)


class Placement(NamedTuple):
    """Where a label or a callout stands: its lines of text as they are set, and a callout's leader line."""

    lines: list[Text]
    leader: Curve | None = None


class Labeller:
    """Labels one panel. Where two labels would overlap, the one placed later fades."""

    def __init__(self, pen: Pen, camera: Camera, box: Box) -> None:
        self._pen, self._camera, self._box = pen, camera, box
        self._area = Area(*(value / pen.point for value in box))
        self._taken: list[tuple[Area, float]] = []
        self._body = np.zeros(2), 0.0, 0.0  # Its middle and radius on screen, and its opacity.

    def avoid(self, body: Array, opacity: float) -> None:
        """Keep leaders off the body that these points bound."""
        seen = self._seen(body)
        low, high = seen.min(axis=0), seen.max(axis=0)
        self._body = (low + high) / 2, float((high - low).mean()) / 2, opacity

    def labels(
        self, labels: Mapping[str, Label], marks: Marks, aside: Callable[[Label, Area], Area] | None = None
    ) -> dict[str, Placement]:
        """Place the labels, the largest first. `aside` may move a label from its usual place."""
        if not labels:
            return {}
        ordered = sorted(labels.items(), key=lambda named: -named[1].size)
        ends = self._seen(np.array([(label.at, label.start) for _, label in ordered], dtype=float)).tolist()
        placements = {}
        for (name, label), ((x, y), (x0, y0)) in zip(ordered, ends, strict=True):
            size = max(label.size, SMALLEST)
            width, height = self._pen.width(label.text, size), 0.8 * size
            # The small offset decides a label's side when its arrow points at the camera.
            dx, dy = x - x0 + 14, y - y0 - 8
            length = math.hypot(dx, dy, 8)
            left = x + dx / length * (width / 2 + GAP + 4) - width / 2
            top = y + dy / length * (height / 2 + GAP + 4) - height / 2
            usual = Area(left, top, width, height)
            wanted = marks.cleared(aside(label, usual) if aside else usual)
            spot = self._inside(wanted)
            # A label whose point has left a zoomed view would mark the wrong place.
            strayed = math.hypot(spot.left - wanted.left, spot.top - wanted.top)
            opacity = self._claim(spot, label.opacity * smooth((70 - strayed) / 30))
            line = self._pen.text(label.text, spot.left, spot.top + height / 2, size, label.role, 0, opacity)
            placements[name] = Placement([line])
        return placements

    def callout(self, callout: Callout, shape: Curve | Ellipsoid, reach: float) -> Placement | None:
        """Place the name of `shape` beside a subject `reach` points wide each way, if there is room."""
        area, points = self._area, outline(shape, self._camera)
        seen = self._seen(points.compress(np.isfinite(points @ np.ones(3)), axis=0))
        if not len(seen) or area.width < LEAST_CALLOUT_ROOM[0] or area.height < LEAST_CALLOUT_ROOM[1]:
            return None
        # A round subject leaves more room near the corners.
        clear = reach * math.sqrt(1 - 0.55 * callout.height**2) + 36
        room = max((area.width / 2 - clear) // CALLOUT_SIZE, 6.0)
        block = self._pen.wrap(callout.text, room * CALLOUT_SIZE, CALLOUT_SIZE)
        width = block.width(self._pen.fonts)
        left = area.middle + callout.side * (clear + width / 2) - width / 2
        top = area.top + area.height * (1 - callout.height) / 2 - block.height / 2
        spot = self._inside(Area(left, top, width, block.height), margin=24)
        # A trail's callout fades in only once the trail is long enough to see.
        extent = float(max(each.max() - each.min() for each in seen.T))
        opacity = self._claim(spot, callout.opacity * smooth((extent - 17) / 5))
        lines = self._pen.block(block, spot.middle, spot.top, shape.role, CENTER, opacity)
        start = np.array([spot.middle - callout.side * (width / 2 + GAP), spot.top + spot.height / 2])
        end = _nearest(seen, start)
        opacity *= FAINT_LEADER + (0.6 - FAINT_LEADER) * self._unobstructed(start, end, callout.side)
        leader = Curve(self._in_front(np.array([start, end])), shape.role, 1.6, opacity=opacity, veiled=False)
        return Placement(lines, leader)

    def _unobstructed(self, start: Array, end: Array, side: int) -> float:
        """Return 1 for a leader in the open, falling to 0 before it crosses the body or the middle."""
        middle, radius, opacity = self._body
        line = end - start
        along = min(max(float((middle - start) @ line) / max(float(line @ line), 1e-9), 0.0), 1.0)
        clear = smooth((math.hypot(*(start + along * line - middle)) - 0.7 * radius) / (0.3 * radius + 1))
        return (1 - opacity * (1 - clear)) * smooth((side * (end[0] - self._area.middle) + 20) / 40)

    def corner(self, text: str, opacity: float) -> list[Text]:
        """Return the lines of a note in the lower left corner."""
        if not text:
            return []
        area = self._area
        block = self._pen.wrap(text, area.width - 40, NOTE_SIZE)
        width = block.width(self._pen.fonts)
        spot = Area(
            area.left + 26, area.bottom - block.height - NOTE_SIZE * (LEADING - 1), width, block.height
        )
        return self._pen.block(block, spot.left, spot.top, "muted", opacity=self._claim(spot, opacity))

    def _seen(self, points: Array) -> Array:
        return self._camera.project(points, self._box) / self._pen.point

    def _in_front(self, spots: Array) -> Array:
        """Turn positions on screen into 3D points between the subject and the camera."""
        camera, area, nearer = self._camera, self._area, 0.75
        offsets = (spots - (area.middle, area.top + area.height / 2)) * (1, -1)
        flat = offsets * (nearer * 2 * camera.half_height / area.height)
        return np.asarray(
            camera.target + flat @ camera.axes[:2] + (1 - nearer) * camera.distance * camera.axes[2]
        )

    def _inside(self, spot: Area, margin: float = 4) -> Area:
        area = self._area
        left = max(min(spot.left, area.right - spot.width - margin), area.left + margin)
        top = max(min(spot.top, area.bottom - spot.height - margin), area.top + margin)
        return Area(left, top, spot.width, spot.height)

    def _claim(self, spot: Area, opacity: float) -> float:
        for other, strength in self._taken:
            apart = max(
                other.left - spot.right,
                spot.left - other.right,
                other.top - spot.bottom,
                spot.top - other.bottom,
            )
            if apart < FADE_ROOM:
                opacity *= 1 - min(4 * strength, 1.0) * (1 - smooth(apart / FADE_ROOM))
        self._taken.append((spot, opacity))
        return opacity


def _nearest(points: Array, spot: Array) -> Array:
    """Return the nearest point, averaged with others almost as near, so that a leader line never jumps."""
    distances = np.sqrt((points[:, 0] - spot[0]) ** 2 + (points[:, 1] - spot[1]) ** 2)
    weights = np.exp((distances.min() - distances) / 2.5)
    return np.asarray(weights @ points / weights.sum())
