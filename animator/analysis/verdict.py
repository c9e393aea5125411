"""The answers to "will this spin hold?"."""

from enum import StrEnum


class Verdict(StrEnum):
    """Each member equals its string. A verdict concerns ω and the vertical, never the spin phase."""

    STABLE = "stable"  # Proved, by a definite energy form.
    LINEARLY_STABLE = "linearly_stable"  # Held gyroscopically, with no such proof.
    UNSTABLE = "unstable"
    BORDERLINE = "borderline"  # Equal moments or a bifurcation point: neither test decides.

    @property
    def words(self) -> str:
        return self.value.replace("_", " ")

    @property
    def role(self) -> str:
        """The theme's colour for this verdict."""
        return "muted" if self is Verdict.BORDERLINE else self.value
