"""Chooses the body axis by which a motion is best described."""

import numpy as np

from animator.analysis.facts import Axis
from animator.analysis.measurements import Measurements, angle_between, sizes
from animator.analysis.paths import bearings, named, narrowest, principal_axes, unit
from animator.checks import Array

CONE = 45.0  # Degrees. A direction that strays further from an axis is not about that axis.
REGULAR = 20.0  # Degrees. If an axis's angle from h varies less, the body does not tumble.
_ON_AXIS = 3.0  # Degrees. A spin that stays so near an axis is about it, even if it does not go round it.


def figure_axis(seen: Measurements, h: Array) -> Axis | None:
    """Return the axis whose angle from h tells most. `h` is in body axes, at the samples.

    Only an axis that the body itself marks will do: a principal axis, or that of the rotors' momentum.
    """
    principal = principal_axes(seen)
    axes = principal + _rotor_axis(seen)
    if not axes:
        return None
    at_start = [end for axis in axes if (end := narrowest([axis], h[:1]))]
    angles = [angle_between(h, axis.direction) for axis, _ in at_start]
    steadiest = int(np.argmin([np.ptp(each) for each in angles]))
    if np.ptp(angles[steadiest]) < 1e-6 * angles[steadiest].max():
        return at_start[steadiest][0]
    if (
        angles[steadiest].min() > CONE
        and np.ptp(angles[steadiest]) < REGULAR / 2
        and _circles_evenly(seen, h, at_start[steadiest][0])
    ):
        return at_start[steadiest][0]
    for chosen in (narrowest(principal, h), narrowest(axes, h)):
        if chosen and chosen[1] < CONE:
            return chosen[0]
    first, gap = min(at_start[: len(principal) or None], key=lambda end: end[1])
    if seen.repeats and not (gap < 30 and first.name == "middle"):
        return circled_axis(seen, h) or (first if gap < 30 else at_start[steadiest][0])
    if gap < 30:
        return first
    last = narrowest(axes, h[seen.states.time >= seen.late_start()])
    if last and last[1] < 20 and not seen.keeps_energy:
        return last[0]
    return at_start[steadiest][0]


def circled_axis(seen: Measurements, h: Array) -> Axis | None:
    """Return the axis that h goes right round, always on one side of it. Of several it is the nearest."""
    ends = [end for axis in principal_axes(seen) + _rotor_axis(seen) if (end := narrowest([axis], h))]
    circled = [end for end in ends if end[1] < 90 and goes_round(h, end[0].direction)]
    return min(circled, key=lambda end: end[1])[0] if circled else None


def _circles_evenly(seen: Measurements, h: Array, axis: Axis) -> bool:
    """Say whether h goes far round an axis without lingering. Between flips it lingers near another."""
    around = bearings(h, axis.direction)
    if around is None or np.ptp(around) < 135:
        return False
    rates = np.diff(around) / np.diff(seen.states.time) * np.sign(around[-1])
    return bool(rates.max() < 1.6 * rates.min())


def goes_round(directions: Array, pole: Array) -> bool:
    around = bearings(directions, pole)
    return around is not None and bool(np.ptp(around) > 350)


def _rotor_axis(seen: Measurements) -> list[Axis]:
    momenta = seen.states.rotor_momentum
    if not momenta.any():
        return []
    axis = named(seen, momenta[sizes(momenta).argmax()])
    keeps_line = sizes(np.cross(momenta, axis.direction)).max() < 1e-6 * sizes(momenta).max()
    return [axis] if keeps_line and axis.name == "direction" else []


def spin_axis(seen: Measurements) -> Axis | None:
    """Return the body axis that ω keeps to all through the run, if the body turns far enough to spin."""
    omega = seen.states.omega
    if seen.turned < 270 or sizes(omega).min() < 0.02 * seen.rate:
        return None
    centre, nearest = unit(seen.mean(unit(omega))), narrowest(principal_axes(seen), omega)
    spread = float(angle_between(omega, centre).max())
    is_plain = not (seen.states.rotor_momentum.any() or seen.motion.system.joints)
    # With rotors or joints, ω can keep to a small patch beside a principal axis.
    if nearest and nearest[1] < CONE:
        offset = angle_between(centre, nearest[0].direction)
        if is_plain or offset < spread / 2 or nearest[1] < _ON_AXIS or not seen.keeps_energy:
            return nearest[0]
    if spread < _ON_AXIS and (len(principal_axes(seen)) < 3 or not is_plain):
        # The middle of an open arc is no axis. The way from the start then shows whether ω is leaving.
        if goes_round(omega, centre):
            return named(seen, centre)
        return nearest[0] if nearest and nearest[1] < REGULAR / 2 else named(seen, omega[0])
    if spread > 30 or is_plain or seen.keeps != "momentum":
        return None
    if not seen.keeps_energy:  # A wobble that dies away does so about the axis of the end.
        late = unit(omega[seen.states.time >= seen.late_start()])
        centre = unit(late.mean(axis=0))
    # The middle of an open arc is no axis: ω must go round it.
    return named(seen, centre) if goes_round(omega, centre) else None
