"""Sliders bound to figures. Each explorer works with a kernel and in the built book."""

from .constants import constants_explorer, joined_explorer
from .declaration import Drag, Explorer, Part, Readout, Slider
from .practice import klee_minty_explorer, line_search_explorer, netlib_explorer
from .progress import (
    bound_explorer,
    drop_explorer,
    logarithm_explorer,
    potential_explorer,
    rise_explorer,
)
from .projective import balls_explorer, map_explorer
from .steps import affine_explorer, path_explorer, step_explorer

__all__ = [
    "Drag",
    "Explorer",
    "Part",
    "Readout",
    "Slider",
    "affine_explorer",
    "balls_explorer",
    "bound_explorer",
    "constants_explorer",
    "drop_explorer",
    "joined_explorer",
    "klee_minty_explorer",
    "line_search_explorer",
    "logarithm_explorer",
    "map_explorer",
    "netlib_explorer",
    "path_explorer",
    "potential_explorer",
    "rise_explorer",
    "step_explorer",
]
