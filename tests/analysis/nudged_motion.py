"""The growth and the frequencies of small disturbances, measured by simulating each of them.

The analysis reads stability off the energy and off linearised equations. This uses neither.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial.transform import Rotation

from animator import Damper, Gyrostat, Rotor, simulate
from tests.analysis.sampled_run import UP, size

NUDGE = 1e-6


@dataclass
class Steady:
    """A steady motion of a run's system. `speeds` are those of its rotors."""

    system: Gyrostat
    omega: np.ndarray
    speeds: np.ndarray
    attitude: Rotation | None = None  # Only under gravity and in orbit.

    @cached_property
    def pace(self):
        """No exponent is much greater than this, in 1/s."""
        weight, least = self.system.traits.weight, self.system.platform.moments.min()
        swing = np.sqrt(weight.force * size(weight.center_of_mass) / least) if weight else 0
        stored = sum(
            rotor.inertia * abs(speed) for rotor, speed in zip(self.system.rotors, self.speeds, strict=True)
        )
        return 2 * size(self.omega) + (stored + abs(self.system.traits.gyroscopic)) / least + swing

    @cached_property
    def damped(self):
        if self.system.traits.dissipates:
            return self
        inertia = 0.02 * self.system.platform.moments.min()
        effects = [*self.system.effects, Damper(inertia, inertia * self.pace / 4)]
        system = Gyrostat(self.system.platform, self.system.rotors, effects)
        return Steady(system, self.omega, self.speeds, self.attitude)

    def run(self, seconds, kick=(0, 0, 0), turn=(0, 0, 0), sphere=(0, 0, 0)):
        """A free wheel keeps its spin in space when the platform is kicked."""
        rotors = [
            Rotor(r.start_axis, r.inertia, speed - (r.torque is not None) * (r.axis @ kick), r.torque)
            for r, speed in zip(self.system.rotors, self.speeds, strict=True)
        ]
        effects = [
            Damper(e.inertia, e.drag, self.omega + sphere) if isinstance(e, Damper) else e
            for e in self.system.effects
        ]
        attitude = (
            Rotation.from_rotvec(turn)
            if self.attitude is None
            else self.attitude * Rotation.from_rotvec(turn)
        )
        return simulate(
            Gyrostat(self.system.platform, rotors, effects), self.omega + kick, attitude, duration=seconds
        )

    @cached_property
    def undisturbed(self):
        return self.run(1 / self.pace)

    @cached_property
    def exponents(self):
        """From the matrix that takes each small disturbance to what it has become a moment later."""
        seconds, turns = 1 / self.pace, np.zeros((0, 3))
        if self.system.traits.orbit:
            turns = np.eye(3)
        elif self.attitude is not None:  # A turn about the vertical changes nothing.
            turns = self.attitude.as_matrix()[:2]
        steady, has_sphere = self.undisturbed.at(seconds), bool(self.system.traits.spheres)
        starts = [{"kick": self.pace * NUDGE * each} for each in np.eye(3)]
        starts += [{"turn": NUDGE * each} for each in turns]
        starts += [{"sphere": self.pace * NUDGE * each} for each in np.eye(3) if has_sphere]
        rows = []
        for start in starts:
            end = self.run(seconds, **start).at(seconds)
            sphere = (end.damper_omega - steady.damper_omega) / self.pace if has_sphere else []
            turn = turns @ (steady.attitude.inv() * end.attitude).as_rotvec()
            rows.append(np.concatenate([(end.omega - steady.omega) / self.pace, turn, sphere]) / NUDGE)
        return np.log(np.linalg.eigvals(rows).astype(complex)) / seconds

    @property
    def growth(self):
        """As a share of the pace."""
        return self.exponents.real.max() / self.pace

    def has_frequencies(self, rates):
        found = self.exponents.imag
        return all(np.abs(found - rate).min() < 1e-3 * rate + 2e-5 * self.pace for rate in rates)

    def is_steady(self):
        states = self.undisturbed.at(np.array([0, 0.5, 1]) / self.pace)
        drift = states.omega / self.pace
        if self.attitude is not None:
            drift = np.hstack([drift, states.attitude.apply(UP, inverse=True)])
        return np.ptp(drift, axis=0).max() < 1e-7
