"""How one quantity changes during a run, and how much that matters.

A first and a last value can hide all that happens between them, and a range can hide a trend. So no finder
of facts tells of a quantity in its own words. It makes a History, and `shapes` chooses the sentence.
"""

import math
from collections.abc import Collection, Mapping
from typing import Any

from animator.analysis.facts import Fact
from animator.analysis.history.curve import Curve
from animator.analysis.history.shapes import shape_of


class History(Curve):
    """A Curve that can be told."""

    def rank(self, scale: float) -> float:
        """Return a rank from 12 to 45. It is highest for a drift over the whole of `scale`."""
        share = math.sqrt(min(self.span / scale, 1.0))
        if not self.drifts:
            return 12 + 18 * share
        # An irregular change makes a long sentence with no verb, so a plain one of its size comes first.
        is_plain = self.sense or self.swings.count <= 3 or self.swings.growth
        return 20 + (25 if is_plain else 15) * share

    def fact(self, rank: float, replaces: Collection[str] = ()) -> Fact:
        """Until the fact is completed, its kind is the quantity's name, by which others can replace it."""

        def later() -> tuple[str, Mapping[str, Any]]:
            kind, values = shape_of(self)
            return kind, {"quantity": self.quantity, **values}

        return Fact(self.quantity.name, rank=rank, replaces=replaces, later=later)
