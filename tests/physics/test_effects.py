"""Each effect against a case with a known answer."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

from animator.physics import (
    Damper,
    EnergySink,
    Gravity,
    GyroscopicTorque,
    Gyrostat,
    Platform,
    Rotor,
    Torque,
    degrees,
    euler_313,
    progress,
    simulate,
)

PLATFORM = Platform((2, 3, 4))
SPHERE = Platform((2, 2, 2))


def run(effect, omega, duration, platform=PLATFORM, attitude=None):
    return simulate(Gyrostat(platform, effects=[effect]), omega, attitude, duration=duration)


@pytest.mark.parametrize(("effect", "extra"), [(Damper(0.8, 1.0), 0.8), (EnergySink(0.5), 0.0)])
def test_dissipation_ends_in_spin_about_the_major_axis(effect, extra):
    motion = run(effect, (2, 0.1, 0.1), 500)
    state = motion.at(np.linspace(0, 500, 200))
    H = np.linalg.norm((np.array([2, 3, 4]) + extra) * (2, 0.1, 0.1))
    assert_allclose(np.abs(state.omega[-1]), (0, 0, H / (4 + extra)), atol=1e-3)
    assert state.energy[-1] == pytest.approx(H**2 / (2 * (4 + extra)), rel=1e-6)
    assert np.diff(state.energy).max() < 1e-10
    assert motion.accuracy.momentum < 1e-9


def test_a_damper_started_apart_catches_up_exponentially():
    state = run(Damper(0.5, 0.4, omega=(0, 0, 3)), (0, 0, 0), 2).at(2)
    gap = 3 * math.exp(-0.4 * (1 / 0.5 + 1 / 4) * 2)
    assert_allclose(state.damper_omega - state.omega, (0, 0, gap), atol=1e-11)
    assert_allclose(state.momentum, (0, 0, 1.5), atol=1e-11)


def test_a_very_stiff_damper_is_a_locked_sphere_and_does_not_crawl():
    calls = []
    token = progress.set(calls.append)
    try:
        stiff = run(Damper(0.5, 1e10), (2, 0.1, 0.1), 20).at(20)
    finally:
        progress.reset(token)
    locked = simulate(Gyrostat(Platform((2.5, 3.5, 4.5))), (2, 0.1, 0.1), duration=20).at(20)
    assert_allclose(stiff.omega, locked.omega, atol=1e-9)
    assert_allclose(stiff.quaternion, locked.quaternion, atol=1e-9)
    assert len(calls) < 30  # One call for 200 steps; an explicit method would need 1e11 steps.


def test_a_very_strong_sink_settles_at_once():
    end = run(EnergySink(1e6), (2, 0.1, 0.1), 10).at(10)
    assert_allclose(np.abs(end.omega), (0, 0, math.hypot(4, 0.3, 0.4) / 4), atol=1e-9)


def test_a_stiff_torque_function():
    motion = run(Torque(body=lambda t, state: -2e5 * state.omega), (1, 2, 3), 60, SPHERE)
    assert_allclose(motion.at(1e-5).omega, np.array([1, 2, 3]) / math.e, rtol=1e-9)
    assert_allclose(motion.at(60).attitude.as_rotvec(), (1e-5, 2e-5, 3e-5), rtol=1e-7)


def test_a_sink_with_no_momentum_does_nothing():
    system = Gyrostat(PLATFORM, [Rotor((0, 0, 1), 0.5, -8)], [EnergySink(0.1)])
    assert_allclose(simulate(system, (0, 0, 1), duration=5).at(5).omega, (0, 0, 1))


@pytest.mark.parametrize("spin", [0, 5])
@pytest.mark.parametrize("attitude", [euler_313(), Rotation.from_quat((1, 0, 0, 0))])
def test_a_top_exactly_upright_or_hanging_stays_so(attitude, spin):
    motion = run(Gravity(2, (0, 0, 1)), (0, 0, spin), 10, Platform((2, 2, 1)), attitude)
    expected = attitude * Rotation.from_rotvec((0, 0, 10 * spin))
    assert_allclose(motion.at(10).matrix, expected.as_matrix(), atol=1e-10)
    assert motion.accuracy.worst < 1e-10


def test_a_top_built_from_a_shape_precesses_steadily():
    top = Platform.cylinder(mass=0.3, radius=0.05, length=0.01).about((0, 0, -0.04))
    across, axial = 0.3 * (0.05**2 / 4 + 0.01**2 / 12 + 0.04**2), 0.3 * 0.05**2 / 2
    tilt, precession = degrees(30), 3.0
    spin = (0.3 * 9.80665 * 0.04 / precession + across * precession * math.cos(tilt)) / axial
    motion = run(Gravity.on(top), (0, precession * math.sin(tilt), spin), 1, top, euler_313(0, tilt, 0))
    assert_allclose(motion.at(1).matrix[:, 2], euler_313(precession, tilt, 0).apply((0, 0, 1)), atol=1e-9)
    assert motion.accuracy.momentum is None
    assert motion.accuracy.vertical_momentum < 1e-9


def test_the_gyroscopic_torque_turns_a_sphere_s_momentum_about_the_vertical():
    end = run(GyroscopicTorque(strength=3), (1, 0, 2), 2, SPHERE).at(2)
    assert_allclose(end.momentum, (2 * math.cos(3), 2 * math.sin(3), 4), atol=1e-10)


def test_a_world_torque_adds_its_impulse():
    constant = run(Torque(world=(0.1, -0.2, 0.3)), (1, 0.5, 0.8), 6)
    varying = run(Torque(world=lambda t, state: (math.cos(t), 0, t)), (1, 0.5, 0.8), 6)
    assert_allclose(constant.at(6).momentum, (2.6, 0.3, 5.0), atol=1e-10)
    assert_allclose(varying.at(6).momentum, (2 + math.sin(6), 1.5, 21.2), atol=1e-9)
    assert constant.accuracy.drifts.keys() == {"energy less work", "length of the quaternion"}


def test_a_torque_function_sees_the_state():
    end = run(Torque(world=lambda t, state: -0.5 * state.momentum), (1, 0.5, 0.8), 4).at(4)
    assert_allclose(end.momentum, np.array([2, 1.5, 3.2]) * math.exp(-2), atol=1e-11)


@pytest.mark.parametrize(("width", "listed", "error"), [(1e-6, True, 1e-9), (0.1, False, 1e-8)])
def test_a_pulse_from_a_function_acts_in_full(width, listed, error):
    def pulse(t, state):
        return 0, 0, 1 / width if 5 <= t < 5 + width else 0

    torque = Torque(body=pulse, switches=(5, 5 + width) if listed else ())
    assert_allclose(run(torque, (0, 0, 0), 10).at(10).omega, (0, 0, 0.25), atol=error)


@pytest.mark.parametrize("start", [0, 1e-12])
def test_a_strong_torque_that_sets_in_late_and_unannounced(start):
    torque = Torque(body=lambda t, state: (0, 0, 400 if t > 999 else 0))
    assert_allclose(run(torque, (0, 0, start), 1000).at(1000).omega, (0, 0, 100), rtol=1e-10)
