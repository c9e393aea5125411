"""Sampling what is flat: as it stands on a slide, and in parts that a small page can arrange anew.

A track's `layout` is "slide" or "small". Equations, read-outs and the clock have none, as both use them.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from animator.drawing.picture import Panel, View
from animator.drawing.primitives import Text
from animator.pages.item_values import ItemValues
from animator.pages.lettering import Lettering
from animator.pages.store import Store
from animator.pages.tracks import Identity, Track, Tracks, Where, identity
from animator.scene.compose.frame import FrameComposer
from animator.scene.overlay.area import Area
from animator.scene.overlay.layout import ROW, SMALLEST
from animator.scene.world import FAINTEST, PanelLayers, World

SLIDE = (1920, 1080)  # At this size a pixel is a point.
SMALL_CHART = (540, 430)  # Points. With its smallest text 11 px high, it fits a phone that is held sideways.
NARROWEST_CAPTION = 16.0  # Ems.


class OverlaySampler:
    def __init__(
        self, composer: FrameComposer, store: Store, values: ItemValues, lettering: Lettering
    ) -> None:
        self._composer, self._values, self._lettering = composer, values, lettering
        self._view, self._pen = View(SLIDE), composer.pen(View(SLIDE))
        self._flat, self._clock = Tracks(store), Tracks(store)
        self._captions = list(dict.fromkeys(cue.text for cue in composer.timeline.subtitles))
        width, height = SMALL_CHART
        self._charts = [Area(slot * width, 0, width, height) for slot in range(len(composer.insets.slots))]
        self._chart_widths: dict[tuple[int, str], float] = {}  # A square chart leaves some of its room empty.
        self._subjects: list[Area] = []
        self._last: dict[Identity, tuple[int, list[Text], list[Track]]] = {}

    def sample(self, time: float, worlds: Sequence[World]) -> None:
        self._flat.advance(time)
        self._subjects, parts = self._composer.overlay_at(time, self._view, worlds)
        for panel, area in enumerate(self._subjects):
            self._flat.record("Box", {"layout": "slide", "panel": panel}, {"box": np.array(area, float)})
        counts: dict[tuple[str, str, int], int] = {}
        for part in parts:
            key = (part.kind, part.layer, part.slot)
            counts[key] = number = counts.get(key, 0) + 1
            where: Where = {"part": part.kind, "layer": part.layer, "slot": part.slot, "number": number}
            if part.kind in ("rows", "equation"):
                self._texts(where, part.texts)
                self._flat.record("Origin", where, part.origin._asdict())
            elif part.kind != "clock":
                self._part(where | {"layout": "slide"}, part.texts, part.chart)
        charts = self._composer.insets.draw(time, self._view, self._charts, self._pen, largest=SMALLEST)
        for layer, chart, texts in charts:
            slot = chart.box.left // SMALL_CHART[0]
            if (slot, layer) not in self._chart_widths:
                ends = [text.x + self._pen.width(text.text, text.size) for text in texts]
                right = max(chart.box.left + chart.box.width, *ends)
                self._chart_widths[slot, layer] = min(right - self._charts[slot].left, SMALL_CHART[0])
            self._part({"part": "chart", "layer": layer, "slot": slot, "layout": "small"}, texts, chart)
        caption, opacity = self._composer.timeline.caption_at(time)
        if caption:
            shown = {"text": str(self._captions.index(caption)), "opacity": opacity}
            self._flat.record("Caption", {"layout": "small", "part": "caption"}, shown)

    def packed(self, times: Sequence[float]) -> dict[str, Any]:
        """The clock is written at all the `times`, also at those where nothing else was sampled."""
        composer, paragraph = self._composer, self._lettering.paragraph
        widest = {"clock": 0.0, "speed": 0.0}
        for time in times:
            self._clock.advance(time)
            for name, text in zip(widest, composer.clock_at(time, self._view), strict=True):
                width = self._pen.width(text.text, 1)
                widest[name] = max(widest[name], width)
                self._lettering.pieces([text])
                self._clock.record("Clock", {"name": name}, vars(text) | {"ems": width})
        needs = {
            "title": paragraph(composer.title, "text"),
            "note": paragraph(composer.note, "muted", NARROWEST_CAPTION),
            "captions": [paragraph(text, "text", NARROWEST_CAPTION) for text in self._captions],
            "headings": [paragraph(panel.title, "text") for panel in composer.panels],
            "subjects": [(area.width, area.height) for area in self._subjects],
            "vacated": self._vacated(),
            "rows": [self._table_size(panel) for panel in composer.panels],
            "equations": [room._asdict() for room in composer.board.rooms],
            "charts": len(self._charts),
            "chart": (max(self._chart_widths.values(), default=SMALL_CHART[0]), SMALL_CHART[1]),
            "chart_spacing": SMALL_CHART[0],
        }
        return {"flat": self._flat.packed(), "clock": self._clock.packed(), "needs": needs | widest}

    def _vacated(self) -> list[dict[str, Any]]:
        """Return a lone subject's area on a slide whose side column is hidden, without and with its band."""
        composer = self._composer
        usual, found = composer.layout(self._view), []
        column, band = composer.groups(usual)
        for hidden in (column | band, column) if column and len(composer.panels) == 1 else ():
            layout = composer.layout(View(SLIDE, hidden=hidden))
            if not layout.side:
                found.append({"layers": sorted(hidden), "box": list(layout.cells[0].subject)})
        return found

    def _table_size(self, panel: PanelLayers) -> tuple[float, float]:
        """Return the width and height of a panel's read-outs, in points."""
        rows = list(panel.blank_rows.values())
        left = min((text.x for text in self._pen.table(rows, Area(-SLIDE[0], 0, 2 * SLIDE[0], 0))), default=0)
        return -2 * left, ROW * len(rows)

    def _part(self, where: Where, texts: list[Text], chart: Panel | None) -> None:
        self._texts(where, texts)
        if chart:
            where = where | {"panel": "chart {layer} {slot} {}".format(where.get("number"), **where)}
            camera = chart.camera
            aim = {"axes": camera.axes.T, "target": camera.target, "distance": camera.distance}
            self._flat.record("Box", where, {"box": np.array(chart.box, dtype=float)})
            self._flat.record("Camera", where, aim | {"half_height": camera.half_height})
            for order, (name, shape) in enumerate(chart.shapes.items()):
                self._values.record(self._flat, where | {"name": name}, shape, order)

    def _texts(self, where: Where, texts: list[Text]) -> None:
        """Most texts stand still most of the time, and are then not typeset again."""
        key, sample = identity("Text", where), self._flat.sample
        when, before, tracks = self._last.get(key, (-2, [], []))
        if when == sample - 1 and texts == before:
            for track in tracks:
                track.repeat()
        else:
            pieces = self._lettering.pieces([text for text in texts if text.text and text.opacity > FAINTEST])
            tracks = [self._flat.record("Text", where | {"name": n}, vars(p)) for n, p in enumerate(pieces)]
        self._last[key] = sample, texts, tracks
