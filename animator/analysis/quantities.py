"""The histories that several parts of the account need."""

import math

import numpy as np

from animator.analysis.facts import Axis, Quantity
from animator.analysis.history import History
from animator.analysis.measurements import (
    NO_ANGLE,
    Measure,
    Measurements,
    angle_between,
    momentum_in_body,
    round_step,
)
from animator.checks import Array
from animator.physics import State

RIGHT_ANGLE = 90.0  # Degrees. A change of direction as great as this has the highest rank.
SLIGHT = 0.01  # A rate that changes by a smaller share needs no sentence.


def spin_about(seen: Measurements, axis: Axis) -> History:
    """Return the history of ω's part along a body axis."""
    quantity = Quantity("spin", "rad/s", {"axis": axis})
    return History(seen, quantity, lambda state: np.asarray(state.omega @ axis.direction), seen.rate_floor)


def angle_of(seen: Measurements, name: str, axis: Axis, direction_in_body: Measure) -> History:
    """Return the history of the angle between a body axis and a direction that moves in the body."""

    def angle(state: State) -> Array:
        return angle_between(direction_in_body(state), axis.direction)

    return History(seen, Quantity(name, "°", {"axis": axis}), angle, NO_ANGLE)


def nutation_of(seen: Measurements, axis: Axis) -> History:
    return angle_of(seen, "nutation", axis, momentum_in_body)


def wobble_angle(seen: Measurements, axis: Array) -> float:
    """Return the greatest angle between ω and a body axis, in degrees. The picture shows this value too."""
    return seen.greatest(lambda state: angle_between(state.omega, axis))


def arrival_of(seen: Measurements, angle: Measure, late: float, small: float = 5.0) -> dict[str, float]:
    """Return the round time from which an angle stays small, and its greatest value from then on.

    Small is the greater of `small` degrees, and of what the angle reaches after the time `late`.
    """
    times, angles = seen.samples(angle)
    away = times[angles > max(small, angles[times >= late].max())].max(initial=0.0)
    since = times[min(times.searchsorted(away, "right"), len(times) - 1)]
    since = min(math.ceil(since / round_step(since)) * round_step(since), late)
    return {"since": since, "angle": max(seen.greatest(angle, since), NO_ANGLE)}


def tilt_of(seen: Measurements, axis: Axis, hangs: bool = False) -> History:
    """Return the history of an axis's angle from the upward vertical, or from the downward one."""
    sign = -1 if hangs else 1
    return angle_of(seen, "hanging" if hangs else "tilt", axis, lambda state: sign * state.matrix[..., 2, :])
