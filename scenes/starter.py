"""My satellite: a box with a wheel. This first paragraph describes the scene in a gallery."""

# Watch it:          animator view THIS_FILE      (saving the file reloads the page)
# Make a clip:       animator render THIS_FILE -o clip.mp4
# Is it stable?      animator analyze THIS_FILE
# Change a setting:  add --set wheel_rpm=0 to any of these

from typing import Annotated

from animator import Gyrostat, Hold, Platform, Play, Rotor, Scene, Slider, rpm


# Each parameter becomes a slider in the viewer and a --set option.
def scene(wheel_rpm: Annotated[float, Slider(-600, 600)] = 100.0) -> Scene:
    # Units are SI. If you know the moments instead, write Platform(inertia=(1.0, 2.0, 2.5)).
    platform = Platform.box(mass=20.0, size=(0.9, 0.6, 0.3))

    # The axis is in body axes, and the speed is relative to the platform. List as many as you like.
    rotors = [Rotor(axis=(0, 0, 1), inertia=0.05, speed=rpm(wheel_rpm))]

    # For damping, import Damper too and add: effects=[Damper(inertia=0.1, drag=0.2)]
    craft = Gyrostat(platform, rotors=rotors)

    return Scene(
        craft,
        omega=(1.2, 0.0, 1.2),  # The start, in rad/s about the body's axes.
        duration=15.0,  # Seconds of motion.
        title="My satellite",
        # What is drawn suits the system unless you say: layers=["body", "h", "omega"]
        story=[
            Hold("Where will 𝛚 go?"),  # The live view waits here for a key.
            Play("𝐡 stays fixed in space, whatever 𝛚 does."),
        ],
    )
