"""A check for each kind of sentence in a report. It reads the numbers as they are printed.

For a new kind, add a function with @claim("kind") to a module here. It gets a Run and the sentence's blanks.
An axis arrives as a direction in the body, once its name has been checked, and a quantity as a Curve.
For a new quantity, add a measure to quantities.py.
"""

import importlib
import pkgutil
import re
from types import SimpleNamespace

import numpy as np

from animator.analysis.headline import ROOM
from animator.analysis.text import catalogue
from animator.analysis.text.history import ITEMS, QUANTITIES
from tests.analysis.claims.curve import NEARLY_ZERO, Curve
from tests.analysis.claims.quantities import MEASURES
from tests.analysis.sampled_run import Run, angle

CLAIMS = {}
LONGEST_HEADLINE = 300  # Characters, of the first sentence and the verdict.
TIMES = ("half", "most", "start", "stop", "when", "period")  # The blanks of a history that are seconds.
NUMBER = r"-?\d+(?:\.\d+)?(?:e[-+]?\d+)?"


def claim(*kinds):
    def register(check):
        CLAIMS.update(dict.fromkeys(kinds, check))
        return check

    return register


def check_report(motion, report, sections=("did", "theory", "system")):
    """Check every sentence of these sections, and return their labels."""
    run, told = Run(motion, report), [each for section in sections for each in report[section]]
    for each in told:
        assert holds(run, each), f"{each['kind']} is false: {each['text']}"
    check_headline(report)
    return {label for each in told for label in labels(each)}


def labels(told):
    """The kind of a fact. For a history they are its quantity, and such as "energy:falls"."""
    quantity = told["values"].get("quantity")
    return (quantity["name"], f"{quantity['name']}:{told['kind']}") if quantity else (told["kind"],)


def check_headline(report):
    """It is the account's first sentence, one more of them if there is room, and the verdict."""
    lead, *others = (each["text"] for each in report["did"])
    verdict, headline = [each["text"] for each in report["theory"][:1]], report["headline"]
    if headline == " ".join([lead, *verdict]):
        assert len(headline) <= LONGEST_HEADLINE, headline
    else:
        assert headline in [" ".join([lead, other, *verdict]) for other in others], headline
        assert len(headline) <= ROOM, headline


def holds(run, told):
    run.kind = told["kind"]
    return CLAIMS[run.kind](run, **printed_blanks(run, told))


def printed_blanks(run, told):
    entry, values = catalogue()[told["kind"]], told["values"]
    if "quantity" not in values:
        return _plain_blanks(run, entry, told["text"], values)
    name = values["quantity"]["name"]
    unit = MEASURES[name].unit
    blanks = _history_blanks(entry, told["text"], values, unit if unit == "°" else f" {unit}")
    named = _plain_blanks(run, QUANTITIES[name], blanks["quantity"], values["quantity"])
    return blanks | {"quantity": Curve(run, name, **named)}


def _pattern(template, of_blank):
    return re.sub(r"\\{(\w+)\\}", lambda found: of_blank(found[1]), re.escape(template))


def _texts(entry, text, of_blank):
    for template in filter(None, (entry.template, entry.plural)):
        if found := re.fullmatch(_pattern(template, lambda name: f"(?P<{name}>{of_blank(name)})"), text):
            return found.groupdict()
    raise AssertionError(f"Not the catalogue's words, or not the quantity's unit: {text}")


def _plain_blanks(run, entry, text, values):
    texts = _texts(entry, text, lambda name: NUMBER if isinstance(values.get(name), float) else ".+?")
    blanks = {name: _read(run, each, values.get(name)) for name, each in texts.items()}
    return {"count": 1} | blanks if entry.plural else blanks


def _history_blanks(entry, text, values, unit):
    """Each value must have the quantity's unit. An entry of a list arrives with its kind and its blanks."""

    def of_number(name):
        return NUMBER if name in TIMES else f"(?:nearly 0|{NUMBER}){unit}"

    def of_blank(name):
        if name == "quantity":
            return ".+?"
        is_item = isinstance(values[name], dict)
        return _pattern(ITEMS[values[name]["kind"]].template, of_number) if is_item else of_number(name)

    def read(name, each):
        if name == "quantity":
            return each
        if isinstance(item := values[name], dict):
            return SimpleNamespace(
                kind=item["kind"], **_history_blanks(ITEMS[item["kind"]], each, item, unit)
            )
        return NEARLY_ZERO if each.startswith("nearly") else float(each.removesuffix(unit))

    return {name: read(name, each) for name, each in _texts(entry, text, of_blank).items()}


def _read(run, text, value):
    numbers = np.array([float(each) for each in re.findall(NUMBER, text)])
    if isinstance(value, dict) and "direction" in value:
        direction = np.array(value["direction"])
        assert _is_called(run, direction, text, numbers), f"{text} is not {direction}"
        return direction
    if re.fullmatch(NUMBER, text) and not isinstance(value, list):
        return float(text)
    return numbers if numbers.size else text


def _is_called(run, direction, name, numbers):
    if numbers.size:
        return angle(direction, numbers) < 0.1
    if "mass centre" in name:
        return angle(direction, run.motion.traits.weight.center_of_mass) < 1e-3
    along = np.dot(run.report["principal_axes"], direction)
    if ("negative" in name) != (along[np.abs(along).argmax()] < 0):
        return False
    inertia = run.system.platform.inertia
    least, middle, most = moments = np.linalg.eigvalsh(inertia)
    equal = np.isclose(moments[:2], moments[1:], rtol=1e-8, atol=0)
    if "symmetry" in name:
        moment, fits = least if equal[1] else most, equal.sum() == 1
    else:
        moment, fits = {"minor": least, "middle": middle, "major": most}[name.split()[-2]], not equal.any()
    return fits and np.allclose(inertia @ direction, moment * direction, rtol=0, atol=1e-5 * most)


for _module in pkgutil.iter_modules(__path__):
    importlib.import_module(f"{__name__}.{_module.name}")
