"""Placing cells that are already set in rows and columns, with the rules between them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, groupby
from typing import NamedTuple

from animator.drawing.latex.boxes import AXIS, Setting, in_a_row, joined, rule, stroke, tall
from animator.drawing.latex.tree import SCRIPT, SHARES, Grid, Placed

_DOUBLE = 0.2  # Between the two lines of a double rule.
_DASH = 0.3
_INDENT = 1.0  # Of the lines of mathematics, against words between them.
Part = tuple[Setting, float, float]


class _Cell(NamedTuple):
    setting: Setting
    start: int
    end: int  # The same as `start` for words that run across all the columns.
    side: str
    bars: tuple[int, ...] | None


def arranged(
    grid: Grid, rows: Sequence[Sequence[Setting]], tags: Sequence[Setting], size: float, axis: float
) -> Setting:
    lines = grid.layout not in ("matrix", "cases")
    cells = [list(_cells(grid, number, row)) for number, row in enumerate(rows)]
    count = max(cell.end for row in cells for cell in row) or 1
    gaps = [size * _column_gap(grid, n, count) for n in range(count + 1)]
    widths = _widths([cell for row in cells for cell in row], gaps)
    if grid.layout == "stepped" and len(rows) > 1:
        widths[0] += 2 * size
    words = [cell.setting.width for row in cells for cell in row if not cell.end]
    left = max((max(words) - sum(widths) - sum(gaps)) / 2, _INDENT * size) if words else 0.0
    starts = list(accumulate(map(sum, zip(widths, gaps[1:], strict=True)), initial=left + gaps[0]))
    baselines, borders = _levels(grid, rows, size)
    parts = [
        _placed(cell, starts[cell.start], starts[cell.end] - gaps[cell.end], y)
        for row, y in zip(cells, baselines, strict=True)
        for cell in row
    ]
    sides = [left, *(starts[n] - gaps[n] / 2 for n in range(1, count)), starts[-1]]
    parts += [*_rules(grid, sides, borders, size), *_bars(grid, cells, sides, borders, size)]
    width = starts[-1] + _DOUBLE * size * max(sum(bar >= count for bar in grid.bars) - 1, 0)
    if grid.bordered and len(rows) > 1 and count > 1:
        y = (borders[1] + borders[-1]) / 2 - AXIS * size
        opening, closing = (tall(sign, borders[1] - borders[-1] - 0.3 * size, size) for sign in "()")
        parts += [(opening, starts[1] - opening.width, y), (closing, width, y)]
        width += closing.width
    if tags:
        parts += [(tag, width + 2 * size, y) for tag, y in zip(tags, baselines, strict=False)]
        width += 2 * size + max(tag.width for tag in tags)
    whole = joined(parts, max([width, *words]))
    lifts = {"t": -baselines[0], "b": -baselines[-1], "c": axis + (whole.depth - whole.height) / 2}
    whole = joined([(whole, 0, lifts[grid.anchor])], whole.width)
    margin = 0.0 if lines else 0.09 * size + 0.4 * size * max(grid.stretch - 1, 0)
    return replace(whole, height=whole.height + margin, depth=whole.depth + margin)


def _cells(grid: Grid, number: int, row: Sequence[Setting]) -> Iterator[_Cell]:
    own, start = {placed.cell: placed for placed in grid.placed if placed.row == number}, 0
    for index, setting in enumerate(row):
        side = grid.columns[start % len(grid.columns)]
        if grid.layout == "stepped" and len(grid.rows) > 1:
            side = {0: "l", len(grid.rows) - 1: "r"}.get(number, side)
        placed = own.get(index, Placed(number, index, side))
        yield _Cell(setting, start, start + placed.span, placed.side, placed.bars)
        start += placed.span


def _column_gap(grid: Grid, place: int, count: int) -> float:
    """Return the gap after so many of the `count` columns."""
    if place in (own := dict(grid.column_gaps)):
        return own[place]
    if place in (0, count):
        return 0.4 if grid.bars or grid.rules else 0.18 * (grid.layout in ("matrix", "cases"))
    if grid.column_gap is not None:
        return grid.column_gap
    if grid.layout == "aligned":
        return 1.5 * (place % 2 == 0)
    return 0.45 if grid.level == SCRIPT else 0.85


def _widths(cells: Sequence[_Cell], gaps: Sequence[float]) -> list[float]:
    """As in TeX, a cell that is wider than its columns widens the last of them."""
    widths = [0.0] * (len(gaps) - 1)
    for setting, start, end, *_ in sorted(cells, key=lambda cell: cell.end):
        if end:
            before = sum(widths[start : end - 1]) + sum(gaps[start + 1 : end])
            widths[end - 1] = max(widths[end - 1], setting.width - before)
    return widths


def _levels(grid: Grid, rows: Sequence[Sequence[Setting]], size: float) -> tuple[list[float], list[float]]:
    """Return the baselines of the rows, and the levels above, between and under them."""
    usual = 0.05 if grid.level == SCRIPT else 0.22 if grid.layout in ("matrix", "cases") else 0.42
    leading, more = size * (usual + grid.more_leading), 1.2 * (grid.stretch - 1)
    baselines, borders, y = [], [leading / 2], 0.0
    for number, row in enumerate(rows):
        y -= max((0.76 + 0.7 * more) * size, *(cell.height for cell in row))
        baselines.append(y)
        y -= max((0.24 + 0.3 * more) * size, *(cell.depth for cell in row))
        y -= leading + size * sum(grid.gaps[number : number + 1])
        borders.append(y + leading / 2)
    return baselines, borders


def _placed(cell: _Cell, left: float, right: float, y: float) -> Part:
    setting = cell.setting
    if not cell.end:
        return setting, 0.0, y
    if cell.side == "fill":
        setting = in_a_row([setting] * max(int((right - left) / setting.width), 1))
    return setting, left + SHARES.get(cell.side, 0.5) * (right - left - setting.width), y


def _rules(grid: Grid, sides: Sequence[float], borders: Sequence[float], size: float) -> Iterator[Part]:
    for n, line in enumerate(grid.rules):
        left, right = (sides[min(place, len(sides) - 1)] for place in (line.start, line.end or len(sides)))
        shift = _DOUBLE * size * grid.rules[:n].count(line) / 2
        for start, length in _dashes(right - left, size, line.dashed):
            yield rule(length, size), left + start, borders[min(line.row, len(borders) - 1)] - shift


def _dashes(length: float, size: float, dashed: bool) -> list[tuple[float, float]]:
    """Return the start and the length of each piece of a line. A dashed one starts and ends with a dash."""
    count = max(round(length / (_DASH * size) / 2), 1) if dashed else 1
    dash = length / (2 * count - 1)
    return [(2 * n * dash, dash) for n in range(count)]


def _bars(
    grid: Grid,
    cells: Sequence[Sequence[_Cell]],
    sides: Sequence[float],
    borders: Sequence[float],
    size: float,
) -> Iterator[Part]:
    """An upright rule is broken at each row where a cell with rules of its own covers it."""
    rows = []
    for row in cells:
        bars = Counter(grid.bars)
        for cell in (cell for cell in row if cell.bars is not None):
            covered = range(cell.start + (cell.start > 0), cell.end + 1)
            bars = Counter([*(bar for bar in bars.elements() if bar not in covered), *(cell.bars or ())])
        rows.append({(place, n) for place, count in bars.items() for n in range(count)})
    for place, n in sorted(set().union(*rows)):
        x, top = sides[min(place, len(sides) - 1)] + _DOUBLE * size * n, 0
        for drawn, run in groupby((place, n) in row for row in rows):
            bottom = top + len(list(run))
            dashes = _dashes(borders[top] - borders[bottom], size, place in grid.dashed) if drawn else []
            yield from ((stroke(0, length, size), x, borders[bottom] + start) for start, length in dashes)
            top = bottom
