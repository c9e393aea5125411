"""A chart stands under the panel that it describes, and a mark's label in the mark's region."""

from itertools import combinations

import numpy as np
import pytest

from animator.charts.chart_data import Line, Mark, Plot
from animator.charts.dual_spin import shape_plane
from animator.charts.label_placement import place_labels
from animator.drawing.picture import View
from animator.drawing.text import text_width
from animator.layers import Inset
from animator.scene.overlay.area import Area
from animator.scripting.run_script import load_script
from tests.scene.helpers import built_in, text_box, tumbling


@pytest.mark.slow
def test_in_a_square_frame_each_map_stands_under_its_own_craft():
    scene = load_script("dual-spin").build()
    for size in [(672, 712), (724, 712), (840, 712)]:
        for time, craft in ((5.0, 0), (scene.length - 1, 1)):
            *crafts, chart = (panel.box for panel in scene.picture_at(time, View(size=size)).panels)
            own = crafts[craft]
            assert own.left <= chart.left and chart.left + chart.width <= own.left + own.width
            assert chart.top >= own.top + own.height


@pytest.mark.parametrize("ems", [8.4, 12, 20])
def test_the_label_of_a_body_lies_in_the_region_of_the_body(ems):
    rng = np.random.default_rng(3)
    for point in rng.uniform(0.05, 0.95, (12, 2)) * rng.choice([-1, 1], (12, 2)):
        plot = shape_plane(0.0, Mark(tuple(point), "text", "this body"))  # Its regions are the quadrants.
        label = place_labels(plot, ems, ems)[0][0]
        assert label.text == "this body" and (np.sign(label.center) == np.sign(point)).all(), point


def test_a_label_is_no_nearer_to_another_mark_than_to_its_own():
    marks = [Mark((0, 0), "text", "upper"), Mark((0, -0.1), "text")]
    lines = [Line(np.array([(-1, y), (1, y)]), "axis") for y in (0, 0.1, 0.2, 0.3)]
    (label,), _ = place_labels(Plot("", "", (-1, 1), (-1, 1), lines, [], marks), 12, 12)
    half = np.array([text_width("upper") / 2, 0.5])
    own, other = (np.hypot(*(6 * np.abs(np.subtract(label.center, m.point)) - half).clip(0)) for m in marks)
    assert own < other + 0.1


def test_two_charts_in_a_column_are_set_for_the_back_row():
    picture = tumbling(layers=["readouts", Inset("rates"), Inset("nutation")]).picture_at(3)
    assert min(text.size for text in picture.texts) >= 28
    assert min(panel.box.height for panel in picture.panels) > 200


def test_the_labels_of_a_small_map_stand_apart():
    scene = built_in("gravity-gradient")
    composer, view = scene.composer, View((1920, 1080))
    ((_, _, texts),) = composer.insets.draw(
        scene.length, view, [Area(0, 0, 540, 430)], composer.pen(view), (), 24
    )
    for (l1, t1, r1, b1), (l2, t2, r2, b2) in combinations(map(text_box, texts), 2):
        assert max(l1 - r2, l2 - r1, t1 - b2, t2 - b1) > 6
