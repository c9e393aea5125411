"""What a lecturer defines in a preamble: macros, environments, colours, lengths and options of packages.

All are kept in one table of macros. What is not a command stands there under a name such as "colour accent".
"""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from animator.drawing.latex.arguments import bare_length, ems
from animator.drawing.latex.colours import defined_colour
from animator.drawing.latex.tokens import Reader, Token, split, written


class Macro(NamedTuple):
    body: Sequence[Token]
    arguments: int = 0
    default: Sequence[Token] | None = None  # Of the first, which is then optional.
    brackets: tuple[Sequence[Token], Sequence[Token]] | None = None  # They go round it, and may grow.


Macros = Mapping[str, Macro]
GRID_LENGTHS = (r"\arraycolsep", r"\jot")
# These change nothing in a formula. Each has so many arguments.
_PAGE_SETTINGS = {"documentclass": 1, "mathtoolsset": 1, "geometry": 1, "numberwithin": 2}
_PAGE_SETTINGS |= dict.fromkeys(("allowdisplaybreaks", "makeatletter", "makeatother"), 0)
_PAGE_LENGTHS = re.compile(r"\\(par|text|math|[a-z]*display(short)?|[a-z]*margin|tab|col)[a-z]*")


def macro_table(lines: str) -> dict[str, Macro]:
    """Read lines that each hold a name, perhaps the default of an optional argument, and a meaning."""
    table = {}
    for name, optional, body in re.findall(r"^(\w+)(\[.*?\])? ?(.*)", lines, re.MULTILINE):
        count = max(map(int, re.findall(r"#(\d)", body)), default=0)
        table[f"\\{name}"] = Macro(final(body), count, final(optional[1:-1]) if optional else None)
    return table


def final(latex: str) -> list[Token]:
    """A package's own LaTeX keeps its meaning, whatever the lecturer has redefined."""
    return [token._replace(final=True) for token in split(latex)]


def filled(body: Sequence[Token], arguments: Sequence[Sequence[Token]], end: int) -> list[Token]:
    """Return the body with the arguments in place of #1, #2 and so on. Its own tokens get the place `end`."""
    found: list[Token] = []
    tokens = iter(body)
    for token in tokens:
        if token.text != "#":
            found.append(token._replace(end=end))
        elif (number := next(tokens, token).text) in map(str, range(1, len(arguments) + 1)):
            found += arguments[int(number) - 1]
        else:
            found.append(Token("#", end))
    return found


def own_colours(macros: Macros) -> dict[str, str]:
    return {name[7:]: written(macro.body) for name, macro in macros.items() if name.startswith("colour ")}


def _name(command: str, reader: Reader) -> str:
    name = reader.name(command)
    if not re.fullmatch(r"\\([a-zA-Z]+|.)", name):
        raise reader.error(f"In the LaTeX, {command} needs the name of a command first, such as \\vw.")
    return name


def _body(name: str, count: int, command: str, reader: Reader) -> list[Token]:
    body = reader.argument(command)
    if extra := [n for n in re.findall(r"(?<![#\\])#(\d)", written(body)) if not 0 < int(n) <= count]:
        raise reader.error(f"The LaTeX macro {name} uses #{extra[0]}, but it takes {count} arguments.")
    return body


def _counted(reader: Reader) -> tuple[int, list[Token] | None]:
    count = written(reader.optional() or [Token("0")]).strip()
    if not re.fullmatch("[0-9]", count):
        raise reader.error(f"A LaTeX macro takes from 0 to 9 arguments, but this one says [{count}].")
    return int(count), reader.optional()


def _command(command: str, reader: Reader, macros: Macros) -> Macros:
    reader.accept("*")
    name, (count, default) = _name(command, reader), _counted(reader)
    return {name: Macro(_body(name, count, command, reader), count, default)}


def _def(command: str, reader: Reader, macros: Macros) -> Macros:
    name, count = _name(command, reader), 0
    while reader.peek() != "{":
        count += 1
        if (reader.take(), reader.take()) != ("#", str(count)):
            raise reader.error(r"The arguments of a \def must be plain, as in \def\name#1#2{...}.")
    return {name: Macro(_body(name, count, command, reader), count)}


def _document_command(command: str, reader: Reader, macros: Macros) -> Macros:
    name, kinds = _name(command, reader), reader.name(command)
    if not (found := re.fullmatch(r"(?:O\{(.*)\})?([m ]*)", kinds)):
        raise reader.error(f"The arguments {{{kinds}}} cannot be read. Use m, after at most one O{{...}}.")
    default = None if found[1] is None else split(found[1])
    count = found[2].count("m") + (default is not None)
    return {name: Macro(_body(name, count, command, reader), count, default)}


def _let(command: str, reader: Reader, macros: Macros) -> Macros:
    name = _name(command, reader)
    reader.accept("=")
    meaning = [token._replace(final=True) for token in reader.argument(command)]
    return {name: macros.get(written(meaning), Macro(meaning))}


def _wrapped(command: str, reader: Reader, macros: Macros) -> Macros:
    """A name for an operator, or for a bold symbol."""
    wrapper = r"\operatorname" + "*" * reader.accept("*") if "Operator" in command else r"\bm"
    return {_name(command, reader): Macro([*final(wrapper + "{"), *reader.argument(command), Token("}")])}


def _paired(command: str, reader: Reader, macros: Macros) -> Macros:
    name = _name(command, reader)
    count = _counted(reader)[0] if command.endswith("X") else 1
    brackets = reader.argument(command), reader.argument(command)
    body = _body(name, count, command, reader) if command.endswith("X") else split("#1")
    return {name: Macro(body, count, brackets=brackets)}


def _unit(command: str, reader: Reader, macros: Macros) -> Macros:
    if reader.optional():
        raise reader.error(f"The options of {command} cannot be followed. Leave them out.")
    return _command(command, reader, macros)


def _environment(command: str, reader: Reader, macros: Macros) -> Macros:
    name, (count, default) = reader.name(command), _counted(reader)
    start = Macro(_body(name, count, command, reader), count, default)
    return {rf"\begin {name}": start, rf"\end {name}": Macro(_body(name, 0, command, reader))}


def _colour(command: str, reader: Reader, macros: Macros) -> Macros:
    name = reader.name(command)
    return {f"colour {name}": Macro(split(defined_colour(command, reader, own_colours(macros))))}


def _length(command: str, reader: Reader, macros: Macros) -> Macros:
    if command in GRID_LENGTHS:
        reader.accept("=")
        return {f"length {command}": Macro(split(f"{bare_length(reader):f}"))}
    name, length = reader.name(command), reader.name(command)
    if name in GRID_LENGTHS:
        return {f"length {name}": Macro(split(f"{ems(length, reader):f}"))}
    if not _PAGE_LENGTHS.fullmatch(name):
        raise reader.error(f"The LaTeX length {name} cannot be changed. Leave this out.")
    return {}


def _package(command: str, reader: Reader, macros: Macros) -> Macros:
    """Any package may be named. A command that it brings is refused where it is used, if it is not known."""
    if command == r"\sisetup":
        options, names = reader.argument(command), ["siunitx"]
    else:
        options, names = reader.optional() or [], reader.name(command).replace(" ", "").split(",")
    keys = (f"package {name}" for name in names)
    return {key: Macro([*macros.get(key, Macro(())).body, Token(","), *options]) for key in keys}


def _for_the_page(command: str, reader: Reader, macros: Macros) -> Macros:
    reader.optional()
    for _ in range(_PAGE_SETTINGS[command[1:]]):
        reader.argument(command)
    return {}


_BY_NAMES: dict[str, Callable[[str, Reader, Macros], Macros]] = {
    "newcommand renewcommand providecommand DeclareRobustCommand": _command,
    "def gdef": _def,
    "NewDocumentCommand RenewDocumentCommand DeclareDocumentCommand": _document_command,
    "let": _let,
    "DeclareMathOperator bmdefine DeclareBoldMathCommand": _wrapped,
    "DeclarePairedDelimiter DeclarePairedDelimiterX": _paired,
    "DeclareSIUnit": _unit,
    "newenvironment renewenvironment": _environment,
    "definecolor colorlet": _colour,
    "setlength arraycolsep jot": _length,
    "usepackage sisetup": _package,
    " ".join(_PAGE_SETTINGS): _for_the_page,
}
# Each reads what follows its command, and returns what that defines.
DEFINERS = {f"\\{name}": read for names, read in _BY_NAMES.items() for name in names.split()}
