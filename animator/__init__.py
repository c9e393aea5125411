"""Live 3D views and lecture clips of spinning rigid bodies and gyrostats."""
