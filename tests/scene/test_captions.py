"""A built-in scene's captions are true over the whole range of its sliders, and of what is shown."""

import re

import numpy as np
import pytest

from animator import Gyrostat, Platform, Play, Scene
from animator.analysis.json_report import json_report
from animator.built_in_scenes import built_in_names
from animator.errors import AnimatorWarning
from animator.scripting.run_script import load_script
from tests.analysis.claims import check_report
from tests.scene.helpers import assert_text_is_tidy, built_in
from tests.scene.lecture_claims import CLAIMS, Lesson

# Beyond the sliders, for cases that take several settings at once.
MORE = {
    "chaos": [{"wheel_rpm": 250.0, "hair_deg": 0.05}, {"wheel_rpm": 900.0}],
    "sandbox": [
        {"omega1": 0.0, "damping": 0.2},
        {"i1": 4.5, "damping": 0.2},
        {"rotor_momentum": 5.0, "damping": 0.2},
        {"omega1": 0.0, "omega2": 2.0, "omega3": 0.0},
        {"omega1": 0.0, "omega2": 2.0, "omega3": 0.0, "rotor_momentum": -7.0},
        {"omega1": 0.0, "omega2": 2.0, "omega3": 0.0, "rotor_momentum": -3.0, "damping": 0.2},
        *({"i2": 2.0, "i3": 3.0, "omega3": 0.0, "damping": damping} for damping in (0.0, 0.2)),
    ],
    "dual-spin": [{"wheel_rpm": speed} for speed in (-500.0, -100.0, 178.0)] + [{"rate": 0.5}, {"rate": 1.0}],
    "wheel-slew": [{"turn_deg": 110.0, "max_speed": 160.0, "settling_time": 7.5}, {"max_speed": 500.0}],
    "any-orientation": [{"tilt_deg": 99.0, "heading_deg": 274.0}, {"tilt_deg": 97.0, "heading_deg": 65.0}],
    "poinsot": [{"tilt_deg": 47.0}, {"tilt_deg": 47.5, "rate": 4.0}],
}
VECTOR = re.compile(r"(?<!\|)[𝐡𝛚𝐤](?!\|)")  # The size |𝐡| needs no arrow.


def settings(script):
    """The defaults, and each slider alone at its ends."""
    yield {}
    for parameter in script.parameters:
        if slider := parameter.slider:
            kind = type(parameter.default)
            values = {kind(value) for value in (slider.low, slider.high)}
            yield from ({parameter.name: value} for value in sorted(values - {parameter.default}))


def mixtures(script, count=4):
    """All the sliders moved at once. Each has one seeded value in every quarter of its range."""
    rng, chosen = np.random.default_rng(0), [{} for _ in range(count)]
    for parameter in script.parameters:
        if slider := parameter.slider:
            shares = rng.permutation((np.arange(count) + rng.random(count)) / count)
            for values, share in zip(chosen, shares, strict=True):
                values[parameter.name] = type(parameter.default)(
                    round(slider.low + share * (slider.high - slider.low), 4)
                )
    return list(filter(None, chosen))


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore:No real body")  # The sandbox allows such moments, and says so.
@pytest.mark.parametrize("name", built_in_names())
@pytest.mark.thorough
def test_words_are_true_and_tidy_along_every_slider(name):
    script, used, false = load_script(name), set(), []
    every = list(settings(script))
    for values in every + [more for more in MORE.get(name, []) if more not in every] + mixtures(script):
        scene = script.build(values) if values else built_in(name)
        assert 5 < scene.length < 120
        if values in every:
            assert_text_is_tidy(scene.picture_at(scene.poster))
        # A beat that the motion leaves out would warn here, and so fail.
        for subtitle in scene.subtitles:
            assert subtitle.end - subtitle.start > 1.9, (values, subtitle)
            lesson = Lesson(scene, values, subtitle)
            for pattern, check in CLAIMS[name].items():
                if found := pattern.search(subtitle.text):
                    used.add(pattern)
                    false += [] if check(lesson, *found.groups()) else [(values, subtitle.text)]
        for motion in scene.motions:
            check_report(motion, json_report(motion), ["did"])
    assert used and false == []
    assert CLAIMS[name].keys() - used == set(), "A caption has changed. Change its pattern with it."


def test_the_viewer_is_told_when_a_story_is_cut_short():
    story = [Play("It wobbles.", until="flip"), Play("It has flipped.")]
    body = Gyrostat(Platform((2, 3, 4)))
    with pytest.warns(AnimatorWarning, match="never reaches"):
        assert Scene(body, (0.1, 0, 2), duration=9, story=story).verdict.endswith("its later steps.")
    assert "story" not in Scene(body, (0.1, 2, 0), duration=12, story=story).verdict


@pytest.mark.slow
@pytest.mark.parametrize("name", built_in_names())
def test_a_vector_that_a_caption_names_is_on_screen(name):
    scene = built_in(name)
    for subtitle in scene.subtitles:
        worlds = scene.worlds_at(subtitle.end - 0.01)
        labels = " ".join(getattr(item, "text", "") for world in worlds for item in world.items().values())
        assert [symbol for symbol in VECTOR.findall(subtitle.text) if symbol not in labels] == [], (
            subtitle.text
        )
