"""Spacecraft whose report must give the right impression, each with values that are known beforehand."""

import math

import numpy as np
from pytest import approx
from scipy.spatial.transform import Rotation

from animator import (
    AttitudeController,
    Damper,
    Gyrostat,
    Orbit,
    Part,
    Platform,
    Rail,
    Rotor,
    Sampled,
    Schedule,
    Thruster,
    Torque,
    stability,
)
from tests.analysis.account import account_of

X, Y, Z = np.eye(3)
REST, BODY, BOOM, ORBIT = (0, 0, 0), (3, 4, 5), (1, 3, 3.5), Orbit(math.tau)
SETTLES = ("settles", "overshoots_and_settles", "settles_on_last")
TOTAL_TURN = ("makes_turns", "turns_through", "makes_turns_about", "turns_about_axis")


def turned(x=0, z=0):
    return Rotation.from_euler("XZ", (x, z), degrees=True)


def controlled(control, duration, *effects, **limits):
    return account_of(BODY, REST, duration, *effects, rotors=[Rotor(Z, 0.1, torque=control, **limits)])


def test_a_slew_that_rings_down_is_said_to_overshoot():
    """For a small angle σ = θ/4, so 4.9 θ̈ + 2 θ̇ + 5 θ = 0. The free wheel's 0.1 kg m² does not count."""
    said = controlled(AttitudeController(turned(z=2), gains=(20, 2)), 25)
    ratio = 1 / math.sqrt(5 * 4.9)
    overshoot = 2 * math.exp(-math.pi * ratio / math.sqrt(1 - ratio**2))
    assert said["overshoots_and_settles"]["overshoot"] == approx(overshoot, rel=1e-3)
    assert said.headlines("overshoots_and_settles") and said.omits("settles", "error:falls", "error:falls_by")


def test_a_sampled_loop_that_chatters_does_not_settle():
    said = controlled(Sampled(AttitudeController(turned(z=10), settling_time=2.5), 0.5), 40, max_torque=0.4)
    errors = np.degrees(said.motion.at(np.linspace(30, 40, 1001)).pointing_error)
    assert errors.min() < 0.01 < 0.2 < errors.max() == approx(said["error"]["d"]["high"], rel=0.01)
    assert said.headlines("error") and said.omits(*SETTLES) and said.report["slew"]["settled_at"] is None


def test_a_wheel_that_cannot_reach_the_target_leaves_an_offset_and_is_named_as_the_cause():
    said = controlled(AttitudeController(turned(30, 20), settling_time=3), 15)
    assert said["keeps_offset"]["angle"] == approx(30) and "error stays within 1% of 30°" in said.headline
    assert "wheels_on_line" in said.labels and said.omits(*SETTLES)


def test_a_full_wheel_and_the_turn_that_follows_are_in_the_headline():
    """The wheel holds 1 N m s, which the torque gives in 10 s."""
    said = controlled(AttitudeController(settling_time=2), 30, Torque(body=0.1 * Z), max_speed=10)
    assert said.sentence("at_max_speed")["time"] == approx(10, abs=1e-3)
    assert said.headlines("at_max_speed") and " 180°" in said.headline


def test_the_last_of_several_slews_is_told_from_its_own_start():
    targets = [(0, turned(z=5)), (10, turned(z=-3)), (20, turned())]
    said = controlled(AttitudeController(targets, settling_time=4), 30)
    assert said["settles_on_last"] == approx({"since": 20, "settled": 24, "band": 0.06}, rel=1e-3)
    assert said.headlines("settles_on_last") and said["last_target"]["count"] == 3


def test_a_held_craft_that_a_thruster_bumps_is_in_no_limit_cycle():
    jet = Thruster(X, -Y, 0.5, lambda t, state: state.rotor_speeds[0] - (1 if state.firing[0] else 5))
    said = controlled(AttitudeController(settling_time=1.5), 45, Torque(body=0.05 * Z), jet)
    assert said["fires"]["count"] == 4 and said.omits("limit_cycle")
    assert said["holds_target"]["angle"] < 0.5 and said.headlines("holds_target")


def test_a_nutation_is_not_counted_as_turns():
    """∫|ω| dt is 2.9 turns, but the platform only cones."""
    said = account_of((3, 3, 2), 0.3 * X, 60, rotors=[Rotor(Z, 0.5, 20)])
    assert said["cones"]["angle"] == approx(math.degrees(math.atan(0.09))) and said.omits(*TOTAL_TURN)


def test_a_craft_that_librates_is_not_said_to_turn_with_its_orbit():
    said = account_of(BOOM, Z, 30, ORBIT, attitude=Rotation.from_rotvec((0.05, 0.05, 0.1)))
    assert said.headlines("librates") and said.omits(*TOTAL_TURN, "turns_in_pitch", "momentum_in_space")


def test_a_momentum_that_oscillates_is_told_by_its_range():
    """|h| = 1 + ¼ sin 2t, which ends as it starts."""
    said = account_of(BODY, 0.2 * Z, 4 * math.pi, Torque(body=lambda t, state: 0.5 * math.cos(2 * t) * Z))
    size = said["momentum:oscillates"]
    assert (size["low"], size["high"], size["period"]) == approx((0.75, 1.25, math.pi), rel=1e-4)


def test_a_momentum_that_circles_back_to_its_start_is_told_by_its_farthest():
    """This torque carries h once round the vertical, at 20° from it."""
    carry = Torque(world=lambda t, state: np.cross(Z, state.momentum))
    said = account_of((3, 3, 5), 6 * Z, math.tau, carry, attitude=turned(20))
    assert said.levels("momentum_in_space") == approx([0, 40, 0], abs=1e-4)


def test_a_craft_that_goes_round_in_pitch_is_not_taken_for_one_that_points():
    """With equal moments in the orbit's plane it turns evenly, 1.5 times in each orbit of its frame."""
    said = account_of((3, 3, 4), 2.5 * Z, 2 * math.tau, ORBIT)
    assert said["turns_in_pitch"]["turns"] == approx(3)
    boom = account_of(BOOM, 3 * Z, 2 * math.tau, ORBIT)
    assert boom.headline.startswith("It does not keep one face to the planet") and boom.omits("librates")


def test_a_pointing_that_only_a_wheel_holds_is_not_put_in_lagranges_region():
    assert stability(Gyrostat(Platform((4, 6, 3)), effects=[ORBIT]), Z).verdict == "unstable"
    said = account_of((4, 6, 3), Z, 6, ORBIT, rotors=[Rotor(Z, 0.1, 200)], attitude=turned(1))
    assert {"pointing_stable", "pointing_with_rotors"} <= said.labels and "Lagrange" not in said.text
    assert "lagrange_region" in account_of(BOOM, Z, 6, ORBIT, attitude=turned(1)).labels


def test_the_verdict_on_a_despun_platform_says_where_the_damping_must_be():
    said = account_of((3, 3.3, 2), 0.01 * X, 5, rotors=[Rotor(Z, 0.5, 20)])
    condition = said.sentence("with_rotors")["text"]
    assert "despun_stable" in said.labels and "locked energy" in condition and "on the platform" in condition
    assert "spin" not in said.sentence("because_minimum")["text"]


def test_a_nutation_that_still_swings_ends_with_its_range_and_not_its_last_value():
    said = account_of((2, 3, 4), (0.5, 0, 1), 40, Damper(0.3, 0.3))
    nutation = said["nutation"]["d"]
    states = said.motion.at(np.linspace(30, 40, 801))
    h = states.attitude.inv().apply(states.momentum)
    angles = np.degrees(np.arctan2(np.hypot(h[:, 0], h[:, 1]), h[:, 2]))
    assert (nutation["low"], nutation["high"]) == approx((angles.min(), angles.max()), rel=1e-3)
    assert angles.max() > 1.5 * angles.min() and said.headlines("nutation")


def test_the_nutation_of_a_despun_platform_is_not_taken_for_a_residual_spin():
    """The rotor takes all 2 N m s of the spin, and the 0.15 N m s across it stay."""
    said = account_of((3, 3, 2), (0.05, 0, 1), 20, rotors=[Rotor(Z, 0.5, Schedule([(0, 0), (10, 4)]))])
    assert (said["spin"]["first"], said["spin"]["last"]) == (approx(1), 0)
    assert said["cones"]["angle"] == approx(math.degrees(math.atan(0.075)))
    assert said.headlines("rotors_take_momentum", "spin") and said.omits("rate")


def test_the_swing_of_a_damped_joint_is_said_to_shrink():
    """Its amplitude is 0.2 exp(−0.2 t) m, which is under 0.01 m after 15 s."""
    ball = Rail([Part.sphere(1, 0.05)], Z, 0.2, stiffness=9, damping=0.4)
    said = account_of(Platform(BODY, mass=100), REST, 20, joints=[ball])
    early, late = (said["rail:quarters_shrink"][quarter] for quarter in "ad")
    assert early["high"] == approx(0.2) and -0.01 < late["low"] < 0 < late["high"] < 0.01
    assert said.headlines("rail")


def test_a_craft_that_points_down_but_swings_round_in_yaw_is_said_to():
    """The moment about the track is the greatest, so only the yaw is unstable."""
    said = account_of((0.6, 3.15, 3), Z, 30, ORBIT, attitude=turned(1))
    assert np.degrees(np.abs(said.motion.at(np.linspace(0, 30, 200)).roll_pitch_yaw).max()) > 160
    assert said.headlines("turns_in_yaw") and said["turns_in_yaw"]["angle"] < 3 and said.omits("librates")
    assert "gradient" not in said.sentence("because_pointing_growing")["text"]


def test_a_wheel_is_not_said_to_decide_a_pitch_that_it_cannot_hold():
    said = account_of((4, 3, 3.5), Z, 6, ORBIT, rotors=[Rotor(Z, 0.1, 200)], attitude=turned(z=1))
    assert "pointing_unstable" in said.labels and "decide" not in said.text


def test_with_a_free_wheel_the_theory_speaks_of_the_total_energy():
    said = account_of((2, 3, 4), (0.02, 0, 1), 5, rotors=[Rotor(Z, 0.1, 20, torque=0)])
    assert said.sentence("with_rotors")["text"].startswith("Here the energy is the total energy")


def test_a_dampers_own_mode_is_not_listed_as_a_libration():
    said = account_of(BOOM, Z, 6, ORBIT, Damper(0.2, 0.2), attitude=turned(1, 1))
    assert "damper" in said.sentence("damped_cycles")["text"] and said.omits("libration_cycles")


def test_a_damped_run_comes_to_a_ring_and_not_to_one_of_its_spins():
    said = account_of((3, 3, 1), (1, 0, 2), 60, Damper(0.3, 0.3))
    end = said.motion.at(60)
    off = math.degrees(math.asin(abs(end.matrix[:, 2] @ end.momentum) / np.linalg.norm(end.momentum)))
    assert off <= 1.001 * said["run_reaches_ring"]["angle"] and said.omits("run_reaches_spin", "spin_stable")


def test_an_energy_that_only_rises_says_which_potential_it_leaves_out():
    orbiting = account_of(BOOM, Z, 0.5, ORBIT, attitude=turned(z=-20))
    assert {"energy:rises", "energy_without_gradient"} <= orbiting.labels
    spring = Torque(body=lambda t, state: -(8 * state.attitude.as_rotvec()[2] + 12 * state.omega[2]) * Z)
    assert "energy_without_torque" in account_of(BODY, Z, 6, spring).labels


def test_the_limits_with_a_damper_are_named_as_the_wheels_speeds():
    said = account_of((3, 3, 2), 2 * Z, 1, rotors=[Rotor(Z, 0.1, -3)])
    assert "if the wheel runs below" in said.sentence("wheel_speeds_damped")["text"]
