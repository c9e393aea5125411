"""One thing that can be said of a motion, as data. The catalogue in text/ has a sentence for each kind."""

import math
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from animator.checks import Array

# Ranks. A change of any quantity has a rank from 12 to 45, by its size: see History.rank.
NOTABLE = 27  # From here on, a fact may be the headline's second sentence.
CAUSE = 36  # What drives the motion is told after a great change that it makes, and before a small one.
PIECE = 70  # A piece's own fact leads the headline. The general facts are all below this.
ALONE = 100  # The headline has nothing else.


class Axis(NamedTuple):
    """A direction fixed in the body. Its `name` is a key of AXES in text/names.py."""

    name: str
    direction: Array
    is_reversed: bool = False  # It points against the principal axis that has this name.


class Quantity(NamedTuple):
    """Something measured along the run. Its `name` is a key of the catalogue, whose entry has `blanks`."""

    name: str
    unit: str
    blanks: Mapping[str, Any] = {}


class Reading(NamedTuple):
    """A value with its unit. A tiny one is not zero, but is too small to have digits that mean anything."""

    value: float
    unit: str
    digits: int = 3
    is_tiny: bool = False


class Item(NamedTuple):
    """One entry of a list in a sentence. Its `kind` is a key of ITEMS in text/history.py."""

    kind: str
    values: Mapping[str, Any]
    digits: int = 3


@dataclass(frozen=True, eq=False)
class Fact:
    """A kind of claim, with the values for its sentence's blanks. Angles are in degrees, the rest in SI."""

    kind: str
    values: Mapping[str, Any] = field(default_factory=dict)
    rank: float = 0  # The fact of the highest rank leads the account and the headline.
    time: float | None = None  # Of an event. It fills the blank {time}, and puts the events in order.
    # What would mislead or say the same beside this fact: kinds, quantities, or whole modules of account/.
    replaces: Collection[str] = ()
    digits: int = 3
    # Finds the kind and the values, if that is slow. A headline needs those of only two facts.
    later: Callable[[], tuple[str, Mapping[str, Any]]] | None = None

    def completed(self) -> "Fact":
        if self.later is None:
            return self
        kind, values = self.later()
        return replace(self, kind=kind, values=values, later=None)


def digits_to_tell(a: float, b: float) -> int:
    """Return how many significant digits show the difference of two numbers."""
    gap, size = abs(a - b), max(abs(a), abs(b))
    return min(max(3, 2 + math.ceil(math.log10(size / gap))), 10) if gap else 3


def pair(**values: float) -> dict[str, float]:
    """Round two extremes to the same decimal place, so that the lesser claims no more than was measured."""
    size = max(map(abs, values.values()))
    places = digits_to_tell(*values.values()) - 1 - math.floor(math.log10(size or 1.0))
    # One place more than the greater shows keeps a small value, such as 0.05°, from reading as zero.
    return {name: v if abs(v) > size / 100 else round(v, places + 1) + 0.0 for name, v in values.items()}
