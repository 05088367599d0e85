"""How a slow reader reports that it is getting on."""

from collections.abc import Callable

Progress = Callable[[int, int], None]
"""Called with the pages done and the pages in all."""
