"""How a quantity changes. The blank {quantity} holds one of QUANTITIES, and each value has its unit.

A quantity that takes negative values "goes", since "rises" and "falls" could be read as said of its size.
"""

from animator.words import phrase

# Each is the singular subject of a sentence, and names its frame.
QUANTITIES = {
    "rate": phrase("Its rate in space"),
    "spin": phrase("Its rate in space about {axis}"),
    "turn": phrase("Its angle of turn in space about {axis}"),
    "attitude": phrase("Its angle from its first attitude in space"),
    "nutation": phrase("The angle between {axis} and 𝐡"),
    "wobble": phrase("The angle between {axis} and 𝛚"),
    "axis_travel": phrase("The angle of {axis} from its first direction in space"),
    "momentum_in_body": phrase("The angle of 𝐡 from its first direction in the body"),
    "momentum_in_space": phrase("The angle of 𝐡 from its first direction in space"),
    "momentum": phrase("The size of 𝐡"),
    "energy": phrase("Its {energy}"),
    # Under gravity, and on a table.
    "tilt": phrase("The angle of {axis} from the upward vertical"),
    "hanging": phrase("The angle of {axis} from the downward vertical"),
    "swing": phrase("The signed angle of {axis} from the downward vertical"),
    "lean": phrase("The disc's lean from upright"),
    "heading_rate": phrase("The rate at which the disc's plane turns about the vertical"),
    "vertical_spin": phrase("Its spin about the vertical"),
    "height": phrase("The height of its mass centre above the table"),
    "speed": phrase("Its speed over the table"),
    "slip": phrase("The speed at which it slips on the table"),
    "normal_force": phrase("The table's normal force"),
    # In orbit, and under a controller.
    "from_local_vertical": phrase("The angle of {axis} from the local vertical"),
    "from_normal": phrase("The angle of {axis} from the orbit's normal"),
    "planar_pitch": phrase("The pitch of {axis} from the local vertical"),
    "roll": phrase("The roll of its body axes from the orbit's frame"),
    "pitch": phrase("The pitch of its body axes from the orbit's frame"),
    "yaw": phrase("The yaw of its body axes from the orbit's frame"),
    "error": phrase("Its pointing error"),
    "last_error": phrase("Its pointing error after {since} s"),
    # Of what it carries.
    "rotor": phrase("The speed of rotor {number} relative to the platform"),
    "gimbal": phrase("The gimbal angle of rotor {number}"),
    "rotor_momentum": phrase("The size of the rotors' momentum"),
    "hinge": phrase("The angle of joint {number}"),
    "rail": phrase("The offset of joint {number} along its rail"),
    "moment": phrase("Its moment about the spin axis"),
    "spring_energy": phrase("The energy in the joints’ springs"),
    "motor_work": phrase("The work done by whatever drives its joints or rotors"),
    "bearing_torque": phrase("The bearings' torque across the axle"),
}
NEARLY = phrase("nearly {zero}")
# The entries of the lists below: a value with its time, or a range.
ITEMS = {
    "value": phrase("{value}"),
    "range": phrase("{low} to {high}"),
    "at": phrase("{value} (at {when} s)"),
    "hold": phrase("{value} (held from {start} s to {stop} s)"),
    "hold_until": phrase("{value} (held until {stop} s)"),
    "hold_from": phrase("{value} (held from {start} s on)"),
    "near": phrase("between {low} and {high} (staying there from {start} s to {stop} s)"),
    "near_until": phrase("{value} (changing slowly until {stop} s)"),
    "near_from": phrase("{value} (most of the way by {start} s)"),
}

SENTENCES = {
    "stays": phrase("{quantity} stays at {value}."),
    "stays_near": phrase("{quantity} stays within one part in a thousand of {value}."),
    # With no turning point.
    "rises": phrase("{quantity} rises from {first} to {last}."),
    "falls": phrase("{quantity} falls from {first} to {last}."),
    "rises_by": phrase("{quantity} rises from {first} to {last}, almost all of it by {stop} s."),
    "falls_by": phrase("{quantity} falls from {first} to {last}, almost all of it by {stop} s."),
    "rises_during": phrase(
        "{quantity} rises from {first} to {last}, almost all of it between {start} s and {stop} s."
    ),
    "falls_during": phrase(
        "{quantity} falls from {first} to {last}, almost all of it between {start} s and {stop} s."
    ),
    "goes": phrase("{quantity} goes from {first} to {last}."),
    "goes_by": phrase("{quantity} goes from {first} to {last}, almost all of it by {stop} s."),
    "goes_during": phrase(
        "{quantity} goes from {first} to {last}, almost all of it between {start} s and {stop} s."
    ),
    # With small swings on the way.
    "rises_unevenly": phrase("{quantity} rises from {first} to {last}, with swings of up to about {swing}."),
    "falls_unevenly": phrase("{quantity} falls from {first} to {last}, with swings of up to about {swing}."),
    "goes_unevenly": phrase("{quantity} goes from {first} to {last}, with swings of up to about {swing}."),
    "rises_unevenly_during": phrase(
        "{quantity} rises from {first} to {last}, mostly between {start} s and {stop} s, with swings of up "
        "to about {swing}."
    ),
    "falls_unevenly_during": phrase(
        "{quantity} falls from {first} to {last}, mostly between {start} s and {stop} s, with swings of up "
        "to about {swing}."
    ),
    "goes_unevenly_during": phrase(
        "{quantity} goes from {first} to {last}, mostly between {start} s and {stop} s, with swings of up "
        "to about {swing}."
    ),
    # Quickly at first, and then far more slowly.
    "rises_quickly": phrase(
        "{quantity} rises from {first} to {last}: half of the way by {half} s, and nine tenths by {most} s."
    ),
    "rises_unevenly_quickly": phrase(
        "{quantity} rises from {first} to {last}: half of the way by {half} s, and nine tenths by {most} s, "
        "with swings of up to about {swing}."
    ),
    "falls_quickly": phrase(
        "{quantity} falls from {first} to {last}: half of the way by {half} s, and nine tenths by {most} s."
    ),
    "falls_unevenly_quickly": phrase(
        "{quantity} falls from {first} to {last}: half of the way by {half} s, and nine tenths by {most} s, "
        "with swings of up to about {swing}."
    ),
    "goes_quickly": phrase(
        "{quantity} goes from {first} to {last}: half of the way by {half} s, and nine tenths by {most} s."
    ),
    "goes_unevenly_quickly": phrase(
        "{quantity} goes from {first} to {last}: half of the way by {half} s, and nine tenths by {most} s, "
        "with swings of up to about {swing}."
    ),
    # With a few turning points or holds.
    "stages_3": phrase("{quantity} goes from {a} to {b}, and then to {c}."),
    "stages_4": phrase("{quantity} goes from {a} to {b}, then to {c}, and then to {d}."),
    "stages_5": phrase("{quantity} goes from {a} to {b}, then to {c}, to {d}, and to {e}."),
    # With many.
    "rings_down": phrase(
        "{quantity} goes from {first} to {turn}, swings less and less, and ends at {last}; the swings are "
        "small by {when} s."
    ),
    "oscillates": phrase("{quantity} oscillates between {low} and {high}, with a period of {period} s."),
    "varies": phrase("{quantity} goes up and down between {low} and {high}."),
    "quarters": phrase("{quantity} spans, in the four quarters of the time: {a}; {b}; {c}; {d}."),
    "quarters_grow": phrase(
        "{quantity} swings more and more, and spans, in the four quarters of the time: {a}; {b}; {c}; {d}."
    ),
    "quarters_shrink": phrase(
        "{quantity} swings less and less, and spans, in the four quarters of the time: {a}; {b}; {c}; {d}."
    ),
}
