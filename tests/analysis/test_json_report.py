"""The headline and the report, on one motion of each kind."""

import json

import numpy as np
import pytest
from pytest import approx

from animator.analysis.headline import headline
from animator.analysis.json_report import invariants, json_report
from animator.analysis.snapshot import Snapshot
from animator.analysis.terminal_report import describe
from animator.physics import simulate
from tests.analysis.account import labels_of
from tests.analysis.helpers import craft
from tests.analysis.motions import STARTS, motion_of


@pytest.mark.parametrize(
    ("name", "did", "theory"),
    [
        ("flip", "flips_regularly", "spin_unstable"),
        ("balanced", "steady", "spin_unstable"),
        ("wobble", "spins_about", "spin_stable"),
        ("tumble", "tumbles_round", None),
        ("free-rotor", "tumbles", None),
        ("rest", "still", None),
        ("sphere", "steady", "any_spin_steady"),
        ("static", "spins_about", "gyrostat_stable"),
        ("gyric", "spins_about", "gyrostat_stable_undamped"),
        ("despun", "nutates_despun", "despun_stable"),
        ("spin-up", "nutation", None),
        ("damper", "ends_about", "spin_unstable_damped"),
        ("settling", "ends_about", "spin_stable"),
        ("top", "precesses", None),
        ("overturning", "planar_pitch:rises", "pointing_unstable"),
        ("e1-holds", "turns_about_vertical", "rotation_stable"),
        ("e1-escapes", "tilt:stages_3", "rotation_unstable"),
        ("e0-lower", "turns_about_vertical", "rotation_linearly_stable"),
    ],
)
@pytest.mark.slow
def test_what_leads_each_statement(name, did, theory):
    report = json_report(motion_of(name))
    assert did in labels_of(report["did"][0])
    assert [each["kind"] for each in report["theory"][:1]] == [theory] * bool(theory)
    assert report["headline"] == headline(motion_of(name))


def test_a_symmetric_body_cones_at_the_classical_rates():
    # In the body (I₃ − I₁) ω₃ / I₁, and in space |h| / I₁.
    report = json_report(simulate(craft((2, 2, 3)), omega=(1, 0, 1), duration=20))
    rates = {each["kind"]: each["values"].get("rate") for each in report["did"]}
    assert (rates["circles_in_body"], rates["circles_in_space"]) == approx((0.5, 13**0.5 / 2))


def test_a_start_beyond_a_narrow_separatrix_is_not_called_stable():
    # With I₂ so near I₃, the separatrix passes within 2° of the major axis.
    system = craft((2, 3.999, 4))
    assert headline(simulate(system, omega=(0.001, 0, 1), duration=1)).endswith("is stable.")
    assert "theory" not in headline(simulate(system, omega=(0.1, 0, 1), duration=1))


@pytest.mark.parametrize("name", STARTS)
def test_every_motion_has_a_report_with_true_invariants(name):
    motion = motion_of(name)
    data = json.loads(json.dumps(json_report(motion), allow_nan=False))
    assert data.keys() == json_report(motion_of("flip")).keys()
    assert "Principal moments" in describe(data)
    later = invariants(Snapshot.of(motion).model, motion.at(motion.duration))
    for key, value in later.items():
        assert data["invariants"][key] == approx(value, rel=1e-8, abs=1e-12)


def test_the_flip_interval_reported_is_the_one_seen():
    motion = motion_of("flip")
    t = np.linspace(0, motion.duration, 40_001)
    flips = t[1:][np.diff(np.sign(motion.at(t).omega[:, 1])) != 0]
    assert np.diff(flips) == approx([json_report(motion)["flip_interval"]] * 2, abs=2e-3)


def test_the_report_on_a_dual_spin_craft():
    text = " ".join(
        describe(json_report(simulate(craft((2, 3, 4), (0, 2, 0)), (0, 1, 0), duration=1))).split()
    )
    assert "This run is that motion, undisturbed." in text and "static stability" in text
    assert "λ = 5 kg m², k₁ = -0.5, k₃ = 0.25, k₁ₕ = 0.5, k₃ₕ = 0.75" in text
    assert "below -10 or above 10 rad/s relative to the platform (-95.49 and 95.49 rpm)" in text
    assert "With a damper, this spin is stable if the wheel runs below -30 or above 10 rad/s" in text
