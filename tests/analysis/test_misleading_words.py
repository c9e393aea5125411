"""Motions of which a sentence could be true to the letter and still mislead, each with what is right."""

import math

import pytest
from scipy.spatial.transform import Rotation

from animator import (
    AttitudeController,
    Axle,
    Damper,
    EnergySink,
    Gravity,
    GyroscopicTorque,
    Gyrostat,
    Hinge,
    InputError,
    Orbit,
    Part,
    Platform,
    Rotor,
    Sampled,
    Schedule,
    Table,
    Thruster,
    Torque,
    euler_313,
    simulate,
)
from animator.analysis.json_report import json_report
from animator.analysis.terminal_report import describe
from tests.analysis.account import Account

X, Y, Z = (1, 0, 0), (0, 1, 0), (0, 0, 1)
REST, BODY, TOP, WEIGHT = (0, 0, 0), Platform((3, 4, 5)), Platform((2, 2, 1)), Gravity(3, Z)
PANEL = Hinge([Part.box(3, (1, 0.5, 0.03), at=X)], (0.5, 0, 0), Y, 0.5, stiffness=10)
TRACKING = AttitudeController(lambda t: Rotation.from_rotvec([0, 0, 0.2 * t]), settling_time=4)
RINGING = AttitudeController(Rotation.identity(), gains=(8, 0.8))
PULSE = Torque(body=lambda t, state: (0, 0, math.sin(t)))

# The system, ω, the tilt and the duration; then the labels that must be said, and those that must not.
CASES = {
    "a rotor cancels the spin's momentum": (
        (Gyrostat(BODY, [Rotor(Z, 0.1, -50)]), (0.01, 0, 1), 0, 30),
        ("omega_near", "flips_and_returns tumbles"),
    ),
    "a motor spins it up across its first axis": (
        (Gyrostat(BODY, [Rotor(X, 0.1, torque=0.6)]), Z, 0, 20),
        ("rate:rises free_rotors", "flips"),
    ),
    "a pendulum never goes round": (
        (Gyrostat(TOP, [], [WEIGHT]), REST, 2, 20),
        ("swings swing:oscillates", "makes_turns makes_turns_about turns_through turns_about_axis"),
    ),
    "a pendulum swings more than half a turn": (
        (Gyrostat(TOP, [], [WEIGHT]), REST, 0.5, 10),
        ("swings swing:stages_4", "attitude turns_about_axis"),
    ),
    "a torque reverses a spin": (
        (Gyrostat(BODY, [], [Torque(body=(0, 0, -1))]), (0, 0, 2), 0, 20),
        ("turn:stages_3 spin:goes", "attitude turns_about_axis makes_turns_about"),
    ),
    "a slew overshoots again and again": (
        (Gyrostat(BODY, [Rotor(axis, 0.02, torque=RINGING) for axis in (X, Y, Z)]), REST, 1, 9),
        ("error:quarters turns_to_and_fro", "error:falls error:stages_3 settles"),
    ),
    "a slew ends in its first overshoot": (
        (Gyrostat(BODY, [Rotor(axis, 0.02, torque=RINGING) for axis in (X, Y, Z)]), REST, 1, 3.5),
        ("error:stages_3", "error:falls"),
    ),
    "a slew ends short of its target": (
        (Gyrostat(BODY, [Rotor(axis, 0.02, torque=RINGING) for axis in (X, Y, Z)]), REST, 1, 0.5),
        ("error:falls", "error:stages_3 settles"),
    ),
    "a despun platform nutates": (
        (Gyrostat(BODY, [Rotor(Z, 0.1, 200)]), (0.3, 0, 0), 0, 60),
        ("nutates_despun", "makes_turns turns_through"),
    ),
    "a pendulum only falls": (
        (Gyrostat(TOP, [], [WEIGHT]), REST, 0.1, 1.5),
        ("tilt:rises", "tilt:varies swings"),
    ),
    "a wheel holds a top up": (
        (Gyrostat(TOP, [Rotor(Z, 0.5, 60)], [WEIGHT]), REST, 1, 1),
        ("top_sleeps_by_rotors", "top_sleeps"),
    ),
    "a torque takes back what it gave": (
        (Gyrostat(BODY, [], [PULSE]), REST, 0, 2 * math.pi),
        ("momentum:stages_3", "momentum:stays keeps_momentum"),
    ),
    "a panel swings": (
        (Gyrostat(Platform((4, 5, 6), mass=30), joints=[PANEL]), REST, 0, 3.1),
        ("turns_to_and_fro turn:varies hinge:oscillates recoils", "hinge:goes turns_about_axis"),
    ),
    "a wheel drives an axle backwards": (
        (Gyrostat(BODY, [Rotor(Z, 0.1, Schedule([(1, 0), (3, 40)]))], [Axle(Z)]), REST, 0, 6),
        ("spin:rises_during", "rate spin:varies locked_energy"),
    ),
    "the target moves off": (
        (Gyrostat(BODY, [Rotor(axis, 0.02, torque=TRACKING) for axis in (X, Y, Z)]), REST, 0, 8),
        ("settles error:stages_3 target_moves", "error:falls error:falls_by"),
    ),
    "a wide cone has no axis of its own": (
        (Gyrostat(BODY, [], [EnergySink(0.02)]), (2, 1, 0.5), 0, 10),
        ("", "spins_about"),
    ),
    "a top hangs from its pivot": (
        (Gyrostat(TOP, [Rotor(Z, 0.1, 10)], [Gravity(3, (0, 0, -1))]), (0.2, 0, 2), 0.5, 5),
        ("top_nods top_sleeps", ""),
    ),
    "the run ends within an uneven period": (
        (Gyrostat(Platform((0.4, 3, 3.2)), [Rotor(Z, 0.1, -26)]), (0.03, 0.01, 1.8), 0, 12),
        ("repeats tumbles_round", "part_of_period"),
    ),
    "a wheel lies between the numbered axes": (
        (Gyrostat(TOP, [Rotor((1, 1, 0), 0.1, 10)]), (1, 1.01, 0), 0, 5),
        ("gyrostat_stable", "dual_spin"),
    ),
    "equal moments": ((Gyrostat(TOP), (1, 0, 1), 0, 5), ("equal_moments", "")),
    "a turn in the orbit's plane": (
        (Gyrostat(BODY, [], [Orbit(10)]), (0, 0, 3), 0, 10),
        ("makes_turns_about turns_in_pitch", "from_normal"),
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_the_report_gives_the_right_impression(name):
    (system, omega, tilt, duration), (right, misleading) = CASES[name]
    motion = simulate(system, omega, euler_313(nutation=tilt), duration=duration)
    said = Account(motion)
    assert set(right.split()) <= said.labels and said.omits(*misleading.split()), said.text


def test_a_wheel_that_drives_an_axle_backwards_is_said_to():
    (system, omega, _, duration), _ = CASES["a wheel drives an axle backwards"]
    said = Account(simulate(system, omega, duration=duration))
    assert "about the negative major axis rises from 0 rad/s to 0.8 rad/s" in said.headline


@pytest.mark.parametrize(("duration", "last"), [(10, "0.000454"), (40, "0")])
def test_a_small_end_is_zero_only_within_the_solvers_error(duration, last):
    """The energy is 10 exp(-t) J."""
    drag = Torque(body=lambda t, state: -2.5 * state.omega)
    motion = simulate(Gyrostat(BODY, [], [drag]), (0, 0, 2), duration=duration)
    assert Account(motion).sentence("energy")["text"].startswith(f"Its energy falls from 10 J to {last} J,")


def test_the_change_in_the_size_of_a_steered_momentum_is_measured():
    """The pulse adds 0.1 N m s across 10, which lengthens h by 0.005%."""
    jet = Thruster(X, Z, 10, lambda t, state: t < 0.01)
    motion = simulate(Gyrostat(BODY, [], [jet]), (0, 0, 2), duration=1)
    size = Account(motion).sentence("momentum")
    assert size["text"].startswith("The size of 𝐡 rises from 10 N m s to 10.0005 N m s")
    assert size["values"]["last"] / 10 - 1 == pytest.approx(0.005e-2, rel=0.01)


def test_an_unstable_sampled_loop_is_named_as_the_cause_of_a_refusal():
    law = Sampled(AttitudeController(settling_time=4), period=1.5)
    system = Gyrostat(BODY, [Rotor(axis, 0.1, torque=law) for axis in (X, Y, Z)])
    with pytest.raises(InputError, match=r"Sampled law is probably unstable\. Shorten its period"):
        simulate(system, (0.1, 0.2, 0.1), duration=30)


def report_text(motion):
    return " ".join(describe(json_report(motion)).split())


@pytest.mark.parametrize(
    ("effect", "rate", "duration"), [(Orbit(20), math.pi / 10, 60), (Torque(body=(0, 0, -1)), 1, 7.3)]
)
def test_a_turn_about_one_line_that_reverses_neither_cones_nor_tumbles(effect, rate, duration):
    system = Gyrostat(Platform((3, 1, 3.5)), [], [effect])
    motion = simulate(system, (0, 0, rate), Rotation.from_rotvec((0, 0, 0.02)), duration=duration)
    omega = motion.at([duration * step / 200 for step in range(201)]).omega
    assert abs(omega[:, :2]).max() < 1e-9
    assert omega[:, 2].min() < 0
    text = report_text(motion)
    assert "cones" not in text
    assert "over and over" not in text
    assert "tumbles" not in text


def test_bifurcations_below_the_rotors_momentum_are_counted_from_zero():
    motion = simulate(Gyrostat(Platform((2, 3, 4)), [Rotor(Y, 0.1, 80)]), (0.05, 4 / 3, 0.05), duration=1)
    # With |h| = 12 they lie at |h| |1 - 3/4| and |h| |1 - 3/2|, and the rotor has 8 N m s.
    words = "grew from zero at this |h|, the number of permanent rotations would fall at |l| = 3"
    said = Account(motion)
    assert words in said.text and said["bifurcations"]["sizes"] == pytest.approx([3, 6], rel=1e-3)


@pytest.mark.parametrize(("omega", "rate"), [((0, 0, 15), 0), ((0, 15, 3), 15 / math.sin(1.35))])
def test_a_leaning_discs_rolling_is_no_spin_about_the_vertical(omega, rate):
    """The first ω has an upward part of 3.3 rad/s, although the disc's plane starts without turning."""
    disc = Part.cylinder(0.1, 0.1, 0.01)
    system = Gyrostat(Platform.from_parts([disc]), [], [Table(disc)])
    motion = simulate(system, omega, euler_313(0, 1.35, 0), duration=0.5)
    said = Account(motion)
    assert said.levels("heading_rate")[0] == pytest.approx(rate) and said.omits("vertical_spin")


def test_a_body_that_cones_after_a_passing_disturbance_does_not_tumble():
    wheel = Rotor(Z, 0.1, Schedule([(1, 0), (3, 22), (5, 0)]))
    system = Gyrostat(Platform((2, 2, 3.1)), [wheel], [Damper(0.5, 0.24, omega=(-5.75, -2.3, 0.5))])
    motion = simulate(system, (-1.3, 1.4, 2), duration=12)
    h = motion.at([6 + step / 10 for step in range(61)]).body_momentum
    assert all(math.hypot(x, y) < 0.6 * z for x, y, z in h)
    assert "tumbles" not in report_text(motion)


def test_the_mean_of_a_drifting_spin_is_not_named_as_its_axis():
    system = Gyrostat(Platform((3, 3, 2.58)), [], [GyroscopicTorque(1.44)])
    short, long = (simulate(system, (-0.07, 1.5, 0.15), euler_313(0, 0.6, 0), duration=t) for t in (12, 60))
    assert long.at(60).omega[1] < -1.4
    text = report_text(short)
    assert "spins about" not in text
    assert "tumbles" not in text


def test_a_small_lasting_swing_of_the_pointing_error_is_told():
    control = AttitudeController(Rotation.from_rotvec((0, 0, 0.467)), settling_time=6)
    wheels = [Rotor(axis, 0.1, torque=control) for axis in (X, Y, Z)]
    system = Gyrostat(Platform((2.11, 2.52, 3.28)), wheels, [Orbit(6)])
    motion = simulate(system, (0, 0, 0.21), Rotation.from_rotvec((0.294, -0.33, -0.32)), duration=30)
    errors = motion.at([27 + step / 20 for step in range(61)]).pointing_error
    assert errors.max() > 4 * errors[-1]
    assert Account(motion)["error"]["d"]["high"] > 0.99 * math.degrees(errors.max())
