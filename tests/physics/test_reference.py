"""Trajectories computed independently, to 40 digits."""

import json
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

from animator.physics import (
    Damper,
    EnergySink,
    Gravity,
    Gyrostat,
    Platform,
    Rotor,
    Schedule,
    Torque,
    simulate,
)

CASES = json.loads((Path(__file__).parents[1] / "reference.json").read_text(encoding="utf-8"))["trajectories"]
FREE_CASES = [case for case in CASES if "free_motion" in case]

pytestmark = pytest.mark.filterwarnings("ignore:No real body")


def rotor_of(given):
    speed = given["speed0"]
    if given["mode"] == "speed_ramp":
        speed = Schedule([(0, speed), (given["ramp_end_time"], given["speed_final"])])
    return Rotor(given["axis"], given["axial_inertia"], speed, given.get("torque"))


def motion_of(case):
    given, effects = case["inputs"], []
    if damper := given.get("damper"):
        effects.append(Damper(damper["sphere_inertia"], damper["viscous_coefficient"], damper["omega0"]))
    if gravity := given.get("gravity"):
        effects.append(Gravity(gravity["weight"], gravity["centre_of_mass"]))
    if "energy_sink" in given:
        effects.append(EnergySink(given["energy_sink"]))
    if "body_torque" in given:
        effects.append(Torque(body=given["body_torque"]))
    system = Gyrostat(Platform(given["inertia"]), map(rotor_of, given.get("rotors", [])), effects)
    attitude = Rotation.from_quat(given["quaternion0_xyzw"])
    return simulate(system, given["omega0"], attitude, duration=case["samples"][-1]["t"])


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_trajectory(case):
    motion, samples = motion_of(case), case["samples"]
    together = motion.at([sample["t"] for sample in samples])
    for i, sample in enumerate(samples):
        alone = motion.at(sample["t"])
        for key in sample.keys() - {"t"}:
            field = key.removesuffix("_xyzw")
            assert_allclose(getattr(alone, field), sample[key], rtol=0, atol=1e-9, err_msg=key)
            assert_allclose(getattr(together, field)[i], sample[key], rtol=0, atol=1e-9, err_msg=key)
        expected = Rotation.from_quat(sample["quaternion_xyzw"]).as_matrix()
        assert_allclose(alone.matrix, expected, rtol=0, atol=1e-9)
        assert_allclose(together.attitude[i].as_matrix(), expected, rtol=0, atol=1e-9)
    assert motion.accuracy.worst < 1e-10


@pytest.mark.parametrize("case", FREE_CASES, ids=lambda case: case["name"])
def test_period_precession_and_herpolhode(case):
    motion, expected = motion_of(case), case["free_motion"]
    assert motion.period == pytest.approx(expected["omega_period"], rel=1e-12)
    assert motion.precession_per_period == pytest.approx(expected["precession_per_period"], rel=1e-12)
    assert_allclose(motion.herpolhode_radii, expected["herpolhode_radii"], rtol=1e-12)


@pytest.mark.parametrize("case", FREE_CASES, ids=lambda case: case["name"])
def test_a_gyrostat_with_a_vanishing_rotor_is_the_rigid_body(case):
    # This takes the integrated period, so it checks that method beside the separatrix too.
    rotor = {"axis": [1, 2, 3], "axial_inertia": 0.1, "mode": "constant_speed", "speed0": 1e-40}
    motion = motion_of(case | {"inputs": case["inputs"] | {"rotors": [rotor]}})
    expected, samples = case["free_motion"], case["samples"]
    state = motion.at([sample["t"] for sample in samples])
    assert_allclose(state.omega, [sample["omega"] for sample in samples], rtol=0, atol=1e-11)
    assert_allclose(state.quaternion, [sample["quaternion_xyzw"] for sample in samples], rtol=0, atol=1e-11)
    assert motion.period == pytest.approx(expected["omega_period"], rel=1e-12)
    assert motion.precession_per_period == pytest.approx(expected["precession_per_period"], rel=1e-12)
    assert_allclose(motion.herpolhode_radii, expected["herpolhode_radii"], rtol=0, atol=1e-11)


def test_basilisk_spacecraft():
    # From test_spacecraft.py of the Basilisk astrodynamics framework.
    end = simulate(Gyrostat(Platform((500, 200, 300))), (0.5, -0.4, 0.7), duration=10).at(10)
    assert_allclose(end.attitude.as_mrp(), (0.373034285, -0.00239564413, 0.208570797), rtol=0, atol=1e-8)


def test_drake_free_body():
    # The closed form of Drake's free-body benchmark.
    t = np.linspace(0, 10, 101)
    state = simulate(Gyrostat(Platform((0.04, 0.04, 0.02))), (2, 4, 6), duration=10).at(t)
    cos, sin = np.cos(3 * t), np.sin(3 * t)
    assert_allclose(state.omega.T, [2 * cos + 4 * sin, 4 * cos - 2 * sin, 6 + 0 * t], rtol=0, atol=1e-13)
