"""The path of the line from the pivot through the mass centre."""

import math
from collections.abc import Iterator

import numpy as np

from animator.analysis.facts import Axis, Fact, Quantity, digits_to_tell, pair
from animator.analysis.figure_axis import spin_axis
from animator.analysis.history import History
from animator.analysis.measurements import NO_ANGLE, Measurements, angle_between
from animator.analysis.paths import UP, bearings, is_rigid, net_bearing, unit, unwrapped
from animator.analysis.quantities import SLIGHT, spin_about, tilt_of, wobble_angle
from animator.checks import Array
from animator.physics import State

NEAR = 15.0  # Degrees within which a direction is said to stay where it is.
RANK = 50
# The angle from the vertical says all this, and says it better.
_FROM_START = ("attitude", "turn", "turns_about_axis", "turns_to_and_fro", "momentum_in_space")


def facts(seen: Measurements) -> Iterator[Fact]:
    weight = seen.motion.traits.weight
    if weight is None or not weight.center_of_mass.any() or seen.motion.traits.source != "simulated":
        return
    axis = Axis("mass_centre" if is_rigid(seen) else "direction", unit(weight.center_of_mass))
    path = seen.states.matrix @ axis.direction
    if np.ptp(path, axis=0).max() <= math.radians(NO_ANGLE):
        tilt = round(float(angle_between(path[0], UP)), 4)
        yield Fact("keeps_tilt", {"axis": axis, "tilt": tilt}, rank=20)
        return
    # About one fixed line, such as an axle, the angle turned says it all, unless the body falls or swings.
    line = None if seen.is_steady else seen.fixed_axis
    if line is not None and max(abs(line @ seen.first.matrix[2]), abs(line @ axis.direction)) > 1e-6:
        return
    yield from (
        list(_in_one_plane(seen, axis, path))
        or list(_about_other_axis(seen, axis))
        or _in_space(seen, axis, path)
    )


def is_top(seen: Measurements, axis: Array) -> bool:
    """Say whether much of the momentum starts along the axis, as a top's does and a pendulum's does not."""
    momenta = unit(seen.states.body_momentum[seen.states.time <= seen.seconds / 2])
    return bool(np.abs(momenta[0] @ axis) > 0.5 or np.median(np.abs(momenta @ axis)) > 0.5)


def _in_one_plane(seen: Measurements, axis: Axis, path: Array) -> Iterator[Fact]:
    """Tell of an axis that passes the vertical in one plane. Its angle then needs a sign."""
    _, (wide, narrow), (level, _) = np.linalg.svd(path[:, :2], full_matrices=False)
    level = level * np.sign(path[np.argmax(np.abs(path[:, :2] @ level) > 1e-6), :2] @ level)

    def from_below(state: State) -> Array:
        direction = state.matrix @ axis.direction
        return np.asarray(np.degrees(np.arctan2(direction[..., :2] @ level, -direction[..., 2])))

    guide = np.unwrap(from_below(seen.states), period=360)
    if narrow > 1e-6 * wide or np.abs(np.diff(guide)).max() > 75:
        return
    swing = History(
        seen, Quantity("swing", "°", {"axis": axis}), unwrapped(seen, from_below, guide), NO_ANGLE
    )
    tops = 1 + np.flatnonzero(np.diff(np.floor((guide[1:] + 180) / 360)))
    if tops.size and swing.span > 180:
        yield from _loops(seen, axis, swing, tops.tolist())
    elif not tops.size and swing.low < 0 < swing.high:
        # The platform's swing is not all that a body with moving joints does.
        if swing.swings.count and is_rigid(seen):
            yield Fact("swings", rank=RANK - 2 if swing.drifts else RANK)
        yield swing.fact(RANK - 1, _FROM_START)


def _loops(seen: Measurements, axis: Axis, swing: History, tops: list[int]) -> Iterator[Fact]:
    values = {"axis": axis, "count": len(tops)}
    if swing.is_one_way:
        yield Fact("loops", values, RANK, replaces=_FROM_START)
        return
    before = swing.values[tops[-1]]
    top = 360 * np.round((swing.values[tops[-1] + 1] - 180) / 360) + 180
    when = seen.first_time(
        lambda state: (swing.measure(state) - top) * (before - top) <= 0, swing.times[tops[-1]]
    )
    yield Fact("loops_and_swings", {**values, "when": when}, RANK)
    yield tilt_of(seen, axis, hangs=True).fact(RANK - 1, _FROM_START)


def _about_other_axis(seen: Measurements, weighted: Axis) -> Iterator[Fact]:
    """Tell of a spin that carries the mass centre round, so that its line only seems to nod."""
    axis = None if seen.is_steady else spin_axis(seen)
    if axis is None or axis.name == "direction":
        return
    tilt, carried = tilt_of(seen, axis), tilt_of(seen, weighted)
    offset = 90 - abs(90 - angle_between(axis.direction, weighted.direction))
    if (
        offset < NEAR
        or carried.span < tilt.span + offset
        or (wobble := wobble_angle(seen, axis.direction)) > 30
    ):
        return
    yield Fact("spins_near", {"axis": axis, "angle": wobble}, RANK + 1, replaces=_FROM_START)
    yield from _tilt_and_precession(seen, tilt, seen.states.matrix @ axis.direction, spins=True)
    yield carried.fact(15)


def _in_space(seen: Measurements, axis: Axis, path: Array) -> Iterator[Fact]:
    spins = is_top(seen, axis.direction)
    hangs = bool(path[:, 2].max() < (-0.9 if spins else 0.0))
    tilt = tilt_of(seen, axis, hangs)
    if rate := _steady_precession(seen, tilt, path):
        kind = "circles_steadily" if hangs else "precesses_steadily"
        yield Fact(kind, {"axis": axis, "rate": rate, "tilt": tilt.first}, RANK + 3, replaces=_FROM_START)
    else:
        yield from _tilt_and_precession(seen, tilt, path, spins and not hangs)
        # The vertical of a top that sleeps or hangs is told of already.
        if seen.turned > 360 and not seen.is_steady and NEAR < tilt.first < 180 - NEAR:
            yield from _about_vertical(seen)
    spin = spin_about(seen, axis)
    if spins and not seen.is_steady and max(spin.high, -spin.low) > 0.5 * seen.rate:
        is_slight = spin.span < SLIGHT * seen.rate
        yield spin.fact(10 if is_slight else spin.rank(seen.rate), replaces=("rate",))


def _steady_precession(seen: Measurements, tilt: History, path: Array) -> float | None:
    around = bearings(path, UP)
    if not tilt.is_constant or around is None:
        return None
    rates = np.radians(np.diff(around)) / np.diff(seen.states.time)
    return float(abs(rates.mean())) if np.ptp(rates) <= 1e-3 * np.abs(rates).max() else None


def _tilt_and_precession(seen: Measurements, tilt: History, path: Array, spins: bool) -> Iterator[Fact]:
    axis = tilt.quantity.blanks["axis"]
    # An axis that passes through the vertical has no angle round it.
    is_clear = min(tilt.low, 180 - tilt.high) > 0.02 * tilt.span
    angle = abs(net_bearing(path, UP) or 0.0) if is_clear else 0.0
    if tilt.high < NEAR and not tilt.drifts:
        kind = "stays_down" if tilt.quantity.name == "hanging" else "stays_up"
        yield Fact(kind, {"axis": axis, "angle": seen.greatest(tilt.measure)}, RANK, replaces=_FROM_START)
    elif spins and angle > 10 and not tilt.drifts and not tilt.is_constant and tilt.span < 60:
        low, high = seen.least(tilt.measure), seen.greatest(tilt.measure)
        kind, amount = ("precesses", "angle") if angle <= 720 else ("precesses_turns", "turns")
        shown = float(f"{angle if angle <= 720 else angle / 360:.3g}")
        values = {"axis": axis, amount: shown, **pair(low=low, high=high)}
        yield Fact(kind, values, RANK, replaces=_FROM_START, digits=digits_to_tell(low, high))
        return
    else:
        yield tilt.fact(RANK, _FROM_START)
    if angle > 720:
        yield Fact("circles_vertical", {"axis": axis, "turns": angle / 360}, rank=40)
    elif angle > 10:
        yield Fact("goes_round_vertical", {"axis": axis, "angle": angle}, rank=40)


def _about_vertical(seen: Measurements) -> Iterator[Fact]:
    up = seen.states.matrix[:, 2]
    off = angle_between(seen.states.omega, up * np.sign(seen.first.omega @ up[0]))
    if not seen.starts_at_rest and max(off.max(), angle_between(up, up[0]).max()) < NEAR:
        angle = seen.greatest(lambda state: angle_between(state.matrix[..., 2, :], up[0]))
        yield Fact("turns_about_vertical", {"angle": angle}, RANK + 1)
