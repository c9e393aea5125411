"""Reports of systems with joints or an axle are true, lead with what matters, and use no rigid theory."""

import math

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from animator import (
    Axle,
    Damper,
    Gravity,
    Gyrostat,
    Hinge,
    InputError,
    Orbit,
    Part,
    Platform,
    Rail,
    Rotor,
    Schedule,
    permanent_rotations,
    simulate,
    stability,
)
from tests.analysis.account import labels_of
from tests.analysis.test_claims import check
from tests.scene.jointed_systems import SYSTEMS, scene_of

# What leads the report, and what else it must say.
LEADS = {
    "solar array": "moment_goes",
    "array at rest": "turn recoils",
    "diver": "somersaults",
    "unbalanced wheel": "bearing_torque_turns",
    "double pendulum": "swing hinge",
    "ball damper": "nutation spins_about_axis",
}


@pytest.mark.slow
@pytest.mark.parametrize("name", SYSTEMS)
def test_the_report_is_true_and_leads_with_what_matters(name):
    report = check(scene_of(name).motions[0])
    lead, *others = LEADS[name].split()
    assert lead in labels_of(report["did"][0])
    assert set(others) <= set().union(*map(labels_of, report["did"]))
    assert report["theory"] == report["permanent_rotations"] == []


def random_motion(seed):
    random = np.random.default_rng(seed)

    def pick(*choices):
        return choices[random.integers(len(choices))]

    def vector():
        return pick(np.eye(3)[random.integers(3)], np.eye(3)[random.integers(3)], random.normal(size=3))

    def joint(joints=()):
        at, reach = 0.5 * vector(), random.uniform(0.3, 1.5)
        parts = [Part.box(random.uniform(0.2, 3), (0.4, 0.3, 0.1), at=at + 0.4 * vector())]
        drive = pick(Schedule([(1, 0), (2, reach)]), lambda t: reach * (1 - math.cos(t * math.pi / 2)) / 2)
        motion = pick((drive,), (pick(0, 0.3), 0, random.uniform(20, 40), pick(0, 0.3, 3)))
        if random.random() < 0.3:
            return Rail(parts, vector(), *motion, joints=joints)
        return Hinge(parts, at, vector(), *motion, joints=joints)

    platform, axis = Platform.box(20, random.uniform(0.5, 1.2, 3)), vector()
    setting = pick("free", "free", "free", "axle", "axle", "pivot", "orbit")
    if setting == "pivot" or (setting == "axle" and random.random() < 0.5):
        platform = platform.about(0.2 * vector())
    effects = {"axle": [Axle(axis)], "orbit": [Orbit(6)]}.get(setting, pick([], [], [Damper(0.3, 0.4)]))
    effects += [Gravity.on(platform, 2)] if platform.has_pivot and random.random() < 0.7 else []
    joints = [joint(pick([], [], [joint()])) for _ in range(pick(0 if setting == "axle" else 1, 1, 2))]
    system = Gyrostat(platform, pick([], [], [Rotor(vector(), 0.05, 30)]), effects, joints)
    attitude = Rotation.from_rotvec(pick(0, 0.7) * vector())
    return simulate(system, pick(0, 1, 2) * axis, attitude, duration=pick(4, 8))


@pytest.mark.slow
@pytest.mark.parametrize(
    "seed", [*range(4), *(pytest.param(n, marks=pytest.mark.thorough) for n in range(4, 24))]
)
def test_every_claim_about_a_random_jointed_system_is_true(seed):
    motion = random_motion(seed)
    assert check(motion)["theory"] == [] and motion.accuracy.worst < 1e-8


@pytest.mark.parametrize(("name", "reason"), [("solar array", "rigid body"), ("unbalanced wheel", "An Axle")])
def test_stability_is_not_judged_by_the_theory_of_a_free_rigid_body(name, reason):
    system = SYSTEMS[name][0]
    with pytest.raises(InputError, match=f"cannot be judged.*{reason}"):
        stability(system, (0, 0, 1))
    with pytest.raises(InputError, match="cannot be judged"):
        permanent_rotations(system, 1.0)
