"""What is said and charted of thrusters and of targets that move, on craft that nobody tuned."""

import math
from functools import cache

import numpy as np
import pytest
from numpy.testing import assert_allclose

from animator import (
    AttitudeController,
    Gyrostat,
    Orbit,
    Platform,
    Rotor,
    Sampled,
    Schedule,
    Thruster,
    Torque,
    euler_313,
    simulate,
)
from animator.analysis.json_report import json_report
from animator.charts import chart
from tests.analysis.account import Account, labels_of
from tests.analysis.claims import check_report, holds
from tests.analysis.sampled_run import Run
from tests.analysis.test_claims import wrong_numbers

X, Y, Z = AXES = np.eye(3)
BOX, REST = Platform(inertia=(2, 3, 4)), (0, 0, 0)
PUSHES = [(Y, Z), (Z, X), (X, Y), (Y, -Z), (Z, -X), (X, -Y)]


def detumble(platform=BOX, omega=(0.5, -0.4, 0.6), force=0.2):
    wanted = Sampled(lambda t, s: np.r_[-s.omega, s.omega] > 0.03, 0.25)
    jets = [Thruster(at, push, force, wanted[i]) for i, (at, push) in enumerate(PUSHES)]
    return simulate(Gyrostat(platform, effects=jets), omega, duration=25)


def dump(speed, *effects):
    wheel = Rotor(Z, 0.02, speed, torque=AttitudeController(settling_time=3))
    jet = Thruster(X, -Y, 0.5, Schedule([(12, 0), (12, 1), (16, 1), (16, 0)]))
    return simulate(Gyrostat(BOX, [wheel], [jet, *effects]), REST, duration=24)


def dead_band(held=lambda law: law, lead=1.0):
    def jet(sign, number):
        def when(t, s):
            return sign * (s.attitude.as_rotvec()[2] + lead * s.omega[2]) - (
                0.03 if s.firing[number] else 0.09
            )

        return Thruster(X, -sign * Y, 0.2, held(when))

    return simulate(Gyrostat(BOX, effects=[jet(1, 0), jet(-1, 1)]), REST, euler_313(0.3), duration=70)


def one_jet(at, when, omega):
    return simulate(Gyrostat(Platform((4, 4, 6)), effects=[Thruster(at, Y, 1, when)]), omega, duration=10)


def pointing(target, *effects, held=lambda law: law):
    control = held(AttitudeController(target, settling_time=4))
    wheels = [Rotor(axis, 0.05, torque=control) for axis in AXES]
    return simulate(Gyrostat(BOX, wheels, effects), REST, euler_313(1, 0.6), duration=20)


CASES = {
    "detumbles": detumble,
    "dumps": lambda: dump(120),
    "dumps_from_peak": lambda: dump(0, Torque(body=0.1 * Z)),
    "limit_cycle": dead_band,
    "steers_momentum": lambda: one_jet(Z, lambda t, s: s.matrix[0, 0] - 0.9, 3 * Z),
    "spins_up": lambda: one_jet(X, lambda t, s: 1 - s.omega[2], 0.1 * Z),
    "never_fires": lambda: one_jet(X, lambda t, s: -1, (0.1, 0, 0.5)),
    "aims_at_nadir": lambda: pointing("nadir", Orbit(60, 0.2)),
    "settles": lambda: pointing(lambda t: euler_313(t / 2, 0.4, -t / 2)),
    "keeps_offset": lambda: pointing(
        lambda t: euler_313(t / 2, 0.4, -t / 2), held=lambda law: Sampled(law, 0.1)
    ),
}


# The labels that the headline must have, the leading one first, where a case is not named by its kind.
HEADLINES = {
    "detumbles": "rate:falls_by all_fire",
    "dumps": "rotor_momentum",
    "dumps_from_peak": "rotor_momentum",
    "spins_up": "spin:rises_by fires",
    "steers_momentum": "fires",
    "never_fires": "cones",
    "aims_at_nadir": "settles",
}


@cache
def motion_of(kind):
    return CASES[kind]()


@pytest.mark.parametrize("kind", CASES)
def test_the_report_tells_the_main_thing_and_a_wrong_number_would_be_caught(kind):
    said, labels = Account(motion_of(kind)), HEADLINES.get(kind, kind).split()
    assert said.headlines(*labels) and said.report["did"][0] == said.sentence(labels[0])
    assert kind not in ("never_fires", "aims_at_nadir") or kind in said.labels
    run = Run(said.motion, said.report)
    for told in said.report["did"]:
        if labels_of(told) & {*labels, "fires", "all_fire", "last_firing"}:
            assert [blank for blank, text in wrong_numbers(told) if holds(run, told | {"text": text})] == []


def test_pulses_that_steer_h_are_told_with_its_turn_and_its_steady_size():
    said = Account(motion_of("steers_momentum"))
    assert said.levels("momentum_in_space:rises") == pytest.approx([0, 4.15], abs=0.005)
    assert said.levels("momentum:stays_near") == pytest.approx([18], rel=1e-4)


@pytest.mark.parametrize("kind", ["dumps", "dumps_from_peak"])
def test_a_dump_is_told_with_the_momentum_that_is_left(kind):
    """The thruster takes 2 N m s from the 2.4 that the wheel has, or that the torque gives."""
    assert Account(motion_of(kind)).levels("rotor_momentum")[-1] == pytest.approx(0.4, rel=1e-4)


@pytest.mark.parametrize("seed", range(4))
def test_the_report_of_a_random_detumble_is_true(seed):
    rng = np.random.default_rng(seed)
    motion = detumble(Platform(rng.uniform(2, 4, 3)), rng.normal(size=3), 10 ** rng.uniform(-1.5, 0))
    assert "all_fire" in check_report(motion, json_report(motion))


def finite(line):
    return line.points[np.isfinite(line.points).all(axis=1)]


def test_the_phase_plane_has_the_lines_and_the_dead_band_of_the_law():
    plot = chart("phase-plane", motion_of("limit_cycle")).plots[0]
    lines, (band,) = {line.label: finite(line) for line in plot.lines}, plot.bands
    for label, level in (("on", 0.09), ("off", 0.03)):
        sums = lines[label].sum(axis=1)
        assert_allclose(np.abs(sums), math.degrees(level), atol=0.01)
        assert sums.min() < 0 < sums.max()
    middle = np.abs(band.x).argmin()
    assert_allclose(
        (band.low[middle], band.high[middle]),
        (np.degrees([-0.09, 0.09]) - band.x[middle]).clip(*plot.y_range),
        atol=0.01,
    )
    state = motion_of("limit_cycle").at(60.0)
    assert_allclose(plot.cursor(state), np.degrees([[state.attitude.as_rotvec()[2], state.omega[2]]]))


def test_a_chart_and_a_report_ask_no_sampled_law():
    asked = []
    motion = dead_band(lambda law: Sampled(lambda t, s: asked.append(t) or law(t, s), 0.5))
    json_report(motion)
    for plot in chart("phase-plane", motion).plots:
        assert {line.label for line in plot.lines} == {"coasting", "firing"} and not plot.bands
    assert len(asked) == 2 * 140


def test_a_line_that_moved_during_the_motion_is_not_drawn():
    jets = [
        Thruster(
            X, -sign * Y, 1, lambda t, s, sign=sign: sign * (s.attitude.as_rotvec()[2] - 0.3 * math.sin(t))
        )
        for sign in (1, -1)
    ]
    plot = chart(
        "phase-plane", simulate(Gyrostat(BOX, effects=jets), REST, euler_313(0.1), duration=8)
    ).plots[0]
    assert {line.label for line in plot.lines} <= {"coasting", "firing"}


def test_the_phase_plane_is_counted_from_a_target_that_moves():
    motion = motion_of("aims_at_nadir")
    assert_allclose(chart("phase-plane", motion).plots[0].cursor(motion.at(19.0)), 0, atol=1e-5)
