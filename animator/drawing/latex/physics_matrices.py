"""The commands of the LaTeX package `physics` that fill in the cells of a matrix."""

import re
from collections.abc import Callable

from animator.drawing.latex.tokens import Reader, Token, split, written

Cells = tuple[str, list[list[Token]]]
_PAULI = {"0": r"1&0\\0&1", "1": r"0&1\\1&0", "2": r"0&-i\\i&0", "3": r"1&0\\0&-1"}


def _cells(rows: int, columns: int, cell: Callable[[int, int], str]) -> str:
    return r"\\".join("&".join(cell(i, j) for j in range(columns)) for i in range(rows))


def _size(name: str, reader: Reader) -> int:
    if not re.fullmatch("[1-9]", size := reader.name(name)):
        raise reader.error(f"In the LaTeX, {name} needs a size from 1 to 9.")
    return int(size)


def diagonal(name: str, reader: Reader) -> Cells:
    filler, given = written(reader.optional() or []), written(reader.argument(name))
    entries = re.split(r"(?<!\\),(?![^{]*\})", given)
    if len(entries) > 20 or ("&" in given and r"\begin" not in given):
        raise reader.error(f"In the LaTeX, {name} takes up to 20 single entries. For blocks, use pmatrix.")
    count, rising = len(entries), name.startswith(r"\a")
    cells = _cells(count, count, lambda i, j: entries[i] if j == (count - 1 - i if rising else i) else filler)
    return "#1", [[token._replace(end=reader.end) for token in split(cells)]]


def identity(name: str, reader: Reader) -> Cells:
    size = _size(name, reader)
    return _cells(size, size, lambda i, j: "01"[i == j]), []


def filled(name: str, reader: Reader) -> Cells:
    """One entry in every cell. After a star it gets the cell's indices."""
    numbered, zero = reader.accept("*"), name.startswith(r"\z")
    entry, rows = [Token("0", reader.end)] if zero else reader.argument(name), _size(name, reader)
    columns = rows if zero and reader.peek() != "{" else _size(name, reader)

    def cell(i: int, j: int) -> str:
        return "#1" + f"_{{{str(i + 1) * (rows > 1)}{str(j + 1) * (columns > 1)}}}" * numbered

    return _cells(rows, columns, cell), [entry]


def pauli(name: str, reader: Reader) -> Cells:
    if (which := reader.name(name).translate(str.maketrans("xyz", "123"))) not in _PAULI:
        raise reader.error(f"In the LaTeX, {name} needs 0, 1, 2, 3, x, y or z.")
    return _PAULI[which], []
