"""The catalogues that come with the package. `python tools/catalogues.py` brings them up to date."""

import pytest

from animator.languages import language_of
from animator.languages.catalogue import shipped_codes
from tests.languages.helpers import all_entries
from tools.catalogues import complaints, current


@pytest.mark.parametrize("code", shipped_codes())
def test_it_has_every_entry_and_no_other(code):
    have = language_of(code).entries.keys()
    assert sorted(all_entries().keys() - have) == [], f"Run: python tools/catalogues.py todo {code}"
    assert sorted(have - all_entries().keys()) == [], "Run: python tools/catalogues.py update"


@pytest.mark.parametrize("code", shipped_codes())
def test_it_keeps_the_symbols_and_numbers_of_the_english(code):
    assert list(complaints(current(code))) == []


def test_every_entry_says_where_it_appears():
    entries = all_entries()
    assert len(entries) > 1000 and all(entry.hints for entry in entries.values())
    assert not [key for key, entry in entries.items() if entry.hints[0].startswith("Shown to the audience")]


def test_the_hints_tell_what_a_sentence_of_change_claims():
    hints = {key: " ".join(entry.hints) for key, entry in all_entries().items()}
    assert "not suggest a rise or a fall" in hints["{quantity} goes from {first} to {last}."]
    assert "{first} is a value with its unit" in hints["{quantity} rises from {first} to {last}."]
    assert "reversed direction" in hints["the negative major axis"]
    assert "plural" not in hints["At {time} s the last of its {count} targets is set."]
