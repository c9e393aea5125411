"""A new piece of physics is written wholly in this file, and the rest of the package follows it."""

import pickle
import sys
from typing import NamedTuple

import numpy as np
import pytest
from pytest import approx

from animator import Damper, Gyrostat, InputError, Platform, Scene, Torque, euler_313, simulate, stability
from animator.analysis.json_report import json_report
from animator.charts import chart, suitable
from animator.layers import Inset, Vector
from animator.physics import Traits
from animator.physics.export_table import columns
from animator.physics.models.effect import Effect
from animator.physics.traits import Quantity
from animator.physics.vector_algebra import stack, vertical
from animator.scene import layers
from animator.scene.layers.defaults import Defaults
from tests.analysis.claims import check_report

START = {"omega": (1.0, 0.2, 1.1), "attitude": euler_313(nutation=0.7), "duration": 8}


class Compass(Effect):
    """A magnet on axis 3, in a vertical field."""

    traits = Traits(conserves="vertical momentum", upright=True)

    def law(self, own, observe):
        return lambda t, y, turning: (*np.cross((0, 0, 2), vertical(y[3:7])).tolist(), 0.0)

    def energy(self, quaternion, own):
        return -2 * vertical(quaternion)[2]


class Flexing(Effect):
    """Turns h in the body towards less energy."""

    traits = Traits(conserves="momentum", rolls=True, judgeable=True, dissipates=True, slips=True)

    def slip(self):
        return lambda omega, h: (0.2 * np.cross(h, omega)).tolist()


class Sprung(NamedTuple):
    stiffness: float


class SprungDisc(Effect):
    """A disc of unit moment on axis 3, on a torsion spring. Its variables are its twist and spin."""

    def __init__(self, stiffness):
        self.stiffness = stiffness
        self.traits = Traits(
            conserves="momentum", own=(Sprung(stiffness),), quantities={"twists": Quantity(twists, names)}
        )

    def start(self, omega):
        return 0.1, omega[2]

    def scales(self, rate, duration):
        return 1.0, rate

    def law(self, own, observe):
        def law(t, y, turning):
            twist, spin = y[own]
            spring = self.stiffness * twist
            return -spin * y[1], spin * y[0], spring, 0.0, spin - y[2], -spring

        return law

    def energy(self, quaternion, own):
        return (self.stiffness * own[0] ** 2 + own[1] ** 2) / 2

    def momentum(self, own):
        return np.multiply.outer(own[1], (0, 0, 1))


def twists(sample):
    return stack([own[0] for _, own in sample.effects(SprungDisc)])


def names(traits):
    return [f"disc{i + 1}_twist_rad" for i, _ in enumerate(traits.of(Sprung))]


LAYERS = [Vector("twist", lambda state: (0, 0, state.twists[0]))]
DEFAULTS = [Defaults(Sprung, ["twist", "h"], ["axes"], chart=Inset({"twist": lambda state: state.twists[0]}))]


@pytest.fixture
def new_layer_file(tmp_path, monkeypatch):
    """Put one more file among the layers' modules, with the LAYERS and DEFAULTS above."""
    (tmp_path / "sprung_disc.py").write_text(f"from {__name__} import DEFAULTS, LAYERS\n")
    monkeypatch.setattr(layers, "__path__", [*layers.__path__, str(tmp_path)])
    forget_modules()
    yield
    sys.modules.pop(f"{layers.__name__}.sprung_disc", None)
    forget_modules()


def forget_modules():
    layers._modules.cache_clear()
    layers.built_in_layers.cache_clear()


def system(*effects):
    return Gyrostat(Platform((2, 3, 4)), effects=effects)


def test_a_new_field_of_the_state_follows_the_closed_form():
    """The twist swings at √(k (1/J + 1/C)), which is 5 rad/s."""
    motion, times = simulate(system(SprungDisc(20)), (0, 0, 1), duration=3), np.linspace(0, 3, 7)
    assert motion.at(times).twists == approx(0.1 * np.cos(5 * times)[:, None], abs=1e-9)
    copy = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(motion.at(1.0)))))
    assert copy.twists == approx([0.1 * np.cos(5)], abs=1e-9)
    assert "twists" in dir(motion.at(1.0))
    assert not hasattr(simulate(system(), **START).at(1.0), "twists")


def test_a_torque_law_reads_the_new_field():
    cancel = Torque(body=lambda t, state: (0, 0, -20 * state.twists[0]))
    assert simulate(system(SprungDisc(20), cancel), (0, 0, 1), duration=3).at(3).omega == approx((0, 0, 1))


def test_each_new_piece_has_its_column_after_the_older_columns():
    motion = simulate(system(SprungDisc(20), Damper(0.5, 0.1), SprungDisc(3)), **START)
    assert max(motion.accuracy.momentum, motion.accuracy.energy) < 1e-10
    assert motion.traits.of(Sprung) == [Sprung(20), Sprung(3)]
    table = columns(motion, np.array([0.0, 2.0]))
    assert list(table)[-4:-1] == ["damper_omega_body_z_rad_s", "disc1_twist_rad", "disc2_twist_rad"]
    assert table["disc2_twist_rad"] == approx([0.1, motion.at(2).twists[1]])


@pytest.mark.usefixtures("new_layer_file")
def test_a_new_file_of_layers_changes_the_default_picture_only_for_its_trait():
    scene = Scene(system(SprungDisc(20)), **START)
    assert sorted(scene.layer_names) == ["body", "chart", "h", "omega", "twist"]
    assert sum(text.text == "twist" for text in scene.picture_at(1).texts) == 2  # The arrow and the chart.
    assert "twist" in Scene(system(SprungDisc(20)), **START, layers=["default", "space-axes"]).layer_names
    assert sorted(Scene(system(Damper(0.5, 0)), **START).layer_names) == ["axes", "body", "h", "omega"]


def test_the_accuracy_report_covers_what_it_conserves():
    motion = simulate(system(Compass()), **START)
    assert motion.accuracy.momentum is None
    assert max(motion.accuracy.vertical_momentum, motion.accuracy.energy) < 1e-10
    assert np.ptp(motion.at(np.linspace(0, 8, 50)).momentum[:, 0]) > 0.5


def test_a_false_claim_shows_in_the_accuracy_report():
    class Mistaken(Compass):
        traits = Traits(conserves="momentum")

    with pytest.warns(UserWarning, match="angular momentum drifts"):
        simulate(system(Mistaken()), **START)


def test_its_default_picture_is_upright_and_has_no_poinsot_plane():
    scene = Scene(system(Compass()), **START)
    assert {"body", "h", "omega"} <= set(scene.layer_names)
    assert not {"invariable-plane", "bounding-planes", "energy-ellipsoid"} & set(scene.layer_names)
    assert scene.picture_at(1).panels[0].camera.axes[0, 2] == approx(0, abs=1e-12)


def test_its_headline_and_charts_claim_only_what_holds():
    scene = Scene(system(Compass()), **START)
    report = json_report(scene.motions[0])
    assert {"keeps_vertical_momentum", "energy:stays"} <= check_report(scene.motions[0], report)
    assert report["theory"] == [] and "theory" not in scene.verdict
    assert "herpolhode" not in suitable(scene.motions[0])
    assert chart("energy", scene.motions[0]).plots[-1].lines[0].label == "vertical 𝐡"
    with pytest.raises(InputError, match="does not cover"):
        stability(system(Compass()), omega=(0, 0, 1))


def test_a_new_kind_of_damping_is_judged_from_its_own_law():
    scene = Scene(system(Flexing()), omega=(1.0, 0.01, 0.0), duration=300)
    assert "ends spinning about the major axis" in scene.verdict
    assert np.abs(scene.motions[0].at(300).omega) == approx((0, 0, 0.5), abs=1e-3)
    assert "invariable-plane" in scene.layer_names
    # About the minor axis the real part is ½ c H² (2/I₁ − 1/I₂ − 1/I₃).
    assert stability(system(Flexing()), omega=(1, 0, 0)).growth_rate == approx(0.1 * 4 * (1 - 1 / 3 - 1 / 4))
