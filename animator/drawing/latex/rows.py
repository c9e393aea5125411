r"""The rows of a grid: cells parted by & and \\, and the rules, gaps and words between the rows."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile

from animator.drawing.latex.arguments import ems
from animator.drawing.latex.columns import Column, dashed_places, laid_out, read_columns
from animator.drawing.latex.structures import Parser
from animator.drawing.latex.tokens import written
from animator.drawing.latex.tree import Grid, Group, Node, Placed, Rule, Space, Symbol, side_of

_GAP = re.compile(r"\[([-+.\d]+[a-z]{2}|[-.\d]*\\[a-z]*(jot|skip|amount))\]")
_RULES = (r"\hline", r"\hdashline", r"\toprule", r"\midrule", r"\bottomrule")
_DOT = Group((Space(0.08), Symbol("."), Space(0.08)))


def _lone_split(row: Sequence[Group]) -> Grid | None:
    only = row[0].parts[0] if len(row) == 1 and len(row[0].parts) == 1 else None
    return (
        only
        if isinstance(only, Grid) and only.split and not (only.placed or only.rules or only.tags)
        else None
    )


class RowReader:
    def __init__(
        self, parser: Parser, style: str, columns: Sequence[Column] = (), words_from: int | None = None
    ) -> None:
        """From the cell `words_from` on, each row holds words."""
        self._parser, self._reader, self._style = parser, parser.reader, style
        self._columns, self._words_from = columns, words_from
        self._rows: list[tuple[Group, ...]] = []
        self._rules: list[Rule] = []
        self._gaps: list[float] = []
        self._tags: list[Group] = []
        self._placed: list[Placed] = []
        self.widest = 0

    def grid(self, like: Grid) -> Grid:
        reader, parser = self._reader, self._parser
        while True:
            self._between_rows()
            row = self._row()
            # A tag stands at the end of its line, wherever it was typed.
            tag = Group(tuple(parser.tags)) if like.level is None else Group(())
            if like.layout == "aligned" and (split := _lone_split(row)):
                self._add_split(split, tag)
            else:
                self._add(row, tag)
            if like.level is None:
                parser.tags.clear()
            if reader.accept(r"\\"):
                self._gaps[-1] += self._gap()
            elif reader.peek() != r"\intertext":
                break
        if len(self._rows) > 1 and not any(cell.parts for cell in (*row[:1], self._tags[-1])) and not row[1:]:
            self._rows.pop()
        tags = tuple(self._tags) if any(tag.parts for tag in self._tags) else ()
        rows, rules, placed = tuple(self._rows), tuple(self._rules), tuple(self._placed)
        return replace(like, rows=rows, rules=rules, gaps=tuple(self._gaps), tags=tags, placed=placed)

    def _add(self, row: Sequence[Group], tag: Group) -> None:
        self._rows.append(tuple(row))
        self._tags.append(tag)
        self._gaps.append(self._parser.take_skip())

    def _add_split(self, split: Grid, tag: Group) -> None:
        """Its lines are aligned with those round it, and the middle one gets the tag."""
        for number, row in enumerate(split.rows):
            self._add(row, tag if number == (len(split.rows) - 1) // 2 else Group(()))
            self._gaps[-1] += split.gaps[number]

    def _between_rows(self) -> None:
        reader, parser = self._reader, self._parser
        while (command := reader.peek()) in (*_RULES, r"\cline", r"\intertext", r"\noalign"):
            reader.take()
            if command in _RULES:
                self._rules.append(Rule(len(self._rows), dashed=command == r"\hdashline"))
            elif command == r"\cline":
                self._rules.append(self._short_rule())
            elif command == r"\intertext":
                self._across(Group((parser.words.argument(command, "upright"),)))
            else:
                self._across(parser.braced(command, self._style))

    def _short_rule(self) -> Rule:
        found = re.fullmatch(r"([1-9]\d?)-([1-9]\d?)", self._reader.name(r"\cline"))
        if not found or int(found[1]) > int(found[2]):
            raise self._reader.error(r"In the LaTeX, \cline needs two columns, as in \cline{1-2}.")
        return Rule(len(self._rows), self._start_of(int(found[1]) - 1), self._start_of(int(found[2])))

    def _start_of(self, count: int) -> int:
        """Return the place after so many typed columns. The signs of @{...} have columns too."""
        typed = [n for n, column in enumerate(self._columns) if column.kind != "@"]
        return typed[count] if count < len(typed) else len(self._columns) + count - len(typed)

    def _across(self, words: Group) -> None:
        if words.parts:
            self._placed.append(Placed(len(self._rows), 0, "l", span=0))
            self._add([words], Group(()))
        elif self._gaps:
            self._gaps[-1] += self._parser.take_skip()

    def _row(self) -> list[Group]:
        row, count = self._fillers(0), 0
        while True:
            start = self._start_of(count)
            if self._reader.peek() in (r"\multicolumn", r"\hdotsfor"):
                cell, span = self._wide_cell(len(row), count)
                row.append(cell)
            else:
                cell, span = self._cell(start, count), 1
                if side := side_of(cell):
                    self._placed.append(Placed(len(self._rows), len(row), side))
                row += [cell, *self._fillers(start + 1)]
            count += span
            if not self._reader.accept("&"):
                self.widest = max(self.widest, count)
                return row if cell.parts or count > 1 else [cell]

    def _fillers(self, place: int) -> list[Group]:
        return [column.filler for column in takewhile(lambda c: c.kind == "@", self._columns[place:])]

    def _cell(self, place: int, count: int) -> Group:
        if self._words_from is not None and count >= self._words_from:
            words = self._parser.words.cell()
            return Group(() if words == Group(()) else (words,))
        level = self._columns[place].level if place < len(self._columns) else None
        cell = self._parser.group(self._style)
        return cell if level is None or not cell.parts else Group((replace(cell, level=level),))

    def _wide_cell(self, index: int, count: int) -> tuple[Group, int]:
        reader, parser = self._reader, self._parser
        command = reader.take()
        if not re.fullmatch(r"[1-9]\d?", given := reader.name(command)):
            raise reader.error(f"In the LaTeX, {command} needs a number of columns first.")
        start, end = self._start_of(count), self._start_of(count + int(given))
        if command == r"\hdotsfor":
            if parser.group(self._style).parts:
                raise reader.error(r"In the LaTeX, \hdotsfor must stand alone in its cell. Add & or \\.")
            self._placed.append(Placed(len(self._rows), index, "fill", end - start))
            return _DOT, int(given)
        named = read_columns(reader, lambda: parser.braced("@", self._style))
        own, bars, _ = laid_out(named)
        if [column.kind for column in own] not in (["l"], ["c"], ["r"]) or dashed_places(named):
            raise reader.error(f"In the LaTeX, {command} takes one column, such as {{c}} or {{l|}}.")
        places = tuple(end if bar else start for bar in bars)
        self._placed.append(Placed(len(self._rows), index, own[0].kind, end - start, places))
        inside = (
            parser.words.argument(command, "upright")
            if self._words_from == 0
            else parser.argument(command, self._style)
        )
        parts: tuple[Node, ...] = (inside, *parser.group(self._style).parts)
        return Group(parts), int(given)

    def _gap(self) -> float:
        r"""Read the [6pt] that may follow \\. Any other bracket starts the next row."""
        reader = self._reader
        if reader.peek(spaces=True) == "*":
            reader.take()
        if _GAP.match(reader.ahead(16)):
            return ems(written(reader.optional() or []), reader)
        return 0.0
