"""Offscreen drawing and the writing of clips. Knows no mechanics."""
