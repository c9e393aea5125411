"""The names of axes, energies and verdicts. Reports, charts and pictures all use these."""

from animator.physics import Gyrostat
from animator.words import Phrase, phrase

AXES = {
    "minor": phrase("the minor axis"),
    "middle": phrase("the middle axis"),
    "major": phrase("the major axis"),
    "symmetry": phrase("the axis of symmetry"),
    "mass_centre": phrase("the mass centre's axis"),
    "direction": phrase("the body axis {direction}"),
}
REVERSED_AXES = {
    "minor": phrase("the negative minor axis"),
    "middle": phrase("the negative middle axis"),
    "major": phrase("the negative major axis"),
    "symmetry": phrase("the negative axis of symmetry"),
}
VERDICTS = {
    "stable": phrase("stable"),
    "linearly_stable": phrase("linearly stable"),
    "unstable": phrase("unstable"),
    "borderline": phrase("borderline"),
}
UNDECIDED = phrase("undecided")
# By the cause of a verdict, where the verdict's own word would say too little or the wrong thing.
VERDICTS_BY_CAUSE = {
    "sleeping": VERDICTS["stable"],
    "ring": phrase("neutral"),
    "heavy_borderline": UNDECIDED,
}

ENERGY = phrase("energy")
LOCKED = phrase("locked energy")  # ½ ω·Iω and any potential, as if the rotors were locked.
PARTLY_LOCKED = phrase("energy with held rotors locked")
TOTAL = phrase("total energy")


def energy_name(system: Gyrostat) -> Phrase:
    """Name the energy that is conserved if nothing damps or drives. It leaves out held rotors' share."""
    held = {rotor.is_held for rotor in system.rotors}
    if len(held) == 2:
        return PARTLY_LOCKED
    return LOCKED if True in held else total_energy_name(system)


def total_energy_name(system: Gyrostat) -> Phrase:
    """Name `state.energy`. Only rotors give a system a second energy to tell it from."""
    return TOTAL if system.rotors else ENERGY
