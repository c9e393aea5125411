"""A report for tests to read, once each of its sentences has been checked against the motion."""

from animator import Gyrostat, Platform, simulate
from animator.analysis.json_report import json_report
from animator.analysis.terminal_report import describe
from animator.analysis.text import catalogue
from animator.analysis.text.history import QUANTITIES
from tests.analysis.claims import check_report

_LEVELS = ("value", "first", "turn", "low", "high", "last")


class Account:
    """A label is a kind, such as "tumbles", a quantity, such as "energy", or both, as in "energy:falls"."""

    def __init__(self, motion):
        self.motion, self.report = motion, json_report(motion)
        self.labels = check_report(motion, self.report)
        self.headline, self.text = self.report["headline"], " ".join(describe(self.report).split())

    def __getitem__(self, label):
        """Return the values of the first sentence with this label."""
        return self.sentence(label)["values"]

    def sentence(self, label):
        told = [each for section in ("did", "theory", "system") for each in self.report[section]]
        found = [each for each in told if label in labels_of(each)]
        assert found, f"No {label} in: {self.text}"
        return found[0]

    def levels(self, label):
        """Return the values that the sentence gives of a quantity, in its order and without their times."""
        values = self[label]
        items = [values[key] for key in "abcde" if key in values] or [values]
        return [item[key] for item in items for key in _LEVELS if key in item]

    def headlines(self, *labels):
        return all(self.sentence(label)["text"] in self.headline for label in labels)

    def omits(self, *labels):
        """A label that no report can have is refused, since it would always be absent."""
        for label in labels:
            assert all(part in catalogue() or part in QUANTITIES for part in label.split(":")), label
        return not self.labels & set(labels)


def labels_of(told):
    name = told["values"].get("quantity", {}).get("name")
    return {name, f"{name}:{told['kind']}"} if name else {told["kind"]}


def account_of(body, omega, duration, *effects, rotors=(), joints=(), attitude=None, velocity=None):
    """`body` is a Platform or its principal moments."""
    system = Gyrostat(body if isinstance(body, Platform) else Platform(body), rotors, effects, joints)
    return Account(simulate(system, omega, attitude, duration=duration, velocity=velocity))
