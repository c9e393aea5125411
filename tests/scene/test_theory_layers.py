"""Layers and charts that show a theory, on bodies that no lecture has; and lectures free of drawing code."""

import ast
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx
from scipy.spatial.transform import Rotation

from animator import Gravity, Gyrostat, InputError, Part, Platform, Rotor, Scene, euler_313, simulate
from animator.analysis import linear_attitude, top_report
from animator.charts import chart
from animator.layers import Dimension, Group, Prop, Samples, Vector
from tests.scene.helpers import BLOCK, angle_deg, in_world, on_ellipsoid, tumbling, words

LECTURES = sorted((Path(__file__).parents[2] / "scenes").glob("*.py"))
TURN = Rotation.from_rotvec((0.3, -0.5, 0.8)).as_matrix()
ASKEW = Platform(inertia=TURN @ np.diag([2.0, 3.0, 4.0]) @ TURN.T)


def drawn(scene, time):
    (world,) = scene.worlds_at(time)
    return world.items(), world.state


def drawing_names(source):
    """Return the code's names that draw or leave a type unknown. Captions and comments do not count."""
    nodes = list(ast.walk(ast.parse(source)))
    names = {getattr(node, field, None) for node in nodes for field in ("id", "attr", "arg", "name")}
    callees = [node.func for node in nodes if isinstance(node, ast.Call)]
    called = {getattr(callee, field, None) for callee in callees for field in ("id", "attr")}
    return (names & {"stage", "Any"}) | (called & {"layer"})


def test_no_lecture_holds_drawing_code_or_an_unknown_type():
    assert drawing_names("@layer('a')\ndef draw(stage) -> typing.Any: ...") == {"layer", "stage", "Any"}
    assert drawing_names("Play('Any layer(s) on stage')  # Any") == set()
    assert len(LECTURES) >= 30
    assert [path.name for path in LECTURES if drawing_names(path.read_text("utf-8"))] == []


@pytest.mark.parametrize("azimuth", [0, 130])
def test_a_dimension_line_spans_the_distance_to_the_invariable_plane(azimuth):
    scene = tumbling(layers=["invariable-plane", Dimension("d", "origin", "omega")], azimuth=azimuth)
    picture = scene.picture_at(4)
    assert_allclose(picture["d"].tip - picture["d/start"].tip, picture["invariable-plane/foot"].position)


def test_the_tangent_plane_touches_the_energy_ellipsoid_of_a_gyrostat():
    craft = Gyrostat(ASKEW, [Rotor((1, 2, 0), 0.1, 9)])
    layers = ["energy-ellipsoid", "momentum-ellipsoid", "tangent-plane", "ellipsoid-centers"]
    items, _ = drawn(Scene(craft, (1, 0.2, 1.1), duration=5, layers=layers), 3)
    contact, rim = items["tangent-plane/normal"].tail, in_world(items["tangent-plane"])
    assert on_ellipsoid(items["energy-ellipsoid"], contact) == approx(1)
    assert on_ellipsoid(items["energy-ellipsoid"], contact + 1e-3 * (rim - contact)).min() > 1
    assert_allclose(items["ellipsoid-centers"].tip, items["momentum-ellipsoid"].pose[:3, 3])


def test_samples_lie_on_the_ellipsoid_and_come_at_their_times():
    times = np.linspace(0, 12, 25)
    samples = Samples(times, tumbling().motions[0].at(times).omega)
    items, _ = drawn(tumbling(layers=["energy-ellipsoid", samples], speed=1), 2.2)
    dots = np.array([item.position for name, item in items.items() if name.startswith("samples")])
    assert len(dots) == 5 and on_ellipsoid(items["energy-ellipsoid"], dots) == approx(1)


def test_a_group_draws_what_its_members_draw():
    members = ["h", "energy-ellipsoid", "polhode", Dimension("d", "origin", "omega")]
    apart, together = (tumbling(layers=layers).picture_at(3) for layers in (members, [Group("g", *members)]))
    assert_allclose(together["g/member-2/"].pose, apart["energy-ellipsoid"].pose)
    assert sorted(words(together)) == sorted(words(apart)) and "polhode" in words(apart)


def test_a_prop_rides_on_the_body():
    prop = Prop(Part.sphere(0, 0.1), at=lambda state: (0.1 * state.time, 0, 0.5))
    items, state = drawn(tumbling(layers=["body", prop]), 3)
    assert_allclose(items["prop"].pose[:3, 3] @ state.matrix, (0.1 * state.time, 0, 0.5), atol=1e-12)


@pytest.mark.parametrize("scale", ["omega", "length", 0.7])
def test_a_vector_whose_tail_is_a_function_starts_at_that_point_at_its_own_scale(scale):
    def spin(state):
        return state.omega * (0, 0, 1)

    rest = Vector("rest", lambda state: state.omega - spin(state), tail=spin, scale=scale, label_at="left")
    items, state = drawn(tumbling(layers=["body", rest]), 3)
    assert angle_deg(items["rest"].tip, state.matrix @ state.omega) == approx(0, abs=1e-6)
    assert angle_deg(items["rest"].tail, state.matrix[:, 2]) == approx(0, abs=1e-6)
    shaft, label = (point - items["rest"].tail for point in (items["rest"].tip, items["rest/label"].at))
    assert np.cross(shaft, label) @ state.momentum > 0


@pytest.mark.parametrize("axis", range(3))
def test_the_error_of_the_linear_attitude_is_of_second_order(axis):
    def error(nudge):
        omega = TURN @ (2 * np.eye(3)[axis] + nudge * np.roll((0, 1, -0.6), axis))
        motion = simulate(Gyrostat(ASKEW), omega, euler_313(0.4, 1.0, 2.0), duration=2)
        return (linear_attitude(motion)(2.0).inv() * motion.at(2.0).attitude).magnitude()

    assert error(0.01) < 1e-3 and error(0.01) / error(0.001) == approx(100, rel=0.05)


def test_the_linear_attitude_stays_finite_long_after_an_unstable_spin_has_flipped():
    attitude = linear_attitude(simulate(BLOCK, (0.01, 5, 0), duration=1))
    assert np.isfinite(attitude([1e3, 1e6]).as_matrix()).all()


@pytest.mark.parametrize("height", [0.5, -0.5])
@pytest.mark.parametrize("omega", [(0, 0, 9), (0.7, -0.4, 3), (0, 0, 0)], ids=str)
def test_the_effective_potential_leaves_the_kinetic_energy_of_the_nod(omega, height):
    top = Gyrostat(Platform(inertia=(2, 2, 1)), [Rotor((0, 0, 1), 0.1, 4)], [Gravity(3, (0, 0, height))])
    motion = simulate(top, omega, euler_313(0.4, 0.6, 0.3), duration=1)
    (plot,) = chart("effective-potential", motion).plots
    before, now, after = (plot.cursor(motion.at(time))[0] for time in (0.6999, 0.7, 0.7001))
    rate = np.radians(after[0] - before[0]) / 0.0002
    assert now[1] * 1.5 == approx(-2 * rate**2 / 2, rel=1e-5)
    tilts, heights = plot.lines[0].points.T
    limits = np.degrees(top_report(top, omega, motion.at(0).attitude).tilt_limits)
    assert [tilts[heights <= 1e-12].min(), tilts[heights <= 1e-12].max()] == approx(limits, abs=0.3)


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: Samples([0, 1], [(1, 2, 3)]), "three finite numbers of omega for each time"),
        (lambda: Samples([0], None), "three finite numbers"),
        (lambda: Group("h"), "a name and then its layers"),
        (lambda: Group("g", "polhode", "momentum-sphere"), "two panels"),
        (lambda: tumbling(layers=[Group("g", "h", "pivot")]), "heavy body"),
        (lambda: Prop("ball"), "Give it a Part"),
        (lambda: Dimension("d", "origin", "omga"), "Did you mean 'omega'"),
        (lambda: linear_attitude(simulate(BLOCK, (0, 0, 0), duration=1)), "at rest"),
        (lambda: chart("effective-potential", tumbling().motions[0]), "symmetric top"),
    ],
)
def test_a_wrong_use_is_refused_with_its_remedy(build, message):
    with pytest.raises(InputError, match=message):
        build()
