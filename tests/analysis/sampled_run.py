"""Measurements for the checks of a report. They share no code with the analysis.

The samples are even, rotations come from scipy, and rates of turning from differences of the attitude.
"""

from functools import cached_property

import numpy as np
from scipy.optimize import newton
from scipy.spatial.transform import Rotation

UP = np.array([0.0, 0.0, 1.0])
DIGIT = 0.0055  # Half a unit in the third digit, as a share of 1.00, and a little more.


def size(vectors):
    return np.sqrt(np.einsum("...i,...i->...", vectors, vectors, dtype=float))


def angle(a, b):
    return np.degrees(np.arctan2(size(np.cross(a, b)), np.sum(np.multiply(a, b), axis=-1)))


def signed_angle(a, b, pole):
    """The degrees from a to b, anticlockwise round a pole."""
    pole = pole / size(pole)
    return np.degrees(np.arctan2(np.cross(a, b) @ pole, np.sum(a * b, axis=-1) - (a @ pole) * (b @ pole)))


def near(printed, measured, slack=0.0):
    return bool(np.all(np.abs(np.subtract(printed, measured)) <= DIGIT * np.abs(printed) + slack))


def both(printed, measured, slack=0.0):
    """Two values that a sentence compares must show their difference."""
    room = min(0.06 * abs(printed[0] - printed[1]), DIGIT * max(map(abs, printed)))
    return bool(np.abs(np.subtract(printed, measured)).max() <= room + slack)


def step_at(values, index):
    """How far an extreme may lie beyond the samples."""
    return np.abs(np.diff(values[max(index - 1, 0) : index + 2])).max()


def peak(printed, values, floor=2e-4):
    """It is the greatest of the values, or lies between two samples beside it."""
    beyond = printed - values.max()
    slack = DIGIT * abs(printed) + floor
    return -slack <= beyond <= slack + step_at(values, values.argmax())


def limits(low, high, values):
    slack = max(step_at(values, values.argmin()), step_at(values, values.argmax()))
    return both((low, high), (values.min(), values.max()), slack + 1e-9 * abs(high))


def round_pole(vectors, pole):
    """The radians gone round a pole since the first sample, added up step by step."""
    pole = pole / size(pole)
    flat = vectors - np.outer(vectors @ pole, pole)
    steps = np.arctan2(np.cross(flat[:-1], flat[1:]) @ pole, np.sum(flat[:-1] * flat[1:], axis=1))
    return np.append(0, steps.cumsum())


def reversals(values):
    """How often the values turn back."""
    steps = np.diff(values)
    return np.count_nonzero(np.diff(np.sign(steps[np.abs(steps) > 1e-6 * np.abs(steps).max()])))


class Samples:
    """The states of a run at any times."""

    def __init__(self, run, times):
        self.run, self.motion, self.system, self.time = run, run.motion, run.motion.system, times
        self.states = self.motion.at(times)
        self.omega = self.states.omega

    @cached_property
    def attitude(self):
        return self.states.attitude

    @cached_property
    def h(self):
        return self.states.momentum

    @cached_property
    def matrix(self):
        return self.attitude.as_matrix()

    def in_body(self, vectors):
        return np.einsum("...ji,...j->...i", self.matrix, vectors)

    def in_space(self, vectors):
        return np.einsum("...ij,...j->...i", self.matrix, vectors)

    @cached_property
    def h_in_body(self):
        return self.in_body(self.h)

    def tilt(self, axis):
        return angle(self.in_space(axis), UP)

    @cached_property
    def orbit_frame(self):
        """From Kepler's equation."""
        orbit = self.motion.traits.orbit
        e, mean = orbit.eccentricity, 2 * np.pi * self.time / orbit.period
        E = newton(lambda E: E - e * np.sin(E) - mean, mean, lambda E: 1 - e * np.cos(E))
        return Rotation.from_rotvec(np.outer(np.arctan2(np.sqrt(1 - e * e) * np.sin(E), np.cos(E) - e), UP))

    @cached_property
    def local_vertical(self):
        """In the body."""
        return self.in_body(self.orbit_frame.as_matrix()[:, :, 0])


class Run(Samples):
    """A motion sampled evenly. A long run that repeats is followed for one period."""

    def __init__(self, motion, report, seconds=None):
        self.motion, self.report = motion, report
        rough, moment = motion.at(np.linspace(0, motion.duration, 50)), motion.system.platform.moments.max()
        fast = size(rough.omega).max() + size(rough.rotor_momentum).max() / moment
        long = motion.period and motion.duration > max(motion.period, 400 / fast)
        seconds = seconds or (motion.period if long else motion.duration)
        super().__init__(self, np.linspace(0, seconds, int(np.clip(seconds * fast / 0.05, 2001, 20_001))))
        self.step, self.end, self.rate = self.time[1], motion.at(motion.duration), size(self.omega).max()

    @cached_property
    def h_scale(self):
        return max(size(self.h).max(), size(self.states.rotor_momentum).max())

    @cached_property
    def near_jolts(self):
        """More samples at the start, the end and the events, where a quantity can change in an instant."""
        jolts = [0.0, self.time[-1], *(event.time for event in getattr(self.motion, "events", ())[:30])]
        offsets = self.step * np.outer([-1, 1], np.geomspace(1e-4, 10, 40)).ravel()
        return Samples(self, np.unique(np.add.outer(jolts, offsets).clip(0, self.time[-1])))

    def since(self, time):
        """Samples of the rest of the run."""
        return Samples(self, np.append(time, self.time[self.time > time]))

    @cached_property
    def turned(self):
        """In degrees, over the whole run."""
        q = self.attitude.as_quat()
        chords = np.minimum(size(q[1:] - q[:-1]), size(q[1:] + q[:-1]))
        steps, (whole, part) = 4 * np.arcsin(chords / 2), divmod(self.motion.duration, self.time[-1])
        return np.degrees(whole * steps.sum() + steps[self.time[1:] <= part + self.step / 2].sum())

    @property
    def net_turn(self):
        return np.degrees((self.attitude[0].inv() * self.end.attitude).magnitude())

    def is_constant(self, vectors, scale):
        return size(vectors - vectors[0]).max() <= 2e-6 * scale
