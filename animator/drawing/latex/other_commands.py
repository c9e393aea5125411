"""Commands that look at their arguments to choose their meaning. Each gives plainer LaTeX."""

import re
from collections.abc import Callable

from animator.drawing.latex.physics_package import Expansion
from animator.drawing.latex.tokens import Reader, Token, split, written


def _reference(name: str, reader: Reader) -> Expansion:
    r"""Only a label beside a \tag in the same formula has a number. For any other, LaTeX too sets ??."""
    key = reader.name(name)
    lines = (line for line in re.split(r"\\\\|\\end|\\\]", reader.source) if rf"\label{{{key}}}" in line)
    tag = re.search(r"\\tag\*?\{([^{}]*)\}", next(lines, ""))
    if not tag:
        reader.slip(
            f"The number of {name}{{{key}}} is not known, so it is set as ??. Write \\text{{(3)}}, say."
        )
    return r"\text{(#1)}" if name == r"\eqref" else r"\text{#1}", [split(tag[1] if tag else "??")]


def _side_set(name: str, reader: Reader) -> Expansion:
    """The limits are centred on the sign, so each side gets as much room as the other has."""
    left, right = r"{\vphantom{#3}}#1", r"{\vphantom{#3}}#2"
    body = rf"\hphantom{{{left}}}\nhphantom{{{right}}}"
    body += rf"\mathop{{\hphantom{{{right}}}\mathllap{{{left}}}\mathord{{#3\nolimits#2}}}}"
    return body, [reader.argument(name) for _ in range(3)]


def _boxed_across(name: str, reader: Reader) -> Expansion:
    """A frame round both sides of an &. It starts in the second cell, and reaches back over the first."""
    inside = Reader(reader.source, [*reader.argument(name), Token("&", reader.end), Token("&", reader.end)])
    sides = [inside.until("&", "&"), inside.until("&", "&")]
    return r"\hphantom{\kern.33em#1}&\nhphantom{\kern.33em#1}\boxed{#1#2}", sides


def _continued_fraction(name: str, reader: Reader) -> Expansion:
    side = "".join(token.text for token in reader.optional() or [])
    top = {"l": r"\strut#1\hfill", "r": r"\hfill\strut#1"}.get(side, r"\strut#1")
    return rf"\dfrac{{{top}}}{{#2}}", [reader.argument(name), reader.argument(name)]


def _built_relation(name: str, reader: Reader) -> Expansion:
    return r"\stackrel{#1}{#2}", [reader.until(name, r"\over"), reader.argument(name)]


def _plain_root(name: str, reader: Reader) -> Expansion:
    return r"\sqrt[{#1}]{#2}", [reader.until(name, r"\of"), reader.argument(name)]


def _derivative(name: str, reader: Reader) -> Expansion:
    r"""Those of diffcoeff and derivative, in one variable. Many call their own upright d \diff too."""
    order = reader.optional() or []
    parts = [reader.argument(name) for _ in range(2) if reader.peek() == "{"]
    if len(parts) < 2 or re.search(r"[=,]|^\{", written(order) + written(parts[1])):
        raise reader.error(
            f"The LaTeX command {name} is known only as {name}[2]{{x}}{{t}}. Use \\dv or \\pdv. "
            "If it is your own, its \\newcommand must come first."
        )
    d, power = r"\partial" if name == r"\diffp" else r"\mathrm d", "^{#3}" * bool(order)
    return rf"\frac{{{d}{power}#1}}{{{d}#2{power}}}", [*parts, order]


def _indices(tokens: list[Token], reader: Reader, stacked: bool) -> list[Token]:
    """Give each index a place of its own. If `stacked`, an upper and a lower one share a place."""
    found: list[Token] = []
    inside, last = reader.over(tokens), ""
    while side := inside.take():
        if side not in ("_", "^", "*"):
            raise inside.error(r"In the LaTeX, each index of a \tensor starts with ^ or _.")
        if side == "*":
            continue
        shares = stacked and last not in ("", side)
        found += [*split("" if shares or not found else r"\kern-.04em{}"), Token(side), Token("{")]
        found += [*inside.argument(side), Token("}")]
        last = "" if shares else side
    return found


def _tensor(name: str, reader: Reader) -> Expansion:
    """With no indices after it, this is the double arrow of REVTeX."""
    stacked = reader.accept("*")
    if name == r"\indices":
        return "#1", [_indices(reader.argument(name), reader, stacked)]
    before, base = reader.optional(), reader.argument(name)
    if before is None and reader.ahead(3)[:2] not in ("{^", "{_", "{}", "{*"):
        return r"\overleftrightarrow{#1}", [base]
    left, right = (_indices(side, reader, stacked) for side in (before or [], reader.argument(name)))
    return "{}#1" * bool(left) + "{#2}#3", [left, base, right]


def _long_vector(name: str, reader: Reader) -> Expansion:
    count = 1 + reader.accept("*")
    return r"\overrightarrow{#1}" + "_{#2}" * (count - 1), [reader.argument(name) for _ in range(count)]


def _under_accent(name: str, reader: Reader) -> Expansion:
    mark, base = reader.argument(name), reader.argument(name)
    wide = {r"\tilde": r"\utilde", r"\bar": r"\underline", r"\vec": r"\underrightarrow"}
    command = wide.get("".join(token.text for token in mark).strip(), r"\underset{#1}")
    return command + "{#2}", [mark, base]


def _space_before_word(name: str, reader: Reader) -> Expansion:
    return " " * reader.peek().isalnum(), []


_BY_NAMES: dict[str, Callable[[str, Reader], Expansion]] = {
    "ref eqref": _reference,
    "sideset": _side_set,
    "Aboxed": _boxed_across,
    "cfrac": _continued_fraction,
    "buildrel": _built_relation,
    "root": _plain_root,
    "diff diffp odv": _derivative,
    "tensor indices": _tensor,
    "vv": _long_vector,
    "underaccent": _under_accent,
    "xspace": _space_before_word,
}
COMMANDS = {f"\\{name}": command for names, command in _BY_NAMES.items() for name in names.split()}
