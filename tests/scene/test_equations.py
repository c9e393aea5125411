"""Equations and notation in whole scenes: their colours, their places, and what reaches the screen."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from PIL import Image
from pytest import approx

from animator import InputError, Pause, Play, Scene, charts, tex
from animator.charts.printing import save
from animator.drawing.fonts import FONT, MATH_FONT, is_math
from animator.drawing.latex import glyphs
from animator.drawing.picture import View
from animator.drawing.text import text_width
from animator.layers import Equation, Inset, Readout
from animator.presentation import Presentation
from animator.scripting.run_script import load_script
from tests.scene.helpers import tumbling, words

EULER = r"I_1\dot\omega_1&=(I_2-I_3)\omega_2\omega_3\\ I_2\dot\omega_2&=(I_3-I_1)\omega_3\omega_1"
LONG = "+".join([r"\frac{a+b}{c}"] * 9)


def having(picture, letter):
    return [text for text in picture.texts if glyphs.sizes(letter)[0].code in text.text]


def ink(text):
    right = text.x + text.size * text_width(text.text, (FONT, MATH_FONT))
    return text.x, text.y - 0.7 * text.size, right, text.y


def apart(a, b):
    return a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1]


def test_symbols_have_the_colours_of_their_arrows_in_any_notation():
    layers = ["h", "omega", Equation(r"\mathbf h=I\mathbf\omega")]
    for notation, letter in ((None, "𝐡"), ("physics", "𝐋")):
        picture = tumbling(layers=layers, notation=notation).picture_at(1)
        roles = [having(picture, each)[0].role for each in (letter, "𝛚", "𝐼")]
        assert roles == [picture["h"].role, picture["omega"].role, "text"] and letter in words(picture)


def test_a_lit_term_stays_bright_until_the_caption_changes():
    story = [Pause("a", seconds=2), Pause("b", seconds=2, light="y"), Play(seconds=2), Play("c")]
    scene = tumbling(layers=["body", Equation("x=y")], story=story)
    seen = [[having(scene.picture_at(t), c)[0].opacity for c in "𝑥𝑦"] for t in (1, 3, 4.1, 5, 7)]
    assert np.allclose(seen, [(1, 1), (0.45, 1), (0.45, 1), (0.45, 1), (1, 1)])
    with pytest.raises(InputError, match="lights z, but no equation has that term"):
        tumbling(layers=[Equation("x=y")], story=[Play(light="z")]).presented(Presentation())


def test_a_live_number_is_right_and_nothing_moves_when_it_changes():
    scene = tumbling(layers=["body", Equation(r"x=\value{v}\,y", values={"v": lambda s: 5.25 - 2 * s.time})])
    places = set()
    for time, number in ((0, "5.2"), (2.6, "0.0"), (11, "−16.8")):
        picture = scene.picture_at(time)
        line = sorted((text for text in picture.texts if is_math(text.text)), key=lambda text: text.x)
        assert "".join(glyphs.sizes(c)[0].code for c in number) in "".join(text.text for text in line)
        places.add((round(having(picture, ".")[0].x, 6), ink(having(picture, "𝑦")[0])))
    assert len(places) == 1


@pytest.mark.parametrize("size", [(1920, 1080), (1024, 768), (1080, 1920)])
@pytest.mark.parametrize("panels", [1, 3])
def test_equations_stay_in_the_frame_and_clear_of_all_else(size, panels):
    shared = ["body", Inset("nutation"), Equation(EULER), Equation(LONG)]
    if panels == 1 or size[0] > size[1]:  # An upright frame has no room for three tables as well.
        shared.append("readouts")
    scenes = [tumbling(layers=[*shared, Equation(f"x={n}")], duration=2) for n in range(panels)]
    picture = Scene.side_by_side(*scenes, title="Title", caption="A caption").picture_at(1, View(size))
    boxes = [(b.left, b.top, b.left + b.width, b.top + b.height) for b in (p.box for p in picture.panels)]
    others = boxes + [ink(text) for text in picture.texts if not is_math(text.text)]
    assert len(having(picture, "𝑥")) == panels and len({text.y for text in having(picture, "𝜔")}) == 2
    for box in (ink(text) for text in picture.texts if is_math(text.text)):
        assert 0 < box[0] < box[2] < size[0] and 0 < box[1] < box[3] < size[1]
        assert all(apart(box, other) for other in others)
    if size[0] == 1920:
        assert having(picture, "𝜔")[0].size >= 36


@pytest.mark.parametrize(
    ("left", "right", "count"),
    [(2, 2, 1), (2, 3, 2), (2, lambda state: 2 + state.time, 2), (lambda state: 2 + state.time, 2, 2)],
)
def test_panels_share_an_equation_only_if_its_numbers_are_constant_and_equal(left, right, count):
    equations = [Equation(r"x=\value{v}", values={"v": value}, digits=1) for value in (left, right)]
    scene = Scene.side_by_side(*(tumbling(layers=["body", each], duration=2) for each in equations))
    assert len(having(scene.picture_at(1), "𝑥")) == count


def test_equations_that_are_never_shown_together_share_a_place():
    layers = ["body", Equation("x=1", name="a"), Equation("x=2", name="b")]
    scene = tumbling(layers=layers, story=[Play(seconds=3), Play(hide="a", show="b")])
    first, second = (having(scene.picture_at(time), "𝑥")[0] for time in (1, 6))
    assert (first.x, first.y) == approx((second.x, second.y), abs=0.5)
    assert all(len(having(scene.picture_at(time), "𝑥")) <= 1 for time in np.arange(3, 4, 0.1))


def test_the_subject_is_in_the_middle_until_the_side_column_comes_and_keeps_its_scale():
    scene = tumbling(layers=["body", Inset("rates")], story=[Play(seconds=3), Play(show="inset")])
    pictures = [scene.picture_at(time) for time in (0, *np.arange(2.9, 4.7, 0.1))]
    subjects = [picture.panels[0] for picture in pictures]
    lefts = [panel.box.left for panel in subjects]
    assert lefts[0] + subjects[0].box.width / 2 == approx(960, abs=1)
    assert lefts == sorted(lefts, reverse=True) and lefts[-1] < 30
    assert len({(panel.box[1:], panel.camera.half_height) for panel in subjects}) == 1
    for picture in pictures:
        assert all(a.box.left + a.box.width <= b.box.left for a, b in combinations(picture.panels, 2))
    assert len(pictures[-1].panels) == 2


def test_equations_are_in_the_middle_of_the_column_until_an_inset_comes_and_never_cover_it():
    story = [Play(seconds=3), Play(show="inset")]
    scene = tumbling(layers=["body", Equation("q = 1"), Inset("rates")], story=story)
    pictures = [scene.picture_at(time) for time in (0, *np.arange(2.9, 4.3, 0.1))]
    heights = [having(picture, "𝑞")[0].y for picture in pictures]
    subject = pictures[0].panels[0].box
    assert heights[0] == approx(subject.top + subject.height / 2, abs=30)
    assert heights == sorted(heights, reverse=True) and len(pictures[-1].panels) == 2
    for picture, height in zip(pictures, heights, strict=True):
        assert all(height < inset.box.top for inset in picture.panels[1:])


def test_in_a_squarer_frame_the_side_column_leaves_the_subject_most_of_the_width():
    scene = tumbling(layers=["body", Equation("q = 1"), Inset("rates")])
    assert scene.picture_at(1, View((1440, 1080))).panels[0].box.width > 0.63 * 1440


def test_one_panels_equation_stands_level_with_anothers_read_outs():
    rows = tumbling(layers=["body", "readouts"])
    alone, beside = (
        Scene.side_by_side(rows, tumbling(layers=["body", *more])).picture_at(1)
        for more in ([], [Equation("q")])
    )
    assert [panel.box for panel in beside.panels] == [panel.box for panel in alone.panels]
    assert having(beside, "𝑞")[0].y > beside.panels[1].box.top + beside.panels[1].box.height


def test_tex_goes_wherever_text_goes_and_plain_strings_stay_as_typed():
    layers = ["body", Readout(tex("$c$"), 1.0, tex("$d$")), Inset({tex("$f$"): lambda s: s.time})]
    panel = tumbling(layers=layers, title=tex("$g$"))
    scene = Scene.side_by_side(panel, title=tex("$a$"), caption=tex(r"At $\frac{b}{2}$"), note="$5 or $6")
    picture = scene.picture_at(1)
    assert all(having(picture, letter) for letter in "𝑎𝑏𝑐𝑑𝑓𝑔") and "$5 or $6" in words(picture)
    assert (scene.title, scene.subtitles[0].text, scene.layer_names[1]) == ("a", "At b/2", "c")


def test_bad_latex_gives_the_line_of_the_script(tmp_path):
    script = tmp_path / "bad.py"
    script.write_text('from animator.layers import Equation\n\nEquation(r"I\\dto\\omega")\n')
    with pytest.raises(InputError, match=r"bad.py, line 3: The LaTeX command \\dto"):
        load_script(script)


def test_a_printed_chart_draws_its_formulas(tmp_path):
    """A bar three words long is the only long level stroke in the title."""
    title = tex(r"$\overline{\text{one two three}}$")
    chart = replace(charts.chart("rates", tumbling().motions[0]), title=title)
    dark = np.asarray(Image.open(save(chart, tmp_path / "chart.png")).convert("L"))[:100] < 128
    row = np.flatnonzero(dark[dark.sum(axis=1).argmax()])
    assert len(row) == np.ptp(row) + 1 == approx(text_width(title) * 21 * 160 / 72, rel=0.03)
