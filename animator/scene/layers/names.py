"""Which layer a name means, in a story or on the command line."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from contextlib import suppress
from difflib import SequenceMatcher

from animator.drawing.latex.as_typed import as_typed, folded
from animator.drawing.markup import FORMULA, marked, plain
from animator.errors import InputError, choose
from animator.scene.layers.layer import Layer


def layer_meant(name: object, layers: Sequence[Layer], others: Iterable[str] = ()) -> str:
    """Return the name of the layer that is meant, or one of the `others`.

    A formula can be read as plain text in several ways, and released scripts hold the readings of their
    release. So any reading with the same signs names the layer of a formula.
    """
    try:
        return choose("layer", name, dict.fromkeys([*others, *(layer.name for layer in layers)]))
    except InputError:
        given = str(name)
        fits = [
            (SequenceMatcher(None, given, reading).ratio(), layer.name)
            for layer in layers
            for reading in _readings(layer)
            if _signs(reading) == _signs(given)
        ]
        best = {meant for likeness, meant in fits if likeness == max(fits)[0]}
        if len(best) != 1:
            raise
        return best.pop()


def _readings(layer: Layer) -> list[str]:
    if not layer.formula_name:
        return []
    with suppress(InputError):
        return [layer.name, plain(FORMULA.sub(lambda found: marked(as_typed(found[1])), layer.formula_name))]
    return [layer.name]


def _signs(reading: str) -> tuple[str, list[str]]:
    """Return the signs in order, and the marks on them. Brackets and the form of indices are left out."""
    signs = re.sub(r"[][(){}_^~;\\]", "", folded(reading).lower())
    marks = sorted(sign for sign in signs if unicodedata.combining(sign) or sign in "′∘")
    return "".join(sign for sign in signs if sign not in marks), marks
