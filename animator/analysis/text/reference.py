"""Headings, tables, and figures that belong to the system and not to one run."""

from animator.words import phrase

SENTENCES = {
    "panel": phrase("Panel {number} of {panels}"),
    "headed": phrase("{heading}. {headline}"),
    "story_cut": phrase(
        "With these values the story is cut short: the motion never gets to its later steps."
    ),
    "did": phrase("What it did"),
    "theory": phrase("What theory says"),
    "system": phrase("The system"),
    "moments": phrase("Principal moments I₁, I₂, I₃: {moments} kg m²."),
    "platform_moments": phrase("Principal moments I₁, I₂, I₃ of the platform alone: {moments} kg m²."),
    "pivot_moments": phrase("Principal moments I₁, I₂, I₃ about the pivot: {moments} kg m²."),
    "platform_pivot_moments": phrase(
        "Principal moments I₁, I₂, I₃ of the platform alone, about the pivot: {moments} kg m²."
    ),
    "sensitive": phrase(
        "The motion is sensitive to its start: a change of one part in 10⁹ shows by {when} s. Later figures "
        "hold for this run only."
    ),
    "free_rotors": phrase(
        "In the tables, a rotor with no set speed has its motor off: it keeps its spin in space, and not its "
        "speed on the platform."
    ),
    "has_sink": phrase("An energy sink also turns the body, so its attitude does not follow 𝛚 alone."),
    "has_sphere": phrase(
        "A damper's sphere of {inertia} kg m² adds to 𝐡 and to the energy, and has a mode of its own."
    ),
    "eccentricity": phrase("The orbit has an eccentricity of {eccentricity}."),
    "axes": phrase("In body axes, principal axis 1 is {first}, axis 2 is {second}, and axis 3 is {third}."),
    "rotor_momentum": phrase("Rotor momentum l at the start, in body axes: {momentum} N m s."),
    "locked_energy": phrase(
        "A locked energy counts a rotor as fixed to the platform; the total adds its spin."
    ),
    # The table of permanent rotations.
    "free_table": phrase("For comparison, the permanent rotations that this |𝐡| allows, in body axes:"),
    "free_table_start": phrase(
        "Permanent rotations that this |𝐡| would allow with the rotors of the start, in body axes:"
    ),
    "free_table_end": phrase(
        "Permanent rotations that this |𝐡| would allow with the rotors of the end, in body axes:"
    ),
    "heavy_table": phrase("Permanent rotations at {rate} rad/s about the vertical, in body axes:"),
    "rest_table": phrase("Positions of rest, in body axes:"),
    "equal_moments": phrase(
        "Where symmetry gives a whole family of such states, the table below lists only a few."
    ),
    "omega_column": phrase("𝛚 (rad/s)"),
    "vertical_column": phrase("vertical k"),
    "energy_column": phrase("{energy} (J)"),
    "verdict_column": phrase("verdict"),
    "wobble_column": phrase("frequency in body (rad/s)"),
    "growth_column": phrase("growth (1/s)"),
    "platform_damped_column": phrase("if platform is damped"),
    "damped_column": phrase("if damped inside"),
    # Figures of the textbooks.
    "dual_spin": phrase(
        "As a dual-spin craft on principal axis {axis}, it has λ = {inertia} kg m², k₁ = {k1}, k₃ = {k3}, "
        "k₁ₕ = {k1h}, k₃ₕ = {k3h} and Ω̂ = {omega_hat}."
    ),
    "dual_spin_static": phrase("λ is above both transverse moments, which is static stability."),
    "dual_spin_gyric": phrase(
        "λ is below both transverse moments, which without damping is gyric stability."
    ),
    "dual_spin_unstable": phrase("λ lies between the transverse moments, so the spin is unstable."),
    "dual_spin_borderline": phrase("λ equals a transverse moment, which is the border of stability."),
    "dual_spin_sphere": phrase("These figures count the damper's sphere in every moment."),
    "wheel_speeds": phrase(
        "Without damping, this spin is stable if the wheel runs below {low} or above {high} rad/s relative "
        "to the platform ({low_rpm} and {high_rpm} rpm)."
    ),
    "wheel_speeds_damped": phrase(
        "With a damper, this spin is stable if the wheel runs below {low} or above {high} rad/s relative to "
        "the platform ({low_rpm} and {high_rpm} rpm)."
    ),
    "bifurcations": phrase(
        "If the rotor's momentum grew from zero at this |𝐡|, the number of permanent rotations would fall "
        "at |l| = {sizes} N m s."
    ),
    "end_state": phrase(
        "In time, internal damping on the platform would lead to 𝛚 = {omega} rad/s, in body axes."
    ),
    "end_states": phrase(
        "In time, internal damping on the platform would lead to 𝛚 = {omega} or {other} rad/s, in body axes."
    ),
    "end_ring": phrase(
        "In time, internal damping on the platform would lead to 𝛚 = {omega} rad/s in body axes, or to "
        "another spin of that energy."
    ),
    "top_nods": phrase(
        "By the closed form for a symmetric top, a whole nod takes {period} s, and carries the mass "
        "centre's axis between {low}° and {high}° from the upward vertical."
    ),
    "top_precesses": phrase("Over a whole nod, its mean precession in space is {rate} rad/s."),
    "fast_top": phrase(
        "The formula for a fast top puts the slow steady precession at {rate} rad/s in space."
    ),
    "top_steady_rate": phrase(
        "At the starting tilt and spin, it could precess steadily at {rate} rad/s in space."
    ),
    "top_steady_rates": phrase(
        "At the starting tilt and spin, it could precess steadily at {rate} or {other} rad/s in space."
    ),
    "top_never_steady": phrase("At the starting tilt and spin, it has no steady precession."),
    "top_sleeps": phrase("Upright, it sleeps at any spin above {rate} rad/s in space."),
    "top_sleeps_by_rotors": phrase(
        "Upright, its rotors alone keep it asleep, even against a backward spin of up to {rate} rad/s in "
        "space."
    ),
    "wheels_on_line": phrase("The axes of its wheels lie on one line, so they cannot give every torque."),
    "wheels_in_plane": phrase("The axes of its wheels lie in one plane, so they cannot give every torque."),
}
