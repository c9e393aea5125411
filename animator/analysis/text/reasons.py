"""Why a steady motion is stable or not. A Report's `cause` names its reason."""

from animator.words import phrase

SENTENCES = {
    # With no torque.
    "because_minimum": phrase(
        "The energy is a minimum for this angular momentum, so the motion holds even with internal damping."
    ),
    "because_maximum": phrase(
        "The energy is a maximum for this angular momentum, so the spin holds until energy is lost."
    ),
    "because_saddle": phrase("The energy has a saddle here, so the smallest disturbance grows."),
    "because_degenerate": phrase(
        "This is a bifurcation point: the least change of the rotors or of |h| decides it."
    ),
    "because_ring": phrase(
        "With equal moments this is one of a ring of spins, which all have the same energy."
    ),
    "because_damped_ring_minimum": phrase(
        "With equal moments this is one of a ring of spins with the least energy, to which damping leads."
    ),
    "because_damped_ring_maximum": phrase(
        "With equal moments this is one of a ring of spins with the most energy, which damping drains."
    ),
    "because_no_momentum": phrase("The angular momentum is zero, and a small one stays small."),
    "because_damping": phrase(
        "It would hold without damping, but it is not a minimum of the energy, which damping drains."
    ),
    # Under gravity.
    "because_heavy_stable": phrase(
        "The energy is a minimum among states with the same vertical angular momentum."
    ),
    "because_heavy_linearly_stable": phrase(
        "Gyroscopic action holds small disturbances, but the energy gives no proof."
    ),
    "because_sleeping": phrase(
        "A symmetric top has an extra integral, its axial spin, which with the energy proves it stable."
    ),
    "because_heavy_unstable": phrase(
        "The energy is not a minimum and gyroscopic action cannot hold it: disturbances grow."
    ),
    "because_heavy_borderline": phrase(
        "Eigenvalues coincide, by symmetry or at a bifurcation, so neither test decides."
    ),
    # In orbit.
    "because_pointing_minimum": phrase(
        "This pointing has the least energy in the orbit's frame, so a small libration stays small."
    ),
    "because_pointing_gyroscopic": phrase(
        "Only gyroscopic coupling holds this pointing. Damping would upset it."
    ),
    "because_pointing_growing": phrase(
        "The energy in the orbit's frame is no minimum here, and a small error in some angle grows."
    ),
    "because_pointing_damped": phrase(
        "This pointing is no minimum of the energy in the orbit's frame, so damping upsets it."
    ),
    "because_pointing_neutral": phrase("One small turn meets no restoring torque, so neither test decides."),
}
