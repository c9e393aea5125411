"""The claims of the lectures on describing rotation, and of Feynman's plate."""

import numpy as np
from pytest import approx

from tests.scene.helpers import angle_deg, built_in
from tests.scene.lecture_claims.lesson import N, bearing, in_world, is_constant, keeps_h, nutation, says, tilt

UP = np.array([0.0, 0.0, 1.0])


def within(lesson):
    """States of the caption's time, clear of the corners at its ends."""
    return lesson.motions[0].at(np.interp(np.linspace(0.05, 0.95, 50), (0, 1), lesson.times))


def drawn(name, lesson, share=0.8):
    """What the first panel shows at a share of the caption's time, and the state then."""
    scene = built_in(name, **lesson.values)
    start, end = next(
        each[:2]
        for each in scene.subtitles
        if list(map(scene._timeline.motion_time, each[:2])) == lesson.times
    )
    world = scene.worlds_at(start + share * (end - start))[0]
    return world.items(), world.state


def spins_about(lesson, axes):
    states = within(lesson)
    return angle_deg(in_world(states, states.omega), axes(states)).max() < 1e-5


def node(states):
    return np.cross(UP, states.matrix[:, :, 2])


says("euler-angles", "about the fixed axis Z")(lambda lesson: spins_about(lesson, lambda states: UP))
says("euler-angles", "about the body's own axis")(
    lambda lesson: spins_about(lesson, lambda s: s.matrix[:, :, 2])
)
says("euler-angles", "not all at right angles")(lambda lesson: 10 < tilt(lesson.now[0])[0] < 80)


@says("euler-angles", "about the line of nodes 𝐧, which the first turn has moved")
def about_the_nodes(lesson):
    return spins_about(lesson, node) and angle_deg(node(within(lesson)), (1, 0, 0)).min() > 10


@says("euler-angles", "φ and ψ grow while θ shrinks")
def signs_of_the_rates(lesson):
    states = within(lesson)
    axes = np.stack(np.broadcast_arrays(UP, node(states), states.matrix[:, :, 2]), axis=-1)
    rates = np.linalg.solve(axes, in_world(states, states.omega)[..., None])[..., 0]
    return (np.sign(rates) == (1, -1, 1)).all()


@says("euler-angles", "As θ closes")
def closes(lesson):
    angles = tilt(lesson.now[0])
    return angles[0] > 10 and angles[-1] < 1e-6


@says("euler-angles", "one undoes the other, and the body stands still")
def stands_still(lesson):
    first, last = (lesson.motions[0].traits.euler.angles(time) for time in lesson.times)
    return abs(last[0] - first[0]) > 0.3 and np.abs(within(lesson).omega).max() < 1e-8


@says("euler-angles", "No rates can turn the body about the normal")
def lost_axis(lesson):
    items, state = drawn("euler-angles", lesson)
    lost, axes = items["lost"].tip, [UP, items["line-of-nodes"].points[1], state.matrix[:, 2]]
    normals = [items[f"gimbal-rings/{ring}"].pose[:3, 1] for ring in ("outer", "middle")]
    return axes @ lost == approx(0, abs=1e-8) and np.cross(normals, lost) == approx(0, abs=1e-8)


def ladybird(lesson):
    """Her places in space and in the body, early, midway and late in the caption."""
    shown = [drawn("rotating-frames", lesson, share) for share in (0.2, 0.5, 0.8)]
    places = np.array([items["ladybird"].pose[:3, 3] for items, _ in shown])
    return places, np.array([place @ state.matrix for place, (_, state) in zip(places, shown, strict=True)])


says("rotating-frames", "her position 𝐫 does not change")(lambda lesson: is_constant(ladybird(lesson)[1]))


@says("rotating-frames", "Straight in the body, it is curved in space")
def straight_and_curved(lesson):
    in_space, in_body = (angle_deg(*np.diff(places, axis=0)) for places in ladybird(lesson))
    return in_body < 1e-6 and in_space > 10


def follows_her(lesson, name):
    """Whether the arrow is her velocity in space, measured from two close frames, at 3.8 s to a unit."""
    (before, first), (items, _), (after, last) = (
        drawn("rotating-frames", lesson, share) for share in (0.699, 0.7, 0.701)
    )
    step = (after["ladybird"].pose - before["ladybird"].pose)[:3, 3]
    return items[name].tip - items["ladybird"].pose[:3, 3] == approx(
        3.8 * step / (last.time - first.time), abs=1e-4
    )


says("rotating-frames", "carries its tip at 𝛚×𝐫")(lambda lesson: follows_her(lesson, "carried"))


@says("rotating-frames", "The two velocities add up to her velocity in space")
def add_up(lesson):
    return follows_her(lesson, "carried") and follows_her(lesson, "total")


def lean(states):
    return angle_deg(states.omega, states.body_momentum)


says("inertia-tensor", "askew on a shaft, which turns at 𝛚")(lambda lesson: spins_about(lesson, lambda s: UP))


@says("inertia-tensor", "at right angles to its own arm, and the heavy pair counts more")
def shares_of_the_pairs(lesson):
    items, state = drawn("inertia-tensor", lesson)
    omega, mass = state.matrix @ state.omega, lesson.motions[0].system.platform.moments[0] / 2
    light, heavy = (
        2 * m * np.cross(r, np.cross(omega, r))
        for m, r in ((mass, state.matrix[:, 2]), (2, state.matrix[:, 0]))
    )
    scale = np.linalg.norm(items["h"].tip) / np.linalg.norm(state.momentum)
    return (
        items["pairs/1"].tip == approx(scale * light, abs=1e-8)
        and items["pairs/3"].tip == approx(scale * (light + heavy), abs=1e-8)
        and items["pairs/3"].tip == approx(items["h"].tip)
        and angle_deg(state.momentum, heavy) < angle_deg(omega, heavy) - 3
    )


@says("inertia-tensor", "𝐡 swings round with the masses, and the bearing must supply a torque")
def needs_a_torque(lesson):
    states = within(lesson)
    turning = np.cross(states.omega, states.body_momentum)
    return lean(states).min() > 3 and states.torque == approx(turning, abs=1e-5)


@says("inertia-tensor", "entry off the diagonal tips 𝐡")
def tips_it(lesson):
    items, state = drawn("inertia-tensor", lesson)
    across = np.hypot(*state.momentum[:2]) / np.linalg.norm(state.omega)
    return float(items["tensor"].numbers["xz"]) == approx(across, abs=0.006)


@says("inertia-tensor", "product of inertia falls to zero, and 𝐡 falls on 𝛚")
def falls_to_zero(lesson):
    # A beat eases into the pause after it, so the end is read just inside that.
    items, state = drawn("inertia-tensor", lesson, 1.2)
    return float(items["tensor"].numbers["xz"]) == 0 and lean(lesson.now[0])[0] > 3 and lean(state) < 1e-4


says("inertia-tensor", "This is a principal axis")(
    lambda lesson: lean(drawn("inertia-tensor", lesson)[1]) < 1e-4
)


@says("inertia-tensor", "𝐡 leans towards the greater")
def leans_to_the_greater(lesson):
    states, (I1, _, I3) = lesson.now[0], lesson.motions[0].system.platform.moments
    return I3 > I1 and nutation(states, 2)[-1] < angle_deg(states.omega[-1], UP) - 3


def rounds(states, mark):
    """How often a direction in the body goes round h."""
    return bearing(states.matrix @ mark, UP)[-1] / (2 * np.pi)


@says("feynman-plate", "its axis 𝐞₃ circles the fixed 𝐡")
def circles_h(lesson):
    return keeps_h(lesson) and is_constant(nutation(lesson.whole[0], 2)) and rounds(lesson.now[0], UP) > 1


says("feynman-plate", "medallion for one turn")(
    lambda lesson: rounds(lesson.now[0], (0, -1, 0)) == approx(1, abs=0.03)
)


@says("feynman-plate", rf"it has gone round {N} times in space, and {N} times on the plate")
def wobbles_in_a_turn(lesson, count, on_plate):
    motion = lesson.motions[0]
    states = motion.at(np.linspace(motion.period, lesson.times[1], 500))
    counts = rounds(states, UP), bearing(states.body_momentum, UP)[-1] / (2 * np.pi)
    return float(count) > 1 and counts == approx((float(count), float(on_plate)), abs=0.0051)


@says("feynman-plate", r"𝐞₃ circles 𝐡 at \|𝐡\|/𝐼₁")
def rate_of_the_wobble(lesson):
    (states,), I1 = lesson.whole, lesson.motions[0].system.platform.moments[0]
    return 2 * np.pi * rounds(states, UP) == approx(np.linalg.norm(states.momentum[0]) / I1 * states.time[-1])


@says("feynman-plate", rf"has 𝐼₃ = 𝐼₁ \+ 𝐼₂ = {N}𝐼₁")
@says("feynman-plate", rf"has only 𝐼₃ = {N} 𝐼₁")
def ratio_of_moments(lesson, ratio):
    I1, _, I3 = lesson.motions[0].system.platform.moments
    return abs(I3 / I1 - float(ratio)) <= (0.03 if ratio == "2" else 0.005)
