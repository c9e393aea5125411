"""What a controller achieves, from the time at which its last target is set."""

import math
from collections.abc import Callable, Iterator

import numpy as np
from scipy.spatial.transform import Rotation

from animator.analysis.facts import Fact, Quantity
from animator.analysis.history import History
from animator.analysis.measurements import Measurements, round_step
from animator.analysis.paths import unit
from animator.checks import Array
from animator.physics import State
from animator.physics.traits import Targets

SETTLED = 0.02  # Of the greatest error.
ON_TARGET = 1e-6  # Degrees.
RANK = 68
_LEVEL = 0.01  # The share within which an error counts as a steady offset.


def error_of(state: State) -> Array:
    return np.asarray(np.degrees(state.pointing_error))


def pointing_error(seen: Measurements) -> History:
    """Return the error in degrees, since the last target was set."""
    targets = seen.motion.traits.targets
    assert targets is not None
    since = float(targets.changes[targets.changes < seen.seconds].max(initial=0.0))
    quantity = Quantity("last_error", "°", {"since": since}) if since else Quantity("error", "°")
    return History(seen, quantity, error_of, ON_TARGET, since)


def settling_time(error: History, greatest: float) -> float | None:
    """Return the time from which the error stays under 2% of the greatest, and does not grow again."""
    seen, band = error.seen, max(SETTLED * greatest, ON_TARGET)
    outside = error.times[error.values > band]
    if not outside.size:
        return error.since
    settled = seen.first_time(lambda state: error_of(state) <= band, outside[-1])
    # Swinging through the target just as the run ends is not settling.
    if settled is None or settled > error.since + 0.95 * (seen.seconds - error.since):
        return None
    return settled if _dies_away(error, band) else None


def _dies_away(error: History, band: float) -> bool:
    """Say whether the error goes on shrinking. One that chatters or drifts may leave the band at any time."""
    late, start = error.late, error.seen.late_start(error.since)
    before = error.values[(error.times < start) & (error.times >= 2 * start - error.seen.seconds)]
    is_level = np.ptp(late) < _LEVEL * late.max() or (np.diff(late) <= 0).all()
    is_growing = late[-1] >= late.max() and late[-1] > before.max()
    return bool(
        is_level or late.max() < (0.25 if is_growing else 0.6) * band or late.max() < 0.85 * before.max()
    )


def facts(seen: Measurements) -> Iterator[Fact]:
    if (targets := seen.motion.traits.targets) is None:
        return
    error = pointing_error(seen)
    if error.since:
        count = int(np.count_nonzero(targets.changes < seen.seconds)) + 1
        yield Fact("last_target", {"count": count}, rank=1, time=error.since)
    aims = [rotor.traits.targets for rotor in seen.motion.system.rotors if rotor.traits.targets]
    if any(_differ(seen, aims[0], other) for other in aims[1:]):
        yield Fact("several_targets", rank=RANK - 0.5)
    if targets.moving:
        # The controller turns the body with its target, so the angle from the first attitude says nothing.
        kind, hidden = ("aims_at_nadir", ("attitude", "turn")) if targets.nadir else ("target_moves", ())
        yield Fact(kind, rank=20, replaces=hidden)
    if error.is_zero and not error.since:
        yield Fact("on_target", rank=RANK)
    elif outcome := _offset(error) or _settling(error) or _holding(error):
        yield outcome
        yield error.fact(60 if outcome.kind == "loses_offset" else RANK - 2)
        if outcome.kind != "overshoots_and_settles" and (angle := _overshoot(error)):
            yield Fact("overshoots", {"angle": angle}, RANK - 1)
    else:
        yield error.fact(RANK - 2)
        if angle := _overshoot(error):
            yield Fact("overshoots", {"angle": angle}, RANK - 3)


def _differ(seen: Measurements, one: Targets, other: Targets) -> bool:
    if one is other or one.nadir or other.nadir:
        return one.nadir != other.nadir
    return any(abs(one.at(time) @ other.at(time)) < 1 - 1e-12 for time in (0.0, seen.seconds))


def _settling(error: History) -> Fact | None:
    greatest = error.seen.greatest(error_of, error.since)
    settled = settling_time(error, greatest)
    if settled is None or error.is_zero:
        return None
    values = {"settled": settled, "band": SETTLED * greatest}
    if error.since:
        return Fact("settles_on_last", {**values, "since": error.since}, RANK)
    if overshoot := _overshoot(error):
        return Fact("overshoots_and_settles", {**values, "overshoot": overshoot}, RANK)
    return Fact("settles", values, RANK)


def _overshoot(error: History) -> float | None:
    """Return the greatest error of the first swing to the far side of a fixed target, if there is one."""
    seen, targets = error.seen, error.seen.motion.traits.targets
    assert targets is not None
    if targets.moving or error.first < 0.7 * error.high or error.high > 179 or not error.swings.count:
        return None
    target = Rotation.from_quat(targets.at(seen.seconds))
    turns = unit((target.inv() * seen.motion.at(error.times).attitude).as_rotvec())
    along = turns @ turns[0]
    beyond = np.flatnonzero((along < -0.5) & (error.values > SETTLED * error.high))
    if not beyond.size:
        return None
    back = error.times[beyond[0] :][along[beyond[0] :] > 0].min(initial=seen.seconds)
    when, angle = seen.peak(error_of, error.times[beyond[0]], back)
    # A run that ends on the way out does not show how far the swing goes.
    return angle if error.times[beyond[0]] < when < seen.seconds else None


def _holding(error: History) -> Fact | None:
    """Tell of a craft that starts on its target, and is kept near it."""
    if error.since or error.first > 0.1 * error.high or error.high > 1:
        return None
    # An error that is still growing at the end is not held.
    if error.values[error.times < error.seen.late_start()].max() < 0.95 * error.high:
        return None
    return Fact("holds_target", {"angle": error.seen.greatest(error_of)}, RANK)


def _offset(error: History) -> Fact | None:
    """Tell of an error that stays the same for a third of the time or more, as a steady torque makes it."""
    times, angles = error.times, error.values
    level = float(np.median(np.interp(np.linspace(times[0], times[-1], 400), times, angles)))
    edges = np.flatnonzero(np.diff(np.pad(np.abs(angles - level) <= _LEVEL * level, 1))).reshape(-1, 2)
    if level < max(1e3 * ON_TARGET, 1e-5 * error.high) or not edges.size:
        return None
    start, stop = max(edges, key=lambda edge: times[edge[1] - 1] - times[edge[0]])
    if times[stop - 1] - times[start] < (times[-1] - times[0]) / 3 or not start:
        return None
    values = {"angle": level, "start": _rounded(times[start], math.ceil)}
    if stop == len(times):
        return Fact("keeps_offset", values, RANK)
    if angles[-1] > 1.05 * level:
        greatest = error.seen.greatest(error_of, times[stop - 1])
        return Fact(
            "loses_offset",
            {**values, "stop": _rounded(times[stop - 1], math.floor), "greatest": greatest},
            RANK,
        )
    return None


def _rounded(time: float, way: Callable[[float], int]) -> float:
    """Round a time to three digits in one direction, so that an interval does not grow when it is printed."""
    step = round_step(time) / 10
    return way(time / step) * step
