"""What is drawn under and round a heavy body: its stand, its shadow, and the sphere that k runs on."""

import numpy as np
import pytest
from pytest import approx

from animator import Gravity, Gyrostat, Platform, Scene, degrees, euler_313
from animator.drawing.primitives import Ellipsoid, placed
from tests.scene.helpers import angle_deg, built_in, text_box
from tests.scene.picture_checks import extent, on_screen

WHEEL = Platform.cylinder(mass=2, radius=0.3, length=0.04).about((0, 0, -0.2))
TOP = Gyrostat(WHEEL, effects=[Gravity.on(WHEEL)])


def top(tilt_deg, spin=60, layers=("pivot", "body", "gravity")):
    return Scene(TOP, (0, 0, spin), euler_313(nutation=degrees(tilt_deg)), duration=0.2, layers=layers)


def drawn(scene, time=0.0):
    return [world.items() for world in scene.worlds_at(time)]


def corners(shape):
    return placed(shape.mesh.vertices, shape.pose)


def test_a_level_wheel_has_a_floor_below_itself_and_its_weight():
    (items,) = drawn(top(90))
    floor = corners(items["pivot/floor"])[0, 2]
    assert floor < corners(items["body"])[:, 2].min() and floor < items["gravity"].tip[2]
    assert items["pivot/shadow"].pose[:3, 3] == approx((*items["gravity"].tail[:2], floor))


def test_equal_bodies_side_by_side_have_one_floor():
    layers = ["pivot", "body"]
    left, right = drawn(Scene.side_by_side(top(10, layers=layers), top(10, 0, layers)))
    (alone,) = drawn(top(10, layers=layers))
    assert left["pivot/floor"].pose == approx(right["pivot/floor"].pose)
    assert left["pivot/floor"].pose[0, 0] > alone["pivot/floor"].pose[0, 0]


def test_a_short_track_of_k_lies_on_a_cap_and_a_wide_one_on_the_whole_sphere():
    scene = top(25, layers=["k-track"])
    (items,) = drawn(scene, scene.length)
    cap, track = items["k-track/sphere"], items["k-track"]
    pole, points = cap.pose[:3, 2], placed(track.points, track.pose)
    assert np.linalg.norm(corners(cap), axis=1) == approx(np.linalg.norm(points[0]))
    assert angle_deg(points, pole).max() < angle_deg(corners(cap), pole).max() < 46
    assert isinstance(drawn(top(90, layers=["k-track"]))[0]["k-track/sphere"], Ellipsoid)


def test_the_weight_of_an_upright_top_is_named_above_the_foot_of_its_stand():
    picture = top(5).picture_at(0)
    (label,) = (text for text in picture.texts if text.text == "𝑚𝐠")
    stand = corners(picture["pivot/mount"])
    foot = stand[np.hypot(*stand[:, :2].T) > 0.1]
    assert text_box(label)[3] < on_screen(picture, foot)[:, 1].min() + 0.2 * label.size


@pytest.mark.parametrize("name", ["heavy-gyrostat", "heavy-gyrostat-e0", "any-orientation"])
def test_a_heavy_body_that_circles_its_pivot_spans_nearly_half_its_panel(name):
    scene = built_in(name)
    pictures = list(map(scene.picture_at, np.linspace(0, scene.length, 9)))
    bodies = ([each[key] for key in ("body", "body/rotor-1", "body/rotor-2")] for each in pictures)
    assert (
        np.median([np.ptp(extent(*pair), axis=0).max() for pair in zip(pictures, bodies, strict=True)]) > 0.46
    )
    assert "pivot/floor" in pictures[0].panels[0].shapes
