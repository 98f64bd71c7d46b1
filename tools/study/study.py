#!/usr/bin/python3
"""Repeat the paper's experiment: root gaps and times on 160 random graphs."""

import argparse
import os
import shutil
import sys
from concurrent.futures import Executor, ThreadPoolExecutor
from itertools import product
from pathlib import Path

import plots
import tables
from experiment import GROUPS, LARGE_GROUPS, MODES, RELAXATIONS, Experiment, Group, Root

# With more edges than this, the cycle LPs of a group take longer than all the rest together.
MOST_EDGES_FOR_QUICK_CYCLES = 700


def measure_roots(experiment: Experiment, pool: Executor, limit: float, long: bool) -> tables.Roots:
    def measure(group: Group, name: str) -> Root | None:
        if name == "cycle" and not long and group.expected_edges() > MOST_EDGES_FOR_QUICK_CYCLES:
            return None
        return experiment.root(group, name, limit)

    cells = list(product(GROUPS, RELAXATIONS))
    return dict(zip(cells, pool.map(measure, *zip(*cells))))


def measure_searches(experiment: Experiment, pool: Executor, limit: float) -> tables.Searches:
    def measure(mode: str) -> tables.Searches:
        searches: tables.Searches = {}
        failed: list[Group] = []
        for group in GROUPS:
            # A group that is no smaller and no sparser than a failed one would fail too.
            if any(group.size >= other.size and group.density >= other.density for other in failed):
                continue
            search = searches[group, mode] = experiment.search(group, mode, limit)
            if search.proven < search.files:
                failed.append(group)
        print(f"Searched with --bound {mode}.", file=sys.stderr)
        return searches

    return {cell: search for found in pool.map(measure, MODES) for cell, search in found.items()}


def update_docs(folder: Path, results: dict[str, str], long: bool) -> None:
    page = Path("docs/study.md")
    page.write_text(tables.with_tables(page.read_text(encoding="utf-8"), results), encoding="utf-8")
    for name in ["gaps", "times", "large"] + ["nodes"] * long:
        shutil.copy(folder / f"study-{name}.png", "docs/images")


def parse_settings() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--long", action="store_true",
                        help="add the dense cycle roots, and the whole search in each mode")
    parser.add_argument("--limit", type=float, default=10, help="seconds for each run (default 10)")
    parser.add_argument("--files", type=int, default=10, choices=range(1, 101), metavar="N",
                        help="graphs in each group (default 10)")
    parser.add_argument("--jobs", type=int, default=len(os.sched_getaffinity(0)),
                        help="runs at once (default one for each core)")
    parser.add_argument("--folder", type=Path, default="build/study", help="where results go")
    parser.add_argument("--solver", type=Path, default="mcsolve")
    parser.add_argument("--update-docs", action="store_true",
                        help="put the tables and plots into docs/study.md")
    return parser.parse_args()


def main() -> None:
    settings = parse_settings()
    folder: Path = settings.folder
    (folder / "instances").mkdir(parents=True, exist_ok=True)
    experiment = Experiment(settings.solver.resolve(), folder / "instances", settings.files)
    with ThreadPoolExecutor(settings.jobs) as pool:
        list(pool.map(experiment.prepare, GROUPS))
        print(f"Proved the optima of {len(experiment.optima)} graphs.", file=sys.stderr)
        roots = measure_roots(experiment, pool, settings.limit, settings.long)
        results = tables.root_tables(roots)
        plots.draw_roots(folder, roots)
        if settings.long:
            searches = measure_searches(experiment, pool, settings.limit)
            results |= tables.search_tables(searches)
            plots.draw_searches(folder, searches)
    # One at a time, since these are timed by the clock.
    large_roots = {group: experiment.large_root(group) for group in LARGE_GROUPS}
    results |= tables.large_root_tables(large_roots)
    plots.draw_large_roots(folder, large_roots)

    text = "".join(f"\n### {heading}\n\n{table}" for heading, table in results.items())
    (folder / "tables.md").write_text(text, encoding="utf-8")
    print(f"{text}\nThe tables, plots and instances are in {folder}.")
    if settings.update_docs:
        update_docs(folder, results, settings.long)


if __name__ == "__main__":
    main()
