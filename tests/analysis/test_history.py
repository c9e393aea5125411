"""The sentence that a History gives for a curve that is known beforehand."""

from types import SimpleNamespace

import numpy as np
import pytest

from animator import Platform
from animator.analysis.facts import Quantity
from animator.analysis.history import History
from animator.analysis.json_report import _plain, _told
from animator.analysis.measurements import Measurements
from animator.analysis.text.history import ITEMS, SENTENCES
from animator.physics.traits import Traits
from tests.analysis.claims import holds
from tests.analysis.sampled_run import Run
from tests.analysis.test_claims import wrong_numbers

SUBJECT = "The speed of rotor 1 relative to the platform "
TAU = 2 * np.pi


class Formula:
    """Ten seconds of a motion that has nothing but one rotor's speed."""

    duration, period, system = 10.0, None, SimpleNamespace(platform=Platform((1, 1, 1)))

    traits = Traits(driven=True)

    def __init__(self, speed, events=()):
        self.speed, self.events = speed, [SimpleNamespace(time=time) for time in events]

    def at(self, times):
        t = np.asarray(times, dtype=float)
        zero = np.zeros((*t.shape, 3))
        return SimpleNamespace(time=t, omega=zero, rotor_momentum=zero, rotor_speeds=self.speed(t)[..., None])


def told_of(motion):
    quantity = Quantity("rotor", "rad/s", {"number": 1})
    history = History(Measurements(motion), quantity, lambda state: state.rotor_speeds[..., 0], 1e-9)
    return _plain(_told(history.fact(0).completed()))


def through(*points):
    return lambda t: np.interp(t, *zip(*points, strict=True))


RAMP = through((4.05, 0), (5.95, 10))
EARLY = through((0, 0), (2.95, 10))
TWO_PACES = through((0, 0), (0.4, 8), (10, 10))
CURVES = {
    "stays": lambda t: 3 + 0 * t,
    "stays_near": lambda t: 100 + 0.02 * np.sin(3 * t),
    "rises": lambda t: 1 + t,
    "falls": lambda t: 12 - t,
    "goes": lambda t: -t,
    "rises_by": EARLY,
    "falls_by": lambda t: 5 * np.exp(-2 * t),
    "goes_by": lambda t: -EARLY(t),
    "rises_during": RAMP,
    "falls_during": lambda t: 12 - RAMP(t),
    "goes_during": lambda t: 5 - RAMP(t),
    "rises_unevenly": lambda t: 1 + t + 0.5 * np.sin(TAU * t),
    "falls_unevenly": lambda t: 20 - t + 0.5 * np.sin(TAU * t),
    "goes_unevenly": lambda t: -t + 0.5 * np.sin(TAU * t),
    "rises_unevenly_during": lambda t: 1 + RAMP(t) + 0.25 * np.sin(TAU * t),
    "falls_unevenly_during": lambda t: 15 - RAMP(t) + 0.25 * np.sin(TAU * t),
    "goes_unevenly_during": lambda t: -RAMP(t) + 0.25 * np.sin(TAU * t),
    "rises_quickly": lambda t: 1 + TWO_PACES(t),
    "falls_quickly": lambda t: 12 - TWO_PACES(t),
    "goes_quickly": lambda t: -TWO_PACES(t),
    "rises_unevenly_quickly": lambda t: 1 + TWO_PACES(t) + 0.25 * np.sin(TAU * t),
    "falls_unevenly_quickly": lambda t: 12 - TWO_PACES(t) + 0.25 * np.sin(TAU * t),
    "goes_unevenly_quickly": lambda t: -TWO_PACES(t) + 0.25 * np.sin(TAU * t),
    "stages_3": lambda t: 20 - (t - 4) ** 2,
    "stages_4": through((2, 1), (3, 8), (6, 8), (7, 2), (10, 5)),
    "stages_5": through((0, 1), (2, 8), (4, 3), (6, 9), (8, 4)),
    "rings_down": lambda t: 2 - 2 * np.exp(-t) * np.cos(TAU * t),
    "oscillates": lambda t: 1 + 3 * np.sin(TAU * t / 1.5),
    "varies": lambda t: np.sin(7 * t) + 0.3 * np.sin(11.3 * t),
    "quarters": lambda t: np.sin(TAU * t) * (1 + 3 * (abs(t - 4) < 1)),
    "quarters_grow": lambda t: 2 ** (t / 2.5) * np.cos(TAU * t / 1.25),
    "quarters_shrink": lambda t: 2 ** (-t / 2.5) * np.cos(TAU * t / 1.25),
}


def test_every_shape_has_a_curve():
    assert CURVES.keys() == SENTENCES.keys()


@pytest.mark.parametrize("shape", CURVES)
def test_a_known_curve_gets_its_shape_and_no_other_numbers_would_pass(shape):
    motion = Formula(CURVES[shape])
    told, run = told_of(motion), Run(motion, None)
    assert told["kind"] == shape and holds(run, told), told["text"]
    assert [text for _, text in wrong_numbers(told) if holds(run, told | {"text": text})] == []


def after(start, curve):
    return lambda t: curve(np.maximum(t - start, 0))


TRAPS = {
    "a cycle that starts from outside it": (
        lambda t: np.minimum(1 + 5 * t, 4 - 2 * np.cos(TAU * t / 2.5)),
        "oscillates",
    ),
    "a cycle that starts late": (after(2, lambda t: 2 - np.cos(TAU * t / 1.7)), "oscillates"),
    "a small dip before a great step that rings": (
        lambda t: 10 - 0.5 * np.sin(np.minimum(t, 1) * np.pi) + after(1, CURVES["rings_down"])(t) * 4,
        "rings_down",
    ),
    "one dip before some small swings": (
        lambda t: np.where(t < 4, 15 + 16 * (t - 3) ** 2, 31 + 2 * np.exp(0.5 * (4 - t)) * np.sin(TAU * t)),
        "rings_down",
    ),
    "a jump at the end of a long, slow ramp": (through((0, 0), (6, 1), (6.1, 10), (10, 3)), "stages_3"),
    "a slow fall after a quick rise": (
        lambda t: through((0, 0), (1, 10), (10, 9))(t) + 0.2 * np.sin(TAU * t),
        "rises_unevenly_during",
    ),
    "a ripple on the way to zero": (through((0, 10), (1, 7), (1.5, 7.05), (5, 0)), "stages_4"),
}


@pytest.mark.parametrize("name", TRAPS)
def test_a_curve_does_not_get_the_shape_that_it_only_resembles(name):
    curve, shape = TRAPS[name]
    told = told_of(Formula(curve))
    assert told["kind"] != shape and holds(Run(Formula(curve), None), told), told["text"]


def test_a_sentence_is_written_out_in_full():
    assert told_of(Formula(CURVES["stages_4"]))["text"] == SUBJECT + (
        "goes from 1 rad/s (held until 2 s) to 8 rad/s (held from 3 s to 6 s), then to 2 rad/s (at 7 s), "
        "and then to 5 rad/s."
    )


def test_a_spike_just_before_an_event_is_seen():
    motion = Formula(lambda t: np.sin(7 * t) + 4 * (t < 3) * np.exp(-1e4 * abs(t - 3)), events=[3])
    assert told_of(motion)["values"]["b"]["high"] == pytest.approx(4 + np.sin(21), abs=0.02)


def test_a_peak_at_the_edge_of_a_level_stretch_is_found():
    motion = Formula(lambda t: np.where(t < 3, 4.1 * np.exp(10 * (t - 3)), 4.0))
    assert Measurements(motion).greatest(lambda state: state.rotor_speeds[..., 0]) == pytest.approx(4.1, 1e-3)


def random_curve(rng):
    """A sum of a few trends, ramps, pulses and swings that grow or die away."""

    def part():
        size, when, length = rng.normal() * 10 ** rng.uniform(-1, 1), rng.uniform(0, 9), rng.uniform(0.3, 4)
        rate, phase, decay = 10 ** rng.uniform(-0.3, 1.3), rng.uniform(0, TAU), rng.uniform(-1, 0.3)
        return rng.choice(
            [
                lambda t: size * t / 10,
                lambda t: size * np.exp(-t / length),
                lambda t: size * np.clip((t - when) / length, 0, 1),
                lambda t: size * np.exp(-(((t - when) / length) ** 2)),
                lambda t: size * np.sin(rate * t + phase),
                lambda t: size * np.sin(rate * t + phase) * np.exp(decay * t),
            ]
        )

    parts, offset = [part() for _ in range(rng.integers(1, 4))], rng.choice([0, 0, 3, 1000])
    fold = abs if rng.random() < 0.3 else np.asarray
    return lambda t: fold(offset + sum(each(t) for each in parts))


def test_the_sentence_is_true_of_random_curves():
    shapes, items = set(), set()
    for seed in range(300):
        motion = Formula(random_curve(np.random.default_rng(seed)))
        told = told_of(motion)
        assert holds(Run(motion, None), told), (seed, told["text"])
        shapes.add(told["kind"])
        items |= {each.get("kind") for each in told["values"].values() if isinstance(each, dict)}
    assert len(shapes) > 18 and len(items & ITEMS.keys()) > 6
