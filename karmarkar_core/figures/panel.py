"""A small matplotlib figure with fixed axes, some of whose artists move."""

from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.text import Annotation
from numpy.typing import ArrayLike

from ..arrays import Matrix

#: One colour for each idea. The built book's dark theme replaces them by name.
COLOURS = {
    "ink": "#22262b",
    "muted": "#5f6772",
    "faint": "#c3cad4",
    "region": "#eaeff6",
    "paper": "#ffffff",
    "current": "#0072b2",
    "next": "#c85200",
    "optimum": "#00805e",
    "ball": "#a8518a",
    "guarantee": "#8a6a00",
}
INK, MUTED, FAINT, REGION, PAPER, CURRENT, NEXT, OPTIMUM, BALL, GUARANTEE = COLOURS.values()

#: Marker styles, so that colour is never the only cue.
CURRENT_POINT: dict[str, Any] = {"color": CURRENT, "marker": "o", "markersize": 7}
NEXT_POINT: dict[str, Any] = {"color": NEXT, "marker": "D", "markersize": 5.5}
OPTIMAL_POINT: dict[str, Any] = {"color": OPTIMUM, "marker": "*", "markersize": 13}
START_POINT: dict[str, Any] = {"color": INK, "marker": "o", "markersize": 11, "fillstyle": "none"}

WIDTH = 3.4  #: Inches. A panel fills a phone's screen, or half of the book's column.
FONT = 10.5  #: Points.

Movable = Line2D | Polygon | Annotation


class Panel:
    """One plot. Draw what stays still on ``axes``; declare what moves with the methods.

    Each moving artist has a key, under which an explorer's frame gives its points.
    ``description`` is for readers who cannot see the plot. With no ``xlabel`` the panel
    is a bare plane with equal scales.
    """

    def __init__(
        self,
        title: str,
        description: str,
        xlim: tuple[float, float],
        ylim: tuple[float, float],
        xlabel: str = "",
        ylabel: str = "",
        *,
        height: float = 3.1,
        xscale: str = "linear",
        yscale: str = "linear",
        equal: bool = False,
    ) -> None:
        self.description = description
        self.moving: list[tuple[str, Movable]] = []
        self.figure = Figure(figsize=(WIDTH, height), dpi=144, facecolor=PAPER)
        self.figure.set_layout_engine("none")
        self.canvas = FigureCanvasAgg(self.figure)
        left, bottom = (0.62, 0.46) if xlabel else (0.05, 0.05)
        right = 0.12 if xlabel else left
        box = (
            left / WIDTH,
            bottom / height,
            1 - (left + right) / WIDTH,
            1 - (bottom + 0.3) / height,
        )
        self.axes = axes = self.figure.add_axes(box, facecolor="none")
        axes.set(xscale=xscale, yscale=yscale, xlim=xlim, ylim=ylim, autoscale_on=False)
        axes.set_title(title, fontsize=FONT + 0.5, color=INK, fontweight="bold", y=1.0)
        axes.grid(False)
        if xlabel:
            axes.set_xlabel(xlabel, fontsize=FONT, color=INK, labelpad=1)
            axes.set_ylabel(ylabel, fontsize=FONT, color=INK, labelpad=1)
            axes.tick_params(which="both", labelsize=FONT - 1, colors=MUTED)
            axes.minorticks_off()
            axes.spines[["top", "right"]].set_visible(False)
            axes.spines[:].set_color(MUTED)
        else:
            axes.set_axis_off()
        if equal or not xlabel:
            axes.set_aspect("equal")
            axes.apply_aspect()

    def line(self, key: str, color: str, **style: Any) -> None:
        """A moving line through the points given under ``key``. A row of NaN lifts the pen."""
        (line,) = self.axes.plot([], [], color=color, **{"linewidth": 1.5, "zorder": 3, **style})
        self.moving.append((key, line))

    def points(self, key: str, color: str, **style: Any) -> None:
        """Moving markers."""
        self.line(key, color, **{"linestyle": "none", "marker": "o", "zorder": 5, **style})

    def polygon(self, key: str, **style: Any) -> None:
        """A moving filled polygon."""
        style = {"facecolor": REGION, "edgecolor": MUTED, "joinstyle": "round", **style}
        self.axes.add_patch(patch := Polygon(np.zeros((3, 2)), **style))
        self.moving.append((key, patch))

    def label(self, key: str, text: str, color: str, offset: tuple[float, float]) -> None:
        """Text that follows the last point under ``key``, ``offset`` points away from it."""
        self.moving.append((key, self.note((1, 1), text, color, offset)))

    def note(
        self, at: Any, text: str, color: str = INK, offset: tuple[float, float] = (0, 0)
    ) -> Annotation:
        """Text that stays still. It extends away from ``at`` in the direction of ``offset``."""
        return self.axes.annotate(
            text,
            tuple(at),
            xytext=offset,
            textcoords="offset points",
            ha=["center", "left", "right"][int(np.sign(offset[0]))],
            va=["center", "bottom", "top"][int(np.sign(offset[1]))],
            color=color,
            fontsize=FONT,
            annotation_clip=False,
            zorder=6,
        )

    def draw(self, points: ArrayLike, color: str, **style: Any) -> None:
        """A line or markers that stay still."""
        self.axes.plot(*as_points(points).T, color=color, **{"linewidth": 1.2, **style})

    def fill(self, points: ArrayLike) -> None:
        """A feasible set that stays still."""
        self.axes.add_patch(Polygon(as_points(points), facecolor=REGION, edgecolor=MUTED, zorder=0))

    def legend(self, where: str) -> None:
        """A key to the artists that have a ``label``, for curves that move too far to label."""
        self.axes.legend(
            loc=where,  # type: ignore[call-overload, unused-ignore]
            frameon=False,
            fontsize=FONT - 1,
            labelcolor=INK,
            handlelength=1.6,
            labelspacing=0.25,
            borderaxespad=0.1,
        )


def as_points(points: ArrayLike) -> Matrix:
    """One point or many, as an array with a row for each."""
    return np.asarray(points, dtype=float).reshape(-1, 2)


def move(artist: Movable, points: Matrix) -> None:
    """Give ``artist`` new points, in data coordinates."""
    if isinstance(artist, Line2D):
        artist.set_data(*points.T)
    elif isinstance(artist, Polygon):
        artist.set_xy(points)
    else:
        artist.xy = tuple(points[-1])


def series(values: ArrayLike) -> Matrix:
    """The points ``(k, values[k])``."""
    values = np.asarray(values)
    return np.column_stack([np.arange(len(values)), values])


def circle(radius: float) -> Matrix:
    """Points round a circle about the origin."""
    angle = np.linspace(0, 2 * np.pi, 121)
    return radius * np.column_stack([np.cos(angle), np.sin(angle)])
