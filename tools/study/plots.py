"""The study's plots: one panel for each density, with the size along the bottom."""

import math
from collections.abc import Callable
from pathlib import Path

from matplotlib.figure import Figure

import paper
from experiment import DENSITIES, LARGE_DENSITIES, LARGE_SIZES, MODES, SIZES, Group
from tables import LargeRoots, Roots, Searches

# A label, a Matplotlib format, and the value for a group, which is NaN if there is none.
Curve = tuple[str, str, Callable[[Group], float]]

STYLES = {"Fortet": "C0o-", "t": "C1x-", "Fortet, anchored": "C0o--", "t, anchored": "C1x--",
          "SDP": "C2s-", "cycle": "C3^-", "sdp-cuts": "C4d-"}
MODE_STYLES = dict(zip(MODES, ["C1x-", "C0o-", "C3^-", "C2s-", "C4d-", "k.:"]))


def draw(path: Path, label: str, curves: list[Curve], scale: str,
         densities: tuple[int, ...] = DENSITIES, sizes: tuple[int, ...] = SIZES) -> None:
    figure = Figure(figsize=(11, 3.4))
    figure.subplots_adjust(left=0.065, right=0.835, bottom=0.14, top=0.91, wspace=0.08)
    panels = figure.subplots(1, len(densities), sharey=True)
    for panel, density in zip(panels, densities):
        for name, style, value in curves:
            values = [value(Group(density, size)) for size in sizes]
            panel.plot(sizes, values, style, label=name, fillstyle="none", linewidth=1.2)
        panel.set(title=f"d = {density} %", xlabel="n", xticks=sizes, yscale=scale)
        panel.grid(alpha=0.3)
    panels[0].set_ylabel(label)
    panels[-1].legend(loc="center left", bbox_to_anchor=(1.02, 0.5), frameon=False)
    figure.savefig(path, dpi=100)


def draw_roots(folder: Path, roots: Roots) -> None:
    def ours(name: str, field: str) -> Curve:
        return name, STYLES[name], lambda group: getattr(roots[group, name], field, math.nan)

    def printed(name: str) -> Curve:
        column = paper.COLUMNS.index(name)
        return f"paper: {name}", STYLES[name][:2] + ":", lambda group: paper.GAPS[group][column]

    gaps = [ours(name, "gap_percent") for name in STYLES] + list(map(printed, paper.COLUMNS))
    draw(folder / "study-gaps.png", "mean root gap (%)", gaps, "linear")
    times = [ours(name, "seconds") for name in STYLES]
    draw(folder / "study-times.png", "mean root time (CPU s)", times, "log")


def draw_large_roots(folder: Path, roots: LargeRoots) -> None:
    def curve(name: str) -> Curve:
        return name, STYLES[name], lambda group: roots[group][name.lower()]

    draw(folder / "study-large.png", "root time (s)", [curve("Fortet"), curve("t")], "log",
         LARGE_DENSITIES, LARGE_SIZES)


def draw_searches(folder: Path, searches: Searches) -> None:
    def curve(mode: str) -> Curve:
        def nodes(group: Group) -> float:
            search = searches.get((group, mode))
            return search.nodes if search and search.proven == search.files else math.nan
        return mode, MODE_STYLES[mode], nodes

    draw(folder / "study-nodes.png", "mean nodes to optimality", list(map(curve, MODES)), "log")
