"""What a craft's thrusters did."""

from animator.words import counted, phrase

SENTENCES = {
    "never_fires": phrase("No thruster fires."),
    "all_fire": phrase("Its thrusters fire {count} times in all, with an impulse of {impulse} N s."),
    "fires": counted(
        "Thruster {number} fires once, for {seconds} s, with an impulse of {impulse} N s.",
        "Thruster {number} fires {count} times, for {seconds} s in all, with an impulse of {impulse} N s.",
    ),
    "last_firing": phrase("At {time} s the last firing ends."),
    "limit_cycle": phrase(
        "It ends in a limit cycle: every {period} s it swings through {angle}° about {axis}, and back."
    ),
}
