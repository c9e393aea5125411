"""A motion in a few short sentences: what it did, and then what theory says, if it says anything."""

from animator.analysis.account import ranked_facts
from animator.analysis.facts import ALONE, NOTABLE, Fact
from animator.analysis.measurements import Measurements
from animator.analysis.text import sentence
from animator.analysis.theory import Theory, theory_of
from animator.physics import Motion
from animator.words import Phrase, joined

ROOM = 230  # Characters of English. A class does not read a longer headline.


def headline(motion: Motion, *, is_one_of_several: bool = False) -> Phrase:
    """Return the headline. Of several side by side, each gets only its first fact and its verdict."""
    seen = Measurements(motion)
    return headline_from(ranked_facts(seen)[: 1 if is_one_of_several else 2], theory_of(seen))


def headline_from(ranked: list[Fact], theory: Theory | None) -> Phrase:
    """Join the first fact, the second if it matters and there is room, and the verdict."""
    lead, *others = ranked[:2]
    first, verdict = sentence(lead), sentence(theory.facts[0]) if theory else ""
    seconds = [sentence(fact) for fact in others if fact.rank >= NOTABLE and lead.rank < ALONE]
    whole = joined([first, *seconds, verdict])
    return whole if len(whole) <= ROOM else joined([first, verdict])
