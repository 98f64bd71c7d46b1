"""The study's tables, in Markdown that also reads well on a terminal."""

import re
from collections.abc import Callable, Iterable

import paper
from experiment import GROUPS, MODES, RELAXATIONS, Group, Root, Search

Roots = dict[tuple[Group, str], Root | None]
Searches = dict[tuple[Group, str], Search]
LargeRoots = dict[Group, dict[str, float]]


def table(columns: Iterable[str], cell: Callable[[Group, str], str],
          groups: Iterable[Group] = GROUPS) -> str:
    headings = ["d", "n", *columns]
    rows = [headings] + [[*map(str, group), *(cell(group, column) for column in headings[2:])]
                         for group in groups]
    widths = [max(map(len, column)) for column in zip(*rows)]
    lines = ["| " + " | ".join(map(str.rjust, row, widths)) + " |" for row in rows]
    lines.insert(1, "|" + "|".join("-" * (width + 1) + ":" for width in widths) + "|")
    return "\n".join(lines) + "\n"


def milliseconds(seconds: float) -> str:
    return f"{1000 * seconds:,.{1 if seconds < 0.1 else 0}f}"


def root_tables(roots: Roots) -> dict[str, str]:
    def gap(group: Group, column: str) -> str:
        if column.startswith("paper: "):
            return f"{paper.GAPS[group][paper.COLUMNS.index(column.removeprefix('paper: '))]:.2f}"
        root = roots[group, column]
        return f"{root.gap_percent:z.2f}" if root else "–"

    def time(group: Group, column: str) -> str:
        root = roots[group, column]
        return milliseconds(root.seconds) if root else "–"

    return {
        "Mean root gap (%)": table(RELAXATIONS, gap),
        "Mean root gap (%) beside the paper's": table(
            ["paper: Fortet", "Fortet", "paper: t", "t, anchored", "paper: SDP", "SDP"], gap),
        "Mean root time (CPU ms)": table(RELAXATIONS, time),
    }


def large_root_tables(roots: LargeRoots) -> dict[str, str]:
    def cell(group: Group, column: str) -> str:
        seconds = roots[group]
        if column == "Fortet / t":
            return f"{seconds['fortet'] / seconds['t']:.1f}"
        return milliseconds(seconds[column.lower()])

    return {"Time of a large root (ms)": table(["Fortet", "t", "Fortet / t"], cell, roots)}


def search_tables(searches: Searches) -> dict[str, str]:
    def table_of(mean: Callable[[Search], str]) -> str:
        def cell(group: Group, mode: str) -> str:
            search = searches.get((group, mode))
            if not search or search.proven == 0:
                return "–"
            complete = search.proven == search.files
            return mean(search) if complete else f"({search.proven} of {search.files})"
        return table(MODES, cell)

    return {
        "Mean nodes to optimality": table_of(lambda search: f"{search.nodes:,.0f}"),
        "Mean time to optimality (CPU ms)": table_of(lambda search: milliseconds(search.seconds)),
    }


def with_tables(page: str, tables: dict[str, str]) -> str:
    """Puts each table in place of the one under the heading of its name."""
    for heading, text in tables.items():
        page, count = re.subn(rf"(?m)(^### {re.escape(heading)}\n\n)(\|.*\n)*", rf"\1{text}", page)
        if count != 1:
            raise RuntimeError(f"the page has no heading '{heading}'")
    return page
