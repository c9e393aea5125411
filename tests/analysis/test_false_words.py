"""Starts of which it is easy to say something false, each with what is right."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.spatial.transform import Rotation

from animator import (
    AttitudeController,
    AxisTurn,
    Damper,
    EnergySink,
    Gimbal,
    Gravity,
    GyroscopicTorque,
    Gyrostat,
    Orbit,
    Part,
    Platform,
    Rotor,
    Scene,
    Schedule,
    Torque,
    degrees,
    euler_313,
    prescribe,
    simulate,
    stability,
)
from animator.analysis import flip_interval
from animator.analysis.json_report import json_report
from animator.analysis.terminal_report import describe
from animator.charts import chart
from tests.analysis.account import Account
from tests.analysis.claims import check_report
from tests.analysis.helpers import craft, upright
from tests.analysis.motions import motion_of
from tests.scene.helpers import built_in

BODY = Platform((2, 3, 4))
TOP = craft((2, 2, 1), effects=[upright(2)])
TILTED = Rotation.from_euler("x", 0.5)
ORBIT = Orbit.from_altitude(500e3)
N = ORBIT.mean_motion


def told(motion):
    """The report, once each of its sentences has been checked against the motion."""
    report = json_report(motion)
    check_report(motion, report)
    return report


def said(motion):
    return " ".join(describe(told(motion)).split())


def wheels(control, **limits):
    return [Rotor(axis, 0.02, torque=control, **limits) for axis in np.eye(3)]


@pytest.mark.parametrize("damper", [[], [Damper(10, 0.002)]])
def test_a_wide_libration_is_judged_by_the_equilibrium_that_it_swings_about(damper):
    system = Gyrostat(Platform((20, 300, 310)), effects=[ORBIT, *damper])
    report = told(simulate(system, (0, 0, N), euler_313(degrees(46)), duration=2 * ORBIT.period))
    assert report["headline"] == (
        "It librates: the minor axis swings up to 46° from the local vertical. "
        "In theory, the nearby equilibrium in the orbit's frame is stable."
    )
    assert (report["verdict"], report["stray_deg"]) == ("stable", approx(46))


def test_a_spinner_in_orbit_keeps_its_axis():
    system = Gyrostat(Platform((100, 100, 60)), effects=[ORBIT])
    motion = simulate(system, (0, 0, 10 * N), euler_313(0, 0.02), duration=ORBIT.period)
    account, text = Account(motion), said(motion)
    assert account.headlines("from_normal") and max(account.levels("from_normal")) == approx(1.35, abs=0.005)
    assert "It spins about the axis of symmetry" in text
    assert "tumbles" not in text and "unstable" not in text


def test_a_craft_that_is_detumbled_slows():
    brake = Torque(body=lambda t, state: -2e-4 * state.omega)
    system = Gyrostat(Platform((0.035, 0.04, 0.007)), effects=[ORBIT, brake])
    account = Account(simulate(system, (0.1, 0.1, 0.1), duration=1000))
    first, *between, last = account.levels("rate")
    assert account.headline.startswith("Its rate in space") and "tumbles" not in account.text
    assert (first, last) == approx((0.1732, 0.000864), rel=1e-3) and all(
        last < rate < first for rate in between
    )


def test_a_controller_that_resists_the_gravity_gradient_holds_its_target():
    system = Gyrostat(Platform((20, 30, 35)), wheels(AttitudeController(settling_time=100)), [ORBIT])
    account = Account(simulate(system, (0, 0, 0), duration=ORBIT.period))
    assert (
        account.headline.startswith("It stays within 0.00883° of its target") and "rises" not in account.text
    )
    assert account.omits("keeps_offset", "loses_offset", "error:quarters_grow")


@pytest.mark.slow
def test_an_offset_and_a_late_saturation_are_told_in_their_order():
    control = AttitudeController(euler_313(degrees(170)))
    system = Gyrostat(BODY, wheels(control, max_speed=300), [Torque(body=(0, 0, 0.05))])
    report = told(simulate(system, (0, 0, 0), duration=121.5))
    assert report["headline"].startswith("Its pointing error stays within 1% of 2.11°")
    assert "to 120 s, and later reaches 2.92°" in report["headline"]
    assert report["did"][-1]["text"].startswith("At 120 s rotor 3 first reaches its limit")
    assert report["slew"]["settled_at"] is None and "settles" not in describe(report)


def test_a_small_slew_settles_in_the_settling_time():
    wheel = Rotor((0, 0, 1), 0.1, torque=AttitudeController(euler_313(0.01), settling_time=6))
    report = told(simulate(Gyrostat(BODY, [wheel]), (0, 0, 0), duration=20))
    assert report["slew"]["settled_at"] == approx(6, abs=0.02) and "one line" not in describe(report)


def test_a_wheel_too_small_for_the_spin_saturates():
    wheel = Rotor((0, 0, 1), 0.1, torque=AttitudeController(settling_time=6), max_speed=10)
    slew = told(simulate(Gyrostat(BODY, [wheel]), (0, 0, 0.5), duration=20))["slew"]
    assert (slew["at_max_speed"], slew["at_max_torque"], slew["settled_at"]) == ([1], [], None)


@pytest.mark.parametrize("seconds", [30, 33])
def test_a_gimbal_that_does_not_turn_changes_no_word(seconds):
    mounted = Rotor((1, 0, 0), 0.01, speed=150, gimbal=Gimbal((0, 0, 1), angle=math.pi / 2))
    first, second = (
        told(simulate(Gyrostat(BODY, [wheel]), (0.01, 1, 0.01), duration=seconds))
        for wheel in (mounted, Rotor((0, 1, 0), 0.01, speed=150))
    )
    assert first["headline"] == second["headline"] and "locked energy stays at" in describe(first)
    assert [each["text"] for each in first["theory"]] == [each["text"] for each in second["theory"]]


def test_a_damper_changes_the_nutation_and_drains_the_locked_energy():
    system = Gyrostat(Platform((100, 110, 60)), [Rotor((0, 0, 1), 40, speed=6)], [Damper(5, 3)])
    motion = simulate(system, (0.2, 0, 0), duration=60)
    text = said(motion)
    assert "frequency of 2.275 rad/s" in text and "Its locked energy falls" in text
    assert json_report(motion)["dual_spin"]["nutation_frequency"] == approx(2.275, abs=5e-4)


def test_a_plate_wobbles_at_one_rate_in_the_body_and_at_twice_that_in_space():
    text = said(simulate(Gyrostat(Platform.cylinder(0.4, 0.13, 0.004)), (1.5, 0, 20), duration=2))
    assert "In the body, ω circles the axis of symmetry at a mean 20 rad/s" in text
    assert "In space, the axis of symmetry circles h at a mean 40 rad/s" in text


def test_a_start_that_tumbles_gets_no_theory_of_a_spin_that_it_is_not_near():
    for tilt in (45.0, 52.0):
        report = told(built_in("poinsot", tilt_deg=tilt).motions[0])
        assert report["headline"].startswith("It tumbles") and report["theory"] == []


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("turn", "From rest to rest, it turns through 270° in space, about the negative middle axis."),
        ("loop", "It goes over the top 3 times"),
        ("pendulum", "The signed angle of the mass centre's axis from the downward vertical goes from 151°"),
        ("level-top", "It precesses steadily: in space, the mass centre's axis circles at 0.1 rad/s"),
        ("sink", "It ends in a flat spin"),
    ],
)
def test_the_headline_says_what_happened(name, words):
    assert json_report(motion_of(name))["headline"].startswith(words)


def test_a_driven_body_that_falls_into_a_flat_spin_is_said_to():
    wheel = Rotor((0, 0, 1), 0.1, Schedule([(0, 60), (10, 0)]))
    system = Gyrostat(Platform((3, 3, 1)), [wheel], [EnergySink(0.2)])
    assert told(simulate(system, (0.05, 0, 1), duration=60))["headline"].startswith("It ends in a flat spin")


def test_a_sleeping_top_gets_one_verdict():
    text = said(simulate(TOP, (0.01, 0, 5), duration=5))
    assert "a top that sleeps at this spin is stable" in text and "linearly" not in text.lower()
    assert str(stability(TOP, (0, 0, 5))).startswith("Stable.")
    for other in (
        craft((2, 2.2, 1), effects=[upright(2)]),
        craft((2, 2, 1), effects=[*TOP.effects, GyroscopicTorque(0.1)]),
    ):
        assert stability(other, (0, 0, 6)).reason.endswith("gives no proof.")


def test_a_wobble_has_one_value_in_the_picture_and_in_the_report():
    scene = Scene(Gyrostat(Platform.box(1, (0.3, 0.2, 0.1))), (0.05, 0, 3), duration=10)
    (angle,) = (
        each["text"].blanks["angle"] for each in told(scene.motions[0])["did"] if each["kind"] == "omega_near"
    )
    assert f"{angle}°" in [getattr(item, "value", "") for item in scene.worlds_at(1)[0].items().values()]


def test_a_chart_numbers_the_axes_as_the_arrows_do():
    dumbbell = Platform.from_parts([Part.sphere(1, 0.1, at=(side * 0.3, 0, side * 0.2)) for side in (-1, 1)])
    motion = prescribe(Gyrostat(dumbbell), AxisTurn((0, 0, 1), lambda t: 2 * t), duration=3)
    for name, vector in (("torque", motion.at(0).torque), ("rates", motion.at(0).omega)):
        drawn = chart(name, motion)
        starts = [line.points[0, 1] for line in drawn.plots[0].lines if line.label]
        assert starts == approx(vector @ dumbbell.axes, abs=1e-6) and "principal axes" in drawn.title


@pytest.mark.slow
def test_a_start_too_far_from_a_stable_rotation_gets_both_statements():
    scene = built_in("heavy-gyrostat", slow=1.2)
    report = told(scene.motions[0])
    assert [report["theory"][i]["kind"] for i in (0, -1)] == ["rotation_stable", "run_leaves_rotation"]
    assert f"stable but strays {report['stray_deg']:.0f}°" in scene.subtitles[-1].text


def test_a_tumble_that_ends_near_an_axis_is_not_said_to_go_there():
    tensor = [[2.5, 0.1, -0.16], [0.1, 3.0, -0.19], [-0.16, -0.19, 3.6]]
    account = Account(simulate(Gyrostat(Platform(tensor)), (-1.08, 0.28, 0.65), duration=12))
    one_way = [
        f"nutation:falls{ending}" for ending in ("", "_by", "_during", "_unevenly", "_unevenly_during")
    ]
    assert "part_of_period" in account.labels and account.omits("ends_about", *one_way)


def test_rounding_is_neither_a_drift_nor_a_motion():
    # The gravity gradient gives this body no torque, so all that it gains is rounding.
    motion = simulate(Gyrostat(Platform((2, 2, 2.34)), effects=[Orbit(6)]), (0, 0, 0), duration=30)
    assert motion.accuracy.worst < 1e-9
    assert "The platform does not turn" in said(motion) and "energy stays at 0 J" in said(motion)


def test_a_wobble_is_not_a_flip():
    assert flip_interval(Gyrostat(BODY), (0.01, 0.01, 3)) == math.inf
    assert ["flips" in said(motion) for motion in built_in("three-axes").motions] == [False, True, False]


def test_a_run_that_ends_before_the_flip_is_not_said_to_flip():
    report = told(simulate(Gyrostat(BODY), (1e-4, 2, 0), duration=3))
    assert "flips" not in report["headline"] and report["headline"].endswith("is unstable.")


@pytest.mark.parametrize(("nearest", "flips"), [(44, True), (46, False)])
def test_a_flip_brings_the_middle_axis_within_45_degrees_of_h(nearest, flips):
    h = np.array([0, math.cos(math.radians(nearest)), math.sin(math.radians(nearest))])
    assert math.isfinite(flip_interval(Gyrostat(BODY), h / BODY.moments)) == flips


def test_a_gyroscopic_torque_is_not_gravity():
    system = Gyrostat(BODY, effects=[GyroscopicTorque(1)])
    assert "mass centre" not in said(simulate(system, (1, 0.3, 1), TILTED, duration=10))


def test_a_damper_that_starts_at_its_own_rate_is_no_small_disturbance():
    system = Gyrostat(BODY, effects=[Gravity(1, (0, 0, -1)), Damper(1, 1, omega=(8, 0, 0))])
    assert told(simulate(system, (0, 0, 1), duration=30))["theory"] == []


def test_a_damper_with_no_wobble_to_damp_changes_nothing():
    text = said(simulate(craft((2, 2, 3), effects=[Damper(0.4, 0.4)]), (2, 0, 0), duration=30))
    assert "It turns steadily" in text and "energy stays at" in text and "damping makes" in text


def test_a_run_that_ends_before_it_settles_does_not_claim_to_have():
    system = craft((2, 3, 4), effects=[EnergySink(0.3)])
    short, long = (said(simulate(system, (2, 0.1, 0), duration=seconds)) for seconds in (4, 150))
    assert "ends spinning" not in short and "It ends spinning about the major axis" in long


def test_a_free_wheel_across_the_spin_does_not_count_in_the_transverse_moment():
    system = Gyrostat(Platform((3.1, 3, 4)), [Rotor((0, 1, 0), 0.1, -0.5), Rotor((1, 0, 0), 0.3, torque=0)])
    report = stability(system, (0, 2, 0))
    assert (report.verdict, report.dual_spin.kind) == ("unstable", "unstable")
    # λ = 3 + 0.1 Ω/2 must lie outside 2.8 to 4.
    (_, low), (high, _) = report.dual_spin.stable_wheel_speeds()
    assert (low, high) == approx((-4, 20))
    assert "gyric" not in said(simulate(system, (0, 2, 0), duration=5))


def test_a_free_rotors_energy_has_one_name_in_the_account_the_table_and_the_chart():
    motion = simulate(Gyrostat(BODY, [Rotor((0, 0, 1), 0.1, 20, torque=0)]), (0, 0, 1), duration=5)
    text = said(motion)
    assert (
        "total energy stays at 24 J" in text and "total energy (J)" in text and "(0, 0, 1) 24 stable" in text
    )
    assert chart("energy", motion).plots[0].y_label == "total energy (J)"


@pytest.mark.parametrize("values", [{}, {"kick": 0.7, "wheel_rpm": 350.0}])
def test_a_kicked_platform_is_still_despun(values):
    (motion,) = built_in("despun-platform", **values).motions
    I1, _, I3 = motion.system.platform.moments
    text = said(motion)
    assert "a despun platform is stable" in text and "λ" not in text
    assert f"frequency of {motion.system.rotor_momentum[1] / math.sqrt(I1 * I3):.4g} rad/s" in text


@pytest.mark.slow
def test_with_its_damping_explorer_ends_in_a_stable_flat_spin():
    (motion,) = built_in("explorer-1").motions
    text = said(motion)
    assert "border" not in text and "undecided" not in text and "It ends in a flat spin" in text
    assert "(2.389, 0, 0) 14.106 stable - - stable" in text and "464.33 unstable" in text
    marks = [mark for plot in chart("omega-sections", motion).plots for mark in plot.marks]
    roles = {(round(math.hypot(*mark.point)), mark.role) for mark in marks if mark.role != "text"}
    assert roles == {(2, "stable"), (79, "unstable")}


def test_a_slew_with_no_momentum_has_no_permanent_rotations():
    assert "permanent" not in said(motion_of("turn")).lower()
    assert chart("energy", motion_of("turn")).plots[-1].y_label.startswith("drift (parts in 10¹")


def test_a_torque_of_zero_leaves_h_constant():
    text = said(simulate(Gyrostat(BODY, effects=[Torque(body=(0, 0, 0))]), (1, 0, 1), duration=5))
    assert "h is constant, with |h| = 4.47 N m s. Its energy stays at 3 J" in text


def test_a_body_that_a_torque_brings_to_rest_is_said_to_stop():
    system = Gyrostat(BODY, effects=[Torque(body=lambda t, state: -4 * state.omega)])
    report = told(simulate(system, (1, 0, 1), duration=20))
    assert report["headline"].startswith("Its rate in space falls from 1.41 rad/s to 0 rad/s")
    assert "At the end, after 20 s, it does not turn." in describe(report)


def test_a_sink_does_nothing_while_h_is_zero():
    system = Gyrostat(BODY, [Rotor((1, 1, 0), 0.1, torque=0.1)], [EnergySink(0.1)])
    assert simulate(system, (0, 0, 0), duration=3).at(3).omega == approx((-0.1107, -0.0738, 0), abs=5e-5)


@pytest.mark.parametrize(("tilt", "verdict"), [(0.045, "stable"), (0.055, None)])
def test_under_gravity_a_verdict_reaches_a_twentieth_of_a_radian(tilt, verdict):
    hanging = craft((2, 3, 4), effects=[Gravity(1, (0, 0, -1))])
    motion = simulate(hanging, (0, 0, 0), Rotation.from_euler("x", tilt), duration=5)
    assert json_report(motion)["verdict"] == verdict


@pytest.mark.parametrize(("angle", "verdict"), [(0.29, "stable"), (0.31, None)])
def test_with_no_torque_a_verdict_reaches_three_tenths_of_a_radian(angle, verdict):
    motion = simulate(Gyrostat(BODY), (math.sin(angle) / 2, 0, math.cos(angle) / 4), duration=5)
    assert json_report(motion)["verdict"] == verdict


def test_a_swing_whose_bearing_goes_to_and_fro_is_not_a_precession():
    # Unequal moments give two frequencies, so the swing's sense of circling keeps reversing.
    hanging = craft((2, 3, 4), effects=[Gravity(1, (0, 0, -1))])
    beat = 2 * math.pi / (math.sqrt(1 / 2) - math.sqrt(1 / 3))
    text = said(simulate(hanging, (0, 0, 0), Rotation.from_rotvec((0.3, 0.3, 0)), duration=beat))
    assert "precess" not in text and "round the vertical" not in text
