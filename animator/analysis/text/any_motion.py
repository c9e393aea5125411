"""What any motion did: its rate, its axis, its energy and its momentum."""

from animator.words import counted, phrase

SENTENCES = {
    "prescribed": phrase("Prescribed: the attitude follows a formula, whatever torque that takes."),
    "recorded": phrase("Recorded: this motion is replayed from samples."),
    "more_events": counted("One more event follows.", "{count} more events follow."),
    # The rate, and the angle turned.
    "still": phrase("The platform does not turn."),
    "steady": phrase("It turns steadily about {axis}, at {rate} rad/s in space."),
    "starts_at_rest": phrase("At the start it does not turn."),
    "ends_at_rest": phrase("At the end, after {seconds} s, it does not turn."),
    "starts_turning": phrase(
        "At the start it turns at {rate} rad/s in space, about {direction} in body axes."
    ),
    "ends_turning": phrase(
        "At the end, after {seconds} s, it turns at {rate} rad/s in space, about {direction} in body axes."
    ),
    "ends_almost_at_rest": phrase("At the end, after {seconds} s, it has all but stopped turning."),
    "slews_about_axis": phrase("From rest to rest, it turns through {angle}° in space, about {axis}."),
    "turns_about_axis": phrase("It turns only about {axis}, through {angle}° in space."),
    "makes_turns_about": phrase("It turns only about {axis}, and makes {turns} turns in space."),
    "turns_only_about": phrase("It turns only about {axis}."),
    "turns_to_and_fro": phrase("It turns to and fro about {axis}."),
    "turns_through": phrase("In all it turns through {angle}° in space."),
    "makes_turns": phrase("In all it makes {turns} turns in space."),
    # Where h and ω lie.
    "spins_about_axis": phrase("It spins about {axis}."),
    "spins_about": phrase("It spins about {axis}, which stays within {angle}° of 𝐡."),
    "spins_near": phrase("It spins about {axis}: in the body, 𝛚 stays within {angle}° of it."),
    "cones": phrase("It cones: the angle between {axis} and 𝐡 stays at {angle}°."),
    "turns_over_and_over": phrase(
        "It turns over and over: {axis} goes round 𝐡, and stays at {angle}° to it."
    ),
    "nutates_despun": phrase("The platform hardly spins, but nutates: {axis} stays within {angle}° of 𝐡."),
    "omega_near": phrase("In the body, 𝛚 stays within {angle}° of {axis}."),
    "circles_in_body": phrase("In the body, 𝛚 circles {axis} at a mean {rate} rad/s."),
    "circles_in_space": phrase("In space, {axis} circles 𝐡 at a mean {rate} rad/s."),
    "repeats": phrase("In the body, 𝛚 repeats every {period} s."),
    "part_of_period": phrase("The run is shorter than the {period} s after which 𝛚 repeats in the body."),
    "ends_about": phrase("It ends spinning about {axis}: after {since} s, 𝛚 stays within {angle}° of it."),
    "ends_in_flat_spin": phrase(
        "It ends in a flat spin: after {since} s, 𝛚 stays within {angle}° of a right angle to {axis}."
    ),
    "flips": counted(
        "It flips once: {axis} turns over in space, and is at right angles to 𝐡 at {first} s.",
        "It flips {count} times: {axis} turns over in space, the first time at {first} s.",
    ),
    "first_flips": phrase("It flips: {axis} turns over in space, the first time at {first} s."),
    "flips_regularly": phrase("It flips: {axis} turns over in space every {interval} s."),
    "flips_and_returns": phrase("It flips: {axis} turns over in space, and back, every {period} s."),
    "wobbles_widely": phrase(
        "It wobbles widely: in the body, 𝐡 goes round {axis}, {low}° to {high}° from it."
    ),
    "tumbles_round": phrase("It tumbles: in the body, 𝐡 goes round {axis}, {low}° to {high}° from it."),
    "tumbles": phrase("It tumbles: its spin keeps to no one axis of the body."),
    # Momentum and energy.
    "no_momentum": phrase("Its angular momentum 𝐡 stays zero."),
    "keeps_momentum": phrase("In space 𝐡 is constant, with |𝐡| = {size} N m s."),
    "keeps_vertical_momentum": phrase("In space 𝐡 changes, but its vertical part stays at {size} N m s."),
    "momentum_reverses": phrase(
        "In space 𝐡 reverses: it passes near zero at {when} s, and ends {angle}° from its first direction."
    ),
    "energy_without_gradient": phrase("That energy leaves out the potential of the gravity gradient."),
    "energy_without_torque": phrase("That energy leaves out any potential of the applied torque."),
}
