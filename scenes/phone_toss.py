"""A tossed phone's gyroscope log, here a simulated one, gives the ratios of its moments of inertia."""

from typing import Annotated

import numpy as np
from scipy.spatial.transform import Rotation

from animator import (
    Gyrostat,
    Hold,
    Part,
    Pause,
    Platform,
    Play,
    Scene,
    Slider,
    Torque,
    phrase,
    read_log,
    replay,
    simulate,
)
from animator.layers import Equation, Inset, Samples

# For a toss of your own, put in its log, and the times and numbers that `animator fit` gives.
LOG, START, END = "phone-toss", 1.02, 1.87

# In the sensor's axes: x to the right of the screen, y to its top, z out of it.
SHAPE = [
    Part.box(0, (0.0715, 0.1467, 0.0077), color="#f5cf9e"),
    Part.box(0, (0.066, 0.140, 0.0006), at=(0, 0, 0.004), color="#1f63b8"),
    Part.box(0, (0.030, 0.030, 0.002), at=(0.016, 0.053, -0.0045), color="#10151c"),
]
EULER = Equation(
    r"I_x \dot\omega_x = (I_y - I_z)\,\omega_y\omega_z - c\,|\mathbf\omega|\,I_x\omega_x", name="euler"
)


def scene(
    least: Annotated[float, Slider(0.1, 0.4, 0.01)] = 0.21,
    drag: Annotated[float, Slider(0, 0.01, 0.001)] = 0.003,
) -> Scene:
    """`least` is the theory's moment about y, with that about z as 1. A thin phone's x has what is left."""
    log = read_log(LOG)
    assert log.omega is not None  # A log may hold attitudes only.
    flight = (log.time >= START) & (log.time <= END)
    times, rates = log.time[flight] - log.time[flight][0], log.omega[flight]

    moments = np.array([1.01 - least, least, 1.0])
    platform = Platform(3.9e-4 * moments, SHAPE)
    air = Torque(body=lambda t, state: -drag * np.linalg.norm(state.omega) * state.body_momentum)
    theory = simulate(Gyrostat(platform, effects=[air]), rates[0], duration=times[-1])
    h_upright = Rotation.align_vectors([(0, 0, 1)], [moments * rates[0]])[0]
    logged = replay(Gyrostat(platform), times, rates, h_upright)
    misfit = np.linalg.norm(theory.at(times).omega - rates) / np.linalg.norm(rates)

    chart = Inset(
        {"log": lambda state: state.omega[0], "theory": lambda state: theory.at(state.time).omega[0]},
        unit="rad/s", title="Rate about 𝑥", colors={"log": "text", "theory": "polhode"},
    )
    return Scene.side_by_side(
        Scene.from_motion(logged, title="The log, replayed", layers=["body", "h", "omega", chart, EULER]),
        Scene.from_motion(
            theory, title="Its samples on the theory's polhode", frame="body", azimuth=20, elevation=24,
            layers=["body", "energy-ellipsoid", "polhode", "omega", Samples(times[::2], rates[::2]), EULER],
        ),
        title="Toss a phone",
        note="This log is simulated, with air drag and noise" if log.simulated else "",
        speed=1 / 20,
        story=[
            Hold("A phone's gyroscope logs 𝛚 as it flies. What does that tell of its inertia?"),
            Play("Thrown about its middle axis, 𝑥, the phone turns over.", until=0.3),
            Pause("Euler's equations, with air drag 𝑐, hold only the ratios of the moments.", show="euler"),
            Play("Each dot is a sample. With the right ratios, the polhode runs through them.", until=0.6),
            Play("The ratios also set the time from one flip to the next."),
            Pause(phrase("With moments {x:.2f} : {y:.2f} : 1, theory and log differ by {misfit:.0%}.",
                         x=moments[0], y=least, misfit=misfit)),
        ],
        notation={"axes": "xyz"},
    )
