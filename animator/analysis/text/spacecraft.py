"""What a craft did in its orbit, under its controller, and with its rotors."""

from animator.words import phrase

SENTENCES = {
    "orbits": phrase("The run lasts {seconds} s, and one orbit lasts {period} s."),
    "points_down": phrase("It keeps {axis} on the local vertical."),
    "librates": phrase("It librates: {axis} swings up to {angle}° from the local vertical."),
    "turns_in_pitch": phrase(
        "It does not keep one face to the planet: in the orbit's frame it makes a net {turns} turns about "
        "{axis}."
    ),
    "goes_over_in_pitch": phrase("It does not keep one face to the planet: it turns right over in pitch."),
    "turns_in_yaw": phrase("It turns far in yaw, while {axis} stays within {angle}° of the local vertical."),
    "precesses_round_normal": phrase("In all, {axis} precesses {angle}° round the orbit's normal."),
    "is_captured": phrase(
        "It turns over in the orbit's frame, but after {since} s {axis} stays within {angle}° of the local "
        "vertical."
    ),
    "escapes": phrase("It first turns over at {when} s, when {axis} passes 90° from the local vertical."),
    "faces_no_way": phrase("It does not keep one face to the planet."),
    # Under a controller.
    "last_target": phrase("At {time} s the last of its {count} targets is set."),
    "several_targets": phrase(
        "Its controllers have different targets, and only the first one's is meant here."
    ),
    "target_moves": phrase("Its target moves."),
    "aims_at_nadir": phrase(
        "Its target turns with the orbit, and has the body's −x axis towards the planet."
    ),
    "on_target": phrase("It stays on its target."),
    "holds_target": phrase("It stays within {angle}° of its target."),
    "settles": phrase("It settles: from {settled} s on, it stays within {band}° of its target."),
    "overshoots_and_settles": phrase(
        "It overshoots its target by {overshoot}°, and settles: from {settled} s on, it stays within {band}°."
    ),
    "overshoots": phrase("On the way, it overshoots its target by {angle}°."),
    "settles_on_last": phrase(
        "It settles on its last target, which is set at {since} s: from {settled} s on, it stays within "
        "{band}°."
    ),
    "keeps_offset": phrase(
        "It ends off its target: from {start} s on, the error stays within 1% of {angle}°."
    ),
    "loses_offset": phrase(
        "Its pointing error stays within 1% of {angle}° from {start} s to {stop} s, and later reaches "
        "{greatest}°."
    ),
    # Rotors.
    "rotors_take_momentum": phrase("The rotors take over most of 𝐡 from the platform."),
    "at_max_speed": phrase(
        "At {time} s rotor {number} first reaches its limit of {limit} rad/s, relative to the platform."
    ),
    "at_max_speed_again": phrase(
        "At {time} s rotor {number} reaches its limit of {limit} rad/s once more, relative to the platform."
    ),
    "at_max_torque": phrase(
        "At {time} s the motor of rotor {number} first reaches its limit of {limit} N m."
    ),
}
