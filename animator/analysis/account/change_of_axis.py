"""A spin that does not keep to one axis: it flips, comes to a new axis, or tumbles.

In each function `h` is the angular momentum in body axes, at the samples.
"""

import math

import numpy as np

from animator.analysis.facts import Axis, Fact
from animator.analysis.figure_axis import CONE, REGULAR
from animator.analysis.history import History
from animator.analysis.measurements import Measurements, angle_between, round_step, sizes
from animator.analysis.paths import named, narrowest, passages, path_length, principal_axes, unit
from animator.analysis.quantities import arrival_of, nutation_of
from animator.checks import Array

ARRIVED = 10.0  # Degrees within which a spin has come to an axis.
RANK = 48


def flips(seen: Measurements, h: Array) -> Fact | None:
    """Tell of the axis that starts nearest to h, if it turns over."""
    start, has_rotors = narrowest(principal_axes(seen), h[:1]), seen.states.rotor_momentum.any()
    if start is None or angle_between(seen.states.momentum, seen.first.momentum).max() > 25:
        return None
    # A rigid body's other axes turn over too, but only as part of a tumble.
    if start[1] >= (30 if start[0].name == "middle" else 10 if has_rotors else 0):
        return None
    axis, nutation = start[0], nutation_of(seen, start[0])
    # A body that a gimbal turns over from rest had no spin to flip.
    if seen.starts_at_rest or abs(angle_between(seen.first.omega, axis.direction) - 90) < 90 - CONE:
        return None
    if not (found := passages(nutation.values)):
        return None
    # An axis across the platform's spin also turns over, in each half turn, and that is no flip.
    across = np.abs(angle_between(seen.states.omega, axis.direction) - 90) < 90 - CONE
    if has_rotors and any(part.all() for part in np.split(across, found)[:-1]):
        return None
    # An axis that only just gets within 45° of the other end, and falls back, has not turned over.
    if not seen.repeats and nutation.high < 150 and nutation.last < 135:
        return None
    if has_rotors and not _lingers(seen, h, found[0]):
        return None
    return _timed_flips(seen, nutation, found)


def _timed_flips(seen: Measurements, nutation: History, found: list[int]) -> Fact:
    axis = nutation.quantity.blanks["axis"]
    if seen.repeats and not seen.states.rotor_momentum.any():
        return Fact("flips_regularly", {"axis": axis, "interval": seen.seconds / 2}, RANK)
    if seen.repeats:
        return Fact("flips_and_returns", {"axis": axis, "period": seen.seconds}, RANK)
    since = float(nutation.times[: found[0]][nutation.values[: found[0]] < 90][-1])
    first = seen.first_time(lambda state: nutation.measure(state) > 90, since)
    # A swing that passes the right angle but falls short of a flip would make a count misleading.
    if np.count_nonzero(np.diff(nutation.values > 90)) != len(found):
        return Fact("first_flips", {"axis": axis, "first": first}, RANK)
    return Fact("flips", {"axis": axis, "count": len(found), "first": first}, RANK)


def _lingers(seen: Measurements, h: Array, passage: int) -> bool:
    """Say whether h moves far more slowly at first than in its first passage, as it does near a saddle.

    Rotors can move the saddle away from the middle axis, which then only goes round with the others.
    """
    speeds = angle_between(h[1 : passage + 1], h[:passage]) / np.diff(seen.states.time[: passage + 1])
    return bool(speeds[: len(speeds) // 2 + 1].min() < 0.5 * speeds.max())


def new_spin(seen: Measurements, h: Array) -> Fact | None:
    """Tell of a spin that has come to a new axis for good. Without a change of energy it would only pass."""
    if seen.repeats or seen.keeps_energy or seen.starts_at_rest:
        return None
    step, turned = round_step(seen.seconds), seen.integral(sizes(seen.states.omega))
    # A lecture often ends soon after the change, so a shorter end is tried too.
    for since in (seen.late_start(), math.floor(0.92 * seen.seconds / step) * step):
        if np.ptp(turned[seen.states.time >= since]) > 1 and (
            found := _flat_spin(seen, h, since) or _spin_at_end(seen, since)
        ):
            return found
    return None


def _flat_spin(seen: Measurements, h: Array, since: float) -> Fact | None:
    """Tell of a long body that starts to spin about its length, and ends turning end over end."""
    platform, late = seen.motion.system.platform, seen.states.time >= since
    least, middle, most = np.sort(platform.moments)
    axis = named(seen, platform.axes[:, platform.moments.argmin()])
    gaps = [np.abs(angle_between(each, axis.direction) - 90) for each in (h, seen.states.omega)]
    is_long = least < 0.9 * middle and middle > 0.99 * most
    if not is_long or gaps[0][0] < CONE or max(gap[late].max() for gap in gaps) > 2 * ARRIVED:
        return None
    arrival = arrival_of(seen, lambda state: np.abs(angle_between(state.omega, axis.direction) - 90), since)
    return Fact("ends_in_flat_spin", {"axis": axis, **arrival}, RANK + 2)


def _spin_at_end(seen: Measurements, since: float) -> Fact | None:
    late = seen.states.time >= since
    omega = seen.states.omega[late]
    end, centre = narrowest(principal_axes(seen), omega), unit(unit(omega).mean(axis=0))
    spread = float(angle_between(omega, centre).max())
    # In the short end of a slow tumble ω hardly moves, and may be anywhere.
    has_wobbled = np.ptp(seen.integral(sizes(seen.states.omega))[late]) > 2 * np.pi
    if end and end[1] < min(ARRIVED, 2 * spread + 0.5) and end[0].name != "middle" and has_wobbled:
        axis = end[0]
    elif spread < 1 and has_wobbled and seen.keeps == "momentum" and seen.states.rotor_momentum[late].any():
        axis = named(seen, centre)
    else:
        return None
    if angle_between(seen.first.omega, axis.direction) < 3 * ARRIVED:
        return None
    arrival = arrival_of(seen, lambda state: angle_between(state.omega, axis.direction), since)
    return Fact("ends_about", {"axis": axis, **arrival}, RANK + 2)


def tumbling(seen: Measurements, nutation: History, h: Array) -> Fact | None:
    """Tell of a body that, to the end of the run, turns with no axis that ω or h keeps to."""
    omega, late = seen.states.omega, seen.states.time >= (0 if seen.repeats else seen.seconds / 2)
    turned = np.ptp(seen.integral(sizes(omega))[late])
    # An angle that only grows belongs to a cone that opens.
    goes_on = seen.repeats or (path_length(h[late]) > 90 and turned > 2 * np.pi and not nutation.sense)
    if not goes_on or sizes(omega[late]).min() < 0.3 * seen.rate or angle_between(omega, h).max() < 3:
        return None
    # A spin that lingers at both ends of one axis flips, though it may do so too unevenly to be counted.
    for axis in principal_axes(seen):
        if seen.mean((np.abs(angle_between(h, axis.direction) - 90) > 60).astype(float)) > 0.5:
            return None
    for directions in (h[late], omega[late]):
        axes = [*principal_axes(seen), Axis("direction", unit(unit(directions).mean(axis=0)))]
        if (nearest := narrowest(axes, directions)) and nearest[1] < CONE:
            return None
    if any(np.ptp(angle_between(h[late], axis.direction)) < REGULAR for axis in principal_axes(seen)):
        return None
    return Fact("tumbles", rank=RANK - 2)
