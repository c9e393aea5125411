"""Reading LaTeX mathematics. Whatever cannot be set is refused, with the command at fault and its place."""

import re
from dataclasses import replace
from functools import lru_cache

from animator.drawing.latex import characters, environments, expansion, symbols, text_mode, tree
from animator.drawing.latex.arguments import bare_length, ems
from animator.drawing.latex.colours import colour
from animator.drawing.latex.limits import with_limits
from animator.drawing.latex.refusals import BUILDERS, refusal
from animator.drawing.latex.tokens import Reader, Token
from animator.drawing.latex.tree import LEVELS, Fraction, Group, Node, Scripts, Space, Symbol, Words

MOST_PARTS = 1500  # Twenty lines of 75 signs fill a frame.
_OPENERS = {"}": "{", r"\right": r"\left", r"\end": r"\begin", r"\]": r"\[", r"\)": r"\("}
_ENDS = ("", "&", r"\\", r"\intertext", *_OPENERS)
_FENCES = {r"\choose": ("(", ")"), r"\brace": ("{", "}"), r"\brack": ("[", "]")}
_INFIX = (r"\over", r"\atop", *_FENCES)
_SWITCHES = symbols.SWITCHES | {"boldmath": symbols.HEAVY, "unboldmath": "italic"}
_FOR_THE_LINE = (r"\tag", r"\eqno", r"\vspace", r"\vskip")


@lru_cache(maxsize=1024)
def parse(source: str) -> Node:
    return parse_tokens(expansion.Expander().reader(source))


def parse_tokens(reader: Reader) -> Node:
    node = _Parser(reader).whole()
    parts = sum(
        len(part.text) if isinstance(part, Words) else not tree.children(part) for part in tree.walk(node)
    )
    if parts > MOST_PARTS:
        reader.slip(
            f"The LaTeX has {parts:,} signs, and no frame can show more than {MOST_PARTS:,} so that they can "
            "be read. Split it into equations that take turns."
        )
    return node


class _Parser:
    def __init__(self, reader: Reader) -> None:
        self.reader, self._skip = reader, 0.0
        self.tags: list[Node] = []
        self.words = text_mode.TextReader(reader, self._inline, self._among_words)
        self._dollar = ""  # It is "$" while a dollar sign ends the mathematics.

    def whole(self) -> Node:
        """A size or boldness at the very start holds for all the lines."""
        reader = self.reader
        size = symbols.SIZES[reader.take()[1:]] if reader.peek()[1:] in symbols.SIZES else None
        node = environments.lines(self, symbols.HEAVY if reader.accept(r"\boldmath") else "italic")
        self.expect("", "")
        return node if size is None else Group((node,), size=size)

    def _closed(self, closer: str, style: str) -> Node:
        """With no `closer`, it ends with the group that it is in."""
        outer, self._dollar = self._dollar, "$" * (closer == "$")
        node = environments.lines(self, style)
        if closer:
            self.expect(closer, f"a {_OPENERS.get(closer, closer)}")
        self._dollar = outer
        return node

    def _inline(self, closer: str, style: str) -> Node:
        outer, self.tags = self.tags, []  # A tag before the words belongs to the line that holds them.
        node = Group((self._closed(closer, style),), level=tree.INLINE)
        self.tags = outer
        return node

    def _among_words(self, with_indices: bool) -> Node:
        node = self._atom("italic")
        return self._scripted(node, "italic") if with_indices and self.reader.peek() in ("_", "^") else node

    def expect(self, wanted: str, opener: str) -> None:
        token = self.reader.take()
        if token == wanted:
            return
        if opener:
            where = f" before this {token}" if token in ("&", r"\\", r"\intertext") else ""
            raise self.reader.error(f"The LaTeX has {opener} that is never closed. Add {wanted}{where}.")
        raise self.reader.error(
            f"The LaTeX has {token} with no {_OPENERS[token]} before it. Add one, or remove this."
        )

    def take_skip(self) -> float:
        """Return the room that was asked for under the line at hand."""
        skip, self._skip = self._skip, 0.0
        return skip

    def braced(self, command: str, style: str) -> Group:
        if not self.reader.accept("{"):
            return Group((self.argument(command, style),))
        with self.reader.deeper():
            inside = self.group(style)
        self.expect("}", "a {")
        return inside

    def group(self, style: str, also: str = "") -> Group:
        reader = self.reader
        parts: list[Node] = []
        while (token := reader.peek()) not in (*_ENDS, also, self._dollar):
            if token in ("_", "^") or token in characters.SCRIPTS:
                base = parts.pop() if parts and not isinstance(parts[-1], Space) else Group(())
                parts.append(self._scripted(base, style))
            elif token in (r"\limits", r"\nolimits"):
                parts.append(with_limits(parts.pop() if parts else Group(()), reader.take(), reader))
            elif token[1:] in _SWITCHES:
                style = _SWITCHES[reader.take()[1:]]
            elif token in (r"\color", *LEVELS, *_INFIX):
                with reader.deeper():
                    parts = self._with_rest(parts, style, also)
            elif token in _FOR_THE_LINE or token[1:] in symbols.SIZES:
                self._statement(reader.take())
            else:
                parts.append(self._atom(style))
        return Group(tuple(parts))

    def _with_rest(self, parts: list[Node], style: str, also: str) -> list[Node]:
        """Read a command that acts on the rest of its group, and return all the parts of that group."""
        token = self.reader.take()
        role = colour(self.reader) if token == r"\color" else ""
        rest = self.group(style, also)
        if token in _INFIX:
            fraction = Fraction(Group(tuple(parts)), rest, bar=token == r"\over")
            return [Group((fraction,), _FENCES[token]) if token in _FENCES else fraction]
        like = Group((), role=role, level=LEVELS.get(token))
        if not parts:
            return [replace(like, parts=rest.parts)]
        # Each part is wrapped alone, so that a + at the start keeps its space.
        return parts + [
            part if isinstance(part, Space) else replace(like, parts=(part,), kind=tree.kind_of(part))
            for part in rest.parts
        ]

    def _statement(self, command: str) -> None:
        """Read a command that puts nothing where it stands."""
        reader = self.reader
        if command == r"\tag":
            bare, words = reader.accept("*"), self.words.argument(command, "upright")
            self.tags.append(words if bare else Group((Words("("), words, Words(")"))))
        elif command == r"\eqno":
            with reader.deeper():
                self.tags.append(self.group("italic"))
        elif command == r"\vskip":
            self._skip += bare_length(reader)
        elif command == r"\vspace":
            reader.accept("*")
            self._skip += ems(reader.name(command), reader)
        else:
            remedy = f"Put it at the very start, or write \\text{{{command} $...$}}."
            reader.slip(f"As in LaTeX, {command} has no effect inside mathematics. {remedy}")

    def _scripted(self, base: Node, style: str) -> Scripts:
        reader = self.reader
        sides: dict[str, list[Node]] = {"below": [], "above": []}
        used = set()
        while (token := reader.peek()) in ("_", "^") or token in characters.SCRIPTS:
            reader.take()
            if token in used:
                raise reader.error(f"The LaTeX has {token} twice on one symbol. Group with braces.")
            if token in characters.SCRIPTS:
                side, signs = characters.SCRIPTS[token]
                small = "upright" if token == "ᵀ" or not signs.isalpha() else "italic"
                sides[side] += [characters.symbol(sign, small, "ordinary", reader) for sign in signs]
            else:
                used.add(token)
                sides["below" if token == "_" else "above"].append(self.argument(token, style))
        if isinstance(base, Scripts) and tree.kind_of(base) == "operator":
            sides["below"][:0] = filter(None, [base.below])  # As in \sum_i\limits^n.
            sides["above"][:0] = filter(None, [base.above])
            base = base.base
        return Scripts(base, *(_single(Group(tuple(parts))) if parts else None for parts in sides.values()))

    def argument(self, command: str, style: str) -> Node:
        if self.reader.peek() in (*_ENDS, "_", "^"):
            raise self.reader.error(f"In the LaTeX, {command} lacks an argument. Give it in braces.")
        return self._atom(style)

    def _atom(self, style: str) -> Node:
        token = self.reader.take()
        with self.reader.deeper():
            if token == "{":
                node = _single(self.group(style))
                self.expect("}", "a {")
            elif token.startswith("\\"):
                node = self._command(token[1:], style)
            else:
                node = characters.character(token, style, self.reader)
        return characters.with_marks(node, self.reader)

    def _command(self, name: str, style: str) -> Node:
        reader = self.reader
        if name == "dots" and _is_between_signs(reader.peek()):
            name = "cdots"
        if name in symbols.COMMANDS:
            sign, kind = symbols.COMMANDS[name]
            return characters.symbol(sign, style, kind, reader)
        if name in symbols.FUNCTIONS:
            return self._function(name, style)
        if name in symbols.SPACES:
            return Space(symbols.SPACES[name])
        if name.startswith("value") and name.endswith("}"):
            return tree.LiveNumber(name.partition("{")[2][:-1].strip())
        if name in BUILDERS:
            return BUILDERS[name](self, name, style)
        if name in text_mode.STYLES:
            around = "bold" if style == symbols.HEAVY else "upright"
            return self.words.argument(f"\\{name}", text_mode.STYLES[name] or around)
        return self._enclosing(name, style)

    def _enclosing(self, name: str, style: str) -> Node:
        reader = self.reader
        if name in ("/", "-") or (name.startswith("text") and name in text_mode.NAMES):
            reader.put_back([Token(f"\\{name}", reader.end)])  # A sign of the words, such as \textdegree.
            return self.words.argument(name, "upright")
        if name == "begin":
            return environments.environment(self, style)
        if name == "color":
            reader.slip(r"In LaTeX, \color cannot be an argument. Put braces round it and what it colours.")
            role = colour(reader)
            return replace(self.group(style), role=role)
        if name == "[":
            return self._closed(r"\]", style)
        raise reader.error(refusal(name))

    def _function(self, name: str, style: str) -> Node:
        r"""In the package `physics`, \sin[2](x) is the square of the sine."""
        face = "bold" if style == symbols.HEAVY else "upright"
        function = Words(name, "operator", face, "display" * (name in symbols.WITH_LIMITS))
        if found := re.match(r"\[(-?\d+)\][({]", self.reader.ahead(8)):
            self.reader.optional()
            return Scripts(function, above=Words(found[1].replace("-", "−")))
        return function


def _is_between_signs(token: str) -> bool:
    kind = symbols.COMMANDS.get(token[1:], ("", symbols.KINDS.get(token.replace("-", "−"))))[1]
    return kind in ("binary", "relation", "operator")


def _single(group: Group) -> Node:
    """Braces round one thing change nothing, except that they take the space from round a sign."""
    if len(group.parts) != 1:
        return group
    part = group.parts[0]
    if isinstance(part, Symbol):
        return part if part.kind == "operator" else replace(part, kind="ordinary")
    return part if tree.kind_of(part) == "ordinary" and not isinstance(part, Space) else group
