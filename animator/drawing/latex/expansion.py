"""Replacing every macro by what it stands for, with a bound on the work."""

import re
import unicodedata

from animator.drawing.latex import other_commands, physics_meanings, physics_package, siunitx, symbols
from animator.drawing.latex.colours import colour
from animator.drawing.latex.definitions import DEFINERS, GRID_LENGTHS, Macro, filled, final, own_colours
from animator.drawing.latex.displays import as_one_formula
from animator.drawing.latex.pasted import as_latex
from animator.drawing.latex.shorthands import ENVIRONMENTS, OTHER_SHORTHANDS, SHORTHANDS
from animator.drawing.latex.tokens import Reader, Token, refuse_unescaped, split, written
from animator.errors import InputError

MOST_TOKENS = 30_000  # In the source, and again in all that its macros bring.
_BUILT_IN = SHORTHANDS | OTHER_SHORTHANDS | physics_package.MACROS
_COMMANDS = physics_package.COMMANDS | other_commands.COMMANDS
# TeX takes a macro whole as the argument of these, so \dot\wb is \dot{\wb}.
_ARGUMENTS = {
    **{f"\\{name}": 1 for name in (*symbols.ACCENTS, *symbols.WIDE_MARKS, *symbols.STYLES, "sqrt", "boxed")},
    **dict.fromkeys((r"\frac", r"\tfrac", r"\dfrac", r"\overset", r"\underset"), 2),
}
_COLOURED = (r"\color", r"\textcolor", r"\mathcolor")
NAMES = (*_BUILT_IN, *DEFINERS, *_COMMANDS, *siunitx.COMMANDS)


class Expander:
    """It keeps the definitions that it meets, so they hold in all that it expands later."""

    def __init__(self, macros: dict[str, Macro] | None = None) -> None:
        self.macros = dict(macros or {})
        self._physics = False  # Whether the formula at hand was written for that package.

    def reader(self, source: str) -> Reader:
        """Return a reader of the source as one formula, with no macro left in it."""
        reader = _reader(source)
        return reader.over(as_one_formula(as_latex(self._expand(reader), reader), reader))

    def tokens(self, source: str) -> list[Token]:
        return self.reader(source).rest()

    def without_preamble(self, text: str) -> str:
        """Learn the definitions at the start of a text, and return the rest of it."""
        first_command = re.match(r"(?:\s|%.*\n)*(\\[a-zA-Z]+)", text)
        if not first_command or first_command[1] not in DEFINERS:
            return text
        reader = _reader(text)
        while reader.peek() in DEFINERS:
            self._define(reader.take(), reader)
        return re.sub(r"^(?:\s|%.*(?:\n|$))*", "", reader.source[reader.end :])

    def _expand(self, reader: Reader) -> list[Token]:
        found: list[Token] = []
        brought, self._physics = 0, physics_meanings.is_used(reader.source, self.macros)
        while (token := reader.token(spaces=True)).text:
            if token.text == r"\div" and token.text not in self.macros:
                token = physics_meanings.div(reader, found, self._physics)
            more = self._replacement(token, reader) if token.text[0] == "\\" else None
            if more is None:
                found += [token, *self._with_settings(token.text, reader)]
                self._brace_macros(token.text, reader)
                continue
            reader.put_back(more)
            if (brought := brought + len(more) + 1) > MOST_TOKENS:
                raise reader.error(
                    f"The LaTeX macro {token.text} grows without end. A macro must not use itself: "
                    "keep the old meaning under another name, with \\let."
                )
        return found

    def _replacement(self, token: Token, reader: Reader) -> list[Token] | None:
        name = token.text
        if macro := (None if token.final else self.macros.get(name)) or self._environment(name, reader):
            return _called(macro, token, reader)
        if self._physics and not token.final and (other := physics_meanings.function(name, reader)):
            return filled(final(other[0]), other[1], token.end)
        if name in _BUILT_IN:
            return _called(_BUILT_IN[name], token, reader)
        if name in DEFINERS and (name not in GRID_LENGTHS or re.match(r"[=.\d]", reader.peek())):
            self._define(name, reader)
            self._physics = physics_meanings.is_used(reader.source, self.macros)
            return []
        if name in siunitx.COMMANDS and (name != r"\qty" or siunitx.is_quantity(reader)):
            latex = siunitx.expand(name, reader, self.macros)
            return filled(final(rf"\ensuremath{{{latex}}}"), [], token.end)
        if name in _COMMANDS:
            body, arguments = _COMMANDS[name](name, reader)
            options = written(self.macros.get("package physics", Macro(())).body)
            return filled(final(physics_package.with_options(body, options)), arguments, token.end)
        return None

    def _environment(self, command: str, reader: Reader) -> Macro | None:
        r"""Return what a \begin or \end stands for, and take its name, if that is a macro."""
        if command not in (r"\begin", r"\end"):
            return None
        key = f"{command} {_environment_name(reader)}"
        if macro := self.macros.get(key) or ENVIRONMENTS.get(key):
            reader.argument(command)
        return macro

    def _with_settings(self, command: str, reader: Reader) -> list[Token]:
        """Write what was defined for a colour or a grid into the formula, which must stand alone."""
        if command in _COLOURED and (own := own_colours(self.macros)):
            latex = f"{{{colour(reader, own)}}}"
        elif command == r"\begin" and self.macros and _environment_name(reader) not in ("", "subequations"):
            keys = (r"\arraystretch", *(f"length {name}" for name in GRID_LENGTHS))
            values = {key.partition("\\")[2]: self.macros[key].body for key in keys if key in self.macros}
            latex = f"{{{reader.name(command)}}}"
            latex += "".join(rf"\gridsetting{{{key}}}{{{written(body)}}}" for key, body in values.items())
        else:
            return []
        return [token._replace(end=reader.end) for token in split(latex)]

    def _define(self, command: str, reader: Reader) -> None:
        for name, macro in DEFINERS[command](command, reader, self.macros).items():
            if command != r"\providecommand" or not self._is_defined(name):
                self.macros[name] = macro

    def _is_defined(self, name: str) -> bool:
        return name in self.macros or name in SHORTHANDS or name[1:] in symbols.NAMES

    def _brace_macros(self, command: str, reader: Reader) -> None:
        taken: list[Token] = []
        for _ in range(_ARGUMENTS.get(command, 0)):
            following = reader.peek()
            macro = self.macros.get(following)
            if following == "{" or (macro and not macro.arguments and not _needs_more(macro)):
                taken += [Token("{", reader.end), *reader.argument(command), Token("}", reader.end)]
            elif following.isalnum():
                taken.append(reader.token())
        reader.put_back(taken)


def _reader(source: str) -> Reader:
    refuse_unescaped(source)
    if len(source) > MOST_TOKENS:
        raise InputError(f"The LaTeX {source[:30]}... has {len(source):,} characters. Paste one equation.")
    source = unicodedata.normalize("NFC", source)
    slips: list[str] = []
    return Reader(source, split(source, slips), slips)


def _environment_name(reader: Reader) -> str:
    found = re.match(r"\{([\w*]+)\}", reader.ahead(32))
    return found[1] if found else ""


def _needs_more(macro: Macro) -> bool:
    r"""Whether it ends in a command that takes an argument, as \let\v\mathbf does."""
    return bool(macro.body) and macro.body[-1].text in _ARGUMENTS


def _called(macro: Macro, call: Token, reader: Reader) -> list[Token]:
    body = _in_brackets(macro, reader) if macro.brackets else macro.body
    arguments = []
    if macro.default is not None:
        given = reader.optional()
        arguments.append([t._replace(end=call.end) for t in macro.default] if given is None else given)
    arguments += [reader.argument(call.text) for _ in range(macro.arguments - len(arguments))]
    if sum(token.text == "#" for token in body) * max(map(len, arguments), default=0) > MOST_TOKENS:
        raise reader.error(f"The LaTeX macro {call.text} grows too long. Split the formula.")
    return filled(body, arguments, call.end)


def _in_brackets(macro: Macro, reader: Reader) -> list[Token]:
    """Return the body of a paired delimiter, whose brackets grow after a star and take a size in [ ]."""
    size = written(reader.optional() or []).strip()
    if reader.accept("*"):
        size, around = r"\middle", r"\left#1#2\right#3"
    else:
        around = f"{size}l#1#2{size}r#3" if size else r"\mathopen{#1}#2\mathclose{#3}"
    inside = [
        new for token in macro.body for new in (final(size) if token.text == r"\delimsize" else [token])
    ]
    left, right = macro.brackets or ((), ())
    return filled(final(around), [left, inside, right], reader.end)
