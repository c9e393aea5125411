"""What a body did on a table."""

from animator.words import counted, phrase

SENTENCES = {
    # Why the motion ends.
    "table_lifts_off": phrase(
        "At {time} s the normal force reaches zero: the body would leave the table, so the motion ends there."
    ),
    "table_jams": phrase(
        "At {time} s the equations have no solution, since friction would drive the body into the table "
        "(Painlevé's paradox). The motion ends there."
    ),
    "table_falls_flat": phrase("At {time} s the disc has fallen to 1° from flat, and the motion ends there."),
    # Height and spin.
    "table_turns_over": phrase("It turns upside down: {axis} passes the horizontal at {when} s."),
    "table_turns_over_and_back": phrase(
        "It turns upside down, but does not stay so: {axis} first passes the horizontal at {when} s."
    ),
    "table_stands_up": phrase("It stands up on its end."),
    "table_reverses": counted(
        "It reverses: its spin about the vertical changes sense at {when} s.",
        "It reverses {count} times: its spin about the vertical first changes sense at {when} s.",
    ),
    # Slipping and rolling.
    "table_slips_until": phrase(
        "It slips until {until} s, when its speed is {speed} m/s, and from then on it rolls."
    ),
    "table_slips_at_times": counted(
        "It rolls at first, and then slips once.", "It slips {count} times, and rolls in between."
    ),
    "table_slips": phrase("At {time} s it starts to slip."),
    "table_rolls": phrase("At {time} s it stops slipping."),
    "table_never_slips": phrase("It never slips."),
    "table_grips": phrase("It never slips, which takes a coefficient of friction of at least {friction}."),
    # Travel.
    "table_stays": phrase("Its mass centre stays above one point of the table."),
    "table_stays_near": phrase("Seen from above, its mass centre stays within {distance} m of its start."),
    "table_travels": phrase("It travels {distance} m over the table, and ends {net} m from its start."),
    "table_comes_back": phrase("It stops at {when} s, and comes back along its track."),
    "table_turns_back": phrase("It all but stops at {when} s, and turns back."),
    "table_bends_left": phrase("Its path bends to the left, by {angle}° in {distance} m."),
    "table_bends_right": phrase("Its path bends to the right, by {angle}° in {distance} m."),
    "table_hooks_left": phrase(
        "It hooks: while it slips, until {until} s, its path bends {angle}° to the left."
    ),
    "table_hooks_right": phrase(
        "It hooks: while it slips, until {until} s, its path bends {angle}° to the right."
    ),
    "table_circles_left": phrase("It circles to the left: its direction of travel goes round {turns} times."),
    "table_circles_right": phrase(
        "It circles to the right: its direction of travel goes round {turns} times."
    ),
    # The force.
    "table_bears_weight": phrase("The normal force equals its weight, {weight} N, throughout."),
}
