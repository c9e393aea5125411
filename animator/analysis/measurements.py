"""What a motion is seen to do, from its samples alone. Nothing here knows what kind of system moves."""

import math
from collections.abc import Callable
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from animator.analysis.peak_search import Search, extremes
from animator.checks import Array
from animator.physics import Gyrostat, Motion, State
from animator.physics.models.joints.axle import OnAxle
from animator.physics.models.joints.linkage import Linkage
from animator.physics.motion import events_of
from animator.physics.traits import Conserved
from animator.physics.vector_algebra import stack

# Below this share of its scale a change is the solver's error, and is never reported.
ROUNDING = 1e-8
NO_ANGLE = 1e-4  # Degrees. Anything less is rounding.
END = 0.2  # The share of the run that counts as its start, and as its end.
_FIRST_SAMPLES = 1000
_MOST_SAMPLES = 12_000
_GOLDEN = (math.sqrt(5) - 1) / 2

Measure = Callable[[State], Array]


def uneven_times(duration: float, count: int) -> Array:
    """Return slightly uneven times. Even ones can make a fast motion look like a slow one."""
    steps = np.arange(count, dtype=float)
    steps[1:-1] += 0.8 * (steps[1:-1] * _GOLDEN % 1 - 0.5)
    return duration * (steps / (count - 1))


def round_step(seconds: float) -> float:
    """Return the power of ten that goes between ten and a hundred times into this time."""
    return float(10.0 ** math.floor(math.log10(seconds) - 1 + 1e-9))


def sizes(vectors: Array) -> Array:
    lengths = np.asarray(np.sqrt(np.einsum("...i,...i->...", vectors, vectors, dtype=float)))
    # hypot is ten times slower, so it is kept for the vectors whose squares may overflow or underflow.
    if lengths.size and not 1e-140 < lengths.min() <= lengths.max() < 1e140 and np.any(vectors):
        extreme = ~((lengths > 1e-140) & (lengths < 1e140))
        lengths[extreme] = np.hypot.reduce(np.abs(np.asarray(vectors)[extreme]), axis=-1)
    return lengths


def angle_between(a: Array, b: Array) -> Array:
    """Return the angle in degrees. The formula stays accurate for small angles."""
    (x, y, z), (p, q, r) = ([np.asarray(vectors)[..., i] for i in range(3)] for vectors in (a, b))
    across = sizes(stack([y * r - z * q, z * p - x * r, x * q - y * p]))
    return np.array(np.degrees(np.arctan2(across, x * p + y * q + z * r)))


def momentum_in_body(state: State) -> Array:
    """Return the total angular momentum in body axes."""
    return np.asarray(np.einsum("...ji,...j->...i", state.matrix, state.momentum))


def locked_energy(system: Gyrostat, state: State) -> Array:
    """Return the total energy, less the part that motors exchange to hold their rotors' speeds."""
    energy = np.array(state.energy)
    for j, rotor in enumerate(system.rotors):
        if rotor.is_held:
            speed, axis = state.rotor_speeds[..., j], state.rotor_axes[..., j, :]
            energy = energy - rotor.inertia * speed * ((state.omega * axis).sum(axis=-1) + speed / 2)
    return energy


class Measurements:
    """Samples of one motion, from time zero to `seconds`, and what follows from them.

    By default that is the whole run, or one period if ω repeats within the run.
    """

    def __init__(self, motion: Motion, seconds: float | None = None) -> None:
        self.motion = motion
        self.seconds = seconds or min(motion.period or math.inf, motion.duration)
        self.repeats = self.seconds == motion.period

    @cached_property
    def states(self) -> State:
        """The samples. They are closest where the body turns fast, or where ω or a rotor changes fast."""
        rough = self.motion.at(uneven_times(self.seconds, _FIRST_SAMPLES))
        rates = sizes(rough.omega)
        nutation = sizes(rough.rotor_momentum) / self.motion.system.platform.moments.max()
        turning = np.diff(rough.time) * (rates + nutation)[1:] / 0.15
        changing = sizes(np.diff(rough.omega, axis=0)) / (0.03 * rates.max() or 1.0)
        # A wheel can reverse in an instant, while the platform hardly notices.
        spinning = sizes(np.diff(rough.rotor_momentum, axis=0)) / (
            0.03 * _longest(rough.rotor_momentum) or 1.0
        )
        needed = np.append(0.0, np.max([turning, changing, spinning], axis=0, initial=1.0).cumsum())
        # A force can peak in the last instant before an event, as friction does before slipping ends.
        events = [(1 - 1e-7) * one.time for one in events_of(self.motion) if 0 < one.time < self.seconds]
        if needed[-1] < _FIRST_SAMPLES + 20 and not events:
            return rough
        places = uneven_times(needed[-1], int(min(needed[-1], _MOST_SAMPLES)))
        return self.motion.at(np.union1d(np.interp(places, needed, rough.time), events[:_FIRST_SAMPLES]))

    @cached_property
    def first(self) -> State:
        return self.motion.at(0.0)

    @cached_property
    def last(self) -> State:
        """The state at the end of the run, even if the samples cover only one period."""
        return self.motion.at(self.motion.duration)

    def samples(self, measure: Measure, since: float = 0.0, until: float = math.inf) -> tuple[Array, Array]:
        """Return the times and the values of a measure in a part of the run, both its ends included."""
        all_times, all_values = self.states.time, measure(self.states)
        if since <= 0 and until >= self.seconds:
            return all_times, all_values
        edges = np.array([since, min(until, self.seconds)])
        inside, (first, last) = (
            (all_times > edges[0]) & (all_times < edges[1]),
            measure(self.motion.at(edges)),
        )
        return np.r_[edges[0], all_times[inside], edges[1]], np.r_[first, all_values[inside], last]

    def late_start(self, since: float = 0.0) -> float:
        """Return the round time at which the end of the run begins."""
        step = round_step(self.seconds - since)
        return math.floor((self.seconds - END * (self.seconds - since)) / step + 1e-6) * step

    def peak(self, measure: Measure, since: float = 0.0, until: float = math.inf) -> tuple[float, float]:
        """Return the time and the value of a measure's greatest value, also between the samples."""
        return self.extremes(measure, [Search(*self.samples(measure, since, until))])[0]

    def extremes(self, measure: Measure, searches: list[Search]) -> list[tuple[float, float]]:
        return extremes(lambda times: measure(self.motion.at(times)), searches)

    def greatest(self, measure: Measure, since: float = 0.0) -> float:
        return self.peak(measure, since)[1]

    def least(self, measure: Measure, since: float = 0.0) -> float:
        return -self.greatest(lambda state: -measure(state), since)

    def first_time(self, test: Callable[[State], NDArray[np.bool_]], since: float = 0.0) -> float | None:
        """Return the first time, from `since` on, at which a test of the state holds."""
        times = self.states.time
        hits = np.flatnonzero(test(self.states) & (times >= since))
        if not hits.size:
            return None
        early, late = max(times[max(hits[0] - 1, 0)], since), times[hits[0]]
        for _ in range(2):
            grid = np.linspace(early, late, 41)
            index = int(np.argmax([*test(self.motion.at(grid[:-1])), True]))
            early, late = grid[max(index - 1, 0)], grid[index]
        return float(late)

    def mean(self, values: Array) -> Array:
        """Return the mean over time of values that were taken at the samples."""
        steps = np.diff(self.states.time) / self.seconds
        return np.asarray(np.tensordot(steps, values[1:] + values[:-1], axes=1) / 2)

    def integral(self, values: Array) -> Array:
        """Return the integral over time, up to each sample, of values that were taken at the samples."""
        return np.append(0.0, (np.diff(self.states.time) * (values[1:] + values[:-1]) / 2).cumsum())

    @cached_property
    def rate(self) -> float:
        """The greatest size of ω, in rad/s."""
        return _longest(self.states.omega)

    @cached_property
    def pace(self) -> float:
        """A rate beside which a change of ω is great or small. A despun craft's is set by its rotors."""
        stored = _longest(self.states.rotor_momentum) / self.motion.system.platform.moments.max()
        return max(self.rate, 0.3 * float(stored))

    @property
    def rate_floor(self) -> float:
        """A smaller rate is the solver's error."""
        return 100 * ROUNDING * self.rate

    @cached_property
    def fixed_axis(self) -> Array | None:
        """The line in the body that ω keeps to, if there is one. It is then fixed in space too.

        It points along ω, or if ω reverses, so that its largest component is positive.
        """
        omega = self.states.omega
        if self.is_still or self.repeats or self.motion.traits.slips:
            return None
        axis = omega[sizes(omega).argmax()] / self.rate
        along = omega @ axis
        if _longest(omega - along[:, None] * axis) > min(10 * self.rate_floor, 1e-3 * np.ptp(along)):
            return None
        reverses = along.min() < -1e-3 * self.rate
        return np.asarray(axis * (np.sign(axis[np.abs(axis).argmax()]) if reverses else 1) + 0.0)

    @cached_property
    def turned(self) -> float:
        """The whole angle turned in the run, ∫|ω| dt, in degrees."""
        times, so_far = self.states.time, self.integral(sizes(self.states.omega))
        # The rate varies within a period, so a last part of one does not turn in proportion.
        periods, rest = divmod(self.motion.duration, self.seconds)
        return math.degrees(periods * so_far[-1] + np.interp(rest, times, so_far))

    @cached_property
    def momentum_scale(self) -> float:
        """The size of the largest part of the angular momentum, in N m s. The total may be zero."""
        own = self.states.omega @ self.motion.system.platform.inertia
        joints = [one.momentum_scale(self.states.joint_rates) for one in self.motion.traits.of(Linkage)]
        return max(*map(_longest, (self.states.momentum, self.states.rotor_momentum, own)), *joints)

    @cached_property
    def energy_scale(self) -> float:
        """The greatest energy that the platform's turning and its weight can trade, in J."""
        omega, weight = self.states.omega, self.motion.traits.weight
        kinetic = float(np.max((omega @ self.motion.system.platform.inertia * omega).sum(axis=-1))) / 2
        return kinetic + (weight.force * math.hypot(*weight.center_of_mass) if weight else 0.0)

    @property
    def is_still(self) -> bool:
        return self.rate * self.seconds <= ROUNDING

    @property
    def is_steady(self) -> bool:
        """Whether ω stays as it was in the body."""
        return self.is_still or is_constant(self.states.omega, self.rate)

    @property
    def starts_at_rest(self) -> bool:
        return math.hypot(*self.first.omega) <= self.rate_floor

    @property
    def ends_at_rest(self) -> bool:
        return math.hypot(*self.last.omega) <= self.rate_floor

    @property
    def has_momentum(self) -> bool:
        return _longest(self.states.momentum) > 100 * ROUNDING * self.momentum_scale

    @cached_property
    def keeps(self) -> Conserved:
        """How much of the angular momentum stays constant."""
        if self.is_still and not self.rotors_change:
            return "momentum"
        h = self.states.momentum
        # The solver's error grows with the length of a run, and a user's torque may jump.
        scale = 100 * self.momentum_scale
        if is_constant(h, scale):
            return "momentum"
        return "vertical momentum" if is_constant(h[:, 2:], scale) else "nothing"

    @property
    def is_undamped(self) -> bool:
        """Whether nothing but gravity or an orbit works on the system. A piece with its own law may."""
        traits = self.motion.traits
        has_motor = any(link.joint.is_driven for linkage in traits.of(Linkage) for link in linkage.links)
        has_law = any(not isinstance(each, Linkage | OnAxle) for each in traits.own)
        return not (traits.dissipates or traits.driven or has_law or has_motor)

    @property
    def rotors_change(self) -> bool:
        """Whether the rotors' momentum changes in the body."""
        return not is_constant(self.states.rotor_momentum, self.momentum_scale)

    @cached_property
    def energy(self) -> Array:
        """The energy in J, without what motors exchange only to hold a rotor's speed."""
        if self.motion.traits.driven and self.rotors_change:
            return np.array(self.states.energy)
        return locked_energy(self.motion.system, self.states)

    @property
    def keeps_energy(self) -> bool:
        return is_constant(self.energy[:, None], self.energy_scale)


def is_constant(vectors: Array, scale: float) -> bool:
    return _longest(vectors - vectors[0]) <= ROUNDING * scale


def _longest(vectors: Array) -> float:
    return float(sizes(vectors).max())
