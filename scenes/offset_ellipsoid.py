"""A rotor spins up and pushes the momentum ellipsoid off centre, and no plane is left to roll on."""

from typing import Annotated

from animator import Gyrostat, Hold, Pause, Platform, Play, Rotor, Scene, Schedule, Slider, rpm, simulate
from animator.layers import Equation, Group, Readout

PLATFORM = Platform.box(mass=20, size=(0.75, 0.6, 0.4))
SUM = Equation(r"\mathbf h = I\mathbf\omega + \mathbf\ell", name="sum")
WHEEL = Readout("Ω =", lambda state: state.rotor_speeds[0] / rpm(1), "rpm", color="rotor", name="wheel")
WORK = Equation(
    r"\text{motor's work} = \Delta E + \mathbf\omega \cdot \mathbf\ell + \tfrac12 J\Omega^2"
    r" = \value{work}\ \mathrm{J}",
    values={"work": lambda state: state.motor_work},
    name="work",
)
SURFACE = Equation(r"|I\mathbf\omega + \mathbf\ell| = |\mathbf h|", name="surface")
NORMAL = Equation(r"\nabla E = I\mathbf\omega = \mathbf h - \mathbf\ell", name="normal")


def scene(wheel_rpm: Annotated[float, Slider(40, 300)] = 120.0) -> Scene:
    speed = Schedule([(5.0, 0.0), (12.0, rpm(wheel_rpm))])
    craft = Gyrostat(PLATFORM, [Rotor((1, 0, 0), inertia=0.07, speed=speed)])
    motion = simulate(craft, (0.6, 0.0, 2.2), duration=25.5)
    triangle = ["body", "h", "rotor-momentum", "momentum-triangle", SUM, WORK, WHEEL]
    surfaces = ["energy-ellipsoid", "momentum-ellipsoid", "intersection", "omega",
                Group("centres", "ellipsoid-centers"), "tangent-plane"]
    in_body = ["momentum-ellipsoid", "intersection", "centres", "surface"]
    return Scene.side_by_side(
        # Turning with the spin keeps the triangle face on.
        Scene.from_motion(motion, title="Momentum", layers=triangle, frame="turning", azimuth=-25),
        Scene.from_motion(motion, title="ω-space", layers=[*surfaces, SURFACE, NORMAL],
                          frame="body", azimuth=252, zoom=0.93),
        title="A rotor moves the momentum ellipsoid",
        story=[
            Play("With the wheel at rest, the two ellipsoids share a centre and meet in the polhodes.",
                 until=5.0),
            Hold("A motor will turn the wheel at Ω in the body, so that 𝓁 = 𝐽Ω. Which ellipsoid will move?",
                 light=r"\ell"),
            Play("𝐡 cannot change, so 𝐼𝛚 gives way to 𝓵, and the momentum ellipsoid slides to −𝐼⁻¹𝓵.",
                 until=12.0, seconds=6),
            Pause("The wheel took the motor's work, and more: 𝐸 = ½ 𝛚·𝐼𝛚 fell, and its ellipsoid shrank.",
                  seconds=5, show="work", hide="sum"),
            Hold("Now watch from space. Does the energy ellipsoid still roll on a fixed plane?",
                 frame="space", azimuth=263, zoom=1, show=["tangent-plane", "sum"], hide=[*in_body, "work"]),
            Play("No. Its tangent plane is normal to 𝐼𝛚, which swings round 𝐡. There is no invariable plane.",
                 seconds=5.5, show="normal"),
            Play(seconds=1.5, panel=1, frame="turning", azimuth=-25),
            Play("In the body both ellipsoids stand still again, and 𝛚 runs round a new polhode.",
                 panel=2, frame="body", azimuth=252, zoom=0.93,
                 show=in_body, hide=["tangent-plane", "normal"]),
        ],
    )
