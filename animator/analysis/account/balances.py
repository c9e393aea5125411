"""What becomes of the energy and the angular momentum."""

from collections.abc import Iterator

import numpy as np

from animator.analysis.facts import Fact, Quantity
from animator.analysis.history import History
from animator.analysis.measurements import (
    NO_ANGLE,
    ROUNDING,
    Measure,
    Measurements,
    angle_between,
    locked_energy,
    sizes,
)
from animator.analysis.quantities import RIGHT_ANGLE
from animator.analysis.text.names import energy_name, total_energy_name
from animator.physics.traits import Applied

HAS_DIRECTION = 0.05  # Of its greatest size. The direction of a smaller h is of no interest.


def facts(seen: Measurements) -> Iterator[Fact]:
    # The inertia of a prescribed or recorded motion may be no more than a shape to draw.
    if seen.motion.traits.source == "simulated":
        yield from _momentum(seen)
        yield from _energies(seen)


def _momentum(seen: Measurements) -> Iterator[Fact]:
    h, floor = seen.states.momentum, 100 * ROUNDING * seen.momentum_scale
    size = History(seen, Quantity("momentum", "N m s"), lambda state: sizes(state.momentum), floor)
    if not seen.has_momentum or (seen.keeps == "momentum" and not h[0].any()):
        yield Fact("no_momentum", rank=4)
    elif seen.keeps == "momentum":
        yield Fact("keeps_momentum", {"size": size.first}, rank=4)
    elif seen.keeps == "vertical momentum" and seen.motion.traits.conserves != "nothing":
        yield Fact("keeps_vertical_momentum", {"size": h[0, 2] if abs(h[0, 2]) > floor else 0.0}, rank=4)
    else:
        yield size.fact(4)
        quantity = Quantity("momentum_in_space", "°")
        turn = History(seen, quantity, lambda state: angle_between(state.momentum, h[0]), NO_ANGLE)
        if reversal := _reversal(size, turn):
            yield reversal
        elif size.low > HAS_DIRECTION * size.high and not turn.is_zero:
            # It matters as far as h keeps its size. Otherwise the change of rate is the news.
            yield turn.fact(turn.rank(RIGHT_ANGLE * size.high / size.low) if size.span < size.low else 4)


def _reversal(size: History, turn: History) -> Fact | None:
    """Tell of an h that passes near zero once, and comes out pointing the other way."""
    is_small = size.values < 0.2 * min(size.first, size.last)
    if size.seen.fixed_axis is not None or size.seen.motion.traits.upright:
        return None
    if turn.last < 135 or np.count_nonzero(np.diff(is_small)) != 2:
        return None
    when = size.seen.peak(lambda state: -size.measure(state))[0]
    return Fact("momentum_reverses", {"when": when, "angle": turn.last}, rank=47)


def _energies(seen: Measurements) -> Iterator[Fact]:
    system, states, traits = seen.motion.system, seen.states, seen.motion.traits
    held = [j for j, rotor in enumerate(system.rotors) if rotor.is_held]
    spins = states.rotor_speeds[:, held, None] * states.rotor_axes[:, held]
    energies = []
    # Motors that only hold a speed trade energy with the platform. The locked energy leaves that trade out.
    if spins.any() and np.ptp(spins, axis=0).max() <= ROUNDING * np.abs(spins).max():
        energies.append(_energy(seen, energy_name(system), lambda state: locked_energy(system, state)))
    if not (energies and energies[0].is_constant):
        energies.append(_energy(seen, total_energy_name(system), lambda state: np.array(state.energy)))
    yield from (energy.fact(3) for energy in energies)
    if traits.orbit and not all(energy.is_constant for energy in energies):
        yield Fact("energy_without_gradient", rank=2.5)
    # A torque may have a potential, as a spring has. A drag has none, and only makes the energy fall.
    if traits.of(Applied) and not all(
        each.is_constant or (each.sense < 0 and each.is_one_way) for each in energies
    ):
        yield Fact("energy_without_torque", rank=2.5)


def _energy(seen: Measurements, name: str, measure: Measure) -> History:
    values = measure(seen.states)
    # In a body that does not turn, the scale of the energy is itself only rounding.
    unseen = seen.motion.system.platform.moments.max() * ROUNDING / seen.seconds**2
    floor = ROUNDING * max(10 * seen.energy_scale, float(np.abs(values).max()), unseen)
    # Near rest the energy goes as the square of the rates, and is known far more closely than its changes.
    if np.ptp(values) > 1e4 * floor and values.min() >= 0:
        floor *= 1e-5
    return History(seen, Quantity("energy", "J", {"energy": name}), measure, floor)
