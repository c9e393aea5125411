"""Pointing in orbit, against independent eigenvalues and the simulated motion."""

import json
import math
from collections import Counter
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from scipy.spatial.transform import Rotation

from animator.analysis import NotPermanentError, permanent_rotations, stability
from animator.analysis.json_report import json_report
from animator.analysis.terminal_report import describe
from animator.errors import InputError
from animator.physics import Damper, EnergySink, Gyrostat, Orbit, Platform, Rotor, euler_313, simulate

CASES = json.loads((Path(__file__).parents[1] / "course.json").read_text(encoding="utf-8"))["pointing"]
Z = np.array([0.0, 0.0, 1.0])
ORBIT = Orbit(math.tau)
WIDE_SWING = "The pitch of the negative minor axis from the local vertical goes from -80° to 80°"


@pytest.mark.parametrize("turn", [Rotation.identity(), Rotation.from_rotvec((0.4, -1.1, 2))])
@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_reference_verdict_in_any_body_axes(case, turn):
    R, l = turn.as_matrix(), case["rotor_momentum_on_axis_3"]
    platform = Platform(R.T @ np.diag(case["inertia"]) @ R)
    system = Gyrostat(platform, [Rotor(R[2], 0.01, l / 0.01)] if l else [], [Orbit(case["period"])])
    report = stability(system, math.tau / case["period"] * R[2], turn)
    assert report.verdict == case["verdict"]
    assert report.growth_rate == approx(case["growth_rate"], rel=1e-8, abs=0)
    assert report.frequencies == approx(case["frequencies"], rel=1e-8)
    assert report.survives_damping == (case["verdict"] == "stable")


@pytest.mark.slow
def test_damping_keeps_lagranges_region_and_destroys_debra_delps():
    lagrange, debra_delp = (
        Gyrostat(Platform(moments), effects=[ORBIT, Damper(5, 5)])
        for moments in ((20, 300, 310), (55, 100, 52))
    )
    assert stability(lagrange, Z).verdict == "stable"
    report = stability(debra_delp, Z)
    assert report.verdict == "unstable"
    motion = simulate(debra_delp, Z, Rotation.from_rotvec((1e-8, 0, 0)), duration=8 / report.growth_rate)
    early, late = (
        np.abs(motion.at(end - np.linspace(0, 20, 200)).roll_pitch_yaw).max()
        for end in (motion.duration / 2, motion.duration)
    )
    assert math.log(late / early) == approx(4, rel=0.1)


def test_a_symmetric_boom_is_free_to_yaw():
    assert (
        stability(
            Gyrostat(Platform((1, 9, 9)), effects=[ORBIT]),
            (0, math.sin(0.3), math.cos(0.3)),
            euler_313(0, 0.3),
        ).verdict
        == "borderline"
    )


def test_a_rigid_body_has_24_equilibria_of_which_four_are_stable():
    reports = permanent_rotations(Gyrostat(Platform((2, 3, 4)), effects=[ORBIT]))
    assert Counter(report.verdict for report in reports) == {"stable": 4, "unstable": 20}
    assert reports[0].moments == approx((2, 3, 4))


@pytest.mark.parametrize("torque", [None, 0])
def test_a_slanted_wheel_tilts_the_equilibrium_and_the_craft_stays_in_it(torque):
    system = Gyrostat(Platform((2, 3, 4)), [Rotor((1, 1, 3), 0.1, 12, torque)], [ORBIT])
    best = permanent_rotations(system)[0]
    assert 0.02 < np.sort(np.abs(best.up))[1] < 0.5
    assert stability(system, best.omega, best.attitude).verdict == "stable"
    assert simulate(system, best.omega, best.attitude, duration=6).at(6).omega == approx(best.omega, abs=1e-9)


@pytest.mark.parametrize(
    ("effects", "message"), [([Orbit(6, 0.1)], "eccentricity=0"), ([ORBIT, EnergySink(0.1)], "only a Damper")]
)
def test_no_verdict_without_an_equilibrium(effects, message):
    with pytest.raises(InputError, match=message):
        stability(Gyrostat(Platform((2, 3, 4)), effects=effects), Z)


def test_a_state_off_its_equilibrium_names_the_nearest():
    with pytest.raises(NotPermanentError) as refusal:
        stability(Gyrostat(Platform((2, 3, 4)), effects=[ORBIT]), Z, euler_313(1.3))
    assert refusal.value.nearest.moments == approx((3, 2, 4))


@pytest.mark.parametrize(
    ("moments", "e", "pitch", "rate", "verdict", "headline"),
    [
        ((2, 3, 4), 0, 10.5, 1, "stable", "It librates: the minor axis swings up to 10.5°"),
        ((55, 100, 52), 0, 0, 1, "linearly_stable", "It keeps the middle axis on the local vertical."),
        ((3, 2, 4), 0, 10, 1, "unstable", WIDE_SWING),
        ((3, 2, 4), 0, 0, 1, "unstable", "It keeps the middle axis on the local vertical."),
        ((3, 3.1, 4), 0, 0, 1.6, None, "It does not keep one face to the planet"),
        ((2, 3, 4), 0, 0, 5, None, "It turns only about the major axis"),
        ((1, 3, 3.5), 0.02, 0, 1, None, "It librates"),
    ],
)
def test_the_report_says_what_the_craft_does(moments, e, pitch, rate, verdict, headline):
    system = Gyrostat(Platform(moments), effects=[Orbit(math.tau, e)])
    report = json_report(simulate(system, rate * Z, euler_313(math.radians(pitch)), duration=20))
    assert report["headline"].startswith(headline)
    assert report["verdict"] == verdict
    assert report["orbit"]["ranges_deg"]["roll"] == [0, 0]
    assert ("k₁ = " in describe(json.loads(json.dumps(report))).replace("\n", " ")) == bool(verdict)
