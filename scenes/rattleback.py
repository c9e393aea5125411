"""A rattleback spins far longer in one sense. In the other it soon rattles, stops and turns back."""

from typing import Annotated

import numpy as np
from scipy.spatial.transform import Rotation

from animator import Gyrostat, Hold, Part, Platform, Play, Scene, Slider, State, Table, phrase
from animator.layers import Inset, Style

HULL = (0.07, 0.022, 0.016)
NUDGE = Rotation.from_rotvec((0.01, 0.01, 0))
LAYERS = ["table", "body", "table-track", "contact", "contact-force", Inset("spin", name="spin")]
STYLE = Style(body_size=1.55, front=(1, 0.7, 0))


def rattleback(skew_deg: float) -> Gyrostat:
    """A wooden hull with a brass bar, whose weights turn the principal axes away from the hull's."""
    turn = Rotation.from_euler("z", skew_deg, degrees=True)
    parts = [
        Part.bowl(0.03, HULL, color="#b5703a"),
        Part.box(0, (0.128, 0.0012, 0.0004), color="#3a2a20"),
        Part.box(0, (0.08, 0.005, 0.002), at=(0, 0, 0.001), attitude=turn, color="#e3c46a"),
        Part.cylinder(0.015, 0.008, 0.007, at=turn.apply((0.04, 0, 0.0035)), color="#e3c46a"),
        Part.cylinder(0.015, 0.008, 0.007, at=turn.apply((-0.04, 0, 0.0035)), color="#c5ccd6"),
    ]
    return Gyrostat(Platform.from_parts(parts), effects=[Table(Part.ellipsoid(0, HULL))])


def spin_of(state: State) -> float:
    return float(np.dot(state.matrix[2], state.omega))


def scene(
    skew_deg: Annotated[float, Slider(9, 15)] = 12,
    spin: Annotated[float, Slider(3, 4)] = 3.5,
) -> Scene:
    """The angle between the bar and the keel, and the spin in rad/s."""
    starts = {
        "Askew, anticlockwise": (skew_deg, spin),
        "Askew, clockwise": (skew_deg, -spin),
        "Aligned, anticlockwise": (0, spin),
        "Aligned, clockwise": (0, -spin),
    }
    panels = [
        Scene(rattleback(skew), (0, 0, rate), NUDGE, duration=2.4, layers=LAYERS, title=title,
              style=STYLE, zoom=1.08)
        for title, (skew, rate) in starts.items()
    ]
    return Scene.side_by_side(
        *panels,
        title="The rattleback",
        note="It rolls without slipping, so it loses no energy. Clockwise is as seen from above.",
        speed=1 / 10,
        story=[
            Hold(phrase("Four equal hulls spin. On two, the bar is {skew:g}° off the keel. "
                        "Which stops first?", skew=skew_deg)),
            Play("One starts to rock from end to end. The rocking takes its energy from the spin.",
                 until=lambda state: spin_of(state) > -0.7 * spin, panel=2),
            Play("With the bar askew, rocking makes the table push sideways, against this spin.",
                 until=lambda state: spin_of(state) > 0, panel=2, seconds=5),
            Hold("The spin has stopped, and all its energy is in the rocking. What comes next?"),
            Play("The same push turns it back, and the rocking dies away.",
                 until=lambda state: spin_of(state) > 0.8 * spin, panel=2, seconds=5),
            Play("Anticlockwise it turns back too, but long after this run. The aligned hulls spin on."),
        ],
    )
