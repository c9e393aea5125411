"""The check that every term which a beat lights is in an equation."""

from collections.abc import Sequence

from animator.drawing.latex.terms import find_typed_term, has_term
from animator.drawing.notation import Notation
from animator.errors import InputError
from animator.scene.layers.equation import EquationLayer
from animator.scene.layers.layer import Layer
from animator.scene.story.beats import Beat


def check_terms(story: Sequence[Beat], layers: Sequence[Sequence[Layer]], notation: Notation) -> None:
    """Refuse a term that no equation has in this `notation`. `layers` holds those of each panel."""
    for beat in story:
        panels = layers if beat.panel is None else [layers[int(beat.panel) - 1]]
        sources = list(
            {one.source: None for panel in panels for one in panel if isinstance(one, EquationLayer)}
        )
        for term in beat._terms:
            if not any(_has_term(source, term, notation) for source in sources):
                remedy = (
                    "Copy it from:\n" + "\n".join(sources) if sources else "Add an Equation to the layers."
                )
                raise InputError(f"A beat lights {term}, but no equation has that term. {remedy}")


def _has_term(source: str, term: str, notation: Notation) -> bool:
    return (
        has_term(notation.formula(source), notation.formula(term))
        or find_typed_term(term, source, (), notation.formula) is not None
    )
