"""A torque that the user gives. See docs/physics.md, Effects."""

import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from animator.checks import Array, number, vector
from animator.errors import InputError
from animator.physics.arithmetic import overflowed
from animator.physics.models.effect import Effect, Law, Observe
from animator.physics.models.switching.sampled import Sampled, check_is_no_controller
from animator.physics.models.user_functions import Feedback, check_takes_time_and_state
from animator.physics.traits import APPLIED_TORQUE, Applied, Traits
from animator.physics.vector_algebra import Components, apply, conjugate, matrix


class Torque(Effect):
    """An applied torque, in N m: a vector, a function of (time, state) that returns one, or a Sampled law.

    Parameters
    ----------
    body, world
        The torque in body axes, or in world axes. Give one of the two.
    switches
        The times, in seconds, at which a function jumps, so that even a brief pulse acts in full.
    """

    traits = Traits(own=(Applied(),), quantities=APPLIED_TORQUE)

    def __init__(
        self,
        *,
        body: ArrayLike | Feedback | None = None,
        world: ArrayLike | Feedback | None = None,
        switches: Iterable[float] = (),
    ) -> None:
        given = world if body is None else body
        if given is None or (body is not None and world is not None):
            raise InputError("A Torque takes either body= or world=, such as Torque(body=(0, 0, 0.1)).")
        check_is_no_controller(given, "a Torque")
        self.unpredictable = callable(given) and not isinstance(given, Sampled)
        self.recordable = not self.unpredictable
        if callable(given) and self.unpredictable:
            check_takes_time_and_state(given, "Torque", "-0.1 * state.omega")
        self.given = given if callable(given) else vector(given, "The Torque")
        self.body = None if body is None else self.given
        self.world = None if world is None else self.given
        times = switches if isinstance(switches, Iterable) else [switches]
        self.switches = tuple(number(time, "A time in Torque switches") for time in times)

    def start(self, omega: Array) -> Components:
        return (0.0, 0.0, 0.0) if isinstance(self.given, Sampled) else ()  # The torque that is held.

    def law(self, own: slice, observe: Observe) -> Law:
        value, in_world, held = self.given, self.body is None, isinstance(self.given, Sampled)
        unchanging = (0.0, 0.0, 0.0) if held else ()

        def law(t: float, y: Components, turning: Components) -> Components:
            if overflowed(y):
                return (math.nan,) * 4 + unchanging
            if held:
                torque = y[own]
            else:
                torque = _three_floats(value(t, observe(t, y))) if callable(value) else value.tolist()
            tx, ty, tz = apply(matrix(conjugate(y[3:7])), torque) if in_world else torque
            return tx, ty, tz, tx * y[0] + ty * y[1] + tz * y[2], *unchanging

        return law

    def rate(self, moment: float, duration: float) -> float:
        if callable(self.given):
            return 1 / duration
        acceleration = float(np.linalg.norm(self.given)) / moment
        return min(math.sqrt(acceleration), acceleration * duration)


def _three_floats(result: ArrayLike) -> Components:
    """Check a function's result. The usual one is passed quickly, since this runs at every stage."""
    if type(result) is np.ndarray and result.shape == (3,) and result.dtype == float:
        floats: list[float] = result.tolist()
        if math.isfinite(sum(floats)):
            return floats
    return list(vector(result, "The Torque function's result").tolist())
