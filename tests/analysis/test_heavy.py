"""Heavy gyrostats: tops, the traps in the printed conditions, and the inverse problem's choices."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx

from animator.analysis import (
    NotPermanentError,
    e0_rotation,
    e1_rotation,
    hold_orientation,
    permanent_rotations,
    stability,
)
from animator.errors import InputError
from animator.physics import Damper, Gravity, GyroscopicTorque, Gyrostat, Platform, simulate
from tests.analysis.helpers import PAPER_BODY, attitude_for, craft, upright

TILT = {"theta_deg": 60, "phi_deg": 60}


def test_a_sleeping_top_wakes_at_the_classical_rate():
    top = craft((2, 2, 1), effects=[upright(2)])  # I₃²ν² = 4 I₁γ at ν = 4.
    verdicts = [stability(top, omega=(0, 0, rate)).verdict for rate in (3.9999, 4, 4.0001)]
    assert verdicts == ["unstable", "borderline", "linearly_stable"]


def test_a_damper_topples_a_sleeping_top_at_the_stated_rate():
    top = craft((2, 2, 1), effects=[upright(2), Damper(inertia=0.3, drag=0.5)])
    report = stability(top, omega=(0, 0, 6))
    assert report.verdict == "unstable"
    times = np.array([8, 12]) / report.growth_rate  # Late, so that the other modes have died.
    up = simulate(top, omega=(1e-8, 0, 6), duration=times[1]).at(times).matrix[:, 2]
    early, late = np.hypot(up[:, 0], up[:, 1])
    assert math.log(late / early) == approx(4, rel=1e-3)


def test_a_pendulum_at_rest():
    hanging, upside_down = permanent_rotations(craft((2, 3, 4), effects=[upright(6)]), rate=0)
    assert (hanging.verdict, hanging.frequencies) == ("stable", approx([math.sqrt(2), math.sqrt(3)]))
    assert (upside_down.verdict, upside_down.growth_rate) == ("unstable", approx(math.sqrt(3)))


def test_every_rotation_at_a_rate_stays_put_in_simulation():
    system = e1_rotation(PAPER_BODY, upright(), rate=1.1, **TILT).system
    reports = permanent_rotations(system, rate=1.1)
    assert len(reports) == 6
    for report in reports:
        end = simulate(system, omega=report.omega, attitude=attitude_for(report.up), duration=10).at(10)
        assert_allclose(end.matrix[2], report.up, atol=1e-10)


def test_a_nudged_start_is_told_the_rotation_that_it_came_from():
    spin = e1_rotation(PAPER_BODY, upright(), rate=1.23, **TILT)
    start = spin.nudged()
    with pytest.raises(NotPermanentError, match="vertical") as error:
        stability(start.system, omega=start.omega, attitude=start.attitude)
    assert error.value.nearest.up == approx(spin.up, abs=1e-10)


def test_figures_copied_with_seven_digits_are_accepted():
    system = craft((5, 5.1, 5.2), (0.0825, 0, 0.8614595), [upright()])
    k = np.array([0.75, 0.5, 0.4330127])
    assert stability(system, omega=1.1 * k, attitude=attitude_for(k)).verdict == "stable"


def test_the_misprinted_condition_21_would_pass_an_unstable_rotation():
    spin = e1_rotation(Platform(inertia=(2, 3, 4)), upright(4), theta_deg=60, phi_deg=90, rate=2)
    assert spin.report.growth_rate == approx(0.269, abs=5e-4)


def test_a_gyroscopic_torque_upsets_a_linear_verdict_but_not_a_proved_one():
    def report(l1):
        spin = e0_rotation(PAPER_BODY, upright(), phi_deg=60, rate=1.443, l1=l1)
        system = Gyrostat(PAPER_BODY, spin.system.rotors, [upright(), GyroscopicTorque(strength=5)])
        return stability(system, omega=spin.omega, attitude=spin.attitude)

    assert report(-0.1).growth_rate == approx(0.146, abs=5e-4)
    assert report(0.5).verdict == "stable"


@pytest.mark.parametrize(("inertia", "rate"), [(1e-7, 1e4), (1e37, 1e-5)])
def test_scale_does_not_matter(inertia, rate):
    plain = e1_rotation(PAPER_BODY, upright(), rate=1.23, **TILT)
    body = Platform(inertia=inertia * PAPER_BODY.inertia), upright(inertia * rate**2)
    scaled = e1_rotation(*body, rate=1.23 * rate, **TILT)
    assert scaled.report.growth_rate / rate == approx(plain.report.growth_rate, rel=1e-9)
    assert scaled.critical_rates[0] / rate == approx(plain.critical_rates[0], rel=1e-12)
    assert hold_orientation(*body, up=(1, 2, 3)).report.verdict == "stable"


@pytest.mark.parametrize(
    ("moments", "side"), [((2, 4, 3), (1, 0, 0)), ((4, 2, 3), (0, 1, 0)), ((3, 3, 2), (0.6, 0.8, 0))]
)
def test_the_side_rotor_goes_where_it_can_hold(moments, side):
    spin = hold_orientation(Platform(inertia=moments), upright(), up=(3, 4, 5))
    assert_allclose([rotor.axis for rotor in spin.system.rotors], [side, (0, 0, 1)], atol=1e-14)


def test_a_chosen_rate_is_kept():
    spin = hold_orientation(PAPER_BODY, upright(), up=(1, 1, 1), rate=-3)
    assert (spin.rate, spin.report.verdict) == (-3, "stable")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: hold_orientation(PAPER_BODY, upright(), up=(1, 1, 1), side_axis=2), "needs I₁ > I₂"),
        (lambda: hold_orientation(PAPER_BODY, upright(), up=(1, 1, 1), side_axis=1, rate=3), "slow enough"),
        (lambda: hold_orientation(PAPER_BODY, upright(), up=(1, 1, 1), side_axis=3), "Give 1 or 2"),
        (lambda: hold_orientation(PAPER_BODY, upright(), up=(1, 1, 1), rate=0), "no torque"),
        (lambda: hold_orientation(PAPER_BODY, upright(), up=(0, 0, 0)), "Give a direction"),
        (lambda: hold_orientation(PAPER_BODY, 9.8, up=(1, 1, 1)), "Give Gravity"),
        (lambda: hold_orientation(Gyrostat(PAPER_BODY), upright(), up=(1, 1, 1)), "Give a Platform"),
        (lambda: e0_rotation(PAPER_BODY, upright(), phi_deg=60, rate=1), "exactly one"),
        (lambda: e0_rotation(PAPER_BODY, upright(), phi_deg=90, rate=1, l3=1), "Give l1"),
        (lambda: e1_rotation(PAPER_BODY, Gravity(1, (1, 0, 1)), rate=1, **TILT), "hold_orientation"),
    ],
)
def test_refusals_say_why(call, message):
    with pytest.raises(InputError, match=message):
        call()
