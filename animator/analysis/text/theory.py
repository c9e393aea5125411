"""What theory says of one steady motion, and how far the run is from it."""

from animator.words import phrase

SENTENCES = {
    # The verdict. It follows the account in the headline, so it is short.
    "spin_stable": phrase("In theory, a steady spin about {axis} is stable."),
    "spin_stable_undamped": phrase("In theory, a steady spin about {axis} is stable if undamped."),
    "spin_unstable": phrase("In theory, a steady spin about {axis} is unstable."),
    "spin_unstable_damped": phrase("In theory, damping makes a steady spin about {axis} unstable."),
    "spin_borderline": phrase("In theory, a steady spin about {axis} is on the border of stability."),
    "spin_neutral": phrase(
        "In theory, a steady spin about {axis} is neutral: disturbed, it drifts round a ring of such spins."
    ),
    "ring_stable": phrase(
        "In theory, a ring of steady spins is stable as a whole; one of them is about {axis}."
    ),
    "any_spin_steady": phrase("In theory, with three equal moments every spin is steady, and none wobbles."),
    "gyrostat_stable": phrase("In theory, with these rotors, a steady spin about {axis} is stable."),
    "gyrostat_stable_undamped": phrase(
        "In theory, with these rotors, a steady spin about {axis} is stable if undamped."
    ),
    "gyrostat_unstable": phrase("In theory, with these rotors, a steady spin about {axis} is unstable."),
    "gyrostat_unstable_damped": phrase(
        "In theory, with these rotors, damping makes a steady spin about {axis} unstable."
    ),
    "gyrostat_borderline": phrase("In theory, with these rotors, a steady spin about {axis} is borderline."),
    "despun_stable": phrase("In theory, a despun platform is stable."),
    "rotation_stable": phrase("In theory, the nearby steady rotation is stable against small disturbances."),
    "rotation_linearly_stable": phrase(
        "In theory, the nearby steady rotation is linearly stable, if undamped."
    ),
    "rotation_unstable": phrase("In theory, the steady rotation near its start is unstable."),
    "rotation_borderline": phrase(
        "In theory, the tests of stability do not decide on the nearby steady rotation."
    ),
    "precession_stable": phrase(
        "In theory, a steady precession is stable: a small disturbance only makes it nod."
    ),
    "sleeping_stable": phrase("In theory, a top that sleeps at this spin is stable, if undamped."),
    "rest_stable": phrase("In theory, the nearby position of rest is stable."),
    "rest_linearly_stable": phrase("In theory, the nearby position of rest is linearly stable, if undamped."),
    "rest_unstable": phrase("In theory, the position of rest near its start is unstable."),
    "rest_borderline": phrase(
        "In theory, the tests of stability do not decide on the nearby position of rest."
    ),
    "pointing_stable": phrase("In theory, the nearby equilibrium in the orbit's frame is stable."),
    "pointing_linearly_stable": phrase(
        "In theory, the nearby equilibrium in the orbit's frame is linearly stable, if undamped."
    ),
    "pointing_unstable": phrase(
        "In theory, the equilibrium in the orbit's frame near its start is unstable."
    ),
    "pointing_unstable_unseen": phrase(
        "In theory, the nearby equilibrium is unstable in roll or yaw, which this start does not disturb."
    ),
    "pointing_borderline": phrase(
        "In theory, the tests of stability do not decide on the nearby equilibrium in the orbit's frame."
    ),
    # Which motion is meant, and under what conditions.
    "spin_is": phrase(
        "That motion has 𝛚 = {omega} rad/s in body axes, the same |𝐡|, and no external torque."
    ),
    "despun_is": phrase("In that motion the rotors hold all of 𝐡, and there is no external torque."),
    "rotation_is": phrase(
        "That motion turns at {rate} rad/s in space about the upward vertical, which is {up} in body axes."
    ),
    "rest_is": phrase("In that position the upward vertical is {up} in body axes."),
    "pointing_is": phrase(
        "In that equilibrium, {up} in body axes points away from the planet, and {normal} lies on the normal "
        "of the circular orbit."
    ),
    "pointing_moments": phrase(
        "Its moments about vertical, track and normal are {moments} kg m², so k₁ = {k1} and k₃ = {k3}."
    ),
    "lagrange_region": phrase("That is in Lagrange's region."),
    "debra_delp_region": phrase("That is in the DeBra–Delp region."),
    "pointing_with_rotors": phrase("The verdict counts the rotors' momentum, as well as k₁ and k₃."),
    "with_rotors": phrase(
        "Here the energy is the {energy}, and any damping is on the platform. Losses in a rotor can act "
        "the other way."
    ),
    "phase_drifts": phrase("The verdict concerns the direction of the spin; the angle turned may drift."),
    # Its figures.
    "wobbles": phrase("Seen in the body, a small wobble about it has a frequency of {rates} rad/s."),
    "wobbles_twice": phrase("Seen in the body, a small wobble about it has the frequencies {rates} rad/s."),
    "damped_modes": phrase(
        "Seen in the body, small motions of the platform and its damper go at {rates} rad/s."
    ),
    "nutates": phrase(
        "Seen in the body, a small nutation has a frequency of {rate} rad/s, which is l divided by the "
        "geometric mean of the transverse moments {moments} kg m²."
    ),
    "libration_cycles": phrase("In the orbit's frame, small librations make {cycles} cycles in each orbit."),
    "damped_cycles": phrase(
        "In the orbit's frame, the modes of the craft and of its damper make {cycles} cycles in each orbit, "
        "as they die away."
    ),
    "doubles": phrase("A small disturbance doubles every {seconds} s."),
    # How the run lies to it. These are measured.
    "run_is_steady": phrase("This run is that motion, undisturbed."),
    "run_near_spin": phrase("In this run, 𝐡 stays within {angle}° of its steady direction in the body."),
    "run_leaves_spin": phrase(
        "This run strays from it: 𝐡 gets up to {angle}° from its steady direction in the body."
    ),
    "run_reaches_spin": phrase("This run ends with 𝐡 within {angle}° of its steady direction in the body."),
    "run_reaches_ring": phrase(
        "This run ends with 𝐡 within {angle}° of that ring, and may still drift along it in the body."
    ),
    "run_near_rotation": phrase(
        "In this run, the vertical stays within {angle}° of its steady direction in the body."
    ),
    "run_leaves_rotation": phrase(
        "This run strays from it: the vertical gets up to {angle}° from its steady direction in the body."
    ),
    "run_near_pointing": phrase("In the orbit's frame, this run stays within {angle}° of that attitude."),
    "run_leaves_pointing": phrase(
        "This run strays from it: in the orbit's frame, it turns up to {angle}° away."
    ),
}
