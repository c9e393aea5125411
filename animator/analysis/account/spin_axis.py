"""Where h and ω lie in the body: the cone that an axis stays in, and how the spin moves between axes."""

from collections.abc import Iterator

import numpy as np

from animator.analysis.account.balances import HAS_DIRECTION
from animator.analysis.account.change_of_axis import flips, new_spin, tumbling
from animator.analysis.facts import NOTABLE, Axis, Fact, Quantity, digits_to_tell, pair
from animator.analysis.figure_axis import CONE, REGULAR, circled_axis, figure_axis, goes_round, spin_axis
from animator.analysis.history import History
from animator.analysis.measurements import NO_ANGLE, Measurements, angle_between, momentum_in_body, sizes
from animator.analysis.paths import bearings, named, narrowest, principal_axes
from animator.analysis.quantities import RIGHT_ANGLE, SLIGHT, angle_of, nutation_of, spin_about, wobble_angle
from animator.checks import Array

_END_OVER_END = 70.0  # Degrees. A wider cone does not look like one.
_WOBBLE = 30.0  # Degrees. With a wider wobble a body is not said to spin about an axis.
_SAME_ANGLE = ("run_near_spin",)  # Theory would give the angle of the cone again, under another name.


def facts(seen: Measurements) -> Iterator[Fact]:
    traits = seen.motion.traits
    # Under a weight or a controller the vertical or the target is what matters, and h says little.
    if traits.source != "simulated" or traits.weight or traits.targets:
        return
    h = momentum_in_body(seen.states)
    if seen.is_steady or seen.fixed_axis is not None or not seen.has_momentum:
        return
    if sizes(h).min() < HAS_DIRECTION * sizes(h).max() or angle_between(h[1:], h[:-1]).max() > 179:
        return
    yield from _period(seen)
    ending, spin, axis = new_spin(seen, h), spin_axis(seen), figure_axis(seen, h)
    if ending:
        yield ending
    spins = bool(spin and axis and abs(spin.direction @ axis.direction) > 1 - 1e-9)
    if spin and not spins:
        yield from _about_skew_axis(seen, spin)
        if spin.name == "direction" or not axis:
            return
    if axis is None:
        quantity = Quantity("momentum_in_body", "°")
        travel = History(seen, quantity, lambda state: angle_between(momentum_in_body(state), h[0]), NO_ANGLE)
        yield travel.fact(_rank(travel, h))
        return
    nutation = nutation_of(seen, axis)
    if nutation.high < CONE or nutation.span < REGULAR:
        yield from _about_axis(seen, nutation, h, spins)
    else:
        yield from _off_axis(seen, nutation, h, may_tumble=not (ending or spin))


def _off_axis(seen: Measurements, nutation: History, h: Array, may_tumble: bool) -> Iterator[Fact]:
    """Tell of an h that gets far from the axis that it starts nearest to."""
    if flip := flips(seen, h):
        yield flip
    elif wide := _wide_loop(seen, nutation, h):
        yield wide
        return
    elif not seen.repeats and (axis := circled_axis(seen, h)) and (cone := nutation_of(seen, axis)).drifts:
        # A cone that opens or closes is no tumble, however far the other axes swing.
        yield cone.fact(max(_rank(cone, h), NOTABLE + 1))
        return
    elif may_tumble and (tumble := tumbling(seen, nutation, h)):
        yield tumble
    yield from _between_axes(seen, nutation, h)


def _period(seen: Measurements) -> Iterator[Fact]:
    period = seen.motion.period
    if seen.repeats:
        yield Fact("repeats", {"period": period}, rank=11)
    elif period and np.isfinite(period):
        yield Fact("part_of_period", {"period": period}, rank=11)


def _rank(angle: History, h: Array) -> float:
    """Where h lies in the body matters as far as h keeps its size."""
    return angle.rank(RIGHT_ANGLE * (sizes(h).max() / sizes(h).min()) ** 2)


def _wide_loop(seen: Measurements, nutation: History, h: Array) -> Fact | None:
    """Tell of a free motion in which h goes round an axis, too far from it for a spin about that axis."""
    axis = nutation.quantity.blanks["axis"]
    if not seen.repeats or nutation.high < _WOBBLE or not goes_round(h, axis.direction):
        return None
    if nutation.high > CONE and nutation.span < 2:  # That is a cone, of a nearly symmetric body.
        return None
    limits = pair(low=seen.least(nutation.measure), high=seen.greatest(nutation.measure))
    kind = "tumbles_round" if nutation.high > CONE else "wobbles_widely"
    return Fact(
        kind, {"axis": axis, **limits}, 46, replaces=_SAME_ANGLE, digits=digits_to_tell(*limits.values())
    )


def _between_axes(seen: Measurements, nutation: History, h: Array) -> Iterator[Fact]:
    """Tell of h leaving one axis, and of the axis that it comes to, if it comes to one."""
    yield nutation.fact(_rank(nutation, h))
    late = seen.states.time >= seen.late_start()
    end = narrowest(principal_axes(seen), h[late])
    if end and end[1] < REGULAR and not seen.keeps_energy and nutation.late.min() > CONE:
        arrival = nutation_of(seen, end[0])
        if abs(end[0].direction @ nutation.quantity.blanks["axis"].direction) < 0.5 and arrival.drifts:
            yield arrival.fact(max(_rank(nutation, h) + 0.5, 45.5 if seen.keeps == "momentum" else 0))


def _about_axis(seen: Measurements, nutation: History, h: Array, spins: bool) -> Iterator[Fact]:
    axis: Axis = nutation.quantity.blanks["axis"]
    spin = spin_about(seen, axis)
    # The platform may turn against h. A negative rate about a negative axis would be hard to read.
    if -spin.low > spin.high and axis.direction[np.abs(axis.direction).argmax()] < 0:
        spin = spin_about(seen, named(seen, -axis.direction))
    path = seen.states.matrix @ axis.direction
    circling = _circling(seen, path, seen.first.momentum) if seen.keeps == "momentum" else None
    yield from _cone(seen, nutation, h, spins, spin, circling)
    if spin.span > SLIGHT * seen.rate or (spin.is_constant and not (spins or spin.is_zero)):
        # What is left of ω may be a nutation, which the angle from h tells, but not a turn of its own.
        is_about_it = nutation.high < CONE and (max(spin.high, -spin.low) > 0.9 * seen.rate or bool(circling))
        yield spin.fact(spin.rank(seen.pace) if is_about_it else 10, ("rate",) if is_about_it else ())
    if spins and not nutation.drifts and NO_ANGLE < (wobble := wobble_angle(seen, axis.direction)) < CONE:
        yield Fact("omega_near", {"axis": axis, "angle": wobble}, rank=14)
    if rate := _circling(seen, seen.states.omega, axis.direction):
        yield Fact("circles_in_body", {"axis": axis, "rate": rate}, rank=13)
    if circling:
        is_told = spins or (seen.repeats and nutation.span > 2 and nutation.high > _WOBBLE)
        yield Fact("circles_in_space", {"axis": axis, "rate": circling}, rank=12 if is_told else NOTABLE)
    elif seen.keeps != "momentum" and nutation.high < CONE:
        travel = angle_of(seen, "axis_travel", axis, lambda state: path[0] @ state.matrix)
        if travel.high > 3 * nutation.high:
            yield travel.fact(max(travel.rank(RIGHT_ANGLE), NOTABLE + 1) + 1)


def _cone(
    seen: Measurements, nutation: History, h: Array, spins: bool, spin: History, circling: float | None
) -> Iterator[Fact]:
    axis = nutation.quantity.blanks["axis"]
    if nutation.is_constant and circling and not nutation.is_zero:
        kind, angle = "cones" if nutation.first < _END_OVER_END else "turns_over_and_over", nutation.first
        digits = min(digits_to_tell(angle, 90.0) - 1, 5) if 89.9 < angle < 90 - NO_ANGLE else 3
        yield Fact(kind, {"axis": axis, "angle": angle}, 40, replaces=_SAME_ANGLE, digits=digits)
        return
    if wide := _wide_loop(seen, nutation, h):
        yield wide
        return
    # In part of a period the angle also rises or falls, but that is no lasting change.
    factor = 2.5 if seen.keeps_energy else 1.1
    changes = nutation.drifts and nutation.high > factor * nutation.low
    is_despun = circling and max(spin.high, -spin.low) < 0.2 * seen.rate and seen.states.rotor_momentum.any()
    spins = spins and max(nutation.high, angle_between(seen.states.omega, axis.direction).max()) < _WOBBLE
    if changes or nutation.high > _WOBBLE or not (spins or is_despun):
        # However small a wobble is, it is news that damping alone removes it or makes it grow.
        is_news = changes and seen.keeps == "momentum" and nutation.high > 3 * nutation.low
        yield nutation.fact(max(_rank(nutation, h), NOTABLE + (8 if is_news else 0.5)), _SAME_ANGLE)
        if spins:
            yield Fact("spins_about_axis", {"axis": axis}, rank=15)
    elif nutation.is_zero:
        yield Fact("spins_about_axis", {"axis": axis}, NOTABLE)
    else:
        values = {"axis": axis, "angle": seen.greatest(nutation.measure)}
        yield Fact("spins_about" if spins else "nutates_despun", values, NOTABLE + 3, replaces=_SAME_ANGLE)
        if nutation.drifts:
            yield nutation.fact(15)


def _about_skew_axis(seen: Measurements, axis: Axis) -> Iterator[Fact]:
    """Rotors or joints let ω keep to one axis while h keeps to another."""
    wobble = angle_of(seen, "wobble", axis, lambda state: state.omega)
    is_open = not goes_round(seen.states.omega, axis.direction)
    if wobble.drifts and (is_open or (wobble.high > 2 * wobble.low and not seen.keeps_energy)):
        if wobble.high < _WOBBLE:
            yield Fact("spins_about_axis", {"axis": axis}, NOTABLE + 3)
        yield wobble.fact(NOTABLE + 4)
    else:
        yield Fact("spins_near", {"axis": axis, "angle": seen.greatest(wobble.measure)}, NOTABLE + 4)
    if rate := _circling(seen, seen.states.omega, axis.direction):
        yield Fact("circles_in_body", {"axis": axis, "rate": rate}, rank=13)


def _circling(seen: Measurements, directions: Array, pole: Array) -> float | None:
    """Return the mean rate in rad/s at which the directions go round a pole, if that rate holds all along."""
    angles = bearings(directions, pole)
    if angles is None or np.abs(np.diff(angles)).sum() > 1.001 * abs(angles[-1]):
        return None
    even = angles[-1] * seen.states.time / seen.seconds
    off = np.abs(angles - even).max() / abs(angles[-1] or 1.0)
    # Part of a circle gives no mean, unless the motion repeats or the rate is even.
    holds = seen.repeats or off < (0.02 if abs(angles[-1]) > 359 else 1e-4)
    return float(np.radians(abs(angles[-1])) / seen.seconds) if holds else None
