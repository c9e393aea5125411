"""Tops, pendulums and balls whose report must give the right impression, with values known beforehand."""

import math

import numpy as np
from pytest import approx
from scipy.integrate import quad
from scipy.spatial.transform import Rotation

from animator import Axle, Gravity, GyroscopicTorque, Hinge, Part, Platform, Rail, Schedule, Table, Torque
from tests.analysis.account import account_of

X, Y, Z = np.eye(3)
REST, BOB, HANGS = (0, 0, 0), (1, 1, 0.01), Gravity(1, -Z)
DISC = Part.cylinder(0.5, 0.1, 0.01, axis=Y)
COIN = Platform.from_parts([DISC])
TOTAL_TURN = ("makes_turns", "turns_through")
OF_A_SPIN_AXIS = ("spins_about", "spins_near", "spins_about_axis", "omega_near", "circles_in_body")


def tilted(degrees):
    return Rotation.from_euler("x", degrees, degrees=True)


def circling(tilt, rate, duration):
    return account_of(BOB, rate * tilted(tilt).inv().apply(Z), duration, HANGS, attitude=tilted(tilt))


def drag(size):
    return Torque(body=lambda t, state: -size * state.omega)


def test_a_spin_whose_level_axis_goes_round_is_not_said_to_reverse():
    gyroscope = account_of((2, 2, 1), 20 * Z, 20, Gravity(6, Z), attitude=tilted(90))
    assert gyroscope["spin:stays"]["value"] == approx(20)
    assert gyroscope["precesses"]["angle"] == approx(math.degrees(6 / 20 * 20), rel=0.01)
    coin = account_of(COIN, 15 * Y, 3, Table(DISC), attitude=tilted(15))
    assert coin["table_bends_right"]["angle"] > 180
    for said in (gyroscope, coin):
        assert said.omits("turns_to_and_fro", "table_reverses", "attitude", "turn")


def test_a_conical_pendulum_is_called_stable():
    rate = 1 / math.sqrt(0.99 * math.cos(math.radians(40)))
    said = circling(40, rate, 10)
    assert (said["circles_steadily"]["rate"], said["circles_steadily"]["tilt"]) == approx((rate, 40))
    assert said.headlines("circles_steadily", "precession_stable")
    assert not any(word in said.text for word in ("border", "decide", "nearby"))


def test_every_spin_of_a_sphere_is_steady():
    said = account_of((2, 2, 2), (1, 2, 2), 1)
    assert said.headlines("any_spin_steady") and "border" not in said.text


def test_a_flipped_coin_gets_no_theory_of_a_spin_about_one_diameter():
    said = account_of((1, 1, 2), (8, 0, 1), 3)
    assert said["turns_over_and_over"]["angle"] == approx(math.degrees(math.atan(4)))
    assert said.report["theory"] == []


def test_an_egg_that_stays_on_its_side_is_told_by_its_long_axis():
    egg = Platform.ellipsoid(0.06, (0.02, 0.02, 0.03))
    said = account_of(egg, 20 * Y, 1, Table(egg.parts[0], 0.3, 0.05), attitude=tilted(86), velocity=(0, 0))
    tilts = said.levels("tilt")
    assert said["tilt"]["quantity"]["axis"]["name"] == "symmetry" and 85 < min(tilts) < max(tilts) < 95
    assert said.headlines("tilt") and said.omits(*OF_A_SPIN_AXIS, "table_stands_up")


def test_a_ball_that_hooks_has_no_wobble():
    ball = Platform.sphere(1, 0.1)
    said = account_of(ball, (-20, 10, 5), 1.5, Table(ball.parts[0], 0.2), velocity=(4, 0))
    # It slips at (3, −2) m/s, and friction changes its velocity by 2/7 of that.
    assert said["table_hooks_left"]["angle"] == approx(math.degrees(math.atan(4 / 22)), rel=1e-3)
    assert said.omits(*OF_A_SPIN_AXIS, "circles_in_space", "nutation", "wobble")


def test_a_spin_that_ends_as_it_starts_is_told_with_its_peak():
    """The mass goes from 1 m to 0.5 m and back, which halves the moment for a while."""
    arm = Rail([Part.sphere(2, 0.01, at=X)], -X, lambda t: 0.5 * math.sin(math.pi * t / 4) ** 2)
    said = account_of(Platform((3, 3, 1), mass=50), 2 * Z, 4, Axle(Z), joints=[arm])
    assert said.levels("spin") == approx([2, 4, 2], rel=1e-3) and said["spin"]["b"]["when"] == approx(
        2, rel=1e-3
    )
    assert said.headlines("spin", "moment")


def test_a_hinge_that_turns_both_ways_is_not_told_by_its_net_turns():
    hinge = Hinge([Part.sphere(1, 0.1)], REST, Z, Schedule([(0, 0), (1, -2 * math.tau), (4, 3 * math.tau)]))
    said = account_of(Platform((3, 3, 1), mass=50), REST, 4, joints=[hinge])
    assert said.levels("hinge") == approx([0, -720, 1080], rel=1e-4)
    assert said.omits("hinge_spins")


def test_a_spun_coin_that_sinks_is_not_said_to_reverse():
    said = account_of(COIN, 14 * Z, 2.5, Table(DISC), drag(1.5e-3), attitude=tilted(3))
    end = said.motion.at(said.motion.duration)
    assert (
        end.matrix[2] @ end.omega < 0
    )  # Its rolling gives ω a downward part, but its plane goes on turning.
    assert said.headlines("lean") and said.omits("table_reverses", "vertical_spin")
    assert min(said.levels("heading_rate")) > 0


def test_a_tippe_top_is_said_to_tip():
    top, shell = Platform(np.full(3, 5e-6), mass=0.02), Part.sphere(0, 0.025, at=0.005 * Z)
    said = account_of(top, 180 * Z, 1, Table(shell, 0.3, 0.1), attitude=tilted(6), velocity=(0, 0))
    last = math.degrees(math.acos(said.motion.at(said.motion.duration).matrix[2, 2]))
    assert last > 45 and (said["tilt"]["first"], said["tilt"]["last"]) == approx((6, last))
    assert said.omits("height:varies", "height:oscillates")


def test_a_torsion_pendulum_dies_away_and_its_energy_leaves_out_the_spring():
    """Its amplitude is 0.5 exp(−0.1 t) rad, which is under 6.4° after 15 s."""
    spring = Torque(body=lambda t, state: -(20 * state.attitude.as_rotvec()[2] + state.omega[2]) * Z)
    said = account_of((3, 4, 5), Z, 20, Axle(Z), spring)
    early, late = (said["turn:quarters_shrink"][quarter] for quarter in "ad")
    assert early["high"] == approx(26.5, abs=0.1) and -6.4 < late["low"] < 0 < late["high"] < 6.4
    assert said.headlines("turn") and "energy_without_torque" in said.labels
    assert said.omits("spin:varies", "energy:varies")


def test_a_pendulum_that_stops_going_over_the_top_is_said_to_swing():
    said = account_of((1, 1, 0.5), 3 * X, 30, HANGS, drag(0.1))
    loops = said["loops_and_swings"]
    assert loops["count"] == 2 and said.motion.at(loops["when"]).matrix[2, 2] == approx(-1)
    assert "hanging:quarters_shrink" in said.labels and said.omits("loops")


def test_a_football_whose_nose_follows_its_path_is_told_by_that_turn():
    """The torque turns h at 0.2 rad/s, and the axis follows it within about a degree."""
    said = account_of((2, 2, 1), 40 * Z, 3, Torque(world=lambda t, state: 0.2 * np.cross(X, state.momentum)))
    assert said["axis_travel:rises"]["last"] == approx(math.degrees(0.6), abs=1.2)
    assert said.headline.startswith(said.sentence("axis_travel")["text"])


def test_a_spherical_pendulum_is_told_from_below_and_by_its_rounds():
    said = circling(30, 0.4, 30)

    def rate_round_vertical(time):
        state = said.motion.at(time)
        axis = state.matrix[:, 2]
        return np.cross(axis, np.cross(state.matrix @ state.omega, axis))[2] / (1 - axis[2] ** 2)

    rounds = quad(rate_round_vertical, 0, 30, epsrel=1e-3, limit=100)[0] / math.tau
    assert said["circles_vertical"]["turns"] == approx(rounds, rel=1e-3)
    assert said["hanging"]["high"] == approx(30) and said.headlines("hanging", "circles_vertical")
    assert said.omits(*TOTAL_TURN, "turns_about_vertical")


def test_a_baton_goes_end_over_end_and_its_two_rates_are_not_added():
    said = account_of((1, 1, 0.001), (3, 0, 5), 10)
    assert said.headlines("turns_over_and_over") and said.omits("cones", *TOTAL_TURN)
    rates = said["circles_in_space"]["rate"], said["circles_in_body"]["rate"]
    assert rates == approx((3, 4.995), rel=1e-5)


def test_a_ball_that_rocks_in_place_does_not_travel():
    """Its centre rolls 0.1 m through 60°, while its mass centre, 0.03 m lower, swings back by 0.03 m."""
    ball, shell = Platform((0.003, 0.003, 0.004), mass=1), Part.sphere(0, 0.1, at=0.03 * Z)
    said = account_of(ball, REST, 5, Table(shell), attitude=tilted(30))
    assert said["table_stays_near"]["distance"] == approx(0.1 * math.pi / 3 - 0.03, rel=1e-5)
    assert said.omits("table_travels")


def test_the_table_says_that_its_damping_is_inside_the_body():
    said = account_of((2, 2, 1), 5 * Z, 2, Gravity(2, Z), attitude=tilted(1))
    assert "growth (1/s) if damped inside (0, 0, -1)" in said.text


def test_a_leaning_gate_swings_on_its_axle_and_not_about_the_vertical():
    gate = Platform.box(30, (1.5, 0.05, 1)).about(-0.75 * X)
    said = account_of(gate, REST, 20, Gravity.on(gate), Axle(Z), attitude=tilted(4))
    assert np.ptp(said.levels("turn")) == approx(180, rel=1e-4) and said.headlines("turn")
    assert said.omits("turns_about_vertical", "tilt", "hanging")


def test_an_unbalanced_wheel_on_a_level_axle_spins_and_does_not_nod():
    parts = [Part.cylinder(9, 0.3, 0.18, axis=Y), Part.sphere(0.05, 0.01, at=(0.25, 0.08, 0))]
    wheel = Platform.from_parts(parts).about(REST)
    said = account_of(wheel, 90 * Y, 0.3, Gravity.on(wheel), Axle(Y))
    assert said.levels("spin") == approx([90] * len(said.levels("spin")), rel=1e-3)
    assert said.omits("tilt", "hanging", "swing") and "bearings" in said.text


def test_a_table_that_samples_a_whole_family_says_so():
    top = account_of((2, 2, 1), 5 * Z, 2, Gravity(2, Z), attitude=tilted(1))
    weightless = account_of((2, 3, 4), REST, 1, GyroscopicTorque(1))
    assert "lists only a few" in top.text
    assert "Positions of rest" not in weightless.text or "lists only a few" in weightless.text


def test_the_formula_for_a_fast_top_is_said_to_give_the_slow_precession():
    said = account_of((2, 2, 1), 40 * Z, 0.5, Gravity(2, Z), attitude=tilted(50))
    assert "slow steady precession at 0.05 rad/s" in said.sentence("fast_top")["text"]
