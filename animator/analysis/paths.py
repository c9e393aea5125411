"""Measures of the path that a direction takes, and names for directions in the body."""

import math

import numpy as np

from animator.analysis.facts import Axis
from animator.analysis.measurements import Measure, Measurements, angle_between, sizes
from animator.checks import Array
from animator.physics import State

UP = np.array([0.0, 0.0, 1.0])
_EQUAL = 1e-9  # The share by which two moments may differ and still be equal.


def unit(vectors: Array) -> Array:
    return np.asarray(vectors / np.maximum(sizes(vectors), 1e-300)[..., None])


def path_length(directions: Array) -> float:
    """Return the length in degrees of the path of a direction."""
    return float(angle_between(directions[1:], directions[:-1]).sum())


def bearings(directions: Array, pole: Array) -> Array | None:
    """Return the angle round a pole in degrees, whole turns included. None if the samples lose count."""
    first = unit(np.cross(pole, np.eye(3)[np.abs(pole).argmin()]))
    x, y = directions @ first, directions @ np.cross(unit(pole), first)
    if np.min(np.hypot(x, y) / np.maximum(sizes(directions), 1e-300)) < 1e-8:
        return None
    angles = np.degrees(np.unwrap(np.arctan2(y, x)))
    return angles - angles[0] if np.abs(np.diff(angles)).max() < 75 else None


def passages(angles: Array) -> list[int]:
    """Return the samples at which an angle has just gone from under 45° to over 135°, or back.

    There are none if the samples are too far apart to count them.
    """
    if np.abs(np.diff(angles)).max() > 60:
        return []
    beyond = np.flatnonzero(np.abs(angles - 90) > 45)
    return list(beyond[1:][np.diff(angles[beyond] > 90)])


def unwrapped(seen: Measurements, angle: Measure, guide: Array) -> Measure:
    """Add whole turns to an angle in degrees, so that it follows a `guide` given at the samples."""

    def measure(state: State) -> Array:
        part = angle(state)
        return np.asarray(
            part + 360 * np.round((np.interp(state.time, seen.states.time, guide) - part) / 360)
        )

    return measure


def net_bearing(directions: Array, pole: Array) -> float | None:
    """Return the degrees that the directions go round a pole, if on the whole they go round it one way."""
    angles = bearings(directions, pole)
    return None if angles is None or abs(angles[-1]) < 0.9 * np.ptp(angles) else float(angles[-1])


def is_rigid(seen: Measurements) -> bool:
    """Say whether the platform's inertia is the whole body's. Parts on joints make it otherwise."""
    own = seen.motion.system.platform.inertia
    states = (seen.first, seen.last)
    return all(np.allclose(getattr(s, "inertia", own), own, rtol=0, atol=_EQUAL * own.max()) for s in states)


def principal_axes(seen: Measurements) -> list[Axis]:
    """Return those principal axes that have a moment of their own, and so a name."""
    platform = seen.motion.system.platform
    moments, order = platform.moments, platform.moments.argsort()
    if not is_rigid(seen):
        return [Axis("direction", direction) for direction in platform.axes.T]
    single = [i for i in order if np.isclose(moments, moments[i], rtol=_EQUAL, atol=0).sum() == 1]
    names = ("minor", "middle", "major") if len(single) == 3 else ("symmetry",)
    return [Axis(name, platform.axes[:, i]) for name, i in zip(names, single, strict=False)]


def both_ends(axes: list[Axis]) -> list[Axis]:
    return [
        Axis(a.name, sign * a.direction + 0.0, a.is_reversed != (sign < 0)) for a in axes for sign in (1, -1)
    ]


def named(seen: Measurements, direction: Array) -> Axis:
    """Return a direction in the body, under the name of the principal axis that it lies on, if any."""
    along = unit(direction)
    same = (axis for axis in both_ends(principal_axes(seen)) if math.dist(axis.direction, along) < 1e-6)
    return next(same, Axis("direction", along))


def narrowest(axes: list[Axis], directions: Array) -> tuple[Axis, float] | None:
    """Return the end of an axis that the directions stay nearest to, and their greatest angle from it."""
    if not axes:
        return None
    along = unit(directions)
    axis = max(both_ends(axes), key=lambda end: float((along @ end.direction).min()))
    return axis, float(angle_between(along, axis.direction).max())
