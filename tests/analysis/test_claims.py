"""Every sentence of a report is measured against its motion, on known systems and on seeded random ones."""

import re
from functools import cache
from inspect import signature

import pytest

from animator.analysis.json_report import json_report
from animator.analysis.measurements import NO_ANGLE
from animator.analysis.terminal_report import describe
from animator.analysis.text import catalogue
from animator.analysis.text.history import QUANTITIES
from animator.words import Phrase
from tests.analysis.claims import CLAIMS, NUMBER, check_report, holds
from tests.analysis.claims.quantities import MEASURES
from tests.analysis.motions import STARTS, motion_of
from tests.analysis.sampled_run import Run
from tools.random_systems import random_system, run

ROUNDING = re.compile(r"\de-(?:1[1-9]|[2-9]\d)")
KNOWN = [name for name in STARTS if not name.startswith(("speck", "planet", "e1"))]
FRAMES = "in space|In space|body|relative to the platform|about the axle|about the vertical|With a damper"
HEADINGS = re.compile(r"panel|headed|story_cut|did|theory|system|.*_table.*|.*_column")


def check(motion):
    report = json_report(motion)
    check_report(motion, report)
    shown = []
    text = describe(report, lambda words: shown.append(words) or words)
    assert not ROUNDING.search(text), text
    assert [each for each in shown if re.search("[a-z]{2}", each) and not isinstance(each, Phrase)] == []
    return report


@cache
def known(name):
    return check(motion_of(name))


def sweep(seed, count):
    for number in range(count):
        source = random_system(seed, number)[1]
        try:
            check(run(source))
        except AssertionError as error:
            raise AssertionError(f"{error}\n{source}") from error


@pytest.mark.slow
@pytest.mark.parametrize("name", KNOWN)
def test_every_claim_about_a_known_motion_is_true(name):
    assert known(name)["did"]


@pytest.mark.slow
def test_every_claim_about_random_systems_of_each_family_is_true():
    sweep(0, 36)


@pytest.mark.slow
@pytest.mark.thorough
@pytest.mark.parametrize("seed", range(1, 6))
def test_every_claim_about_500_random_systems_is_true(seed):
    sweep(seed, 100)


def test_every_kind_of_sentence_has_a_check():
    assert {kind for kind in catalogue() if not HEADINGS.fullmatch(kind)} == CLAIMS.keys()


def test_every_quantity_has_a_measure_that_fits_its_name():
    assert QUANTITIES.keys() == MEASURES.keys()
    for name, measure in MEASURES.items():
        template = QUANTITIES[name].template
        assert measure.words in template, name
        assert set(re.findall(r"{(\w+)}", template)) <= signature(measure.values).parameters.keys(), name
        assert measure.unit != "rad/s" or re.search(FRAMES, template), name


def test_every_sentence_is_whole_and_names_the_frame_of_its_rates():
    for kind, entry in catalogue().items():
        for template in filter(None, (entry.template, entry.plural)):
            assert HEADINGS.fullmatch(kind) or (
                (not template[0].islower() or template[0] == "λ") and template[-1] == "."
            ), kind
            assert HEADINGS.fullmatch(kind) or "rad/s" not in template or re.search(FRAMES, template), kind


def wrong_numbers(told):
    """The sentence with each of its numbers a fifth too small. One beside a far greater is left alone."""
    numbers = list(_numbers(told["text"]))
    for path, value, unit in numbers:
        greatest = max(abs(other) for _, other, its_unit in numbers if its_unit == unit)
        if path != ("number",) and abs(value) > 0.03 * greatest and (path, value) != (("angle",), NO_ANGLE):
            yield path[-1], _with(told["text"], path, f"{0.8 * value:.4g}{unit}")


def _numbers(text):
    """Each number with its unit, and the names of the blanks that lead to it."""
    for name, each in text.blanks.items():
        if name in "abcde" and isinstance(each, Phrase):
            yield from (((name, *path), value, unit) for path, value, unit in _numbers(each))
        elif found := re.fullmatch(f"({NUMBER})(°| [^,]+|)", str(each)):
            yield (name,), float(found[1]), found[2]


def _with(text, path, new):
    name, *rest = path
    return Phrase(
        text.template,
        {**text.blanks, name: _with(text.blanks[name], rest, new) if rest else new},
        text.plural,
    )


@pytest.mark.slow
def test_the_checks_catch_a_wrong_number_in_any_sentence():
    caught = {}
    for name in KNOWN:
        report = known(name)
        sampled = Run(motion_of(name), report)
        for told in report["did"] + report["theory"]:
            for blank, text in wrong_numbers(told):
                if (told["kind"], blank) not in caught:
                    caught[told["kind"], blank] = not holds(sampled, told | {"text": text})
    assert len(caught) > 80 and [key for key in caught if not caught[key]] == []
