"""Scenes: physics and analysis turned into pictures."""
