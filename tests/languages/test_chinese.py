"""Chinese punctuation, where the program joins translated texts or breaks them into lines."""

import pytest
from rich.cells import cell_len

from animator.analysis.terminal_report import _wrapped
from animator.languages import language_of
from animator.words import joined, phrase


@pytest.mark.parametrize("code", ["zh-Hans", "zh-Hant"])
def test_joined_sentences_have_no_space_between_them(code):
    say = language_of(code).text
    sentences = [phrase("It never slips."), phrase("No thruster fires.")]
    assert say(joined(sentences)) == "".join(map(say, sentences))


def test_a_colon_beside_an_ideograph_is_wide():
    title = phrase("{kind}: {speed:g} rpm", kind=phrase("Static"), speed=400)
    assert language_of("zh-Hant").text(title) == "靜態穩定：400 rpm"


@pytest.mark.parametrize("lead", range(1, 50, 7))
def test_the_report_fills_its_lines_and_keeps_units_whole(lead):
    text = "字" * lead + "，" + "λ = 58.75 kg m²，" * 12
    lines = _wrapped(text).splitlines()
    assert "".join(lines).replace(" ", "") == text.replace(" ", "")
    assert not any(line.lstrip().startswith(("，", "m²", "=")) for line in lines)
    assert len(lines) > 1 and all(88 <= cell_len(line) <= 100 for line in lines[:-1])


def test_the_report_breaks_after_a_wide_comma_with_no_space():
    assert [line.strip() for line in _wrapped("k = 0.25，" * 12).splitlines()] == [
        "k = 0.25，" * 9,
        "k = 0.25，" * 3,
    ]


def test_a_blank_is_set_off_by_spaces_only_where_it_has_a_number():
    first = phrase("{value} (held until {stop} s)", value="2 J", stop=1)
    blanks = {"quantity": phrase("The size of 𝐡"), "a": first, "b": "3 J"}
    last = phrase("nearly {zero}", zero="0 J")
    said = language_of("zh-Hant").text(
        phrase("{quantity} goes from {a} to {b}, and then to {c}.", **blanks, c=last)
    )
    assert said == "𝐡 的量值從 2 J（保持到 1 s）變為 3 J，再變為近乎 0 J。"


@pytest.mark.parametrize("lead", range(36, 50))
def test_the_report_keeps_a_number_with_its_unit(lead):
    assert "0.662 N m～4.37 N m" in _wrapped("字" * lead + "：0.662 N m～4.37 N m。")
