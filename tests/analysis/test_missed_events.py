"""A report must name the event of a run, and state the conditions of what it says."""

import numpy as np
import pytest
from pytest import approx
from scipy.spatial.transform import Rotation

from animator import (
    AttitudeController,
    Axle,
    Damper,
    EnergySink,
    Gimbal,
    Gravity,
    Gyrostat,
    Hinge,
    Orbit,
    Part,
    Platform,
    Rail,
    Rotor,
    Schedule,
    Table,
    Torque,
    euler_313,
    simulate,
    stability,
)
from tests.analysis.account import account_of

X, Y, Z = np.eye(3)
REST, BODY, TAU = (0, 0, 0), (3, 4, 5), 2 * np.pi


def drag(strength):
    return Torque(body=lambda t, state: -strength * state.omega)


def test_swings_that_a_second_kick_renews_are_not_said_to_shrink():
    """The kick comes just within the first quarter, so the four ranges alone suggest a decay."""
    spring = Torque(
        body=lambda t, state: (3 * (t > 4.7) - 180 * state.attitude.as_rotvec()[2]) * Z, switches=(4.7,)
    )
    said = account_of(BODY, 0.1 * Z, 20, spring, drag(0.8))
    assert "spin" in said.labels and said.omits("spin:quarters_shrink", "spin:rings_down")


def test_the_tables_say_how_they_treat_a_rotor_and_where_the_damping_is():
    said = account_of((500, 560, 400), (0.01, 0, 2), 10, rotors=[Rotor(Z, 250, torque=30)])
    assert "free_rotors" in said.labels and "if platform is damped" in said.text


def test_the_times_of_a_hold_are_not_taken_for_those_of_the_change():
    wheel = Rotor(Z, 0.1, Schedule([(0, 0), (3, 20), (15, 20), (18, 0)]))
    assert "20 rad/s (held from 3 s to 15 s)" in account_of(BODY, REST, 25, rotors=[wheel]).text


def test_a_small_steady_error_keeps_its_digits_beside_a_great_one():
    wheel = Rotor(Z, 0.1, torque=AttitudeController(settling_time=1), max_speed=125)
    said = account_of(BODY, REST, 41, Torque(body=0.4 * Z), rotors=[wheel])
    assert "nearly 0" not in said.sentence("error:quarters")["text"]
    assert said["error"]["d"]["low"] == approx(said["error"]["c"]["value"], rel=0.01)


def test_a_sink_is_said_to_turn_the_body():
    assert "has_sink" in account_of(BODY, (0.7, -1, 0.7), 3, EnergySink(0.9)).labels


def test_one_excursion_in_part_of_an_orbit_is_no_libration():
    inertia = [[2.5, -0.12, -0.13], [-0.12, 3.0, -0.09], [-0.13, -0.09, 3.6]]
    said = account_of(inertia, TAU / 10 * Z, 4, drag(0.2), Orbit(10, 0.3))
    assert "from_local_vertical" in said.labels and said.omits("librates")


@pytest.mark.slow
def test_a_coin_that_wobbles_down_in_place_does_not_travel():
    coin, lean = Platform.cylinder(0.0075, 0.0116, 0.0023), np.radians(86)
    omega, attitude = 70 * np.array([0, np.sin(lean), np.cos(lean)]), euler_313(0, lean)
    said = account_of(coin, omega, 3, Table(coin.parts[0]), drag(4e-7), attitude=attitude)
    assert "table_stays_near" in said.labels and said.omits("table_travels")


def test_work_that_swings_with_each_stroke_is_not_told_by_its_last_value():
    arm = Rail([Part.sphere(2, 0.01, at=X)], -X, lambda t: 0.25 * (1 - np.cos(TAU * t / 2)))
    said = account_of(Platform((3, 3, 1), mass=50), 3 * Z, 9.3, Axle(Z), joints=[arm])
    low, high = said.levels("motor_work")
    assert low == approx(0, abs=1e-3) and high > 1.2 * said.motion.at(9.3).motor_work


def test_a_slew_that_flies_past_its_target_in_three_dimensions_overshoots():
    control = AttitudeController(Rotation.from_rotvec((100, 60, 0), degrees=True), settling_time=6)
    wheels = [Rotor(axis, 2e-5, torque=control, max_torque=1e-3, max_speed=628) for axis in (X, Y, Z)]
    said = account_of((0.04, 0.042, 0.007), REST, 60, rotors=wheels)
    assert said["overshoots_and_settles"]["overshoot"] == approx(43, abs=0.5)


def test_a_wheel_that_takes_the_momentum_is_in_the_headline():
    wheel = Rotor(Y, 0.1, Schedule([(0, 0), (200, 600)]))
    said = account_of((86, 85, 113), 0.5 * Z, 400, Damper(5, 3), rotors=[wheel])
    assert said.headlines("rotors_take_momentum") and said.omits("ends_about")


def test_a_spinner_in_orbit_precesses_at_the_rate_of_the_textbooks():
    """The rate is 3n² (C − A) cos θ / (2 C ω)."""
    tilt = np.radians(35)
    said = account_of((100, 100, 150), 30 * Z, 2 * TAU, Orbit(TAU), attitude=euler_313(0, tilt))
    angle = 720 * 3 * 50 * np.cos(tilt) / (2 * 150 * 30)
    assert said["precesses_round_normal"]["angle"] == approx(angle, rel=0.05)
    assert said.headlines("precesses_round_normal")


def test_a_platform_that_recoils_about_a_skew_line_is_told_by_its_whole_rate():
    part = Part.box(0.946, (0.6, 0.2, 0.1), at=(-0.826, -0.881, -0.934))
    hinge = Hinge([part], 0.4 * Z, (0.0617, -0.479, -0.421), lambda t: -0.0845 * np.tanh(t - 2))
    said = account_of(Platform((2.53, 2.63, 2.15), mass=10), REST, 4, joints=[hinge])
    assert max(said.levels("rate")) == approx(0.0238, rel=0.01)
    assert said.omits("spin") or not said.headlines("spin")


def test_a_rate_that_sinks_while_its_ripple_widens_is_not_said_to_swing_more_and_more():
    """ω = 10 − 0.1 t + (1 + 0.02 t) sin 2πt."""

    def torque(t, state):
        return 5 * (0.02 * np.sin(TAU * t) + (1 + 0.02 * t) * TAU * np.cos(TAU * t) - 0.1) * Z

    said = account_of(BODY, 10 * Z, 12, Torque(body=torque))
    assert "spin" in said.labels and said.omits("spin:quarters_grow")


@pytest.mark.slow
def test_a_tippe_top_that_falls_back_is_said_to_have_turned_over():
    top, table = Platform([3.75e-6] * 3, mass=0.015), Table(Part.sphere(0, 0.025, at=0.005 * Z), 0.3, 0.1)
    said = account_of(top, 180 * Z, 9, table, drag(1e-6), attitude=euler_313(0, 0.1), velocity=(0, 0))
    assert said.headlines("table_turns_over_and_back")
    assert said["table_turns_over_and_back"]["when"] == approx(1.19, abs=0.01)


def test_a_body_that_rolls_over_from_a_steep_start_has_a_report():
    shape = Part.ellipsoid(1, (0.6, 0.45, 0.35))
    body = Platform.from_parts([shape, Part.sphere(0.0412, 0.1, at=(0.221, -0.0443, -0.182))])
    said = account_of(body, 2 * Z, 3, Table(shape), attitude=Rotation.from_rotvec((-0.447, -0.98, -1.93)))
    assert said.omits("table_turns_over", "table_turns_over_and_back")


def test_a_leaning_hoop_with_backspin_turns_back():
    """It slows at μg, so it stops after 3 / (0.4 g) seconds."""
    hoop = Platform.cylinder(1.5, 0.33, 0.03, axis=Y, inner_radius=0.3)
    table = Table(hoop.parts[0], 0.4)
    said = account_of(hoop, -15 * Y, 3, table, attitude=euler_313(0, 0.02), velocity=(3, 0))
    assert said.headlines("table_turns_back")
    assert said["table_turns_back"]["when"] == approx(3 / (0.4 * 9.80665), rel=0.01)


def test_a_decay_is_not_said_to_reach_a_level():
    motor = Torque(body=lambda t, state: 5 * (t < 2) * Z, switches=(2,))
    text = account_of(BODY, REST, 8, motor, drag(5)).sentence("spin:stages_3")["text"]
    assert "most of the way by" in text and "reached" not in text and "held" not in text


def test_a_craft_that_a_boom_captures_is_said_to_stay_upright():
    boom = Rail([Part.sphere(3, 0.06, at=0.35 * X)], X, Schedule([(4, 0), (5, 6)]))
    said = account_of(Platform.box(50, (0.55, 0.5, 0.4)), 40 * Z, 3 * TAU, Orbit(TAU), joints=[boom])
    assert said.headlines("is_captured") and said.omits("turns_in_pitch")


def test_a_spin_that_a_steady_torque_reverses_is_said_to():
    """The 5 N m s along z are gone after 5 s."""
    said = account_of(BODY, (0.05, 0, 1), 12, Torque(world=-Z))
    assert said.headlines("momentum_reverses") and said["momentum_reverses"]["when"] == approx(5, abs=0.01)


def test_the_limits_of_a_wheel_are_not_given_if_there_are_two():
    wheels = [Rotor(Y, 0.1, 20), Rotor(Y, 0.05, -10)]
    assert "wheel_speeds" in account_of(BODY, (0.01, 1, 0), 5, rotors=wheels[:1]).labels
    assert account_of(BODY, (0.01, 1, 0), 5, rotors=wheels).omits("wheel_speeds", "wheel_speeds_damped")


def test_damping_makes_a_ring_of_greatest_energy_grow_at_a_rate():
    system = Gyrostat(Platform((2, 2, 2.55)), effects=[Damper(0.5, 0.385)])
    report = stability(system, 1.7088 * X)
    early, late = simulate(system, (1.7088, 0, 1e-7), duration=150).at([100, 150]).omega[:, 2]
    assert report.verdict == "unstable" and report.growth_rate == approx(np.log(late / early) / 50, rel=1e-4)


@pytest.mark.parametrize(("rate", "name"), [(3, "the major axis"), (-2, "the negative major axis")])
@pytest.mark.parametrize("tilt", [0, 0.1])
def test_turns_in_the_orbits_frame_have_their_sense(rate, name, tilt):
    said = account_of(BODY, rate * Z, 10, Orbit(10), attitude=euler_313(nutation=tilt))
    assert said.sentence("turns_in_pitch")["text"].endswith(f"turns about {name}.")


def test_two_controllers_with_different_targets_are_told_of():
    first, second = (AttitudeController(euler_313(angle), settling_time=3) for angle in (1, -1))
    wheels = [Rotor(Z, 0.1, torque=first), Rotor(Z, 0.1, torque=second, max_speed=1)]
    assert account_of(BODY, REST, 10, rotors=wheels).headlines("several_targets")


def test_the_longer_of_two_saturations_is_in_the_headline():
    """The slew fills the wheel for a moment. From 10 s on, 0.5 N m fills its 2 N m s in about 4 s."""
    wheel = Rotor(Z, 0.1, torque=AttitudeController(euler_313(1), settling_time=3), max_speed=20)
    push = Torque(body=lambda t, state: (0, 0, 0.5 * (t > 10)), switches=[10])
    said = account_of(BODY, REST, 18, push, rotors=[wheel])
    assert said.sentence("at_max_speed_again")["time"] == approx(14, abs=0.1)
    assert said.sentence("at_max_speed")["text"] not in said.headline


def test_a_body_that_a_gimbal_turns_over_from_rest_does_not_flip():
    wheel = Rotor(Y, 0.1, 20, gimbal=Gimbal(Z, rate=0.5))
    said = account_of(BODY, REST, 12, rotors=[wheel])
    assert max(said.levels("nutation")) > 135 and said.omits("flips", "first_flips")


def test_an_even_turn_of_the_middle_axis_is_no_flip():
    said = account_of((2.31, 2.16, 2.32), 4.27 * X, 12, rotors=[Rotor(Y, 0.1, 13.4)])
    assert said.omits("flips", "first_flips", "flips_and_returns") and said["nutation"]["low"] > 80


def test_flips_under_a_weak_torque_are_not_a_tumble():
    said = account_of((2, 4, 3.7), 3.77 * Z, 30, Orbit(10, 0.3), attitude=euler_313(nutation=0.3))
    assert said.headline.startswith("It flips") and said.omits("tumbles")


def test_a_spin_that_carries_the_mass_centre_round_is_no_nod():
    said = account_of((2.85, 3.45, 3.96), (4.4, -0.4, 0), 12, Gravity(1.25, (0.95, -0.3, -0.4)))
    assert said.headline.startswith("It spins about the minor axis") and "mass centre" not in said.headline


def test_a_cone_that_closes_about_a_rotor_neither_flips_nor_tumbles():
    wheel = Rotor(X, 0.1, 30)
    said = account_of((3, 3.45, 3.55), (-0.3, 2, 0), 25, Damper(0.5, 0.5), rotors=[wheel])
    assert said.omits("flips", "first_flips", "tumbles") and said.headlines("nutation")
    assert said["nutation"]["quantity"]["axis"]["direction"] == approx(X)


def test_a_table_ranks_rotations_by_the_energy_that_a_free_rotor_conserves():
    """Each row's energy is that of a run in that rotation, with the rotor's 42 rad/s in space."""
    said = account_of((3, 4, 3.9), (0.1, 2, 0.1), 1, rotors=[Rotor(Y, 0.3, 40, torque=0)])
    rotations = said.report["permanent_rotations"]
    for each in rotations:
        system = Gyrostat(Platform((3, 4, 3.9)), [Rotor(Y, 0.3, 42 - each["omega"][1], torque=0)])
        assert each["conserved_energy"] == approx(simulate(system, each["omega"], duration=1).at(0).energy)
    assert min(rotations, key=lambda each: each["conserved_energy"])["verdict_if_damped"] == "stable"
    assert "total energy (J)" in said.text


def test_a_late_escape_from_libration_is_told_with_its_time():
    """On this ellipse the libration grows for more than an orbit before it goes over."""
    said = account_of((2, 3.4, 3.5), (0, 0, 0.7718), 100, Orbit(10, 0.1))
    assert said.headlines("escapes") and said["escapes"]["when"] > 10


def test_half_of_a_beat_is_not_said_to_die_away():
    """The ellipse forces this libration, and by 70 s its swing is as wide as at first."""
    said = account_of((2.89, 3.99, 2.77), REST, 30, Orbit(10, 0.05), attitude=euler_313(0.003))
    assert "planar_pitch:quarters" in said.labels


def test_a_pause_in_an_undamped_tumble_is_no_capture():
    said = account_of((50, 180, 200), (0, 0, TAU / 10), 60, Orbit(10, 0.3))
    assert said.omits("is_captured") and said.labels & {"escapes", "goes_over_in_pitch", "turns_in_pitch"}


def test_a_yaw_that_grows_beside_a_libration_leads():
    said = account_of((8, 110, 115), (0, 0, TAU / 10), 40, Orbit(10), attitude=euler_313(0.436, 0.052))
    assert said.omits("librates") and said.headlines("from_normal")


def test_a_rotor_that_starts_with_most_of_h_does_not_take_it_over():
    wheel = Rotor(Z, 200, Schedule([(1, 0), (7, 4.5)]))
    assert account_of((400, 420, 300), (0.02, 0, 3), 10, rotors=[wheel]).omits("rotors_take_momentum")


def test_an_instability_that_the_start_does_not_disturb_is_said_to_be_one():
    """The moment about the normal is the middle one, so roll and yaw are unstable, while pitch librates."""
    said = account_of((2, 4, 3), (0, 0, TAU / 10), 30, Orbit(10), attitude=euler_313(0.1))
    assert said.headlines("librates", "pointing_unstable_unseen")
