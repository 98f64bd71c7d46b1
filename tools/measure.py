#!/usr/bin/python3
"""Measure the tables of a page anew, and write the figures into it.

A table takes part if it has a column "files", of patterns under the data folder. A column "options"
adds to `--threads 1 --time-limit 30`. The columns that FIGURES names are filled in.
"""

import argparse
import json
import re
import shlex
import statistics
import sys
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from bench import GRACE_SECONDS, timed

DEFAULT_OPTIONS = {"--threads": "1", "--time-limit": "30"}


@dataclass
class Outcome:
    is_proven: bool
    seconds: float
    value: Decimal | None
    bound: Decimal | None


def two_digits(seconds: float) -> str:
    return f"{seconds:.0f}" if seconds >= 9.95 else f"{seconds:#.2g}"


def of_proven(summary: Callable[[list[float]], float], outcomes: list[Outcome]) -> str:
    seconds = [outcome.seconds for outcome in outcomes if outcome.is_proven]
    return two_digits(summary(seconds)) if seconds else ""


def number(value: Decimal | None) -> str:
    return "none" if value is None else f"{value:,f}".replace("-", "−")


FIGURES: dict[str, Callable[[list[Outcome]], str]] = {
    "proven": lambda runs: f"{sum(run.is_proven for run in runs)} of {len(runs)}",
    "mean, s": lambda runs: of_proven(statistics.geometric_mean, runs),
    "slowest, s": lambda runs: of_proven(max, runs),
    "mcsolve, s": lambda runs: ("" if runs[0].is_proven else ">") + two_digits(runs[0].seconds),
    "value": lambda runs: number(runs[0].value),
    "bound": lambda runs: number(runs[0].bound),
}


def solve(solver: str, path: Path, options: list[str]) -> Outcome:
    for name, value in DEFAULT_OPTIONS.items():
        if name not in options:
            options = [*options, name, value]
    limit = float(options[options.index("--time-limit") + 1])
    run = timed([solver, str(path), "--json", "--quiet", *options], limit + GRACE_SECONDS)
    if run.exit_code != 0:
        sys.exit(f"{path} failed: {run.errors.strip()}")
    result = json.loads(run.output, parse_float=Decimal, parse_int=Decimal)
    print(f"{path.name}: {result['status']} {result['value']} in {run.seconds:.3f} s", flush=True)
    return Outcome(result["status"] == "optimal", run.seconds, result["value"], result["bound"])


def measured(row: dict[str, str], settings: argparse.Namespace) -> dict[str, str]:
    patterns = re.findall("`(.+?)`", row["files"])
    paths = sorted({path for pattern in patterns for path in settings.data.glob(pattern)})
    if not paths:
        sys.exit(f"{settings.data} has no file for {row['files']}")
    options = shlex.split(row.get("options", "").replace("`", ""))
    outcomes = [solve(settings.solver, path, options) for path in paths]
    return row | {name: figure(outcomes) for name, figure in FIGURES.items() if name in row}


def main(arguments: list[str]) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("page", type=Path)
    parser.add_argument("data", type=Path)
    parser.add_argument("--rows", default="", help="only the rows that match this expression")
    parser.add_argument("--solver", default="./mcsolve")
    settings = parser.parse_args(arguments)

    lines = settings.page.read_text(encoding="utf-8").split("\n")
    columns: list[str] = []
    for index, line in enumerate(lines):
        cells = [cell.strip() for cell in line.split("|")[1:-1]] if line.startswith("|") else []
        if not cells or not columns:
            columns = cells
        elif "files" in columns and not line.startswith("|-") and re.search(settings.rows, line):
            row = measured(dict(zip(columns, cells, strict=True)), settings)
            lines[index] = "|" + "".join(f" {cell} |" if cell else " |" for cell in row.values())
            # After each row, so that an interrupted run loses little.
            settings.page.write_text("\n".join(lines), encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1:])
