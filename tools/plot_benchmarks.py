"""Draws the QPLIB table of docs/benchmarks.md, so that its figures stand in one place only."""

import re
from pathlib import Path

import matplotlib.pyplot as plt

DOCS = Path(__file__).resolve().parent.parent / "docs"
# A problem's number, three other columns, and then our seconds and the peer's. ">" means unsolved.
ROW = re.compile(r"^\| `qplib/\*(\d{4})\*` \|(?:[^|]*\|){3} (>?)([\d.]+) \| ([>≤]?)([\d,]+) \|",
                 re.MULTILINE)


def main() -> None:
    rows = sorted(ROW.findall((DOCS / "benchmarks.md").read_text()), key=lambda row: float(row[2]))
    figure, axes = plt.subplots(figsize=(9, 3.6), layout="constrained")
    series = [("mcsolve", "tab:blue", 1), ("QuBowl, published", "tab:orange", 3)]
    for label, colour, column in series:
        axes.plot([], [], "o", color=colour, label=label)
        for place, row in enumerate(rows):
            marker = {"": "o", ">": "^", "≤": "v"}[row[column]]
            axes.plot(place, float(row[column + 1].replace(",", "")), marker, color=colour)
    axes.plot([], [], "^", color="grey", label="not proven in that time")
    axes.plot([], [], "v", color="grey", label="at most that time")
    axes.set_xticks(range(len(rows)), [row[0] for row in rows], rotation=90)
    axes.set(yscale="log", ylabel="seconds to prove the optimum", xlabel="QPLIB problem")
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right")
    figure.savefig(DOCS / "images" / "qplib.png", dpi=100)


if __name__ == "__main__":
    main()
