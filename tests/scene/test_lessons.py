"""What each built-in scene says really happens in its motion."""

import numpy as np
from numpy.testing import assert_allclose
from pytest import approx

from animator import Gyrostat, rpm, stability
from animator.drawing.primitives import Dot
from tests.scene.helpers import angle_deg, built_in, in_world, on_ellipsoid, words


def histories(name, count=3000, **values):
    return [motion.at(np.linspace(0, motion.duration, count)) for motion in built_in(name, **values).motions]


def reversals(values):
    return np.count_nonzero(np.diff(np.sign(values)))


def nutation(states, axis):
    return angle_deg(states.matrix[:, :, axis], states.momentum)


def wander(states):
    """How far the vertical strays in the body from where it starts, in degrees."""
    return angle_deg(states.matrix[:, 2], states.matrix[0, 2]).max()


def captions(name, **values):
    return " ".join(subtitle.text for subtitle in built_in(name, **values).subtitles)


def test_poinsot_builds_up_and_its_herpolhode_does_not_close():
    scene = built_in("poinsot")
    parts = ["omega", "energy-ellipsoid", "invariable-plane", "herpolhode"]
    shown = [
        sum(part in scene.picture_at(s.end - 0.3).panels[0].shapes for part in parts) for s in scene.subtitles
    ]
    assert shown == [1, 2, 3, 3, 3, 4, 4]
    (motion,) = scene.motions
    assert motion.duration > 3 * motion.period
    assert all(abs(np.sin(n * motion.precession_per_period / 2)) > 0.1 for n in (1, 2, 3))


def test_three_axes_only_the_middle_one_flips():
    minor, middle, major = histories("three-axes")
    assert nutation(minor, 0).max() < 10 and nutation(major, 2).max() < 10
    assert reversals(middle.omega[:, 1]) >= 3


def test_t_handle_flips_at_the_stated_interval_beside_the_separatrix():
    (states,) = histories("t-handle", 20_000)
    flips = states.time[np.flatnonzero(np.diff(np.sign(states.omega[:, 1])))]
    assert len(flips) >= 4
    assert f"every {np.diff(flips).mean():.2f} s" in captions("t-handle")
    picture = built_in("t-handle").picture_at(20)
    path, separatrix = (
        in_world(picture["momentum-path/whole"]),
        in_world(picture["momentum-family/separatrix"]),
    )
    assert np.linalg.norm(path[:, None] - separatrix, axis=2).min(axis=1).max() < 0.06


def test_polhodes_lie_on_both_ellipsoids_and_the_family_has_two_saddles():
    scene = built_in("polhodes")
    picture = scene.picture_at(scene.subtitles[3].end - 0.5)
    for surface in ("energy-ellipsoid", "momentum-ellipsoid"):
        assert_allclose(on_ellipsoid(picture[surface], in_world(picture["polhode/whole"])), 1, atol=1e-9)
    dots = [
        shape for shape in scene.picture_at(scene.length).panels[0].shapes.values() if isinstance(shape, Dot)
    ]
    assert sorted(dot.hollow for dot in dots) == [False] * 4 + [True] * 2


def test_momentum_sphere_shows_one_motion_stretched_by_the_inertia():
    scene = built_in("momentum-sphere")
    (motion,), picture = scene.motions, scene.picture_at(4)
    stretched = picture["polhode/whole"].points @ motion.system.platform.inertia
    radii = np.linalg.norm(stretched, axis=1)
    assert np.ptp(radii) < 1e-9 * radii[0]
    assert_allclose(
        on_ellipsoid(picture["energy-surface"], in_world(picture["momentum-path/whole"])), 1, atol=1e-9
    )


def test_rolling_cones_enclose_for_the_oblate_body_and_stand_apart_for_the_prolate():
    def angles(states):
        omega, axis = np.einsum("tij,tj->ti", states.matrix, states.omega), states.matrix[:, :, 2]
        return angle_deg(omega, axis), angle_deg(omega, states.momentum), angle_deg(axis, states.momentum)

    oblate, prolate = map(angles, histories("rolling-cones", 50))
    assert_allclose(oblate[0] - oblate[1], oblate[2], atol=1e-8)
    assert_allclose(prolate[0] + prolate[1], prolate[2], atol=1e-8)


def test_explorer_ends_in_a_flat_spin_with_h_unchanged():
    (states,) = histories("explorer-1")
    assert nutation(states, 2)[[0, -1]] == approx((3, 90), abs=0.3)
    assert np.linalg.norm(states.omega[[0, -1]], axis=1) / rpm(1) == approx((750, 22.8), abs=0.1)
    assert_allclose(states.momentum - states.momentum[0], 0, atol=1e-8)
    assert (np.diff(states.energy) < 0).all()


def test_apophis_has_its_observed_periods():
    scene = built_in("apophis")
    (motion,) = scene.motions
    states = motion.at(np.linspace(0, motion.period, 4000))
    h = states.momentum[0]
    across = np.cross(h / np.linalg.norm(h), (0, 1, 0))
    turns = np.ptp(np.unwrap(np.arctan2(states.matrix[:, :, 2] @ across, states.matrix[:, 1, 2]))) / (
        2 * np.pi
    )
    assert motion.period / 3600 == approx(264.178, abs=0.05)
    assert motion.period / 3600 / turns == approx(27.385, abs=0.01)
    assert {"27.39", "264.2"} <= set(words(scene.picture_at(5)))


def test_offset_ellipsoid_moves_off_centre_while_the_energy_ellipsoid_stays():
    scene = built_in("offset-ellipsoid")
    before, after = scene.picture_at(1), scene.picture_at(scene.length)
    assert (
        not before["momentum-ellipsoid"].pose[:3, 3].any() and not after["energy-ellipsoid"].pose[:3, 3].any()
    )
    assert np.linalg.norm(after["momentum-ellipsoid"].pose[:3, 3]) > 0.1
    assert_allclose(after["centres/momentum"].position, after["momentum-ellipsoid"].pose[:3, 3], atol=1e-12)
    for surface in ("energy-ellipsoid", "momentum-ellipsoid"):
        assert_allclose(on_ellipsoid(after[surface], in_world(after["intersection"])), 1, atol=1e-3)


def test_despun_platform_nutates_on_an_ellipse_at_the_predicted_frequency():
    (states,) = histories("despun-platform", 20_000)
    I1, _, I3 = built_in("despun-platform").motions[0].system.platform.moments
    crossings = states.time[np.flatnonzero(np.diff(np.sign(states.omega[:, 0])))]
    assert np.pi / np.diff(crossings).mean() == approx(2.0 * rpm(400) / np.sqrt(I1 * I3), rel=0.01)
    tilt = nutation(states, 1)
    assert tilt.max() / tilt.min() == approx(np.sqrt(I3 / I1), rel=0.03) and tilt.max() / tilt.min() > 1.5


def test_dual_spin_flips_with_the_wheel_off_and_holds_above_the_stated_speed():
    off, on = histories("dual-spin")
    assert reversals(off.omega[:, 1]) >= 2 and nutation(on, 1).max() < 3
    needed = float(captions("dual-spin").split("stable above ")[1].split()[0])
    assert nutation(histories("dual-spin", wheel_rpm=1.05 * needed)[1], 1).max() < 10
    assert nutation(histories("dual-spin", wheel_rpm=0.6 * needed)[1], 1).max() > 60


def test_gyric_stability_is_lost_to_a_damper_and_static_stability_is_not():
    systems = [motion.system for motion in built_in("gyric-stability").motions]
    undamped = [stability(Gyrostat(system.platform, system.rotors), (0, 3, 0)) for system in systems]
    assert [(report.verdict, report.dual_spin.kind, report.extremum) for report in undamped] == [
        ("stable", "static", "minimum"),
        ("stable", "gyric", "maximum"),
    ]
    static, gyric = (nutation(states, 1) for states in histories("gyric-stability"))
    assert static[-1] < static[0] / 5 and gyric[-1] > 3 * gyric[0]


def test_spin_up_goes_from_six_rotations_to_four_to_two_and_turns_the_wheel_onto_h():
    scene = built_in("spin-up")
    pictures = [scene.picture_at((s.start + s.end) / 2) for s in scene.subtitles[1:6]]
    for picture, count in zip(pictures, "64422", strict=True):
        assert words(picture)[words(picture).index("permanent rotations") + 1] == count
    assert [sum("rotation-" in name for name in picture.panels[1].shapes) for picture in pictures] == [
        6,
        4,
        4,
        2,
        2,
    ]
    (states,) = histories("spin-up")
    assert nutation(states, 1)[0] == approx(90) and nutation(states, 1)[-1] < 20
    assert nutation(histories("spin-up", ramp=200.0)[0], 1)[-1] < nutation(states, 1)[-1]


def test_heavy_top_draws_waves_cusps_and_loops():
    def precession_rate(states):
        axis = states.matrix[:, :, 2]
        return np.gradient(np.unwrap(np.arctan2(axis[:, 1], axis[:, 0])), states.time)[100:]

    waves, cusps, loops = map(precession_rate, histories("heavy-top", 20_000))
    assert waves.min() > 0.3 * waves.mean() > 0
    assert cusps.min() == approx(0, abs=1e-3 * cusps.mean())
    assert loops.min() < -0.3 * loops.mean() < 0


def test_heavy_gyrostat_holds_at_the_slow_rate_and_escapes_at_the_fast():
    slow, fast = histories("heavy-gyrostat")
    assert wander(slow) < 5 and wander(fast) > 60
    assert "1.2197" in captions("heavy-gyrostat")
    assert "left spin is stable, and the right one is unstable" in captions("heavy-gyrostat")


def test_heavy_gyrostat_e0_holds_in_both_regions():
    assert [wander(states) < 3 for states in histories("heavy-gyrostat-e0")] == [True, True]
    assert "left spin is stable and the right one is linearly stable" in captions("heavy-gyrostat-e0")


def test_any_orientation_is_held_by_the_rotors_and_lost_without():
    for values in ({}, {"tilt_deg": 120.0, "heading_deg": 200.0}):
        held, bare = histories("any-orientation", **values)
        assert angle_deg(held.matrix[0, :, 2], (0, 0, 1)) == approx(values.get("tilt_deg", 50), abs=1)
        assert wander(held) < 3 and wander(bare) > 25


def test_sandbox_takes_every_setting():
    values = {
        "i1": 3.0,
        "i2": 4.0,
        "i3": 5.0,
        "omega2": 0.5,
        "rotor_axis": 3,
        "rotor_momentum": 2.0,
        "damping": 0.4,
    }
    (states,) = histories("sandbox", **values)
    assert_allclose(states.momentum[0], (3 * 1.2, 4 * 0.5, 5 * 1.5 + 2))
    assert nutation(states, 2)[-1] < 0.1
