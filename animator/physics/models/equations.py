"""One system's equations as the solver needs them: scales, switches, events and states.

The formula for dy/dt is in rates.py.
"""

import math
from collections.abc import Callable
from functools import cached_property
from typing import NoReturn

import numpy as np
from scipy.spatial.transform import Rotation

from animator.checks import Array
from animator.errors import InputError
from animator.physics.events import Jump, Stretch
from animator.physics.models.effect import Effect
from animator.physics.models.gyrostat import Gyrostat
from animator.physics.models.rates import equations_of_motion
from animator.physics.models.steering import Steering
from animator.physics.models.variables import (
    EFFECT_WORK,
    MOTOR_WORK,
    OMEGA,
    QUATERNION,
    SWEPT,
    Quantities,
    Variables,
)
from animator.physics.state import State
from animator.physics.vector_algebra import Components, Value, stack

# With a user's torque function the solver takes at least this many steps, so as not to miss a change.
MIN_STEPS = 200
# Likewise with a rotor's or a gimbal's function. The stages are then at most 1/185 of the duration apart.
MIN_FEEDBACK_STEPS = 50


class Equations(Variables):
    """The equations of one system from one start. A target that moves is followed up to `duration`."""

    def __init__(self, system: Gyrostat, omega: Array, attitude: Rotation, duration: float = 1.0) -> None:
        super().__init__(system, omega, attitude)
        controllers = [rotor.controller for rotor in system.rotors if rotor.controller]
        self.courses = {each: each.course(system.traits, duration) for each in controllers}
        self.control_inertia = self.rotors.inertia  # A controller's gains follow from it.

    def switches(self, duration: float) -> list[float]:
        times = self.rotors.switches.union(*(effect.switches for effect in self.system.effects))
        times.update(*(course.switches for course in self.courses.values() if course))
        return sorted(time for time in times if 0 < time <= duration)

    def typical_moment(self) -> float:
        return float(self.system.platform.moments.max())

    def typical_rates(self, duration: float) -> list[float]:
        """Return the rates in rad/s that the start, each effect and the rotors could give the platform."""
        moment, rotors = self.typical_moment(), self.rotors
        p = rotors.momenta(np.array([0.0, *self.switches(duration), duration]), self.start.tolist())
        rates = [math.hypot(*self.start[OMEGA])]
        rates += [effect.rate(moment, duration) for effect in self.system.effects]
        rates += [1 / duration for effect in self.system.effects if effect.unpredictable]
        rates += [1 / duration for _ in rotors.spin_places]
        rates += [np.abs(p[:, i]).max() / moment for i in rotors.gimbals]
        return [*rates, np.ptp(p @ rotors.axes, axis=0).max() / moment]

    def scales(self, duration: float) -> Array:
        """Return a typical size for each variable, so that tolerances mean the same in any units."""
        moment, rotors = self.typical_moment(), self.rotors
        rate = max(self.typical_rates(duration)) or 1 / duration
        scales = np.full(len(self.start), rate)
        scales[QUATERNION] = 1.0
        scales[[MOTOR_WORK, EFFECT_WORK]] = moment * rate**2
        for effect, own in self.effects:
            scales[own] = effect.scales(rate, duration)
        if self.rotors.driven.any():
            scales[SWEPT] = 1.0
        for i, place in rotors.spin_places.items():
            scales[place] = min(rate * moment / rotors.moments[i], rotors.rotors[i].max_speed or math.inf)
            scales[rotors.turn_places[i]] = scales[place] * duration
        scales[[*rotors.gimbal_places.values(), *rotors.held_places.values()]] = 1.0
        return scales

    def across_switch(self, y: Array, before: float, t: float) -> Array:
        """Return the variables just after the switch at t. A step in a rotor's speed or axis keeps h."""
        step, after = self.rotor_step(y, before, t), y.copy()
        after[OMEGA] -= np.linalg.solve(self.rotors.inertia, step)
        after[MOTOR_WORK] -= step @ (y[OMEGA] + after[OMEGA]) / 2
        return after

    def rotor_step(self, y: Array, before: float, t: float) -> Array:
        """Return the jump of g at the switch at t. The previous switch was at `before`."""
        c0, c1, c2 = self.rotors.polynomial(before)
        step = self.rotors.polynomial(t)[0] - (c0 + (t - before) * (c1 + (t - before) * c2))
        for i, gimbal in self.rotors.gimbals.items():
            rotor, s = self.rotors.rotors[i], t - before
            angles = np.polyval(gimbal.polynomial(before)[::-1], s), gimbal.angle_at(t)
            places = self.rotors.gimbal_places
            old, new = rotor.turned_axis(y[[places[i]] * 2] if gimbal.law else np.array(angles))
            speed = rotor.command(before) + s * rotor.command.slope(before)
            step += rotor.inertia * (rotor.command(t) * new - speed * old)
        return np.asarray(step)

    def at_switch(self, t: float, y: Array) -> list[Jump]:
        jumps = []
        for effect, own in self.effects:
            if jump := effect.at_switch(own, self.observe, t, y.copy()):
                jumps.append(jump)
                y = y if jump.y is None else jump.y
        return jumps

    @cached_property
    def fewest_steps(self) -> int:
        """In the whole motion. It is zero if no user's function is asked during a step."""
        counts = [MIN_STEPS for effect in self.system.effects if effect.unpredictable]
        counts += [MIN_FEEDBACK_STEPS for rotor in self.system.rotors if rotor.unpredictable]
        return max(counts, default=0)

    def stretch(self, start: float, end: float, y: Array) -> Stretch:
        events = [event for effect, own in self.effects for event in effect.events(own, self.observe, y)]
        recordable = not self.fewest_steps and all(effect.recordable for effect, _ in self.effects)
        steering = self.steering(start)
        stretch = Stretch(self.rates(start, end, steering), events, recordable, self.fewest_steps)
        return steering.watching(stretch, y) if steering else stretch

    def slopes(self, t: Array, y: Array) -> Array:
        """Return dy/dt at each of the times t, for the variables in the rows of y."""
        switches = np.array([0.0, *self.switches(math.inf), math.inf])
        pieces = switches.searchsorted(t, side="right")
        rates = {i: self.rates(float(switches[i - 1]), float(switches[i])) for i in set(pieces.tolist())}
        rows = zip(pieces.tolist(), t.tolist(), y, strict=True)
        return np.array([rates[i](time, values) for i, time, values in rows]).reshape(-1, len(self.start))

    def torque(self, t: Array, y: Array) -> Array:
        """Return the external torque at each of the times t, for the variables in the rows of y."""
        return self._torque_of(self.effects, t, y)

    def applied_torque(self, t: Array, y: Array) -> Array:
        """Return the share of `torque` that is not due to gravity or to a support."""
        applied = [each for each in self.effects if "applied_torque" in each[0].traits.quantities]
        return self._torque_of(applied, t, y)

    def _torque_of(self, effects: list[tuple[Effect, slice]], t: Array, y: Array) -> Array:
        total, rows = np.zeros((len(t), 3)), list(zip(t.tolist(), y.tolist(), strict=True))
        for effect, own in effects:
            if effect.traits.conserves != "momentum" and (law := effect.law(own, self.observe)):
                total += [law(time, row, row[OMEGA])[:3] for time, row in rows]
        return total

    def steering(self, start: float) -> Steering | None:
        """Return the model of the feedback wheels and gimbals up to the next switch, or None."""
        if not self.system.traits.steered:
            return None
        return Steering(self.rotors, self.observe, start, self.control_inertia, self.courses)

    def rates(
        self, start: float, end: float, steering: Steering | None = None
    ) -> Callable[[float, Array], Components]:
        """Return the function dy/dt between two neighbouring switches."""
        rotors, sweeps = self.rotors.polynomial(start), bool(self.rotors.driven.any())
        steering = steering or self.steering(start)
        return equations_of_motion(
            self.rotors.inertia, rotors, self._acting, self.observe, (start, end), sweeps, steering
        )

    @cached_property
    def _acting(self) -> list[tuple[Effect, slice]]:
        """An energy sink is left out if h stays zero, since rounding errors would set its direction."""
        traits, start = self.system.traits, Quantities(self, 0.0, self.start.tolist())
        if traits.slips and traits.conserves == "momentum" and not traits.spheres:
            size = math.hypot(*start.body_momentum)
            if size <= 1e-12 * math.hypot(*start.rotor_momentum):
                return [(effect, own) for effect, own in self.effects if not effect.traits.slips]
        return self.effects

    def quantities(self, t: Value, y: Components) -> "SimulatedQuantities":
        """Return the source of the State for the solution y at the time t, or at an array of times."""
        return SimulatedQuantities(self, t, y)

    def observe(self, t: float, y: Components) -> State:
        """Return the State that a user's function is given."""
        return State(t, TrialQuantities(self, t, y))


class SimulatedQuantities(Quantities):
    """Adds the quantities that need the equations of motion: ω̇, dy/dt and the torque."""

    _variables: Equations

    @cached_property
    def acceleration(self) -> Array:
        return stack(self.slopes[OMEGA])

    @cached_property
    def slopes(self) -> Components:
        return list(np.moveaxis(self._row_by_row(self._variables.slopes), -1, 0))

    @property
    def torque(self) -> Array:
        return self._row_by_row(self._variables.torque)

    @property
    def applied(self) -> Array:
        return self._row_by_row(self._variables.applied_torque)

    def _row_by_row(self, vector: Callable[[Array, Array], Array]) -> Array:
        rows = stack(self.y).reshape(-1, len(self.y))
        found = vector(np.ravel(self.time), rows)
        return found.reshape(*np.shape(self.time), found.shape[-1])


class TrialQuantities(Quantities):
    """The source of the State that a user's function is given while the solver takes a step."""

    @property
    def omega(self) -> Array:
        return np.array(self.y[OMEGA])  # Quicker than the cached one, and nearly every law reads it.

    @property
    def attitude(self) -> Rotation:
        return Rotation.from_quat(np.array(self.y[QUATERNION]))

    @property
    def motor_torques(self) -> NoReturn:
        raise InputError(
            "A function of the state cannot read motor_torques, since they depend on its own result. "
            "Use rotor_speeds or rotor_momentum."
        )

    @property
    def torque(self) -> NoReturn:
        raise InputError(
            "A function of the state cannot read torque, since it is not yet known. Leave it out."
        )

    applied = torque
