"""What the rotors and their gimbals do, and when they meet their limits."""

from collections.abc import Iterator

import numpy as np

from animator.analysis.facts import CAUSE, Fact, Quantity
from animator.analysis.history import History
from animator.analysis.measurements import NO_ANGLE, Measure, Measurements, sizes
from animator.physics import State

_REACHED = 1 - 1e-6  # Of a limit.
_FULL_WHEEL = 64  # A rank, just below that of the pointing error.


def facts(seen: Measurements) -> Iterator[Fact]:
    traits, states = seen.motion.traits, seen.states
    if traits.source != "simulated" or not traits.driven:
        return
    change = sizes(states.rotor_momentum - states.rotor_momentum[0]).max()
    rank = CAUSE if change > 0.1 * seen.momentum_scale and not traits.targets else 5
    yield from _takeover(seen)
    floor = 1e-6 * np.abs(states.rotor_speeds).max()
    for index, rotor in enumerate(seen.motion.system.rotors):
        number = {"number": index + 1}
        found = [History(seen, Quantity("rotor", "rad/s", number), _column("rotor_speeds", index), floor)]
        if rotor.gimbal:
            angle = _column("gimbal_angles", index, 180 / np.pi)
            found.append(History(seen, Quantity("gimbal", "°", number), angle, NO_ANGLE))
        yield from (each.fact(rank if _drives(seen, index) else 5) for each in found if not each.is_constant)
    yield from _limits(seen)


def _limits(seen: Measurements) -> Iterator[Fact]:
    """A full wheel explains an error that grows. The wheel that fills first may lead, at its longest time."""
    for limit in ("max_speed", "max_torque"):
        reached = limits_reached(seen, limit)
        for number, time in reached.items():
            values = {"number": number, "limit": getattr(seen.motion.system.rotors[number - 1], limit)}
            again = _longest_saturation(seen, number - 1) if limit == "max_speed" else None
            rank = _FULL_WHEEL if limit == "max_speed" and time == min(reached.values()) else 1
            yield Fact(f"at_{limit}", values, 1 if again else rank, time)
            if again:
                yield Fact("at_max_speed_again", values, rank, again)


def _longest_saturation(seen: Measurements, index: int) -> float | None:
    """Return when a rotor's longest time at its greatest speed begins, unless that is its first."""
    share = _column("rotor_speeds", index, 1 / (seen.motion.system.rotors[index].max_speed or np.inf))
    times = seen.states.time
    edges = np.flatnonzero(np.diff(np.pad(np.abs(share(seen.states)) >= _REACHED, 1))).reshape(-1, 2)
    longest = int(np.argmax(times[edges[:, 1] - 1] - times[edges[:, 0]]))
    if not longest:
        return None
    return seen.first_time(lambda state: np.abs(share(state)) >= _REACHED, times[edges[longest, 0] - 1])


def _takeover(seen: Measurements) -> Iterator[Fact]:
    """Tell of rotors that end with the momentum that the platform began with."""
    states, traits = seen.states, seen.motion.traits
    if seen.keeps != "momentum" or not seen.has_momentum or traits.targets:
        return
    size, late = sizes(states.momentum[0]), states.time >= seen.late_start()
    # A rotor that is locked to a spinning platform holds its share already.
    carried = np.einsum("tjk,tk->tj", states.rotor_axes, states.omega)
    spins = (states.rotor_speeds + carried) * [rotor.inertia for rotor in seen.motion.system.rotors]
    others = sizes(states.body_momentum - np.einsum("tj,tjk->tk", spins, states.rotor_axes))
    if others[0] > 0.7 * size and others[late].max() < 0.3 * size:
        yield Fact("rotors_take_momentum", rank=45.2, replaces={"ends_about"})


def _drives(seen: Measurements, index: int) -> bool:
    """Say whether this rotor's momentum changes about as much as any other's."""
    inertias = np.array([rotor.inertia for rotor in seen.motion.system.rotors])
    momenta = (inertias * seen.states.rotor_speeds)[..., None] * seen.states.rotor_axes
    changes = sizes(momenta - momenta[0]).max(axis=0)
    return bool(changes[index] > 0.9 * changes.max())


def limits_reached(seen: Measurements, limit: str) -> dict[int, float]:
    """Return when each rotor, counted from 1, first reaches its "max_speed" or its "max_torque"."""
    found = {}
    for index, rotor in enumerate(seen.motion.system.rotors):
        if most := getattr(rotor, limit):
            measure = _column("rotor_speeds" if limit == "max_speed" else "motor_torques", index, 1 / most)

            def at_limit(state: State, measure: Measure = measure) -> np.ndarray:
                return np.asarray(np.abs(measure(state)) >= _REACHED)

            if (time := seen.first_time(at_limit)) is not None:
                found[index + 1] = time
    return found


def _column(name: str, index: int, factor: float = 1.0) -> Measure:
    return lambda state: factor * getattr(state, name)[..., index]
