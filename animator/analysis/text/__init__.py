"""The catalogue: every sentence of a report, whole and with named blanks. It knows no mechanics.

A module here lists its sentences in SENTENCES, by the kind of Fact that they tell. A sentence with a
singular and a plural is written with `counted`, and its Fact has the value `count`.
"""

import importlib
import pkgutil
from collections.abc import Mapping
from functools import cache
from typing import Any

import numpy as np

from animator.analysis.facts import Axis, Fact, Item, Quantity, Reading
from animator.analysis.number_text import figure, triple
from animator.analysis.text.history import ITEMS, NEARLY, QUANTITIES
from animator.analysis.text.names import AXES, REVERSED_AXES
from animator.words import Phrase, joined


@cache
def catalogue() -> dict[str, Phrase]:
    found: dict[str, Phrase] = {}
    for one in pkgutil.iter_modules(__path__):
        sentences = getattr(importlib.import_module(f"{__name__}.{one.name}"), "SENTENCES", {})
        assert not found.keys() & sentences.keys(), f"text/{one.name}.py repeats a kind"
        found |= sentences
    return found


def sentence(fact: Fact) -> Phrase:
    """Put a fact into words."""
    fact = fact.completed()
    values = {**fact.values} if fact.time is None else {**fact.values, "time": fact.time}
    return _filled(catalogue()[fact.kind], values, fact.digits)


def worded(kind: str, /, digits: int = 3, **values: Any) -> Phrase:
    """Fill a heading, or another entry of the catalogue that claims nothing of a motion."""
    return _filled(catalogue()[kind], values, digits)


def _filled(entry: Phrase, values: Mapping[str, Any], digits: int) -> Phrase:
    blanks = {name: _written(value, digits) for name, value in values.items()}
    return Phrase(entry.template, blanks, entry.plural)


def _as_text(value: object) -> str:
    return value if isinstance(value, str) else str(value)


def _written(value: Any, digits: int) -> object:
    if isinstance(value, Axis):
        names = AXES | REVERSED_AXES if value.is_reversed else AXES
        return _filled(names[value.name], {"direction": value.direction.round(3)}, 3)
    if isinstance(value, Item):
        return _filled(ITEMS[value.kind], value.values, value.digits)
    if isinstance(value, Quantity):
        return _filled(QUANTITIES[value.name], value.blanks, 3)
    if isinstance(value, Reading):
        unit = value.unit if value.unit == "°" else f" {value.unit}"
        if value.is_tiny:
            return _filled(NEARLY, {"zero": f"0{unit}"}, 3)
        return figure(value.value, value.digits) + unit
    if isinstance(value, np.ndarray):
        return triple(np.where(np.abs(value) > 1e-7 * np.abs(value).max(), value, 0.0), digits)
    if isinstance(value, list):
        return joined((_as_text(_written(each, digits)) for each in value), ", ")
    return figure(value, digits) if isinstance(value, float) else value
