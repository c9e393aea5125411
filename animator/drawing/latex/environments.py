r"""What stands between \begin and \end."""

import re
from dataclasses import replace

from animator.drawing.latex.arguments import factor
from animator.drawing.latex.columns import Column, dashed_places, laid_out, read_columns
from animator.drawing.latex.rows import RowReader
from animator.drawing.latex.structures import Parser
from animator.drawing.latex.tokens import Reader, Token, written
from animator.drawing.latex.tree import DISPLAY, INLINE, SCRIPT, Boxed, Grid, Group, Node

_FENCES = {"": None, "p": ("(", ")"), "b": ("[", "]"), "B": ("{", "}"), "v": ("|", "|"), "V": ("‖", "‖")}
_ALIGNED, _GATHERED = Grid((), "aligned", "rl"), Grid((), "gathered")
_CASES = Grid((), "cases", "l", INLINE)
_KINDS: dict[str, tuple[Grid, tuple[str, str] | None]] = {
    **{f"{letter}matrix": (Grid((), "matrix", level=INLINE), fences) for letter, fences in _FENCES.items()},
    **{f"{letter}smallmatrix": (Grid((), "matrix", level=SCRIPT), f) for letter, f in _FENCES.items()},
    **dict.fromkeys(("aligned", "align", "flalign"), (_ALIGNED, None)),
    "split": (replace(_ALIGNED, split=True), None),
    **dict.fromkeys(("alignat", "alignedat"), (replace(_ALIGNED, column_gap=0.0), None)),
    **dict.fromkeys(
        ("gathered", "gather", "equation", "displaymath", "dmath", "subequations"), (_GATHERED, None)
    ),
    **dict.fromkeys(("multline", "multlined"), (Grid((), "stepped"), None)),
    "lgathered": (replace(_GATHERED, columns="l"), None),
    "rgathered": (replace(_GATHERED, columns="r"), None),
    "eqnarray": (Grid((), "gathered", "rcl", column_gap=0.6), None),
    "IEEEeqnarray": (Grid((), "gathered", column_gap=0.28), None),
    **dict.fromkeys(("array", "tabular"), (Grid((), "matrix", level=INLINE), None)),
    "bordermatrix": (Grid((), "matrix", level=INLINE, column_gaps=((1, 1.2),), bordered=True), None),
    "subarray": (Grid((), "gathered", level=SCRIPT), None),
    "cases": (_CASES, ("{", "")),
    "dcases": (replace(_CASES, level=DISPLAY), ("{", "")),
    "rcases": (_CASES, ("", "}")),
    "drcases": (replace(_CASES, level=DISPLAY), ("", "}")),
}
# In a document these stand between paragraphs, so what is beside them is words.
DISPLAYS = frozenset(
    str.split("equation displaymath dmath align flalign alignat gather multline eqnarray IEEEeqnarray empheq")
) | {"subequations"}
_ANCHORED = ("aligned", "alignedat", "gathered", "lgathered", "rgathered", "multlined", "array", "tabular")
_EMPHASES = (r"box=\fbox", r"box=\boxed", r"left=\empheqlbrace", r"right=\empheqrbrace")


def lines(parser: Parser, style: str) -> Node:
    """Read a whole formula, whose lines need no environment."""
    return _plainest(RowReader(parser, style).grid(_GATHERED))


def environment(parser: Parser, style: str) -> Node:
    reader = parser.reader
    name, settings = reader.name(r"\begin"), _settings(reader)
    emphases = _emphases(reader) if name == "empheq" else set()
    kind = reader.name(r"\begin{empheq}").partition("=")[0] if name == "empheq" else name
    if kind.rstrip("*") not in _KINDS:
        usual = "equation, align, gather, cases, array or pmatrix"
        raise reader.error(f"The LaTeX \\begin{{{kind}}} is not known. Use one such as {usual}.")
    like, fences = _KINDS[kind.rstrip("*")]
    grid = _grid(_with_options(_spaced(like, settings), name, reader), name, parser, style)
    if reader.take() != r"\end":
        raise reader.error(f"The LaTeX has a \\begin{{{name}}} that is never closed. Add \\end{{{name}}}.")
    if reader.name(r"\end") != name:
        raise reader.error(f"The LaTeX \\begin{{{name}}} ends under another name. Write \\end{{{name}}}.")
    if emphases & {"left", "right"}:
        fences = ("{" * ("left" in emphases), "}" * ("right" in emphases))
    node = _plainest(grid) if like == _GATHERED else grid
    node = Group((node,), fences) if fences else node
    return Boxed(node, "boxed") if "box" in emphases else node


def _plainest(grid: Grid) -> Node:
    """One line needs no grid, and lines with an & are aligned at it."""
    widest = max(map(len, grid.rows))
    if len(grid.rows) == widest == 1 and not (grid.rules or grid.tags):
        return grid.rows[0][0]
    return replace(grid, layout="aligned", columns="rl") if widest > 1 else grid


def _settings(reader: Reader) -> dict[str, float]:
    r"""Read what the expander wrote here for an earlier \arraystretch or \setlength."""
    settings = {}
    while reader.accept(command := r"\gridsetting"):
        key = reader.name(command)
        settings[key] = factor(reader.name(command), reader)
    return settings


def _spaced(like: Grid, settings: dict[str, float]) -> Grid:
    if like.level is None:
        return replace(like, more_leading=settings.get("jot", 0.3) - 0.3)
    if like.layout == "matrix" and like.level == INLINE:
        gap = settings.get("arraycolsep")
        return replace(like, stretch=settings.get("arraystretch", 1.0), column_gap=gap and 2 * gap)
    return like


def _emphases(reader: Reader) -> set[str]:
    options = re.sub(r"[{} ]|\\[,;]", "", written(reader.optional() or [])).split(",")
    if unknown := [option for option in options if option and option not in _EMPHASES]:
        raise reader.error(f"The empheq option {unknown[0]} cannot be followed. Use {', '.join(_EMPHASES)}.")
    return {option.partition("=")[0] for option in options}


def _with_options(like: Grid, name: str, reader: Reader) -> Grid:
    if name in _ANCHORED and re.match(r"\[[tbc]\]", reader.ahead(4)):
        like = replace(like, anchor=written(reader.optional() or []).strip())
    if name == "multlined" and re.match(r"\[[.\d]+(\\\w+|[a-z]{2})\]", reader.ahead(12)):
        reader.optional()  # Its width on the page.
    if name.startswith(("alignat", "alignedat")):
        reader.name(f"\\begin{{{name}}}")  # The rows show how many columns there are.
    if name.endswith("matrix*") and re.match(r"\[[lcr]\]", reader.ahead(4)):
        return replace(like, columns=written(reader.optional() or []).strip())
    return like


def _grid(like: Grid, name: str, parser: Parser, style: str) -> Grid:
    reader = parser.reader
    # Many preambles let a matrix name its columns, as in [cc|c].
    if name.endswith("matrix") and re.match(r"\[[lcr][lcr|]+\]", reader.ahead(16)):
        reader.put_back([Token("{", reader.end), *(reader.optional() or []), Token("}", reader.end)])
    elif name not in ("array", "tabular", "subarray", "IEEEeqnarray", "IEEEeqnarray*"):
        return RowReader(parser, style, words_from=1 if name.endswith("cases*") else None).grid(like)
    given = read_columns(reader, lambda: parser.braced("@", style))
    columns, bars, gaps = laid_out(given)
    named, rows = (
        sum(column.kind != "@" for column in columns),
        RowReader(parser, style, columns, 0 if name == "tabular" else None),
    )
    grid = rows.grid(like)
    if rows.widest > named:
        reader.slip(f"The array has a row of {rows.widest} cells, but names {named} columns. Name them all.")
        columns += [Column("c")] * (rows.widest - named)
    letters = "".join(column.kind for column in columns).replace("@", "c")
    return replace(grid, columns=letters, bars=bars, dashed=dashed_places(given), column_gaps=gaps)
