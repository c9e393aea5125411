"""Commands of LaTeX to which the package `physics` gives another meaning."""

import re
from collections.abc import Container, Sequence

from animator.drawing.latex import symbols
from animator.drawing.latex.physics_package import COMMANDS, MACROS, Expansion
from animator.drawing.latex.tokens import Reader, Token

_VECTORS = (r"\mathbf", r"\bm", r"\boldsymbol", r"\vec")
_ANY_BRACKET = (r"\exp", r"\det", r"\Pr", r"\tr", r"\Tr", r"\Res")
_PLAIN = str.split("max min lim sup inf gcd arg deg dim ker hom lg")
_FUNCTIONS = {f"\\{name}" for name in symbols.FUNCTIONS.difference(_PLAIN)} | {*_ANY_BRACKET}


def is_used(source: str, own: Container[str]) -> bool:
    names = set(re.findall(r"\\[a-zA-Z]+", source)) - {r"\qty"}
    return "package physics" in own or any((n in COMMANDS or n in MACROS) and n not in own for n in names)


def div(reader: Reader, before: Sequence[Token], package_used: bool) -> Token:
    r"""Return what \div means here. It is ÷ in LaTeX, and the divergence in this package."""
    last = next((token.text for token in reversed(before) if token.text != " "), "{")
    kind = symbols.COMMANDS.get(last[1:], ("", symbols.KINDS.get(last.replace("-", "−"), "ordinary")))[1]
    after_operand = kind in ("ordinary", "close") and last not in ("{", "&", "$", r"\\", r"\[", r"\quad")
    divides = (after_operand or last == "}") and not package_used and reader.peek() not in _VECTORS
    return Token("÷" if divides or not reader.peek() else r"\divergence", reader.end, final=True)


def function(name: str, reader: Reader) -> Expansion | None:
    r"""The brackets after a function grow, and braces after \exp or \Re are shown."""
    if name in (r"\Re", r"\Im"):
        sign, openers = rf"\operatorname{{{name[1:]}}}", "{"
    elif name in _FUNCTIONS:
        sign, openers = name, "([{" if name in _ANY_BRACKET else "("
    else:
        return None
    power = reader.optional() if openers == "(" and re.match(r"\[[^]]+\]\(", reader.ahead(10)) else None
    raised = "^{#2}" * bool(power)
    pair = next((p for p in ("()", "[]", "{}") if p[0] in openers and reader.is_bracketed(p)), "")
    if not pair:
        return (sign + raised, [[], power or []]) if sign != name or power else None
    left, right = (r"\{", r"\}") if pair == "{}" else (pair[0], pair[1])
    body = rf"{sign}{raised}\mathopen{{}}\mathclose{{\left{left}#1\right{right}}}"
    return body, [reader.optional(pair) or [], power or []]
