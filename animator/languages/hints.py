"""What a translator is told of an entry: where it appears, and what its blanks hold."""

import re
from collections.abc import Mapping

# By the start of a module's path. Entries are listed in this order, so that the terms come first.
_PLACES = {
    "analysis/text/names": "A name, used alone and in the blanks of sentences",
    "analysis/text/history": "The report of `analyze`: a quantity's name, or its change. Values have units",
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


def place_of(module: str) -> tuple[int, str]:
    """Return the rank and the description of the place where a module's phrases appear."""
    found = (place for place in enumerate(_PLACES.items()) if module.startswith(place[1][0]))
    rank, (_, description) = next(found, (len(_PLACES), ("", "Shown to the audience")))
    return rank, description


def blank_hints(fields: Mapping[str, str], given: Mapping[str, str]) -> list[str]:
    """Describe the blanks, from their formats and from the Python that fills them."""
    hints, others = [], []
    for name, whole in fields.items():
        source = given.get(name, "")
        if ":" in whole:
            kind = "a percentage, with its sign" if "%" in whole else "a number"
        elif source.startswith("tex("):
            kind = "a formula"
        else:
            kind = _WORDS.get(name, "")
        if source and source != name and not re.fullmatch(r"a (number|percentage.*)", kind):
            kind = f"{kind}; here `{source[:60]}`" if kind else f"`{source[:60]}`"
        if kind:
            hints.append(f"{{{name}}} is {kind}")
        else:
            others.append(f"{{{name}}}")
    return hints + [f"{', '.join(others)}: a number, vector or name, put in as it is"] * bool(others)
