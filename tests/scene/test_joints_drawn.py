"""Parts on joints are drawn where they are, about a still mass centre, with no options."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from animator import (
    Gyrostat,
    Hinge,
    InputError,
    Part,
    Platform,
    Play,
    Rail,
    Scene,
    Schedule,
    charts,
    euler_313,
    simulate,
)
from animator.drawing.primitives import placed
from animator.layers import Ghost, Shares, Vector
from tests.scene.helpers import in_world, words
from tests.scene.jointed_systems import BALL, BUS, SYSTEMS, scene_of
from tests.scene.picture_checks import assert_fit_for_a_slide, extent, on_screen

ARM = Hinge([Part.sphere(100, 0.2, at=(2, 0, 0))], (1, 0, 0), (0, 1, 0), Schedule([(0.1, 0), (2, 2)]))
SWINGER = Gyrostat(BUS, joints=[ARM])


def middle(solid):
    points = solid.mesh.vertices
    return placed((points.min(axis=0) + points.max(axis=0)) / 2, solid.pose)


@pytest.mark.slow
@pytest.mark.parametrize("name", SYSTEMS)
def test_the_default_picture_is_fit_for_a_slide(name):
    scene = scene_of(name)
    assert_fit_for_a_slide(scene)
    shown = set(scene.worlds_at(0.0)[0].shown)
    assert ("joints" in shown) == bool(SYSTEMS[name][0].joints)
    assert not shown & {"energy-ellipsoid", "polhode", "invariable-plane", "wobble"}


def with_a_panel(bearing, omega):
    """A box with a sprung panel on the side that lies at this bearing from X."""
    turn = euler_313(np.radians(bearing))
    panel = Part.box(6, (2, 1, 0.03), turn.apply((1.5, 0, 0)), turn)
    hinge = Hinge([panel], turn.apply((0.5, 0, 0)), turn.apply((0, 1, 0)), -1, stiffness=10, damping=8)
    return Scene(Gyrostat(BUS, joints=[hinge]), omega, duration=12)


@pytest.mark.parametrize("bearing", [0, 90, 180, 270])
def test_a_hinge_faces_the_camera_if_the_body_does_not_spin(bearing):
    picture = with_a_panel(bearing, (0, 0, 0)).picture_at(6)
    outward = picture["body"].pose[:3, :3] @ euler_313(np.radians(bearing)).apply((1, 0, 0))
    assert 0.3 < outward @ picture.panels[0].camera.axes[2] < 0.85


@pytest.mark.parametrize("omega", [(0, 0, 0), (0, 0, 0.5), (0.5, 0.1, 0.1)])
def test_a_body_with_joints_is_large_and_stays_in_its_panel(omega):
    scene, shares = with_a_panel(0, omega), []
    for picture in map(scene.picture_at, np.linspace(0, scene.length, 24)):
        low, high = extent(picture, [picture["body"], picture["body/link-1"]])
        assert low.min() > 0 and high.max() < 1
        shares.append((high - low).max())
    assert max(shares) > 0.6 and np.median(shares) > 0.5


def test_the_line_of_a_hinge_is_drawn_where_it_is_on_screen_but_before_the_body():
    picture = with_a_panel(0, (0, 0, 0.5)).picture_at(6)
    line, body = in_world(picture["joints/line-1"]), picture["body"]
    pin = placed(np.array([np.ptp(body.mesh.vertices[:, 0]) / 2, 0, 0]), body.pose)
    assert_allclose(*on_screen(picture, [line.mean(axis=0), pin]), atol=0.5)
    toward = picture.panels[0].camera.axes[2]
    assert (line @ toward).min() > (placed(body.mesh.vertices, body.pose) @ toward).max()


@pytest.mark.parametrize("name", ["ball damper", "double pendulum"])
def test_every_chart_that_suits_can_be_made(name):
    (motion,) = scene_of(name).motions
    names = charts.suitable(motion)
    assert {"joints", "joint-forces", "energy-balance"} <= set(names)
    assert not {"herpolhode", "k1-k3", "eigenvalues", "effective-potential"} & set(names)
    assert all(charts.chart(each, motion).plots[0].lines for each in names)


def test_the_energy_chart_balances():
    (plot,) = charts.chart("energy-balance", scene_of("ball damper").motions[0]).plots
    last = {line.label: line.points[-1, 1] for line in plot.lines}
    assert last["gained in all"] == pytest.approx(last["given by motors"] - last["taken by dampers"])


def test_the_mass_centre_stays_still_and_zero_momentum_has_no_arrow():
    scene = Scene(
        SWINGER, (0, 0, 0), duration=2, layers=["default", Vector("v", lambda s: (0, 0, 1), tail=ARM)]
    )
    for time in (0.0, 0.5 * scene.length, scene.length):
        picture = scene.picture_at(time)
        hull, ball = middle(picture["body"]), middle(picture["body/link-1"])
        assert_allclose(200 * hull + 100 * ball, 0, atol=1e-9)
        assert_allclose(picture["v"].tail, ball, atol=1e-9)
        assert "h" not in picture.panels[0].shapes
    scale = np.linalg.norm(picture["body/link-1"].pose[:3, 0])
    assert np.linalg.norm(ball - hull) / scale == pytest.approx(2 * np.cos(1))


def test_a_small_motion_is_magnified_and_the_frame_says_by_how_much():
    slider = Rail([Part.sphere(1e-6, 0.1, at=(1, 0, 0))], (0, 0, 1), 1e-3, stiffness=1e-6)
    picture = Scene(Gyrostat(BUS, joints=[slider]), (0, 0, 0), duration=7).picture_at(0.0)
    factor = int(words(picture)[words(picture).index("joints’ motion magnified") + 1].strip("×"))
    x, _, z = middle(picture["body/link-1"]) - middle(picture["body"])
    assert factor >= 100 and z / x == pytest.approx(1e-3 * factor)
    assert "joints’ motion magnified" not in words(scene_of("solar array").picture_at(0.0))


def test_a_spring_on_a_rail_ends_at_its_mass():
    scene = scene_of("ball damper")
    for picture in map(scene.picture_at, (0.0, 3.0)):
        spring, ball = picture["joints/spring-1"], picture["body/link-1"]
        radius = BALL.parts[0].size[0] / 2 * np.linalg.norm(ball.pose[:3, 0])
        assert np.linalg.norm(placed(np.array([0, 0, 1.0]), spring.pose) - middle(ball)) == pytest.approx(
            radius
        )
        assert picture["body"].opacity < 0.5


def test_a_ghost_has_the_joints_of_its_own_motion():
    held = Gyrostat(BUS, joints=[ARM.replace(angle=Schedule([(0, 0)]))])
    scene = Scene(
        SWINGER, (0, 0, 0), duration=2, layers=["body", Ghost(simulate(held, (0, 0, 0), duration=2))]
    )
    first, last = scene.picture_at(0.0), scene.picture_at(scene.length)
    assert_allclose(last["ghost/link-1"].pose, first["ghost/link-1"].pose, atol=1e-12)
    assert_allclose(middle(first["ghost/link-1"]), 1.02 * middle(first["body/link-1"]), atol=1e-12)


@pytest.mark.parametrize("layer", ["energy-ellipsoid", "polhode", "body-cone", Shares("energy")])
def test_layers_of_a_rigid_body_are_refused(layer):
    with pytest.raises(InputError, match=r"does not suit this system.*[Jj]oints"):
        Scene(SWINGER, (0, 0, 1), duration=2, layers=["body", layer])


def test_a_story_that_shows_the_axes_brings_no_ellipsoid():
    scene = Scene(SWINGER, (0, 0, 1), duration=2, story=[Play(show="axes")])
    assert set(scene.worlds_at(scene.length)[0].shown) == {"body", "joints", "h", "omega", "axes"}


def test_a_platform_of_bare_moments_is_drawn_at_its_true_size_beside_its_parts():
    bare = Platform(BUS.inertia, mass=BUS.mass)
    picture = Scene(Gyrostat(bare, joints=[ARM]), (0, 0, 0), duration=2).picture_at(0.0)
    scale = np.linalg.norm(picture["body/link-1"].pose[:3, 0])
    assert np.ptp(picture["body"].mesh.vertices[:, 2]) / scale == pytest.approx(1.4)
