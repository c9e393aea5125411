"""A ladybird walks across a turntable, seen from space and from the table: the transport theorem."""

from typing import Annotated

import numpy as np
from numpy.typing import NDArray

from animator import Gyrostat, Hold, Part, Pause, Platform, Play, Scene, Slider, State, tex
from animator.layers import Equation, Group, Prop, Track, Vector

TABLE = Gyrostat(Platform.cylinder(mass=1.0, radius=1.0, length=0.05))
START, END = 8.5, 18.0  # The seconds at which she sets off and arrives.
PACE, EDGE = 0.14, 0.75  # She walks along the body's x axis at PACE m/s, from x = −EDGE.
REACH = 3.8  # A velocity's arrow is so many seconds' travel.
LADYBIRD = [
    Part.ellipsoid(0, (0.075, 0.06, 0.045), color="#e23b2e"),
    Part.sphere(0, 0.03, (0.07, 0, 0), "#20242c"),
    *(Part.sphere(0, 0.014, (x, y, 0.028), "#20242c") for x in (-0.03, 0.02) for y in (-0.027, 0.027)),
]
SPACE, BODY = (rf"\textcolor{{{color}}}{{\left(\frac{{d\mathbf r}}{{dt}}\right)_{{\text{{{frame}}}}}}}"
               for frame, color in (("space", "herpolhode"), ("body", "polhode")))
CARRIED = r"\textcolor{omega}{\mathbf\omega \times \mathbf r}"
AT_REST = Equation(f"{SPACE} = {CARRIED}", name="at-rest")
THEOREM = Equation(f"{SPACE} = {BODY} + {CARRIED}", name="theorem")


def scene(
    rate: Annotated[float, Slider(0.15, 0.4)] = 0.24,
    miss: Annotated[float, Slider(-0.3, 0.3)] = -0.1,
) -> Scene:
    """The table turns at `rate` rad/s. Her straight walk has the centre `miss` metres to its right."""

    def r(state: State) -> NDArray[np.float64]:
        """Her position. Like the two velocities below, it is in the table's axes."""
        return np.array([PACE * max(state.time - START, 0) - EDGE, miss, 0])

    def walking(state: State) -> NDArray[np.float64]:
        return np.array([REACH * PACE if state.time > START else 0, 0, 0])

    def carried(state: State) -> NDArray[np.float64]:
        return REACH * np.cross(state.omega, r(state))

    both = [
        Group("table", "turntable", Vector("𝛚", lambda state: state.omega, scale=0.62, color="omega")),
        Prop(LADYBIRD, at=r, name="ladybird"), AT_REST, THEOREM,
        Track(r, on="body", color="polhode", width=4, name="line"),
        Vector("𝐫", lambda state: 0.93 * r(state), scale="length", color="text", label_at="right", name="r"),
        Vector(tex(r"$\dot{\mathbf r}_{\text{body}}$"), walking, tail=r,
               scale="length", color="polhode", label_at="right", name="walking"),
    ]
    from_space = [
        *(Track(r, color="herpolhode", width=4, name=name) for name in ("circle", "curve")),
        Vector(tex(f"${CARRIED}$"), carried, tail=lambda state: r(state) + walking(state),
               scale="length", color="omega", label_at="right", name="carried"),
        Vector(tex(r"$\dot{\mathbf r}_{\text{space}}$"), lambda state: walking(state) + carried(state),
               tail=r, scale="length", color="herpolhode", label_at="left", name="total"),
    ]
    # The two cameras agree at the end.
    return Scene.side_by_side(
        Scene(TABLE, (0, 0, rate), duration=END, title="From space", layers=both + from_space,
              azimuth=np.degrees(rate * END) % 360, elevation=44),
        Scene(TABLE, (0, 0, rate), duration=END, title="From the body", layers=both, frame="body",
              azimuth=-90, elevation=44),
        title="Rotating frames",
        story=[
            Play("A ladybird rests on a turntable. Seen from the table, her position 𝐫 does not change.",
                 until=4.2),
            Play("Seen from space, the same vector turns: the table carries its tip at 𝛚×𝐫.",
                 until=START, show=["carried", "at-rest"]),
            Hold("Now she walks straight across the table. What is her path in space?", seconds=4),
            Play("Straight in the body, it is curved in space: she walks and is carried at once.",
                 until=END - 2.5, show=["walking", "curve", "theorem"], hide=["at-rest", "circle"]),
            Play("The two velocities add up to her velocity in space, which is tangent to that curve.",
                 until=END, seconds=5, show="total"),
            Pause("This is the transport theorem. It holds for any vector, not only a position.", seconds=5),
        ],
    )
