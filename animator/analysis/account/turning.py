"""How fast and how far the platform turns."""

import math
from collections.abc import Iterator

import numpy as np

from animator.analysis.facts import ALONE, CAUSE, NOTABLE, Axis, Fact, Quantity
from animator.analysis.history import History
from animator.analysis.measurements import NO_ANGLE, Measurements, sizes
from animator.analysis.paths import named, unit, unwrapped
from animator.analysis.quantities import RIGHT_ANGLE, SLIGHT, spin_about
from animator.checks import Array
from animator.physics import State

_ALMOST_AT_REST = 1e-4  # Of the greatest rate. The direction of so small an ω is of no interest.
_FAR = 175.0  # Degrees. Near half a turn, the angle between two attitudes falls again as the body goes on.


def facts(seen: Measurements) -> Iterator[Fact]:
    source = seen.motion.traits.source
    if source != "simulated":
        yield Fact(source, rank=ALONE)
    if seen.is_still:
        yield Fact("still", rank=65)
    elif seen.is_steady:
        yield Fact("steady", {"rate": seen.rate, "axis": named(seen, seen.first.omega)}, rank=52)
    else:
        yield from _ends(seen)
        if seen.fixed_axis is None:
            yield from _about_any_axis(seen)
        else:
            yield from _about_one_axis(seen, named(seen, seen.fixed_axis))


def _ends(seen: Measurements) -> Iterator[Fact]:
    for end, state, rank in (("starts", seen.first, 9), ("ends", seen.last, 8)):
        rate, seconds = math.hypot(*state.omega), {"seconds": state.time} if state.time else {}
        if rate <= seen.rate_floor:
            yield Fact(f"{end}_at_rest", seconds, rank)
        elif state.time and rate < _ALMOST_AT_REST * seen.rate:
            yield Fact("ends_almost_at_rest", seconds, rank)
        else:
            values = {"rate": rate, "direction": unit(state.omega).round(3), **seconds}
            yield Fact(f"{end}_turning", values, rank)


def _about_one_axis(seen: Measurements, axis: Axis) -> Iterator[Fact]:
    spin = spin_about(seen, axis)
    turn = _turn_about(seen, axis, spin)
    if not turn.is_one_way:
        # Of one rigid body, the size of h would tell the same a third time.
        yield turn.fact(46, () if seen.motion.system.rotors or seen.motion.system.joints else ("momentum",))
        if turn.swings.count > 1 and not turn.sense:
            # Swings that grow or die away must not be left out of a headline for these few words.
            yield Fact("turns_to_and_fro", {"axis": axis}, 45.9 if turn.drifts else 47)
        else:
            yield Fact("turns_only_about", {"axis": axis}, rank=11)
    else:
        yield _one_way(seen, named(seen, axis.direction * np.sign(turn.last)), abs(turn.last))
    yield spin.fact(spin.rank(seen.rate))


def _one_way(seen: Measurements, axis: Axis, angle: float) -> Fact:
    # Of a body that was turning already, the change of rate is the news.
    rank = CAUSE + 1.5 if seen.starts_at_rest else NOTABLE + 1
    if angle > 720:
        return Fact("makes_turns_about", {"turns": angle / 360, "axis": axis}, NOTABLE + 1)
    if seen.starts_at_rest and seen.ends_at_rest:
        return Fact("slews_about_axis", {"angle": angle, "axis": axis}, rank=60)
    return Fact("turns_about_axis", {"angle": angle, "axis": axis}, rank)


def _turn_about(seen: Measurements, axis: Axis, spin: History) -> History:
    start = seen.first.matrix
    across = unit(np.cross(axis.direction, np.eye(3)[np.abs(axis.direction).argmin()]))
    first, onward = start @ across, start @ np.cross(axis.direction, across)

    def angle(state: State) -> Array:
        mark = state.matrix @ across
        return np.asarray(np.degrees(np.arctan2(mark @ onward, mark @ first)))

    # The samples may be more than half a turn apart, so the rate counts the whole turns.
    measure = unwrapped(seen, angle, np.degrees(seen.integral(spin.values)))
    return History(seen, Quantity("turn", "°", {"axis": axis}), measure, NO_ANGLE / 100)


def _about_any_axis(seen: Measurements) -> Iterator[Fact]:
    rate = History(seen, Quantity("rate", "rad/s"), lambda state: sizes(state.omega), seen.rate_floor)
    if rate.span > SLIGHT * seen.rate or rate.is_constant:
        yield rate.fact(rate.rank(seen.pace))
    attitude = None if seen.repeats else _from_first_attitude(seen)
    if attitude and attitude.high < _FAR:
        # Of a body that was turning already, this says only that it goes on.
        is_news = seen.starts_at_rest or not attitude.sense
        yield attitude.fact(attitude.rank(RIGHT_ANGLE) + 10 * (not attitude.drifts) + 1 if is_news else 10)
    elif _keeps_its_direction(seen):
        if seen.turned > 720:
            yield Fact("makes_turns", {"turns": seen.turned / 360}, rank=7)
        else:
            rank = 46 if seen.starts_at_rest and seen.ends_at_rest else 10
            yield Fact("turns_through", {"angle": seen.turned}, rank)


def _from_first_attitude(seen: Measurements) -> History:
    first = seen.first.quaternion

    def angle(state: State) -> Array:
        along = state.quaternion @ first
        across = sizes(state.quaternion - along[..., None] * first)
        return np.asarray(2 * np.degrees(np.arctan2(across, np.abs(along))))

    return History(seen, Quantity("attitude", "°"), angle, NO_ANGLE / 100)


def _keeps_its_direction(seen: Measurements) -> bool:
    """Say whether ω keeps nearly one direction in space. Only then is ∫|ω| dt a turn that can be seen."""
    omega = np.einsum("tij,tj->ti", seen.states.matrix, seen.states.omega)
    # An energy sink turns the attitude at other than ω.
    slips = seen.motion.traits.slips
    mean = seen.mean(omega)
    # From each period to the next the whole motion is turned about h, so only the part along h adds up.
    onward = abs(mean @ unit(seen.first.momentum)) if seen.repeats else math.hypot(*mean)
    return not slips and bool(onward > 0.99 * seen.mean(sizes(omega)))
