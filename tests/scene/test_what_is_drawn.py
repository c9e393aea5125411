"""A scene draws what drives its motion, and the layers that a script lists do what the manual says."""

import numpy as np
import pytest

from animator import (
    AttitudeController,
    AxisTurn,
    Axle,
    EnergySink,
    Gimbal,
    Gravity,
    GyroscopicTorque,
    Gyrostat,
    Orbit,
    Pause,
    Platform,
    Play,
    Rotor,
    Scene,
    Schedule,
    Table,
    Thruster,
    Torque,
    charts,
    euler_313,
    prescribe,
)
from animator.drawing.mesh import unit
from animator.drawing.picture import View
from animator.drawing.primitives import placed
from animator.layers import Axis, Equation, Inset, Style, Trace, Vector
from tests.scene.default_cases import BOX, gyroscope, two_orbits
from tests.scene.helpers import angle_deg, built_in, in_world, text_box, tumbling, words
from tests.scene.picture_checks import on_screen

DRAG = Torque(body=lambda t, state: -0.2 * state.omega)
HOLD = AttitudeController(euler_313())
WHEELS = [Rotor(axis, 0.04, 50, torque=HOLD) for axis in np.eye(3)]


def items_at(scene, time):
    return scene.worlds_at(time)[0].items()


def test_h_stands_still_beside_the_magnified_wobble_of_a_thin_disc():
    scene = Scene(Gyrostat(Platform.cylinder(0.4, 0.13, 1e-4)), (0.2, 0, 6), duration=10)
    for time in (1, 4):
        items = items_at(scene, time)
        assert angle_deg(items["h"].tip, (0.2, 0, 12)) < 1e-3
    assert float(items["wobble/h"].value[:-1]) == pytest.approx(np.degrees(0.2 / 12), abs=1e-3)


def test_a_turn_about_a_fixed_axis_shows_omega_h_and_the_torque_that_it_needs():
    motion = prescribe(Gyrostat(BOX), AxisTurn((1, 1, 2), lambda t: t), duration=10)
    items, state = items_at(Scene.from_motion(motion, speed=1), 2), motion.at(2.0)
    assert angle_deg(items["omega"].tip, (1, 1, 2)) < 1e-3
    assert angle_deg(items["torque"].tip, np.cross(items["omega"].tip, items["h"].tip)) < 0.01
    assert angle_deg(items["h"].tip, state.momentum) < 1e-3


@pytest.mark.parametrize(
    ("rotors", "effects", "story"),
    [
        ([], [], []),
        ([], [], [Play(show="polhode")]),
        ([], [Gravity(1, (0, 0, 0))], []),
        ([], [Orbit(600)], []),
        (WHEELS, [], []),
    ],
)
def test_an_applied_torque_is_drawn_whatever_else_acts(rotors, effects, story):
    scene = Scene(Gyrostat(BOX, rotors, [*effects, DRAG]), (0.3, 0.2, 1), duration=2, story=story)
    assert "torque" in scene.layer_names


BALL = Platform.sphere(2, 0.1)
HUNG = BOX.about((0.1, 0, 0))
PUSH = Torque(world=(0, 0.01, 0))


@pytest.mark.parametrize(
    ("platform", "other"),
    [(BALL, Table(BALL.parts[0])), (HUNG, Gravity.on(HUNG)), (BOX, Orbit(20)), (BOX, Axle((1, 1, 0)))],
)
@pytest.mark.parametrize("push", [PUSH, GyroscopicTorque(0.01)])
def test_the_applied_torque_is_drawn_apart_from_that_of_gravity_or_a_support(platform, other, push):
    scene = Scene(Gyrostat(platform, effects=[other, push]), (1, 1, 0), duration=0.5, speed=1)
    items, state = items_at(scene, 0.4), scene.motions[0].at(0.4)
    right = (0, 1, 0) if push is PUSH else np.cross((0, 0, 1), state.matrix @ state.omega)
    assert angle_deg(items["torque"].tip - items["torque"].tail, right) < 1e-3
    assert items["torque/label"].text == "applied 𝛕"


def test_a_steady_torque_keeps_its_label_while_h_grows_along_it():
    wheels = [wheel.replace(speed=0) for wheel in WHEELS]
    scene = Scene(Gyrostat(BOX, wheels, [PUSH]), (0, 0, 0), duration=10)
    for picture in map(scene.picture_at, np.linspace(0.1, 1, 10) * scene.length):
        assert {"𝛕", "𝐡"} <= {text.text for text in picture.texts if text.opacity > 0.8}


def test_the_chart_of_a_top_gives_its_tilt_one_name():
    said = " ".join(words(gyroscope().picture_at(0)))
    assert "Tilt 𝜃" in said and "nutation" not in said


@pytest.mark.parametrize("rotors", [[], WHEELS])
def test_an_orbit_shows_the_tide(rotors):
    assert "tide" in Scene(Gyrostat(BOX, rotors, [Orbit(600)]), (0, 0, 0), duration=2).layer_names


def test_an_energy_sink_shows_as_energy_that_falls():
    scene = Scene(Gyrostat(Platform.cylinder(2, 0.03, 1), effects=[EnergySink(0.1)]), (1, 0, 6), duration=2)
    first, last = (float(items_at(scene, t)["readouts/½ 𝛚·𝐼𝛚"].value) for t in (0, scene.length))
    assert first > last


def test_a_gimbal_is_charted_beside_the_chart_of_an_orbit():
    wheel = Rotor((0, 0, 1), 0.04, 1, gimbal=Gimbal((1, 0, 0), rate=0.1))
    assert "Gimbal angle" in words(
        Scene(Gyrostat(BOX, [wheel], [Orbit(600)]), (0, 0, 0), duration=2).picture_at(1)
    )


def test_wheels_that_dump_momentum_are_charted_once():
    wheel = Rotor((0, 0, 1), 0.02, 300, torque=AttitudeController(settling_time=2))
    jet = Thruster((0.5, 0, 0), (0, -1, 0), 1.5, Schedule([(0, 1), (6, 1), (6, 0)]))
    said = words(Scene(Gyrostat(BOX, [wheel], [jet]), (0, 0, 0), duration=12).picture_at(1))
    assert said.count("Rotor speed on the platform") == 1 and "Pointing error" in said


@pytest.mark.parametrize(
    ("rotors", "charted"),
    [
        (WHEELS, True),
        ([Rotor((0, 0, 1), 0.04, Schedule([(0, 0), (1, 30)]))], True),
        ([Rotor((0, 0, 1), 0.04, 30)], False),
    ],
)
def test_the_speeds_of_driven_wheels_are_charted(rotors, charted):
    scene = Scene(Gyrostat(BOX, rotors, [DRAG]), (0.1, 0, 0), duration=2)
    assert ("Rotor speed on the platform" in words(scene.picture_at(1))) == charted


@pytest.mark.parametrize("others", [["default"], ["body"], ["default", Trace((1, 0, 0))]])
@pytest.mark.parametrize("make", [tumbling, gyroscope])
def test_a_script_may_list_the_chart(make, others):
    assert len(make(layers=[*others, "chart"]).picture_at(1).panels) == 2


def test_layers_with_no_name_are_numbered():
    layers = [Inset("torque"), Inset("rates"), Trace((1, 0, 0)), Trace((0, 1, 0))]
    scene = Scene(Gyrostat(BOX, effects=[DRAG]), (1, 0, 1), duration=2, layers=layers)
    assert scene.layer_names == ("inset", "inset-2", "trace", "trace-2")
    assert {"External torque in body axes", "Angular velocity in body axes"} <= set(
        words(scene.picture_at(1))
    )


def test_the_tilt_of_a_top_is_that_of_its_axis():
    motion = gyroscope().motions[0]
    times, tilts = charts.chart("tilt", motion).plots[0].lines[0].points.T
    assert tilts == pytest.approx(angle_deg(motion.at(times).matrix[:, :, 2], (0, 0, 1)), abs=0.05)


@pytest.mark.parametrize(
    ("make", "axis"),
    [
        (tumbling, (1, 0, 0)),  # It shares its tip with an axis,
        (two_orbits, (1, 0, 0)),  # with the vertical,
        (
            lambda **options: Scene(Gyrostat(BOX), (0.02, 0.02, 2), duration=10, **options),
            (0, 0, 1),
        ),  # with h.
    ],
)
def test_the_label_of_a_trace_shows(make, axis):
    scene = make(layers=["default", Trace(axis, label="antenna")])
    pictures = map(scene.picture_at, np.linspace(0, scene.length, 8))
    assert sum(text.text == "antenna" and text.opacity > 0.8 for each in pictures for text in each.texts) >= 6


def test_a_bold_axis_has_a_label_as_large_as_a_vector_has():
    items = items_at(tumbling(layers=["omega", Axis("k", "Z", width=6), Axis("n", "X")]), 0)
    assert items["n/label"].size < items["k/label"].size == pytest.approx(items["omega/label"].size, abs=1)


def test_a_trail_that_is_shown_after_a_pause_begins_where_the_motion_stood():
    story = [Play(seconds=2), Pause(seconds=2), Play(show="trace")]
    scene = tumbling(layers=["body", Trace((0, 0, 1), reach=1)], story=story, speed=1)
    assert angle_deg(items_at(scene, 6)["trace"].points[0], scene.motions[0].at(2.0).matrix[:, 2]) < 0.1


@pytest.mark.parametrize("tail", ["omega", "h"])
def test_a_vector_starts_at_the_tip_of_the_arrow_that_it_names(tail):
    items = items_at(tumbling(layers=["omega", "h", Vector("v", lambda state: (1, 0, 0), tail=tail)]), 3)
    assert items["v"].tail == pytest.approx(items[tail].tip)


def test_an_empty_caption_clears_the_last_and_none_keeps_it():
    scene = tumbling(story=[Play("First.", seconds=2), Play(seconds=2), Play("", seconds=2)])
    assert ["First." in words(scene.picture_at(time)) for time in (1, 3, 5)] == [True, True, False]


@pytest.mark.parametrize("name", ["poinsot", "sandbox"])
def test_the_point_of_contact_is_clear_and_the_polhode_keeps_its_leader(name):
    scene, covered = built_in(name), 0
    for time in np.linspace(0.8, 1, 20) * scene.length:
        picture = scene.picture_at(time)
        (label,) = (text for text in picture.texts if text.text == "𝛚" and text.size > 40)
        middle = np.reshape(text_box(label), (2, 2)).mean(axis=0)
        path = on_screen(picture, in_world(picture["herpolhode"]))
        assert np.linalg.norm(path[-1] - middle) > 30
        covered += np.linalg.norm(path - middle, axis=1).min() < 14
        assert picture["polhode/name"].opacity > 0.25
    assert covered <= 1


def gap(text, point):
    left, top, right, bottom = text_box(text)
    return np.linalg.norm(point - np.clip(point, (left, top), (right, bottom)))


def test_the_label_of_omega_never_touches_the_point_of_contact():
    scene = built_in("poinsot")
    for picture in map(scene.picture_at, np.linspace(0.35, 0.65, 24) * scene.length):
        (label,) = (text for text in picture.texts if text.text == "𝛚" and text.size > 40)
        dot = picture["invariable-plane/contact"]
        assert gap(label, on_screen(picture, dot.position)) > dot.width / 2 + 4


@pytest.mark.parametrize("bearing", np.arange(8) * np.pi / 4)
def test_a_label_keeps_off_the_head_of_another_arrow(bearing):
    way = np.array([0, np.cos(bearing), np.sin(bearing)])
    arrows = [
        Vector(name, lambda state: way, frame="space", scale=size) for name, size in (("v", 1), ("w", 1.15))
    ]
    scene = tumbling(layers=["body", *arrows], style=Style(clear_labels=True, front=(0, 1, 0)))
    picture = scene.picture_at(0)
    (label,) = (text for text in picture.texts if text.text == "v")
    tip, tail = on_screen(picture, [picture["w"].tip, picture["w"].tail])
    assert min(gap(label, tip + back * unit(tail - tip)) - 0.36 * back for back in (0, 15, 28)) > 2


@pytest.mark.parametrize("size", [(1920, 1080), (1080, 1920)])
def test_the_subject_takes_the_room_of_what_is_hidden(size):
    hidden = View(size, hidden=frozenset({"inset", "law", "readouts"}))
    scene = tumbling(layers=["body", "readouts", Inset("rates"), Equation("a = b", name="law")])
    alone = tumbling(layers=["body"]).picture_at(3, View(size))
    assert scene.picture_at(3, hidden).panels[0].box == alone.panels[0].box
    assert scene.picture_at(3, View(size)).panels[0].box != alone.panels[0].box


def test_notes_and_ticks_are_large_enough_for_a_back_row():
    picture = tumbling(layers=["body", Inset("rates")], frame="body", speed=2).picture_at(3)
    assert len(picture.texts) > 10 and min(text.size for text in picture.texts) >= 28


def test_the_name_of_a_region_keeps_away_from_the_marks_on_a_map():
    scene = built_in("gravity-gradient")
    texts = scene.picture_at(scene.poster).texts
    (region,) = (text for text in texts if "Lagrange" in text.text and len(text.text) < 12)
    marks = [text for text in texts if text.text in ("Upright", "Level") and text.size < 30]
    assert len(marks) == 2 and all(abs(mark.y - region.y) > 1.5 * region.size for mark in marks)


def test_the_torque_of_the_gyros_stands_clear_of_the_craft():
    scene = built_in("cmg")
    picture = scene.picture_at(scene.poster)
    body = on_screen(picture, placed(picture["body"].mesh.vertices, picture["body"].pose))
    tail, tip = on_screen(picture, [picture["output"].tail, picture["output"].tip])
    assert tip[1] > tail[1] + 40 and tail[1] > body[np.abs(body[:, 0] - tail[0]) < 40, 1].max()
