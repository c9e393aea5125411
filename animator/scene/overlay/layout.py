"""Dividing the frame among title, panels, read-outs, insets and caption. All in points."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from animator.drawing.fonts import FONT
from animator.drawing.markup import OPEN, set_line
from animator.drawing.text import text_width, wrapped
from animator.scene.overlay.area import Area
from animator.scene.overlay.equation_places import (
    SMALLEST_BESIDE,
    Place,
    Room,
    fitting_size,
    in_a_band,
    stack_height,
    stacked,
    warn_if_unreadable,
)

HEIGHT = 1080.0
SMALLEST = HEIGHT / 45  # The smallest text size, still legible at the back of a lecture room.
TALL = 1560.0  # A bare figure is cropped, so it may run past the frame to put one panel above another.
MARGIN = 52.0
LEADING = 1.32
TALL_LEADING = 1.55
_TALL_LETTERS = re.compile("[\u0600-\u1cff]")  # Arabic and the scripts of South Asia stack marks on them.
ROW = 42.0
HEADING = 32.0
TOP = 30.0
CLOCK_WIDTH = 330.0
SIDE_WIDTH = 540.0
USUAL_SIDE = 0.3  # The side column's usual share of the frame's width.
WIDEST_SIDE = 0.42  # The share of the width that the side column may grow to, for an equation.
BOARD_GAP = 22.0  # Between the side column's equations and what stands under them.
LEAST_INSET = 340.0  # The height that equations leave to each inset.

Rooms = Mapping[int, Room]  # The keys are indices into Board.rooms.


class Needs(NamedTuple):
    """What a panel needs room for besides its subject: a title, and rows of read-outs."""

    title: str
    rows: int


class Block(NamedTuple):
    lines: Sequence[str]
    size: float

    @property
    def step(self) -> float:
        """The distance from line to line. It is greater if a line holds a fraction or tall letters."""
        return self.size * _leading(*self.lines)

    @property
    def height(self) -> float:
        return len(self.lines) * self.step

    def width(self, fonts: tuple[Path, ...]) -> float:
        return self.size * max(text_width(line, fonts) for line in self.lines)


@lru_cache(maxsize=256)
def _leading(*lines: str) -> float:
    tall = [set_line(line, (FONT,)) for line in lines if OPEN in line]
    least = TALL_LEADING if _TALL_LETTERS.search("".join(lines)) else LEADING
    return max([least, *(line.height + line.depth + 0.1 for line in tall)])


class Cell(NamedTuple):
    heading: Block
    heading_area: Area
    subject: Area
    rows: Area

    def shifted(self, right: float, rows: bool) -> "Cell":
        """Return the cell moved to the right. Its read-outs move too if `rows` is true."""
        heading, subject, moved = (area._replace(left=area.left + right) for area in self[1:])
        return Cell(self.heading, heading, subject, moved if rows else self.rows)


@dataclass(frozen=True)
class Layout:
    width: float
    margin: float
    wide: bool  # The clock stands beside the title, not under it.
    title: Block
    note: Block
    clock_top: float
    captions: dict[str, Block]
    caption_area: Area
    cells: Sequence[Cell]
    insets: Sequence[Area]
    equations: Sequence[Place]
    side: float  # The width that the side column takes from the panels.
    beside: frozenset[int]  # The equations that stand in it.

    @property
    def inset_height(self) -> float:
        return self.insets[-1].bottom - self.insets[0].top if self.insets else 0.0

    @property
    def inset_columns(self) -> list[Area]:
        """The part of the insets' strip under each panel, if that strip lies under a row of panels."""
        subjects = [cell.subject for cell in self.cells]
        if self.side or not self.insets or len(subjects) < 2 or subjects[0].top != subjects[-1].top:
            return []
        return [self.insets[0]._replace(left=each.left, width=each.width).cut(8, 0, 8) for each in subjects]


def lay_out_frame(
    width: float,
    title: str,
    note: str,
    captions: Sequence[str],
    needs: Sequence[Needs],
    insets: int,
    fonts: tuple[Path, ...],
    equations: Sequence[Room] = (),
    bare: bool = False,
    translated: bool = False,
) -> Layout:
    if bare:
        title, note, captions = "", "", []
    margin = min(MARGIN, width / 22)
    wide = width >= 1000
    room = width - 2 * margin - (CLOCK_WIDTH if wide else 0)
    title_block = _block(title, room, (46, 38, 32, SMALLEST), 1, fonts)
    note_block = _block(note, room, (28, SMALLEST), 1, fonts)
    top = TOP + title_block.height + note_block.height
    clock_top = 36.0 if wide else top
    top = max(top, clock_top + (72 if wide else 40)) + (4 if len(needs) == 1 and not note else 18)

    blocks = _caption_blocks(captions, width - 2 * margin, fonts, translated)
    foot = max((block.height + 44 for block in blocks.values()), default=28.0)
    height = TALL if bare and len(needs) == 2 and not insets else HEIGHT
    body = Area(0, 0, width, height).cut(margin / 2, top, margin / 2, foot)
    caption_area = Area(0, HEIGHT - foot + 10, width, foot - 44)
    layout = Layout(
        width,
        margin,
        wide,
        title_block,
        note_block,
        clock_top,
        blocks,
        caption_area,
        *_divided(body, needs, insets, dict(enumerate(equations)), fonts),
    )
    warn_if_unreadable(equations, layout.equations, width)
    return layout


def _block(text: str, width: float, sizes: Sequence[float], lines: int, fonts: tuple[Path, ...]) -> Block:
    """Wrap the text at the first of the `sizes` at which it takes at most so many `lines`."""
    for size in sizes:
        block = Block(wrapped(text, width / size, fonts), size)
        if len(block.lines) <= lines:
            break
    return block


def _caption_blocks(
    captions: Sequence[str], room: float, fonts: tuple[Path, ...], translated: bool
) -> dict[str, Block]:
    """All captions of a scene share one size.

    But a translation may run longer than its author planned. It then takes all the `room`, and if that is
    not enough, it shrinks alone.
    """
    sizes, width = (36, 32, 28, SMALLEST), min(room, 1640)
    lines = 2 if width > 1000 else 3
    if translated and captions:
        usual = sorted(_block(text, room, sizes, lines, fonts).size for text in captions)[len(captions) // 2]
        return {text: _block(text, room, [s for s in sizes if s <= usual], lines, fonts) for text in captions}
    size = min((_block(text, width, sizes, lines, fonts).size for text in captions), default=0)
    return {text: Block(wrapped(text, width / size, fonts), size) for text in captions}


def _divided(
    body: Area, needs: Sequence[Needs], graphs: int, rooms: Rooms, fonts: tuple[Path, ...]
) -> tuple[list[Cell], list[Area], list[Place], float, frozenset[int]]:
    """Equations go in the side column if they fit there, and otherwise under the panels."""
    wide, whole = body.width >= 1300, body.width
    rows = needs[0].rows if wide and len(needs) == 1 else 0
    beside = _fitting_beside(body, rows, graphs, rooms) if wide and len(needs) == 1 else {}
    across = {key: room for key, room in rooms.items() if key not in beside and room.panel is None}
    # In a narrow frame the insets stand under the subject too, so equations there are smaller.
    largest, share = (46.0, 0.38) if wide else (34.0, 0.24 if graphs else 0.38)
    band, height = in_a_band(list(across.values()), body.cut(26, (1 - share) * body.height, 26), largest)
    places, body = dict(zip(across, band, strict=True)), body.cut(bottom=height)

    side_rows = body
    graph_areas: list[Area] = []
    if wide and (graphs or rows or beside):
        side_rows, graph_areas, more = _side_column(body, rows, graphs, beside)
        places, body = places | more, body.cut(right=side_rows.width + 46)
    elif graphs:
        strip = min(400.0, (0.42 if across else 0.46) * body.height)
        graph_areas = [area.cut(8, 0, 8) for area in body.cut(top=body.height - strip).grid(graphs, graphs)]
        body = body.cut(bottom=strip)
    cells, more = _cells(body, needs, side_rows if rows else None, rooms, fonts)
    places |= more
    return cells, graph_areas, [places[key] for key in rooms], whole - body.width, frozenset(beside)


def _cells(
    body: Area, needs: Sequence[Needs], side_rows: Area | None, rooms: Rooms, fonts: tuple[Path, ...]
) -> tuple[list[Cell], dict[int, Place]]:
    """Return the panels' cells: heading, subject, equations and read-outs, from top to bottom."""
    columns = max(range(1, len(needs) + 1), key=lambda n: min(body.grid(len(needs), n)[0][2:]))
    areas = body.grid(len(needs), columns)
    headings = [_block(need.title, areas[0].width - 20, (HEADING, 28, SMALLEST), 1, fonts) for need in needs]
    size = min(heading.size for heading in headings)
    headings = [Block(heading.lines, size) for heading in headings]
    head = max(heading.height + 16 * bool(heading.lines) for heading in headings)
    feet = [0 if side_rows else ROW * need.rows + 18 * bool(need.rows) for need in needs]
    own = [{key: room for key, room in rooms.items() if room.panel == n} for n in range(len(needs))]
    stacks = [list(some.values()) for some in own]
    size = min(44.0, *(fitting_size(stack, areas[0].width - 36, 0.36 * areas[0].height) for stack in stacks))
    boards = [size * stack_height(stack) for stack in stacks]
    # One panel's equations may stand level with another's read-outs.
    below = max(board + foot for board, foot in zip(boards, feet, strict=True))
    cells = []
    places: dict[int, Place] = {}
    for area, heading, keys, stack, foot in zip(areas, headings, own, stacks, feet, strict=True):
        # In a tall, narrow cell the heading and read-outs move closer to the subject.
        spare = max(area.height - head - below - 1.2 * area.width, 0.0) / 2
        area = area.cut(top=spare, bottom=spare)
        rows = side_rows or Area(area.left, area.bottom - foot, area.width, foot)
        cells.append(Cell(heading, area, area.cut(top=head, bottom=below), rows))
        under = Area(area.left, area.bottom - below, area.width, below - foot)
        places.update(zip(keys, stacked(stack, under, size), strict=True))
    return cells, places


def _rows_height(rows: int, graphs: int) -> float:
    return ROW * rows + (28 if rows and graphs else 0)


def _usual_width(body: Area, rows: int) -> float:
    """Return the side column's width. It narrows in a squarer frame, unless it holds read-outs."""
    return SIDE_WIDTH if rows else min(SIDE_WIDTH, USUAL_SIDE * body.width)


def _column_size(body: Area, rows: int, graphs: int, rooms: Rooms) -> float:
    """Return the type size of equations in the side column, which widens only as far as they need."""
    above, apart = ([room for room in rooms.values() if room.apart == flag] for flag in (False, True))
    free = body.height - 8 - _rows_height(rows, graphs)
    size = min(
        fitting_size(above, WIDEST_SIDE * body.width, free - LEAST_INSET * graphs),
        fitting_size(above + apart, WIDEST_SIDE * body.width, free),
    )
    usual = _usual_width(body, rows)
    least = max(SMALLEST_BESIDE, 44.0 * usual / SIDE_WIDTH)
    return min(size, max(least, fitting_size(above + apart, usual, free)))


def _fitting_beside(body: Area, rows: int, graphs: int, rooms: Rooms) -> Rooms:
    """Choose the equations for the side column. The tallest go first, as they cost most room below."""
    chosen: dict[int, Room] = {}
    for key in sorted(rooms, key=lambda key: -rooms[key].height):
        least = SMALLEST_BESIDE if rooms[key].height < 3 else 0.85 * SMALLEST_BESIDE
        if _column_size(body, rows, graphs, chosen | {key: rooms[key]}) >= least:
            chosen[key] = rooms[key]
    return dict(sorted(chosen.items()))


def _side_column(
    body: Area, rows: int, graphs: int, rooms: Rooms
) -> tuple[Area, list[Area], dict[int, Place]]:
    """Place equations, then read-outs, then insets, from top to bottom in the middle of the column."""
    size = _column_size(body, rows, graphs, rooms)
    width = max([_usual_width(body, rows), *(size * room.width for room in rooms.values())])
    side = Area(body.right - width - 26, body.top + 8, width, body.height - 8)
    above, apart = (
        {key: room for key, room in rooms.items() if room.apart == flag} for flag in (False, True)
    )
    board, rows_height = size * stack_height(list(above.values())), _rows_height(rows, graphs)
    gap = min(BOARD_GAP, side.height - board - rows_height) if above and (rows or graphs) else 0.0
    wanted = max(600.0 * graphs, size * stack_height(list(apart.values())))
    graphs_height = min(side.height - board - gap - rows_height, wanted)
    top = side.top + (side.height - board - gap - rows_height - graphs_height) / 2
    below = Area(side.left, top + board + gap + rows_height, width, graphs_height)
    places: dict[int, Place] = {}
    for some, area in ((above, Area(side.left, top, width, board)), (apart, below)):
        places.update(zip(some, stacked(list(some.values()), area, size), strict=True))
    insets = [area.cut(top=7, bottom=7) for area in below.grid(graphs, 1)] if graphs else []
    return Area(side.left, top + board + gap, width, ROW * rows), insets, places
