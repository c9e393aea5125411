"""Schedules, motors and the work they do."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import cumulative_simpson

from animator.physics import Gyrostat, Platform, Rotor, Schedule, simulate

PLATFORM = Platform((2, 3, 4))
Z = (0, 0, 1)


def test_a_schedule_is_straight_between_points_and_held_outside():
    schedule = Schedule([(1, 2), (3, 6), (3, -1), (4, -1)])
    t = np.array([0, 1, 2, 3, 9])
    assert_allclose(schedule(t), [2, 2, 4, -1, -1])
    assert_allclose(schedule.slope(t), [0, 2, 2, 0, 0])
    assert_allclose(schedule.integral(t), [0, 2, 5, 10, 4])
    assert_allclose(schedule.second_integral(t), [0, 1, 13 / 3, 35 / 3, 161 / 3])


def test_a_schedule_is_integrated_from_time_zero_wherever_it_starts():
    schedule = Schedule([(-2, -2), (5, 5)])
    assert (schedule.integral(3.0), schedule.second_integral(3.0)) == pytest.approx((4.5, 4.5))


@pytest.mark.parametrize("duration", [1, 3])
def test_a_step_in_speed_conserves_momentum(duration):
    rotor = Rotor((1, 2, 2), 0.2, Schedule([(1, 0), (1, 30)]))
    motion = simulate(Gyrostat(PLATFORM, [rotor]), (0.3, 0.2, 1), duration=duration)
    state = motion.at([0, 1 - 1e-12, 1, duration])
    assert_allclose(state.rotor_speeds[:, 0], [0, 0, 30, 30])
    assert_allclose(state.omega[2] - state.omega[1], -np.array([2, 4, 4]) / (2, 3, 4), atol=1e-10)
    assert_allclose(state.momentum - (0.6, 0.6, 4), 0, atol=1e-10)
    assert_allclose(state.energy - state.work, state.energy[0], rtol=1e-10)


def test_a_motor_pulse_between_two_samples_acts_in_full():
    pulse = Schedule([(5.001, 0), (5.001, 700), (5.002, 700), (5.002, 0)])
    end = simulate(Gyrostat(PLATFORM, [Rotor(Z, 0.5, torque=pulse)]), (0, 0, 0), duration=10).at(10)
    # An impulse of 0.7 goes to the rotor (0.5) and, reversed, to the rest of the craft (3.5).
    assert_allclose(end.omega, (0, 0, -0.2), atol=1e-11)
    assert_allclose(end.rotor_speeds, [1.6], rtol=1e-11)
    assert_allclose(end.rotor_angles, [1.6 * (10 - 5.0015)], rtol=1e-11)
    assert end.work == pytest.approx(0.7**2 / 2 * (1 / 0.5 + 1 / 3.5), rel=1e-11)


def test_spinning_up_takes_a_torque_set_by_the_reduced_moment():
    rotor = Rotor(Z, 0.5, Schedule([(0, 0), (4, 8)]))
    motion = simulate(Gyrostat(PLATFORM, [rotor]), (0, 0, 0), duration=6)
    assert_allclose(motion.at([1, 5]).motor_torques, [[0.5 * 2 * (1 - 0.5 / 4)], [0]], atol=1e-13)
    assert_allclose(motion.at(1).motor_torques, [0.875])
    assert_allclose(motion.at(6).rotor_angles, [32])
    assert motion.at(6).motor_work == pytest.approx(0.875 * 16)


def test_a_free_rotor_keeps_its_absolute_speed_and_the_energy():
    rotor = Rotor((0, 3, 4), 0.5, speed=3, torque=0)
    state = simulate(Gyrostat(PLATFORM, [rotor]), (0.6, 0.4, -0.7), duration=20).at(np.linspace(0, 20, 50))
    assert np.ptp(state.rotor_speeds) > 0.1
    assert_allclose(state.rotor_speeds[:, 0] + state.omega @ rotor.axis, 3 + 0.24 - 0.56)
    assert_allclose(state.energy, state.energy[0], rtol=1e-10)
    assert not state.motor_torques.any()


@pytest.mark.parametrize(
    "rotors",
    [
        [Rotor((1, 2, 2), 0.2, 7.5)],
        [
            Rotor((1, 0, 0), 0.2, 7.5),
            Rotor((0, 1, 1), 0.1, Schedule([(0, 1), (9, -6)])),
            Rotor((1, 1, 1), 0.3, 2, torque=Schedule([(0, 0.3), (9, -0.2)])),
        ],
    ],
)
def test_work_is_motor_power_and_angles_are_speeds_summed_over_time(rotors):
    t = np.linspace(0, 5, 1001)
    state = simulate(Gyrostat(PLATFORM, rotors), (0.5, -0.3, 0.9), duration=5).at(t)
    power = (state.motor_torques * state.rotor_speeds).sum(axis=1)
    assert np.abs(state.work).max() > 0.1
    assert_allclose(state.work, cumulative_simpson(power, x=t, initial=0), atol=1e-8)
    assert_allclose(state.energy - state.energy[0], state.work, atol=1e-9)
    assert_allclose(
        state.rotor_angles, cumulative_simpson(state.rotor_speeds, x=t, axis=0, initial=0), atol=1e-8
    )
    locked, own = state.omega**2 @ (2, 3, 4) / 2, state.rotor_speeds**2 @ [r.inertia for r in rotors] / 2
    assert_allclose(state.energy, locked + (state.omega * state.rotor_momentum).sum(axis=1) + own)


def test_only_constant_held_rotors_leave_a_system_free():
    steady = Gyrostat(PLATFORM, [Rotor((0, 3, 4), 0.5, Schedule([(0, 10), (5, 10)]))])
    assert steady.is_free
    assert_allclose(steady.rotor_momentum, (0, 3, 4))
    assert not Gyrostat(PLATFORM, [Rotor(Z, 0.5, Schedule([(0, 10), (5, 11)]))]).is_free
    assert not Gyrostat(PLATFORM, [Rotor(Z, 0.5, torque=0)]).is_free
