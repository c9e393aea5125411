"""What a motion did, from measurement alone. See docs/architecture.md, Adding a piece of physics.

Each module here may have a function `facts(seen)`, which yields what is true of that motion. None of them
uses a theory, so a new kind of system gets a true account from those that exist.
"""

import importlib
import pkgutil
from collections.abc import Callable, Iterable
from functools import cache

from animator.analysis.facts import Fact
from animator.analysis.measurements import Measurements

MOST_EVENTS = 8


@cache
def _finders() -> dict[str, Callable[[Measurements], Iterable[Fact]]]:
    names = [one.name for one in pkgutil.iter_modules(__path__)]
    modules = {name: importlib.import_module(f"{__name__}.{name}") for name in names}
    return {name: module.facts for name, module in modules.items() if hasattr(module, "facts")}


def ranked_facts(seen: Measurements) -> list[Fact]:
    """Return the facts that no other replaces, the most important first."""
    found = [(module, fact) for module, finder in _finders().items() for fact in finder(seen)]
    silenced = {name for _, fact in found for name in fact.replaces}
    found = [(module, fact) for module, fact in found if module not in silenced]
    replaced = {name for _, fact in found for name in fact.replaces}
    return sorted((fact for _, fact in found if fact.kind not in replaced), key=lambda fact: -fact.rank)


def in_order(ranked: list[Fact]) -> list[Fact]:
    """Return the facts as the report lists them: by rank, and then the events by their time."""
    lead, *rest = ranked
    events = sorted((fact for fact in rest if fact.time is not None), key=lambda fact: fact.time or 0.0)
    if len(events) > MOST_EVENTS:
        left_out = Fact("more_events", {"count": len(events) - MOST_EVENTS + 1})
        events = [*events[: MOST_EVENTS - 2], left_out, events[-1]]
    return [lead, *(fact for fact in rest if fact.time is None), *events]
