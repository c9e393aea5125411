"""The sentence on a quantity must fit the shape of its curve: a hold, a pulse, a ripple or a late change."""

import math

import numpy as np
from pytest import approx
from scipy.spatial.transform import Rotation

from animator import AttitudeController, Axle, Gravity, Hinge, Part, Platform, Rail, Rotor, Schedule, Torque
from tests.analysis.account import account_of

X, Y, Z = np.eye(3)
REST, BODY, HUB = (0, 0, 0), (3, 4, 5), Platform((3, 3, 1), mass=50)
SWINGING = ("varies", "oscillates", "quarters_shrink", "quarters_grow", "rings_down")


def driven(first, rate_of_change, duration):
    """A spin about the major axis that starts at `first`, and changes as this function of time says."""
    return account_of(BODY, first * Z, duration, Torque(body=lambda t, state: (0, 0, 5 * rate_of_change(t))))


def swinging(name):
    return [f"{name}:{kind}" for kind in SWINGING]


def test_two_slews_of_which_the_second_is_smaller_are_no_dying_swing():
    targets = [(0, Rotation.from_rotvec(0.5 * Z)), (8, Rotation.from_rotvec(0.8 * Z))]
    wheel = Rotor(Z, 0.1, torque=AttitudeController(targets, settling_time=3))
    said = account_of(BODY, REST, 16, rotors=[wheel])
    assert "spin" in said.labels and said.omits(*swinging("spin"), *swinging("rotor"), *swinging("energy"))


def test_one_hump_with_a_ripple_does_not_go_up_and_down():
    """ω = sin t + 0.01 sin 40t."""
    said = driven(0, lambda t: math.cos(t) + 0.4 * math.cos(40 * t), math.pi)
    assert max(said.levels("spin")) == approx(1.01, abs=2e-3) and said.omits(*swinging("spin"))


def test_a_fall_with_ripples_has_no_recovery_at_its_end():
    """ω = 10 − t + 0.2 sin 4πt, which ends on the rising part of a ripple."""
    said = driven(10, lambda t: 0.8 * math.pi * math.cos(4 * math.pi * t) - 1, 5.05)
    assert said.sentence("spin")["text"].startswith(
        "Its rate in space about the major axis falls from 10 rad/s"
    )
    assert said["spin"]["last"] == approx(4.95 + 0.2 * math.sin(0.2 * math.pi))


def test_a_late_change_with_ripples_is_told_with_its_time():
    """ω = 2 + tanh(2t − 14) + 0.05 sin 4πt. The middle 80% of the step takes from 6.45 s to 7.55 s."""
    said = driven(1, lambda t: 2 / math.cosh(2 * t - 14) ** 2 + 0.2 * math.pi * math.cos(4 * math.pi * t), 10)
    spin = said["spin:rises_unevenly_during"]
    assert (spin["start"], spin["stop"]) == approx((6.45, 7.55), abs=0.25)


def test_a_damped_joint_is_said_to_come_to_rest_and_when():
    """Its amplitude is 0.2 exp(−t) m."""
    said = account_of(HUB, REST, 12, joints=[Rail([Part.sphere(1, 0.05)], Z, 0.2, stiffness=25, damping=2)])
    rail = said["rail:rings_down"]
    assert rail["last"] == approx(0, abs=1e-5) and 2.5 < rail["when"] < 5


def test_a_hold_is_told_by_its_start_and_its_end():
    """Someone walks once round a turntable, from 1 s to 11 s, and it turns back at 1/2 of that rate."""
    walker = Hinge([Part.sphere(1, 1e-3, at=X)], REST, Z, Schedule([(1, 0), (11, math.tau)]))
    said = account_of(HUB, REST, 14, Axle(Z), joints=[walker])
    hold = said["spin:stages_3"]["b"]
    assert (hold["value"], hold["start"], hold["stop"]) == approx((math.pi / 10, 1, 11), rel=0.01)


def test_a_small_jump_at_the_end_of_a_hold_is_not_taken_for_its_peak():
    """The arm is held in from 2 s to 4 s. As it starts out again, its own speed adds 1% to the energy."""
    arm = Rail([Part.sphere(2, 0.01, at=X)], -X, Schedule([(1, 0), (2, 0.5), (4, 0.5), (5, 0)]))
    said = account_of(HUB, 3 * Z, 7, Axle(Z), joints=[arm])
    hold = said["energy:stages_3"]["b"]
    assert (hold["start"], hold["stop"]) == approx((2, 4), abs=0.1) and hold["value"] == approx(27, rel=0.02)


def test_an_error_that_passes_half_a_turn_is_not_said_to_go_back():
    wheel = Rotor(Z, 0.1, torque=AttitudeController(settling_time=2), max_speed=10, max_torque=0.2)
    said = account_of(BODY, REST, 29, Torque(body=0.1 * Z), rotors=[wheel])
    assert said.motion.at(np.linspace(12, 29, 50)).omega[:, 2].min() > 0
    assert said["turns_about_axis"]["angle"] > 200 and said.omits("error:stages_3", *swinging("error"))


def test_the_period_of_an_error_is_that_of_the_attitude():
    """The error has no sign, so it repeats twice in each period of the torque."""
    wheel = Rotor(Z, 0.1, torque=AttitudeController(settling_time=0.5))
    said = account_of(BODY, REST, 30, Torque(body=lambda t, state: (0, 0, math.sin(t))), rotors=[wheel])
    periods = [each["values"]["period"] for each in said.report["did"] if "period" in each["values"]]
    assert periods and periods == approx([math.tau] * len(periods), rel=5e-3)


def test_a_rate_whose_sign_is_reversed_names_the_negative_axis():
    said = driven(0, lambda t: -0.1, 5)
    assert "about the negative major axis rises from 0 rad/s to 0.5 rad/s" in said.text


def test_only_a_chaotic_run_is_said_to_be_sensitive():
    rod = Platform.cylinder(0.3, 0.006, 0.4).about(0.2 * Z)
    lower = Hinge([Part.cylinder(0.3, 0.006, 0.4, at=-0.4 * Z)], -0.2 * Z, X, angle=0)
    wide, narrow = (
        account_of(
            rod, REST, seconds, Gravity.on(rod), Axle(X), joints=[lower], attitude=Rotation.from_rotvec(a * X)
        )
        for a, seconds in ((2.1, 10), (0.1, 3))
    )
    assert "sensitive" in wide.labels and narrow.omits("sensitive")
    assert "of the platform alone, about the pivot" in narrow.text
