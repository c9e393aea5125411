"""The equations of all panels: which share a place, which show now, and which term is lit."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from animator.drawing.latex.boxes import with_all_inside
from animator.drawing.latex.layout import DISPLAY, Piece, Setting, Typesetter
from animator.drawing.latex.parser import parse
from animator.drawing.latex.terms import find_term, find_typed_term, has_term
from animator.drawing.latex.tree import Group, Words
from animator.drawing.notation import Notation
from animator.drawing.primitives import Text
from animator.scene.easing import smooth
from animator.scene.layers.items import Formula
from animator.scene.overlay.equation_places import Place, Room
from animator.scene.overlay.formulas import coloured, merged, placed
from animator.scene.story.timeline import Fade
from animator.scene.world import PanelLayers, World

UNLIT = 0.45  # The opacity of the other terms while a term is lit.
LIGHT_FADE = 0.4  # Seconds.


@lru_cache(maxsize=128)
def _displayed(source: str, fonts: tuple[Path, ...], widths: tuple[tuple[str, float], ...]) -> Setting:
    """Typeset an equation. A slider's move builds the scene again, mostly with the same equations."""
    return with_all_inside(Typesetter(fonts, dict(widths)).set(parse(source), DISPLAY))


class _SetEquation:
    """An equation that is typeset once, and then drawn in each frame with its numbers and lit terms."""

    def __init__(
        self,
        name: str,
        formula: Formula,
        owners: Sequence[PanelLayers],
        fonts: tuple[Path, ...],
        notation: Notation,
    ) -> None:
        self.name, self.fade, self._fonts = name, owners[0].fades[name], fonts
        widths = tuple((key, _number(text).width) for key, text in formula.widest.items())
        self.setting = _displayed(notation.formula(formula.source), fonts, widths)
        self._pieces = coloured(self.setting.pieces, notation)
        self._lights = _lights(owners, formula.source, self._pieces, notation)
        self._runs = lru_cache(maxsize=16)(self._merged)

    def texts(self, time: float, numbers: Mapping[str, str], like: Text) -> list[Text]:
        strengths = [(lit, _strength(time, start, end)) for start, end, lit in self._lights]
        active = {lit: sum(s for other, s in strengths if other == lit) for lit, s in strengths if s > 0}
        texts = []
        for unlit_in, runs in self._runs(tuple(active)).items():
            shade = 1 - (1 - UNLIT) * sum(active[lit] for lit in unlit_in)
            pieces = [p for run in runs for p in (_live(run, numbers[run.number]) if run.number else [run])]
            texts += placed(pieces, replace(like, opacity=like.opacity * shade))
        return texts

    def _merged(self, lights: tuple[frozenset[int], ...]) -> dict[tuple[frozenset[int], ...], list[Piece]]:
        """Group the glyphs by which of the `lights` leave them unlit, since each group has one opacity."""
        groups: dict[tuple[frozenset[int], ...], list[Piece]] = {}
        for index, piece in enumerate(self._pieces):
            groups.setdefault(tuple(lit for lit in lights if index not in lit), []).append(piece)
        return {key: merged(pieces, self._fonts) for key, pieces in groups.items()}


class Board:
    def __init__(
        self,
        owners: Sequence[PanelLayers],
        insets: Sequence[Fade],
        fonts: tuple[Path, ...],
        notation: Notation,
    ) -> None:
        # Equations that are never shown together take turns in one place. None stands for all panels.
        self._slots: list[tuple[int | None, list[_SetEquation]]] = []
        for number, owner in enumerate(owners):
            for name, formula in owner.formulas.items():
                shared = _shared(name, formula, owners)
                if not (shared and number):
                    self._add(
                        None if shared else number,
                        _SetEquation(name, formula, owners if shared else [owner], fonts, notation),
                    )
        self.rooms = [_room(panel, slot, insets) for panel, slot in self._slots]
        self.names = [[entry.name for entry in slot] for _, slot in self._slots]
        self.first_shown = [min(entry.fade.first_shown for entry in slot) for _, slot in self._slots]

    def _add(self, panel: int | None, entry: _SetEquation) -> None:
        for other_panel, slot in self._slots:
            if other_panel == panel and not any(entry.fade.overlaps(other.fade) for other in slot):
                slot.append(entry)
                return
        self._slots.append((panel, [entry]))

    def draw(
        self, time: float, worlds: Sequence[World], places: Sequence[Place], point: float
    ) -> list[tuple[int, str, list[Text]]]:
        """Return the number of its place, the name of its layer and its texts, for each equation on show."""
        found = []
        for index, ((panel, slot), place) in enumerate(zip(self._slots, places, strict=True)):
            layers = worlds[panel or 0].layers
            shown = {e: item for e in slot if isinstance(item := layers.get(e.name, {}).get(e.name), Formula)}
            for entry, formula in shown.items():
                # When one equation replaces another, the old one fades out before the new one fades in.
                opacity = 2 * formula.opacity - sum(other.opacity for other in shown.values())
                setting, size = entry.setting, place.size
                x, y = (
                    place.x - size * setting.width / 2,
                    place.y + size * (setting.height - setting.depth) / 2,
                )
                like = Text("", x * point, y * point, size * point, "text", opacity)
                found.append((index, entry.name, entry.texts(time, formula.numbers, like)))
        return found


def _shared(name: str, formula: Formula, owners: Sequence[PanelLayers]) -> bool:
    """Return whether every panel has this equation at the same times, so that it is drawn once."""
    return len(owners) == 1 or all(
        name in owner.formulas
        and _same(owner.formulas[name], formula)
        and vars(owner.fades[name]) == vars(owners[0].fades[name])
        for owner in owners
    )


def _same(a: Formula, b: Formula) -> bool:
    """Numbers that depend on the state may agree now and differ later."""
    return a.source == b.source and a.numbers == b.numbers and not (a.changing or b.changing)


def _room(panel: int | None, slot: Sequence[_SetEquation], insets: Sequence[Fade]) -> Room:
    width = max(entry.setting.width for entry in slot)
    height = max(entry.setting.height + entry.setting.depth for entry in slot)
    apart = bool(insets) and not any(entry.fade.overlaps(inset) for entry in slot for inset in insets)
    return Room(width, height, panel, apart, max(slot, key=lambda entry: entry.setting.width).name)


def _lights(
    owners: Sequence[PanelLayers], source: str, pieces: Sequence[Piece], notation: Notation
) -> list[tuple[float, float, frozenset[int]]]:
    """Return (start, end, glyphs) for each lit term. It stays lit until the next caption or term."""

    def found(term: str) -> set[int]:
        shown = (notation.formula(formula.source) for owner in owners for formula in owner.formulas.values())
        if any(has_term(each, notation.formula(term)) for each in shown):
            return find_term(notation.formula(term), pieces)
        return find_typed_term(term, source, pieces, notation.formula) or set()

    lights, timeline = [], owners[0].timeline
    terms: tuple[str, ...] = ()
    for span in timeline.spans:
        if span.beat.light is not None or span.beat.caption is not None:
            terms = span.beat._terms if any(span in owner.spans for owner in owners) else ()
        if terms:
            lit = frozenset(index for term in terms for index in found(term))
            last = span.end >= timeline.length
            lights.append((span.start or -LIGHT_FADE, span.end + last * LIGHT_FADE, lit))
    return lights


def _strength(time: float, start: float, end: float) -> float:
    return smooth((time - start) / LIGHT_FADE) - smooth((time - end) / LIGHT_FADE)


@lru_cache(maxsize=64)
def _number(text: str) -> Setting:
    """Each digit is a text of its own, so that a renderer has little to make anew in each frame."""
    digits, times, power = text.partition(" ×")
    return Typesetter().set(Group((Words(digits), parse("{}×" + power if times else ""))), DISPLAY)


def _live(slot: Piece, text: str) -> list[Piece]:
    number, size = _number(text), slot.size
    left = slot.x - size * number.width
    return [
        Piece(p.codes, left + size * p.x, slot.y + size * p.y, size * p.size, role=slot.role)
        for p in number.pieces
    ]
