"""What a body on a pivot did."""

from animator.words import counted, phrase

SENTENCES = {
    "keeps_tilt": phrase("In space, {axis} does not move, and is {tilt}° from the upward vertical."),
    "loops": counted(
        "It goes over the top once: in space, {axis} turns in one vertical plane.",
        "It goes over the top {count} times: in space, {axis} turns in one vertical plane.",
    ),
    "loops_and_swings": counted(
        "It swings in one vertical plane, and goes over the top once, at {when} s.",
        "It swings in one vertical plane, and goes over the top {count} times, the last at {when} s.",
    ),
    "swings": phrase("It swings in one vertical plane."),
    "circles_steadily": phrase(
        "It circles steadily: in space, {axis} goes round at {rate} rad/s, {tilt}° from the downward "
        "vertical."
    ),
    "precesses_steadily": phrase(
        "It precesses steadily: in space, {axis} circles at {rate} rad/s, {tilt}° from the upward vertical."
    ),
    "precesses": phrase(
        "It precesses through {angle}° in space, while {axis} nods between {low}° and {high}° from the "
        "upward vertical."
    ),
    "precesses_turns": phrase(
        "It precesses {turns} times round in space, while {axis} nods between {low}° and {high}° from the "
        "upward vertical."
    ),
    "stays_up": phrase("In space, {axis} stays within {angle}° of the upward vertical."),
    "stays_down": phrase("In space, {axis} stays within {angle}° of the downward vertical."),
    "goes_round_vertical": phrase("In all, {axis} goes {angle}° round the vertical in space."),
    "circles_vertical": phrase("In all, {axis} goes {turns} times round the vertical in space."),
    "turns_about_vertical": phrase(
        "It turns about the vertical, which in the body stays within {angle}° of where it starts."
    ),
}
