"""Many scenes rendered side by side, and a page that plays them."""

from animator.clips.gallery.build import make_gallery
from animator.clips.gallery.job import Job

__all__ = ["Job", "make_gallery"]
