"""The sentences that neither the known systems nor the quick sweep bring out, each on a system of its own."""

import numpy as np
import pytest

from animator import (
    Damper,
    Gravity,
    Gyrostat,
    Hinge,
    Orbit,
    Part,
    Platform,
    Torque,
    euler_313,
    prescribe,
    simulate,
)
from animator.analysis.json_report import json_report
from tests.analysis.claims import check_report
from tests.analysis.helpers import craft, upright

BODY, HUB = (2, 3, 4), Platform.box(5, (1, 1, 1))
SKEW = [[2.5, 0.29, -0.17], [0.29, 3.0, -0.08], [-0.17, -0.08, 3.6]]
X, Y, Z = np.eye(3)


def panel(side=1, **settings):
    return Hinge([Part.box(0.5, (0.6, 0.3, 0.02), at=0.9 * side * X)], at=0.5 * side * X, axis=Y, **settings)


def wheel(speed):
    return Hinge([Part.cylinder(0.5, 0.2, 0.05)], at=(0, 0, 0), axis=Z, angle=lambda t: speed * t)


def two_pulses(t, state):
    return 1.96 * (int(0.8 < t < 1.6) - int(3.8 < t < 4.6)) * Y


def pitch_kick(t, state):
    return 40 * np.cos(t) * Z


STARTS = {
    "wobbles_widely": (craft(BODY), (0.75, 0, 1), 20),
    "momentum_in_body": (craft((2, 2, 2), effects=[Torque(body=0.3 * X)]), Z, 5),
    "wobble": (craft(SKEW, effects=[Torque(body=two_pulses)]), (-0.726, -0.261, -0.157), 6),
    "dual_spin_sphere": (craft(BODY, (0, 2, 0), [Damper(0.1, 0.1)]), (0.02, 1, 0.02), 10),
    "stays_down": (craft(BODY, effects=[Gravity(1, -Z)]), (0, 0.1, 0), 30, euler_313(0, 0.1)),
    "top_never_steady": (craft((2, 2, 1), effects=[upright(2)]), 2 * Z, 5, euler_313(0, 0.5)),
    "pointing_borderline because_pointing_neutral": (craft((2, 4, 4), effects=[Orbit(2 * np.pi)]), Z, 7),
    "goes_over_in_pitch": (craft(BODY, effects=[Orbit(2 * np.pi), Torque(body=pitch_kick)]), Z, 10),
    "joints_still": (Gyrostat(HUB, joints=[panel(stiffness=1)]), X, 2),
    "hinge_spins": (Gyrostat(HUB, joints=[wheel(10)]), (0, 0, 0), 2),
    "more_joints": (Gyrostat(HUB, joints=[wheel(speed) for speed in range(1, 8)]), (0, 0, 0), 0.5),
}


@pytest.mark.parametrize("labels", STARTS)
def test_a_rare_sentence_is_said_and_is_true(labels):
    system, omega, duration, *attitude = STARTS[labels]
    motion = simulate(system, omega, *attitude, duration=duration)
    assert set(labels.split()) <= check_report(motion, json_report(motion))


def test_a_prescribed_motion_is_said_to_be_so():
    motion = prescribe(Gyrostat(Platform(BODY)), lambda t: euler_313(t, 1, 2 * t), duration=2)
    assert "prescribed" in check_report(motion, json_report(motion))
