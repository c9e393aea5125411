"""Lays the report out for the terminal. Every word of it comes from the catalogue in text/."""

import re
from collections.abc import Callable, Iterator
from typing import Any

from rich.cells import cell_len, set_cell_size

from animator.analysis.facts import digits_to_tell
from animator.analysis.number_text import figure, triple
from animator.analysis.system_notes import listed_rotations
from animator.analysis.text import worded
from animator.analysis.text.names import UNDECIDED, VERDICTS, VERDICTS_BY_CAUSE

_WIDTH = 100
# A word or an ideograph, with any Chinese punctuation and the spaces that follow it.
_UNBROKEN = re.compile("[（「“]*(?:[^ \u3040-\u9fff，。、；：（）]+|[^ ])[，。、；：！？）」”]* *")
_TIED = re.compile(r"\([^()]*\)| = |kg m²|(?<=\d) (?:N m s|N m|N s|rad/s|m/s|rpm|[JNms])(?![a-z])|N m s")
_PLAIN_LETTERS = str.maketrans("𝐡𝛚", "hω")  # Few terminal fonts have the bold ones.

Data = dict[str, Any]


def describe(report: Data, shown: Callable[[str], str] = str) -> str:
    """Return the text of `animator analyze` for one motion. Each whole phrase passes through `shown`."""

    def plain(words: str) -> str:
        return shown(words).translate(_PLAIN_LETTERS)

    sections = [
        "\n".join([plain(worded(key)), *(_wrapped(plain(each["text"])) for each in report[key])])
        for key in ("did", "theory", "system")
        if report[key]
    ]
    for title, rotations in listed_rotations(report):
        rows = [[plain(cell) for cell in row] for row in _rows(report, rotations)]
        sections.append(f"{plain(title)}\n{_table(rows)}")
    return "\n\n".join(sections)


def _rows(report: Data, rotations: list[Data]) -> Iterator[list[str]]:
    heavy, energies = rotations[0]["up"] is not None, [each["conserved_energy"] for each in rotations]
    # A fast free rotor adds the same great energy to every row.
    digits = max(5, min(digits_to_tell(min(energies), max(energies)) + 2, 9)) if report["rotors"] else 5
    yield [
        worded("vertical_column" if heavy else "omega_column"),
        worded("energy_column", energy=report["energy_name"]),
        *map(worded, ("verdict_column", "wobble_column", "growth_column")),
        worded("platform_damped_column" if report["rotors"] else "damped_column"),
    ]
    for rotation in rotations:
        verdict = rotation["verdict_if_damped" if report["damped"] else "verdict"]
        if_damped = rotation["verdict_if_damped"]
        yield [
            triple(rotation["up" if heavy else "omega"]),
            figure(rotation["conserved_energy"], digits),
            VERDICTS_BY_CAUSE.get(rotation["cause"], VERDICTS[verdict]),
            ", ".join(figure(frequency, 4) for frequency in rotation["frequencies"]) or "-",
            figure(rotation["growth_rate"], 4) if rotation["growth_rate"] else "-",
            UNDECIDED if if_damped == "borderline" else VERDICTS[if_damped],
        ]


def _table(rows: list[list[str]]) -> str:
    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        (
            "  " + "  ".join(set_cell_size(cell, width) for cell, width in zip(row, widths, strict=True))
        ).rstrip()
        for row in rows
    )


def _wrapped(text: str) -> str:
    """Break a sentence into lines, but never inside a vector or a value, or beside an equals sign."""
    tied = _TIED.sub(lambda found: found[0].replace(" ", "\0"), text)
    lines = [""]
    for piece in _UNBROKEN.findall(tied):
        if lines[-1] and cell_len((lines[-1] + piece).rstrip().replace("\0", " ")) > _WIDTH:
            lines.append("")
        lines[-1] = (lines[-1] or " " * min(2 * len(lines), 4)) + piece
    return "\n".join(line.rstrip() for line in lines).replace("\0", " ")
