"""The commands of the LaTeX package `physics`. Each gives plainer LaTeX, and the arguments for its #1, #2."""

import re
from collections.abc import Callable, Sequence
from functools import partial

from animator.drawing.latex import physics_matrices
from animator.drawing.latex.definitions import macro_table
from animator.drawing.latex.symbols import table
from animator.drawing.latex.tokens import Reader, Token, written

Expansion = tuple[str, Sequence[Sequence[Token]]]
_WORDS = "if then else otherwise unless given using assume since let for all even odd integer and or as in"
_LONG_NAMES = table(
    "sine sin cosine cos tangent tan exponential exp logarithm log naturallogarithm ln determinant det"
)
MACROS = macro_table(
    r"""
vdot \bm\cdot
dotproduct \bm\cdot
cross \bm\times
cp \bm\times
crossproduct \bm\times
qc ,\quad
qcomma ,\quad
qcc \quad\text{c.c.}\quad
flatfrac \left.#1\middle/#2\right.
real ℜ
imaginary ℑ
divisionsymbol ÷
vnabla \bm\nabla
diffd \mathrm{d}
pv \mathcal P
principalvalue \mathcal P
PV \mathrm{P.V.}
vev \ev{#1}{0}
"""
    + "".join(f"{name} \\{usual}\n" for name, usual in _LONG_NAMES.items())
    + "".join(f"{name} \\operatorname{{{name}}}\n" for name in ("tr", "Tr", "rank", "erf", "Res"))
    + "trace \\operatorname{tr}\nTrace \\operatorname{Tr}"
)
_BRACKETS = {"(": ("(", ")"), "[": ("[", "]"), "|": ("|", "|"), "{": (r"\{", r"\}")}
_SIZES = (r"\big", r"\Big", r"\bigg", r"\Bigg")


def _fenced(left: str, inside: str, right: str, size: str = "") -> str:
    if size == "*":
        return rf"\mathopen{{{left}}}{inside}\mathclose{{{right}}}"
    if size:
        return rf"{size}l{left} {inside}{size}r{right} "
    return rf"{{\left{left} {inside}\right{right} }}"


def _size(reader: Reader) -> str:
    return reader.take() if reader.peek() in ("*", *_SIZES) else ""


def _between(left: str, inside: str, right: str, name: str, reader: Reader) -> Expansion:
    size = _size(reader)
    inside = inside.replace(r"\middle", "") if size else inside
    count = max(map(int, re.findall(r"#(\d)", inside)))
    return _fenced(left, inside, right, size), [reader.argument(name) for _ in range(count)]


def _quantity(name: str, reader: Reader, inside: str = "#1") -> Expansion:
    size, opener = _size(reader), reader.take()
    size = size.strip("*") if inside != "#1" else size  # The star of a matrix only rounds its brackets.
    if opener not in _BRACKETS:
        raise reader.error(f"In the LaTeX, {name} needs a bracket after it, as in {name}(a + b).")
    left, right = _BRACKETS[opener]
    argument = reader.until(opener, right[-1])
    return inside if opener == "{" and inside != "#1" else _fenced(left, inside, right, size), [argument]


def _vector(plain: str, starred: str, name: str, reader: Reader) -> Expansion:
    return starred if reader.accept("*") else plain, [reader.argument(name)]


def _word(name: str, reader: Reader) -> Expansion:
    return r"\quad" * (not reader.accept("*")) + rf"\text{{{name[2:]}}}\quad", []


def _applied(sign: str, name: str, reader: Reader) -> Expansion:
    """A sign such as ∇, whose operand may follow in brackets that grow."""
    if reader.is_bracketed("()") or reader.is_bracketed("[]"):
        body, arguments = _quantity(name, reader)
        return sign + body, arguments
    return sign + " #1", [reader.optional("{}") or []]


def _differential(sign: str, name: str, reader: Reader) -> Expansion:
    order = reader.optional()
    sign += "^{#2}" * bool(order)
    if reader.peek() == "(":
        return rf"\mathinner{{{sign}\left(#1\right)}}", [reader.optional("()") or [], order or []]
    argument = reader.optional("{}")
    return sign if argument is None else rf"\mathinner{{{sign} #1}}", [argument or [], order or []]


def _derivative(sign: str, name: str, reader: Reader) -> Expansion:
    flat, order = reader.accept("*"), reader.optional()
    first, second = reader.argument(name), reader.optional("{}")
    third = reader.optional("{}") if second is not None and sign == r"\partial" else None
    if re.search("[=,]", written(order or [])):
        raise reader.error(f"The order of {name} must be one number or letter, as in {name}[2].")
    if sign == r"\partial" and second and third is None and not order:
        second, third = _two_variables(second, reader)
    power = "^{#4}" * bool(order)
    if third is not None:
        top, bottom = f"{sign}^2 #1", f"{sign} #2{sign} #3"
    elif second is not None:
        top, bottom = f"{sign}{power} #1", f"{sign} {{#2}}{power}"
    else:
        top, bottom = f"{sign}{power}", f"{sign} {{#1}}{power}"
    body = rf"\flatfrac{{{top}}}{{{bottom}}}" if flat else rf"\frac{{{top}}}{{{bottom}}}"
    operand = reader.optional("()") if second is None else None
    body += r"\left(#5\right)" * (operand is not None)
    return body, [first, second or [], third or [], order or [], operand or []]


def _two_variables(given: list[Token], reader: Reader) -> tuple[list[Token], list[Token] | None]:
    r"""The package `derivative` writes a mixed derivative as \pdv{f}{x,y}."""
    inside = reader.over(given)
    if "(" in inside.upcoming() or not inside.is_ahead(","):
        return given, None
    first = inside.until(",", ",")
    if inside.is_ahead(","):
        raise inside.error(r"A derivative by three variables cannot be set. Write it with \frac.")
    return first, inside.rest()


def _evaluated(name: str, reader: Reader) -> Expansion:
    reader.accept("*")
    if reader.peek() in ("(", "["):
        opener = reader.take()
        return rf"\left{opener}#1\vphantom\int\right|", [reader.until("|", "|")]
    return r"\left.#1\vphantom\int\right|", [reader.argument(name)]


def _one_or_two(one: str, two: str, left: str, right: str, name: str, reader: Reader) -> Expansion:
    size, first, second = _size(reader), reader.argument(name), reader.optional("{}")
    inside = one if second is None else two
    if name in (r"\braket", r"\Braket") and second is None and any(token.text in "|," for token in first):
        inside = "#1"  # So the package `braket` takes it.
    return _fenced(left, inside.replace(r"\middle", "") if size else inside, right, size), [
        first,
        second or [],
    ]


def _bra(name: str, reader: Reader) -> Expansion:
    """A bra shares its bar with a ket that follows it."""
    size, first = _size(reader), reader.argument(name)
    if not reader.accept(r"\ket"):
        return _fenced(r"\langle", "#1", "|", size), [first]
    size = _size(reader) or size
    return _fenced(r"\langle", "#1|#2" if size else r"#1\middle|#2", r"\rangle", size), [
        first,
        reader.argument(name),
    ]


def _order(name: str, reader: Reader) -> Expansion:
    body, arguments = _between("(", "#1", ")", name, reader)
    return r"\mathcal O" + body, arguments


_MATRIX = r"\begin{matrix}#1\end{matrix}"
_SMALL_MATRIX = r"\begin{smallmatrix}#1\end{smallmatrix}"
_BY_NAMES: dict[str, Callable[[str, Reader], Expansion]] = {
    "qty quantity": _quantity,
    "pqty": partial(_between, "(", "#1", ")"),
    "bqty": partial(_between, "[", "#1", "]"),
    "Bqty": partial(_between, r"\{", "#1", r"\}"),
    "vqty abs absolutevalue": partial(_between, "|", "#1", "|"),
    "norm": partial(_between, r"\|", "#1", r"\|"),
    "comm commutator": partial(_between, "[", "#1,#2", "]"),
    "acomm acommutator anticommutator pb poissonbracket": partial(_between, r"\{", "#1,#2", r"\}"),
    "bra": _bra,
    "ket": partial(_between, "|", "#1", r"\rangle"),
    "braket Braket ip innerproduct": partial(
        _one_or_two, r"#1\middle|#1", r"#1\middle|#2", r"\langle", r"\rangle"
    ),
    "ketbra op dyad outerproduct": partial(
        _one_or_two, r"#1\middle\rangle\!\middle\langle#1", r"#1\middle\rangle\!\middle\langle#2", "|", "|"
    ),
    "ev expval expectationvalue": partial(
        _one_or_two, "#1", r"#2\middle|#1\middle|#2", r"\langle", r"\rangle"
    ),
    "mel matrixel matrixelement": partial(_between, r"\langle", r"#1\middle|#2\middle|#3", r"\rangle"),
    "eval evaluated": _evaluated,
    "order": _order,
    "vb vectorbold": partial(_vector, r"\mathbf{#1}", r"{\bm{#1}}"),
    "va vectorarrow": partial(_vector, r"\vec{\mathbf{#1}}", r"\vec{\bm{#1}}"),
    "vu vectorunit": partial(_vector, r"\hat{\mathbf{#1}}", r"\hat{\bm{#1}}"),
    "qq qqtext": partial(_vector, r"\quad\text{#1}\quad", r"\text{#1}\quad"),
    "grad gradient": partial(_applied, r"\bm\nabla"),
    "divergence": partial(_applied, r"\bm\nabla\bm\cdot"),
    "curl": partial(_applied, r"\bm\nabla\bm\times"),
    "laplacian": partial(_applied, r"\nabla^2"),
    "dd differential": partial(_differential, r"\mathrm{d}"),
    "var variation": partial(_differential, r"\delta"),
    "dv odv derivative": partial(_derivative, r"\mathrm{d}"),
    "pdv pderivative partialderivative": partial(_derivative, r"\partial"),
    "fdv fderivative functionalderivative": partial(_derivative, r"\delta"),
    "mqty matrixquantity": partial(_quantity, inside=_MATRIX),
    "smqty smallmatrixquantity": partial(_quantity, inside=_SMALL_MATRIX),
    "spmqty sPmqty": partial(_between, "(", _SMALL_MATRIX, ")"),
    "sbmqty": partial(_between, "[", _SMALL_MATRIX, "]"),
    "svmqty smdet": partial(_between, "|", _SMALL_MATRIX, "|"),
    "pmqty Pmqty": partial(_between, "(", _MATRIX, ")"),
    "bmqty": partial(_between, "[", _MATRIX, "]"),
    "vmqty mdet matrixdeterminant": partial(_between, "|", _MATRIX, "|"),
    "dmat diagonalmatrix admat antidiagonalmatrix": physics_matrices.diagonal,
    "imat identitymatrix": physics_matrices.identity,
    "xmat xmatrix zmat zeromatrix": physics_matrices.filled,
    "pmat paulimatrix": physics_matrices.pauli,
    " ".join(f"q{word}" for word in _WORDS.split()): _word,
}
COMMANDS = {f"\\{name}": command for names, command in _BY_NAMES.items() for name in names.split()}


def with_options(body: str, options: str) -> str:
    """Return what a command gives when the package is loaded with these options."""
    body = body.replace(r"\mathrm{d}", "d") if "italicdiff" in options else body
    return body.replace(r"\bm\nabla", r"\vec{\bm\nabla}") if "arrowdel" in options else body
