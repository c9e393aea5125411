"""Finding the entries in Python files without running them, each with hints for a translator."""

import ast
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from animator.built_in_scenes import CHAPTERS, built_in_names, built_in_path, chapter_of, summary
from animator.drawing.markup import FORMULA, marked, plain, tex, with_marks_set
from animator.errors import InputError
from animator.languages.hints import blank_hints, place_of, sense_hints
from animator.languages.messages import WORDS_IN_FORMULA, message_of

PACKAGE = Path(__file__).parents[1]
# What the first argument of each call is, and what each keyword argument is.
_FIRST = {"Play": "caption", "Pause": "caption", "Hold": "caption", "Readout": "name of a read-out"}
_FIRST |= dict.fromkeys(("Vector", "Angle", "Axis", "Dimension", "Label"), "label in the picture")
_KEYWORDS = {"title": "title", "caption": "caption", "note": "small note under the title", "say": "speech"}
_KEYWORDS |= {"label": "label in the picture", "labels": "label in the picture", "unit": "unit"}
_NOT_SHOWN = {"name", "show", "hide", "dim", "color", "colors", "audio", "font", "language", "notation"}
_LOOKS_SHOWN = re.compile(r"(?!.*(\\|\.\w{2,4}$))([A-Z][a-z]|\S+ \S+ \S|.*[^\x00-\x7f])", re.DOTALL)


@dataclass
class Entry:
    id: str
    plural: str | None = None
    hints: list[str] = field(default_factory=list)


Entries = dict[str, Entry]


def add(
    entries: Entries, text: str, hints: list[str], template: bool = False, plural: str | None = None
) -> None:
    r"""Add a text if it has words, and any words in a \text{...} of its formulas."""
    message = message_of(text if template else text.strip(" "), template)
    if message.has_words:
        entry = entries.setdefault(message.id, Entry(message.id))
        entry.plural = entry.plural or (plural and message_of(plural, True).id)
        constants = [
            f"{{{name}}} is the number of an axis"
            if name in message.axes
            else f"{{{name}}} is {plain(marked(value))}"
            for name, value in message.constants.items()
        ]
        entry.hints = list(dict.fromkeys([*entry.hints, *hints, *constants]))
    for formula in FORMULA.findall(text):
        _add_words_of(entries, formula, hints[0].partition(":")[0] if hints else "")


def _add_words_of(entries: Entries, latex: str, place: str) -> None:
    for found in WORDS_IN_FORMULA.finditer(latex):
        add(entries, found[2], [f"{place}: words inside an equation, or its subscript"])


def merge(entries: Entries, more: Entries) -> None:
    for key, entry in more.items():
        known = entries.setdefault(key, Entry(key, entry.plural))
        known.hints = list(dict.fromkeys(known.hints + entry.hints))


def package_entries(lectures: bool = True) -> Entries:
    """Return every entry that the package can show."""
    entries: Entries = {}
    for path in sorted(PACKAGE.rglob("*.py"), key=lambda path: (place_of(_name(path))[0], path.as_posix())):
        if "scenes" not in path.relative_to(PACKAGE).parts:
            merge(entries, module_entries(path))
    for name in built_in_names() if lectures else ():
        add(entries, chapter_of(name), [f"A chapter of the course, one of {len(CHAPTERS)}"])
        merge(entries, script_entries(built_in_path(name).read_text("utf-8"), f"Lecture {name}"))
    return entries


def module_entries(path: Path) -> Entries:
    """Return the phrases of one module of the package."""
    entries: Entries = {}
    source, place = path.read_text("utf-8"), place_of(_name(path))[1]
    if "animator.words import" in source:
        for node, parents in _walk(ast.parse(source)):
            if _called(node) in ("phrase", "counted"):
                _add_phrase(entries, node, f"{place} ({_context(node, parents) or path.stem})", _name(path))
    return entries


def script_entries(source: str, place: str) -> Entries:
    """Return what a scene script may show, with any value of its parameters."""
    entries: Entries = {}
    tree = ast.parse(source)
    add(entries, summary(ast.get_docstring(tree)), [f"{place}: its description in the menu and the gallery"])
    for node, parents in _walk(tree):
        role = _role(node, parents)
        hint = f"{place}: {role or 'caption, title or label'}"
        if _called(node) in ("phrase", "counted"):
            _add_phrase(entries, node, hint)
        elif _called(node) == "tex" and (text := _typeset(node)):
            add(entries, with_marks_set(text), [hint])
        elif isinstance(node, ast.FunctionDef) and node.name == "scene":
            about = f" Of the sliders it says: {summary(doc)}" if (doc := ast.get_docstring(node)) else ""
            for argument in (*node.args.args, *node.args.kwonlyargs):
                add(entries, argument.arg.replace("_", " "), [f"{place}: name of a slider.{about}"])
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            _add_words_of(entries, node.value, place)
            if _may_be_shown(parents) and (role or _LOOKS_SHOWN.match(node.value)):
                add(entries, with_marks_set(node.value), [hint])
    return entries


def formatted_lines(source: str) -> list[int]:
    """Return the lines at which a script shows an f-string, whose entry changes with its values."""
    return [
        node.lineno
        for node, parents in _walk(ast.parse(source))
        if isinstance(node, ast.JoinedStr)
        and _role(node, parents)
        and any(isinstance(part, ast.FormattedValue) for part in node.values)
        and message_of(
            " ".join(
                str(getattr(part, "value", "")) for part in node.values if isinstance(part, ast.Constant)
            ),
            False,
        ).has_words
    ]


def _name(path: Path) -> str:
    return path.relative_to(PACKAGE).as_posix()


def _walk(node: ast.AST, parents: tuple[ast.AST, ...] = ()) -> Iterator[tuple[ast.AST, tuple[ast.AST, ...]]]:
    """Yield each node in the order of the text, with its ancestors from the nearest."""
    yield node, parents
    for child in ast.iter_child_nodes(node):
        yield from _walk(child, (node, *parents))


def _called(node: ast.AST) -> str:
    function = node.func if isinstance(node, ast.Call) else None
    return str(getattr(function, "id", getattr(function, "attr", "")))


def _add_phrase(entries: Entries, call: ast.AST, hint: str, module: str = "") -> None:
    assert isinstance(call, ast.Call)
    templates = [a.value for a in call.args[:2] if isinstance(a, ast.Constant) and isinstance(a.value, str)]
    if templates:
        given = {keyword.arg: ast.unparse(keyword.value) for keyword in call.keywords if keyword.arg}
        try:
            fields = message_of(templates[-1], True).fields
        except ValueError:
            return  # Running the script reports a template that cannot be read.
        blanks = blank_hints(fields, given, module, plural=len(templates) > 1)
        add(entries, templates[0], [hint, *sense_hints(templates[0]), *blanks], True, *templates[1:])


def _context(node: ast.AST, parents: tuple[ast.AST, ...]) -> str:
    """Return the key that a phrase has in its table, or else the name of its function or constant."""
    for child, parent in zip((node, *parents), parents, strict=False):
        if isinstance(parent, ast.Dict) and child in parent.values:
            key = parent.keys[parent.values.index(child)]
            if isinstance(key, ast.Constant):
                return str(key.value).strip("_").replace("_", " ")
    functions = [parent.name for parent in parents if isinstance(parent, ast.FunctionDef)]
    return functions[-1].strip("_").replace("_", " ") if functions else ""


def _role(node: ast.AST, parents: tuple[ast.AST, ...]) -> str:
    """Say what a script uses a text as, if the call that it stands in tells."""
    for child, parent, above in zip((node, *parents), parents, parents[1:], strict=False):
        if isinstance(parent, ast.Dict) and child in parent.keys:
            named = isinstance(above, ast.Assign) and all(isinstance(v, ast.Lambda) for v in parent.values)
            is_chart = named or _called(above) == "Inset" or getattr(above, "arg", "") == "against"
            return "name of a curve or an axis in a chart" if is_chart else ""
        if isinstance(parent, ast.keyword):
            in_chart = parent.arg == "title" and _called(above) == "Inset"
            return "title of a chart" if in_chart else _KEYWORDS.get(parent.arg or "", "")
        if isinstance(parent, ast.Call):
            return _FIRST.get(_called(parent), "") if parent.args[:1] == [child] else ""
        if not isinstance(parent, ast.IfExp | ast.Tuple | ast.List) or child is getattr(parent, "test", None):
            break
    return ""


def _may_be_shown(parents: tuple[ast.AST, ...]) -> bool:
    """Whether a string is whole, and is neither a docstring, a name, a formula nor part of an error."""
    if isinstance(parents[0], ast.Expr | ast.JoinedStr | ast.BinOp | ast.Compare):
        return False
    nearest = next((parent for parent in parents if isinstance(parent, ast.Call | ast.keyword)), parents[0])
    return not (
        getattr(nearest, "arg", "") in _NOT_SHOWN
        or _called(nearest) in ("phrase", "counted", "tex", "Equation", "print")
        or any(isinstance(parent, ast.Raise | ast.Assert) for parent in parents)
    )


def _typeset(call: ast.AST) -> str:
    """Return the result of tex(...) on a literal. A value inside a formula does not change the entry."""
    assert isinstance(call, ast.Call)
    parts = getattr(call.args[0], "values", call.args[:1]) if call.args else []
    source = ""
    for part in parts:
        if isinstance(part, ast.Constant) and isinstance(part.value, str):
            source += part.value
        elif isinstance(part, ast.FormattedValue) and source.count("$") % 2:
            source += r"\mathrm{" + re.sub("[^A-Za-z]", "", ast.unparse(part.value)) + "}"
        else:
            return ""
    try:
        return tex(source)
    except InputError:
        return ""
