"""What a translator is told of an entry: where it appears, and what its blanks hold."""

import re
from collections.abc import Mapping

# By the start of a module's path. Entries are listed in this order, so that the terms come first.
_PLACES = {
    "analysis/text/names": "A name, used alone and in the blanks of sentences",
    "analysis/text/history": "The report of `analyze`: a quantity's name, or its change",
    "scene/layers": "A short label or read-out in the picture",
    "scene/camera": "A remark in the picture's corner",
    "scene/overlay/clock": "The playback speed, under the clock",
    "scene/overlay": "A chart beside the subject",
    "scene/": "A label or a chart's title in the picture",
    "charts/": "A chart's title, axis or curve",
    "logs/": "The chart of a tossed phone's log",
    "scripting/": "A title, note or caption of a replayed log",
    "analysis/": "The verdict and the report of `analyze`",
    "browser/": "A control of the web page; keys keep their letters",
    "viewer/": "The live view",
    "clips/gallery": "The gallery's web page",
    "cli/gallery": "The heading of the gallery's web page",
    "clips/": "A chapter of a video",
    "slides/": "A slide's description, for a screen reader",
}
# Blanks that hold words, where their names mean the same throughout the package.
_WORDS = {
    "axis": 'an axis: a symbol, a number, or a name such as "the minor axis"',
    "quantity": 'the subject, a singular name with a capital letter, such as "Its pointing error"',
    "verdict": '"stable", "linearly stable", "unstable" or "borderline"',
    "energy": 'a name such as "total energy", or a number if a unit follows',
    "count": "the number that chooses the plural form",
}
# The sentences of change have their own, since there a value brings its unit.
_CHANGE = "analysis/text/history.py"
_WORDS_OF_CHANGE = {
    **dict.fromkeys(
        ("value", "first", "last", "low", "high", "turn"), 'a value with its unit: "2 J", or "nearly 0 J"'
    ),
    **dict.fromkeys("abcde", 'a value with its unit, a range, or an entry such as "2 J (at 3 s)"'),
    "swing": "the greatest move against the trend, with its unit",
    "zero": "0 with its unit",
    "energy": 'a name such as "total energy"',
}
# What the report means by some words, where a near synonym would make a sentence false.
_SENSES = {
    r"^the negative .*axis": "It is the reversed direction of that axis",
    r"^\{quantity\} goes from": '"Goes" must not suggest a rise or a fall',
    r"^\{quantity\} goes up and down": 'It claims no period, unlike "oscillates"',
    r"almost all of it": '"It" is the change. "Almost all" is stronger than "mostly"',
    r"^\{quantity\}.* mostly ": '"Mostly" is said of the change, and is weaker than "almost all"',
    r"^\{quantity\}.* spans": "Each blank of the list is the range in one quarter, with no direction",
    r"^\{low\} to \{high\}$": "It is a range, and must not suggest a rise",
    r"\{value\} \(held ": '"Held" says that the value stays the same, and not that something holds it',
    r"\(most of the way": "Most of the change to this value is done by that time",
}


def place_of(module: str) -> tuple[int, str]:
    """Return the rank and the description of the place where a module's phrases appear."""
    found = (place for place in enumerate(_PLACES.items()) if module.startswith(place[1][0]))
    rank, (_, description) = next(found, (len(_PLACES), ("", "Shown to the audience")))
    return rank, description


def sense_hints(template: str) -> list[str]:
    return [hint for pattern, hint in _SENSES.items() if re.search(pattern, template)]


def blank_hints(fields: Mapping[str, str], given: Mapping[str, str], module: str, plural: bool) -> list[str]:
    """Describe the blanks, from their formats and from the Python that fills them."""
    words = _WORDS | (_WORDS_OF_CHANGE if module == _CHANGE else {})
    words |= {} if plural else {"count": "a number"}
    hints, others = [], []
    for name, whole in fields.items():
        source = given.get(name, "")
        if ":" in whole:
            kind = "a percentage, with its sign" if "%" in whole else "a number"
        elif source.startswith("tex("):
            kind = "a formula"
        else:
            kind = words.get(name, "")
        if source and source != name and not re.fullmatch(r"a (number|percentage.*)", kind):
            kind = f"{kind}; here `{source[:60]}`" if kind else f"`{source[:60]}`"
        if kind:
            hints.append(f"{{{name}}} is {kind}")
        else:
            others.append(f"{{{name}}}")
    return hints + [f"{', '.join(others)}: a number, vector or name, put in as it is"] * bool(others)
