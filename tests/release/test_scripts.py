"""Scripts written for each release, and the examples in its manual."""

import inspect
import re
import shlex
from functools import partial
from pathlib import Path

import pytest

import animator
from animator.scripting.parameters import parameters_of
from animator.scripting.run_script import load_script
from tests.release.helpers import (
    MAY_WARN,
    RELEASES,
    assert_draws,
    built,
    cases,
    commands,
    drawn,
    keys_of,
    losses,
    plain,
    run,
    script,
    stored,
)
from tests.scene.helpers import built_in

pytestmark = MAY_WARN
STORIES = RELEASES[0] / "stories"
KINDS = ["rigid", "gyrostat", "slender_gyrostat", "rotor_dominated", "heavy", "torque", "damper", "sink"]
CODE = re.compile(r"^```python\n(.*?)^```", re.MULTILINE | re.DOTALL)
LINE = re.compile(r"^    animator (?!.*SCENE --)(.*)$", re.MULTILINE)  # A synopsis is no example.


def examples(pattern, release):
    """What matches in each page of the release's manual, for the pages where something does."""
    pages = sorted((release / "manual").glob("*.md"))
    return {page.stem: found for page in pages if (found := pattern.findall(page.read_text("utf-8")))}


@pytest.mark.parametrize("release, name", cases(keys_of("motions"), slow=["heavy_gyrostat", "heavy_top"]))
def test_a_scene_script_moves_as_it_did_and_draws(release, name):
    scene = built(script(release / f"scenes/{name}.py")["scene"])
    own_layers = stored(release, "own_layers").get(name, [])
    assert_draws(scene, [] if own_layers else [0.6])
    for share, names in own_layers:
        assert set(names) <= set().union(*drawn(scene, share * scene.length))
    for old, motion in zip(stored(release, "motions")[name], scene.motions, strict=True):
        state = motion.at(old["time"])
        assert losses(old, plain({field: getattr(state, field) for field in old})) == []


@pytest.mark.parametrize("release, page", cases(partial(examples, CODE), thorough=lambda *case: True))
def test_the_python_examples_of_a_page_run(release, page, monkeypatch, request):
    render, view = animator.render, animator.view

    def small_render(*arguments, **options):
        request.getfixturevalue("opengl")
        clip = render(*arguments, **options | {"size": "128x72"})
        assert Path(clip).stat().st_size and Path(clip) == Path(clip.path)
        return clip

    monkeypatch.setattr(animator, "render", small_render)
    # A live view would wait for a browser, so only its arguments are checked.
    monkeypatch.setattr(animator, "view", inspect.signature(view).bind)
    names, shown = {}, None
    for code in examples(CODE, release)[page]:
        exec(code, names)
        if names.get("scene") is not shown:
            shown = names["scene"]
            assert_draws(built(shown))


@pytest.mark.parametrize("release, page", cases(partial(examples, LINE)))
def test_the_command_lines_of_a_page_parse(release, page):
    for line in examples(LINE, release)[page]:
        name, *words = shlex.split(line, comments=True)
        for word in words:
            if word.endswith(".py") and name != "new":
                Path(word).write_bytes((release / "scenes/starter.py").read_bytes())
        with commands()[name].make_context(name, words) as context:
            assert context.args == [], line


@pytest.mark.parametrize("stated", [False, True], ids=["no-layers", "default"])
@pytest.mark.parametrize("verb", ["show", "dim", "hide"])
@pytest.mark.parametrize("kind", KINDS)
def test_a_story_may_name_a_layer_that_was_a_default(kind, verb, stated):
    names = script(STORIES / f"{kind}.py")
    named, scene = set(names["NAMED"]), names["scene"](verb, stated)
    before, after = (named & drawn(scene, time)[0] for time in (2.5, 6))
    assert before == (set() if verb == "show" else named)
    assert after == (set() if verb == "hide" else named)


def test_a_story_may_name_what_was_a_default_of_one_panel():
    scene = script(STORIES / "panels.py")["scene"]
    named = {"polhode", "invariable-plane", "trace"}
    assert [[named & panel for panel in drawn(scene, time)] for time in (2.5, 5.5, 9)] == [
        [set(), set()],
        [{"polhode"}, set()],
        [{"polhode", "invariable-plane"}, {"trace"}],
    ]


def still(kind, verb, hidden):
    words = [word for name in hidden for word in ("--hide", name)]
    words += ["--set", f"verb={verb}", "--at", 6, "--size", "256x144", "-o", "still.png"]
    run("render", STORIES / f"{kind}.py", *words)
    return Path("still.png").read_bytes()


@pytest.mark.parametrize("kind", KINDS)
def test_render_may_hide_a_layer_that_was_a_default(kind, opengl):
    assert still(kind, "none", script(STORIES / f"{kind}.py")["NAMED"]).startswith(b"\x89PNG")


@pytest.mark.parametrize("kind, name", [("rigid", "invariable-plane"), ("heavy", "trace")])
def test_render_leaves_out_a_layer_that_the_story_shows(kind, name, opengl):
    assert still(kind, "show", [name]) != still(kind, "show", [])


def lectures(release):
    return [name for name in stored(release, "motions") if name != "starter"]


@pytest.mark.parametrize(
    "release, name", cases(lectures, thorough=lambda release, name: release != RELEASES[-1])
)
def test_a_built_in_scene_keeps_the_names_that_hide_and_frame_took(release, name):
    old = stored(release, "built_in").get(name.replace("_", "-"))
    if old is None:  # Release 0.1 has no record of them.
        scene = built(script(release / f"scenes/{name}.py")["scene"])
        old = {"layers": scene.layer_names, "frames": scene.frames}
    new = built_in(name.replace("_", "-"))
    assert set(old["layers"]) <= set(new.hideable) and set(old["frames"]) <= set(new.frames)


@pytest.mark.parametrize(
    "release, name", [each for each in cases(lectures) if each.values[0] == RELEASES[-1]]
)
def test_a_built_in_scene_keeps_the_range_of_each_slider(release, name):
    new = {each.name: each.slider for each in load_script(name.replace("_", "-")).parameters}
    for old in parameters_of(script(release / f"scenes/{name}.py")["scene"]):
        if old.slider:
            assert new[old.name].low <= old.slider.low and new[old.name].high >= old.slider.high, old.name
