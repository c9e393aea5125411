"""The insets of all panels: which are one chart, which share a place, and which show now."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from itertools import combinations

from animator.charts.chart_data import Plot, reworded
from animator.charts.compare import compared
from animator.charts.time_unit import in_unit
from animator.drawing.picture import Panel, View
from animator.drawing.primitives import Text
from animator.scene.layers.items import Graph
from animator.scene.overlay.area import Area
from animator.scene.overlay.inset_drawing import LARGE_TEXT, InsetDrawing
from animator.scene.overlay.typesetting import Pen
from animator.scene.story.timeline import Fade
from animator.scene.world import FAINTEST, PanelLayers
from animator.words import phrase


@dataclass(frozen=True, eq=False)
class _Entry:
    name: str
    plot: Plot
    sources: Sequence[tuple[PanelLayers, Graph]]

    @property
    def fade(self) -> Fade:
        return self.sources[0][0].fades[self.name]


class Insets:
    def __init__(self, owners: Sequence[PanelLayers]) -> None:
        # Insets that are never shown together take turns in one place.
        self.slots: list[list[_Entry]] = []
        for entry in _entries(owners):
            free = [slot for slot in self.slots if not any(entry.fade.overlaps(other.fade) for other in slot)]
            if free:
                free[0].append(entry)
            else:
                self.slots.append([entry])
        self._homes = _homes([entry for slot in self.slots for entry in slot], owners)
        self._drawing = lru_cache(maxsize=16)(partial(InsetDrawing, language=owners[0].language))

    def draw(
        self,
        time: float,
        view: View,
        areas: Sequence[Area],
        pen: Pen,
        columns: Sequence[Area] = (),
        largest: float = LARGE_TEXT,
    ) -> list[tuple[str, Panel, list[Text]]]:
        """Return the name of its layer, its panel and its texts, for each chart on show.

        `columns` are the places under each panel, if the charts stand under a row of panels. `largest` is
        the size of the text in a chart that has room for it.
        """
        found = []
        for slot, area in zip(self.slots, areas, strict=True):
            shown = {entry: entry.fade.at(time) for entry in slot if entry.name not in view.hidden}
            for entry, opacity in shown.items():
                # When one inset replaces another, the old one fades out before the new one fades in.
                opacity -= sum(shown.values()) - opacity
                if opacity > FAINTEST:
                    states = [(owner.state_at(time), graph.plot.cursor) for owner, graph in entry.sources]
                    markers = [point for state, cursor in states if cursor for point in cursor(state)]
                    place = (
                        _under(columns[self._homes[entry]], entry.plot) if columns and self._homes else area
                    )
                    drawing = self._drawing(
                        entry.sources[0][1].title, entry.plot, place, pen, view.bare, largest
                    )
                    unit = entry.sources[0][0].timeline.unit  # Only a plot against time is put in it.
                    now = float(states[0][0].time) / (unit.seconds if entry.plot.timed else 1.0)
                    found.append((entry.name, *drawing.draw(now, markers, opacity)))
        return found


def _homes(entries: Sequence[_Entry], owners: Sequence[PanelLayers]) -> dict[_Entry, int]:
    """Return the panel of each chart, or nothing unless each chart can stand alone under its own panel."""
    homes = {entry: owners.index(entry.sources[0][0]) for entry in entries}
    crowded = any(homes[a] == homes[b] and a.fade.overlaps(b.fade) for a, b in combinations(entries, 2))
    return {} if crowded or any(len(entry.sources) > 1 for entry in entries) else homes


def _under(column: Area, plot: Plot) -> Area:
    """A chart of fixed shape would keep to the left of a wide place, so its place is narrowed."""
    aspect = (plot.x_range[1] - plot.x_range[0]) / (plot.y_range[1] - plot.y_range[0])
    spare = max(column.width - column.height * max(aspect, 1.0), 0.0) / 2 if plot.equal else 0.0
    return column.cut(left=spare, right=spare)


def _heading(owner: PanelLayers, number: int) -> str:
    return owner.title or owner.language.text(phrase("panel {number}", number=number))


def _entries(owners: Sequence[PanelLayers]) -> list[_Entry]:
    """List the charts. One Inset that is given to several panels is merged, if its chart allows."""
    groups: dict[tuple[str, object], list[tuple[PanelLayers, Graph]]] = {}
    for owner in owners:
        for name, graph in owner.graphs.items():
            on_clock = replace(graph, plot=in_unit(graph.plot, owner.timeline.unit))
            if (language := owner.language).translates:
                plot = reworded(on_clock.plot, language.text)
                on_clock = replace(graph, title=language.text(graph.title), plot=plot)
            groups.setdefault((name, graph.owner), []).append((owner, on_clock))
    entries = []
    for (name, _), sources in groups.items():
        plots = [graph.plot for _, graph in sources]
        titles = [_heading(owner, owners.index(owner) + 1) for owner, _ in sources if len(sources) > 1]
        if titles and (merged := compared(sources[0][1].chart, plots, titles)):
            entries.append(_Entry(name, merged, sources))
        else:
            entries += [_Entry(name, graph.plot, [(owner, graph)]) for owner, graph in sources]
    return entries
