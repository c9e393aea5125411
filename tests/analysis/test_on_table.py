"""The report of a body on a table says what it did, is true, and borrows no theory."""

import pytest

from animator import InputError, Scene, stability
from animator.analysis.json_report import json_report
from animator.charts import chart, suitable
from tests import table_cases as cases
from tests.analysis.claims import check_report

HEADLINES = {
    cases.egg: "It stands up on its end.",
    cases.bowling_ball: "It hooks: while it slips, until 1.91 s, its path bends 8.97° to the left.",
    cases.driven_ball: "It travels 2.14 m over the table",
    cases.ball_with_backspin: "It stops at 0.51 s, and comes back",
    cases.circling_disc: "It circles to the right",
    cases.falling_disc: "the disc has fallen to 1° from flat, and the motion ends there.",
    cases.lopsided_ball: "the normal force reaches zero",
    cases.jamming_rod: "the equations have no solution",
    cases.resting_ball: "The platform does not turn.",
}
FURTHER = {
    cases.egg: "The height of its mass centre above the table rises from 0.022 m to 0.03 m",
    cases.driven_ball: "Its speed over the table goes from 0 m/s to 0.536 m/s (held from 2 s to 4 s)",
    cases.resting_ball: "Its mass centre stays above one point of the table.",
}


def checked_report(scene):
    (motion,) = scene.motions
    report = json_report(motion)
    check_report(motion, report)
    assert not report["theory"]
    return report


@pytest.mark.parametrize("case", HEADLINES)
def test_the_headline_tells_the_main_thing(case):
    report = checked_report(case())
    assert HEADLINES[case] in report["headline"]
    assert case not in FURTHER or any(each["text"].startswith(FURTHER[case]) for each in report["did"])


@pytest.mark.parametrize("seed", range(12))
def test_the_report_of_a_random_body_is_true(seed):
    checked_report(cases.random_body(seed))


@pytest.mark.parametrize("friction", [0, 0.3])
def test_a_steady_spin_gets_no_theory_of_free_or_pivoted_bodies(friction):
    system = cases.alone(cases.Part.ellipsoid(1, (0.06, 0.05, 0.04)), friction)
    scene = Scene(system, (0, 0, 5), duration=1)
    checked_report(scene)
    with pytest.raises(InputError, match="Table"):
        stability(system, omega=(0, 0, 5))
    with pytest.raises(InputError, match="no torque"):
        Scene(system, (0, 0, 5), duration=1, layers=["energy-ellipsoid"])
    names = set(suitable(scene.motions[0]))
    assert not names & {"herpolhode", "eigenvalues", "effective-potential", "k1-k3", "tilt"}


@pytest.mark.parametrize("case", [cases.bowling_ball, cases.falling_disc, cases.resting_ball])
def test_every_chart_that_suits_can_be_made(case):
    (motion,) = case().motions
    names = suitable(motion)
    assert {"position", "velocity", "contact-force", "height", "spin", "table-track"} <= set(names)
    for name in names:
        assert all(plot.y_range[0] < plot.y_range[1] for plot in chart(name, motion).plots)


def test_the_chart_of_speeds_shows_the_slip_ending():
    (motion,) = cases.bowling_ball().motions
    speed, slip = (line.points for line in chart("velocity", motion).plots[0].lines)
    assert speed[0] == pytest.approx((0, 8.0156), abs=1e-4)
    assert slip[slip[:, 1] < 1e-6][0, 0] == pytest.approx(motion.events[1].time, abs=0.01)
