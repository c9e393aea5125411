"""A plume is drawn where and while its thruster fires, with its torque."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from animator import AttitudeController, Gyrostat, Part, Platform, Rotor, Scene, Schedule, Thruster, euler_313
from animator.drawing.mesh import unit
from tests.analysis.test_thrusters import motion_of
from tests.scene.helpers import assert_text_is_tidy

X, Y, Z = np.eye(3)
CUBE = Platform.from_parts([Part.box(12, (1, 1, 1), at=(2, 0, 0))])


def pulsed(start, end, at=(2.7, 0, 0), platform=CUBE, spin=0.0):
    jet = Thruster(at, Z, 2, Schedule([(start, 0), (start, 1), (end, 1), (end, 0)]))
    return Scene(Gyrostat(platform, effects=[jet]), spin * Z, duration=10, speed=1)


def items_at(scene, time):
    return scene.worlds_at(time)[0].items()


def test_the_plume_leaves_the_nozzle_against_the_force_and_only_while_it_fires():
    scene = pulsed(2, 3, spin=1)
    assert not any("plume" in name for time in (1.99, 3.4) for name in items_at(scene, time))
    items, matrix = items_at(scene, 2.5), scene.motions[0].at(2.5).matrix
    plume, scale = items["thrusters/plume-1-0"].pose, scene.composer.panels[0].stage.body.scale
    assert_allclose(unit(plume[:3, 2]), -matrix @ Z, atol=1e-12)
    assert_allclose((plume[:3, 3] @ matrix)[:2], (0.7 * scale, 0), atol=0.011)
    assert_allclose(unit(items["torque"].tip), -matrix @ Y, atol=1e-12)


def test_a_pulse_shorter_than_a_frame_is_seen_where_it_fired():
    scene = pulsed(2.001, 2.002, spin=3)
    matrix = scene.motions[0].at(2.002).matrix
    for time in (2.04, 2.08, 2.12):
        items = items_at(scene, time)
        assert items["torque"].opacity > 0.5 and items["thrusters/plume-1-3"].opacity > 0.25
        assert_allclose(items["torque"].tip, -1.15 * matrix @ Y, atol=1e-6)
        assert unit(items["thrusters/plume-1-0"].pose[:3, 3] * (1, 1, 0)) @ matrix @ X > 0.9999


@pytest.mark.parametrize("platform", [CUBE, Platform(inertia=(2, 3, 4))])
@pytest.mark.parametrize("at", [(0, 0, 0), (2.1, 0, 0), (2.5, 0.5, 0.5)])
def test_no_plume_starts_inside_the_body(platform, at):
    scene = pulsed(0, 1, at, platform)
    assert not scene.composer.panels[0].stage.body.mesh.contains(
        items_at(scene, 0)["thrusters/plume-1-0"].pose[:3, 3]
    )


@pytest.mark.parametrize(
    ("case", "chart"),
    [
        ("detumbles", "rates"),
        ("dumps", "pointing-error"),  # The second chart has the rotor speeds.
        ("limit_cycle", "phase-plane"),
        ("steers_momentum", "nutation"),
        ("never_fires", "rates"),
        ("aims_at_nadir", "pointing-error"),
    ],
)
def test_the_default_picture_has_the_chart_that_tells_the_story(case, chart):
    scene = Scene.from_motion(motion_of(case))
    assert items_at(scene, 1)["chart"].chart == chart
    assert_text_is_tidy(scene.picture_at(scene.poster))


def test_the_ghost_of_a_target_moves_with_it():
    wheel = Rotor(Z, 0.1, torque=AttitudeController(lambda t: euler_313(0.3 * t)))
    scene = Scene(Gyrostat(CUBE, [wheel]), (0, 0, 0), duration=10, speed=1)
    assert_allclose(unit(items_at(scene, 4)["target"].pose[:3, :3]), euler_313(1.2).as_matrix(), atol=1e-12)
