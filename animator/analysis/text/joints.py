"""What joints and an axle did."""

from animator.words import counted, phrase

SENTENCES = {
    "joints_still": phrase("No joint moves."),
    "more_joints": counted("One more joint moves.", "{count} more joints move."),
    "hinge_spins": phrase("Joint {number}, a hinge, makes {turns} turns."),
    "turns_by_shape": phrase(
        "It ends {angle}° from its first attitude, although 𝐡 stays zero and its shape is again as it began."
    ),
    "recoils": phrase("Since 𝐡 stays zero, the platform turns only in answer to its moving parts."),
    "somersaults": phrase("It makes {turns} somersaults about 𝐡, and twists {twists} times about {axis}."),
    "moment_goes": phrase(
        "As its parts move, its moment about the spin axis goes from {moment} to {other_moment} kg m², and "
        "its spin in space from {rate} to {other_rate} rad/s."
    ),
    "dampers_take": phrase("The joints’ dampers take {loss} J."),
    "keeps_axle_momentum": phrase("In space 𝐡 changes, but its part along the axle stays at {size} N m s."),
    "no_bearing_torque": phrase("The bearings need give no torque across the axle."),
    "bearing_torque_turns": phrase(
        "The bearings must give a torque of {torque} N m, which turns with the body."
    ),
    "bearing_force": phrase(
        "Its mass centre is {offset} m off the axle, so the bearings pull it round with a force of {force} N."
    ),
}
