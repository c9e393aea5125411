"""A thruster, as a script describes it. Its valve is worked by problem.py."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from animator import checks
from animator.checks import Array
from animator.errors import InputError
from animator.physics.bodies.platform import Platform
from animator.physics.input_checks import read_only
from animator.physics.models.effect import Effect, Law, Observe
from animator.physics.models.schedule import Schedule
from animator.physics.models.switching.sampled import Sampled, check_is_no_controller
from animator.physics.models.user_functions import Feedback, check_takes_time_and_state
from animator.physics.traits import APPLIED_TORQUE, Quantity, Sample, Traits
from animator.physics.vector_algebra import Components, stack

# A thruster's own variables. The valve is 1 while it fires, and otherwise 0.
VALVE, IMPULSE = 0, 1
OPENS_OR_SHUTS = "valves"  # The kind of event. Its details have "open": the thrusters that fire after it.


class Fitted(NamedTuple):
    """The trait of a system with this thruster."""

    thruster: "Thruster"


class Thruster(Effect):
    """An on-off jet on the platform. Its edges are found exactly. See docs/switching.md.

    Only the turning is followed, not the push on the mass centre. The mass of the fuel is left out.

    Parameters
    ----------
    at
        Its place in metres, in the coordinates that placed the platform's parts. For Platform(inertia) that
        is from the mass centre.
    direction
        Of the force on the craft, in body axes. The plume goes the other way.
    force
        In newtons, whenever it fires.
    when
        It fires while this is positive or True: a Schedule, a function of (time, state), or a Sampled law.
    """

    def __init__(
        self, at: ArrayLike, direction: ArrayLike, force: float, when: Schedule | Feedback | Sampled
    ) -> None:
        self.at = checks.vector(at, "The Thruster's place, at,")
        self.direction = read_only(checks.direction(direction, "Thruster direction"))
        self.force = checks.positive(force, "Thruster force")
        self.when = _checked_when(when)
        self.switches = _edges(when) if isinstance(when, Schedule) else ()
        self.unpredictable = not isinstance(when, Schedule | Sampled)
        quantities = {
            "firing": Quantity(lambda sample: _own(sample, VALVE) > 0.5, _columns("firing")),
            "impulses": Quantity(lambda sample: _own(sample, IMPULSE), _columns("impulse_N_s")),
        }
        self.traits = Traits(own=(Fitted(self),), quantities=quantities | APPLIED_TORQUE)

    def torque_on(self, platform: Platform) -> Array:
        """Return its torque in N m while it fires, about the mass centre or pivot of this `platform`."""
        return np.cross(self.at - platform.origin, self.force * self.direction)

    def acting_on(self, platform: Platform) -> Effect:
        return Jet(self, self.torque_on(platform))

    def start(self, omega: Array) -> Components:
        return 0.0, 0.0

    def rate(self, moment: float, duration: float) -> float:
        return 1 / duration  # How long it will fire is not known, and a pulse may be very brief.

    def __repr__(self) -> str:
        place, direction = tuple(self.at.tolist()), tuple(self.direction.tolist())
        return f"Thruster(at={place}, direction={direction}, force={self.force}, when=...)"


class Jet(Effect):
    """A Thruster on one platform."""

    recordable = True

    def __init__(self, thruster: Thruster, torque: Array) -> None:
        self.thruster, self.torque, self.traits = thruster, torque, thruster.traits

    def scales(self, rate: float, duration: float) -> Components:
        return 1.0, self.thruster.force * duration

    def law(self, own: slice, observe: Observe) -> Law:
        (ax, ay, az), force, valve = self.torque.tolist(), self.thruster.force, own.start + VALVE

        def law(t: float, y: Components, turning: Components) -> Components:
            on = y[valve]
            tx, ty, tz = on * ax, on * ay, on * az
            return tx, ty, tz, tx * y[0] + ty * y[1] + tz * y[2], 0.0, on * force

        return law


def total_force(effects: Sequence[tuple[Effect, slice]]) -> Callable[[Components], Components] | None:
    """Return the function from y to the force of all thrusters in body axes, or None if there are none."""
    jets = [
        (own.start + VALVE, (jet.thruster.force * jet.thruster.direction).tolist())
        for jet, own in effects
        if isinstance(jet, Jet)
    ]
    return (lambda y: [sum(y[valve] * force[i] for valve, force in jets) for i in range(3)]) if jets else None


def thrusters_of(traits: Traits) -> list[Thruster]:
    """Return the thrusters, in the order of the columns of state.firing."""
    return [fitted.thruster for fitted in traits.of(Fitted)]


def _own(sample: Sample, index: int) -> Array:
    return stack([own[index] for _, own in sample.effects(Jet)])


def _columns(name: str) -> Callable[[Traits], list[str]]:
    return lambda traits: [f"thruster{i + 1}_{name}" for i in range(len(traits.of(Fitted)))]


def _checked_when(when: Schedule | Feedback | Sampled) -> Schedule | Feedback | Sampled:
    check_is_no_controller(when, "a Thruster's `when`")
    if not callable(when):
        raise InputError(
            f"The Thruster's `when` is {when!r}. Give a function such as lambda t, state: state.omega[2], "
            "or a Schedule such as Schedule([(2, 0), (2, 1), (3, 1), (3, 0)]), which fires from 2 s to 3 s."
        )
    if not isinstance(when, Schedule | Sampled):
        check_takes_time_and_state(when, "Thruster `when`", "state.omega[2] - 1")
    return when


def _edges(schedule: Schedule) -> tuple[float, ...]:
    """Return the times at which the schedule becomes positive, or ceases to be."""
    edges: list[float] = []
    for (start, before), (end, after) in pairwise(schedule.points):
        if (before > 0) != (after > 0):
            edges.append(end if not after else min(start + (end - start) * before / (before - after), end))
    return tuple(edges)


def is_due(thruster: Thruster, t: float) -> bool:
    """Return whether a thruster's Schedule has it firing just after the time t."""
    assert isinstance(thruster.when, Schedule)
    return (thruster.when.points[0][1] > 0) != bool(bisect_right(thruster.switches, t) % 2)
