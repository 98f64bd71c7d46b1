#!/usr/bin/env python3
"""Looks for cliffs in `auto`: draws many QUBOs of six kinds of penalty model, and solves each.

A draw fails if it takes over 8 times the median of its kind, plus 0.1 s. Times are processor
seconds on one thread.
"""

import argparse
import itertools
import json
import math
import os
import random
import statistics
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path
from typing import Callable, Iterable

FACTOR = 8
SLACK_SECONDS = 0.1


class Qubo:
    """To be minimised. The constant is left out."""

    def __init__(self) -> None:
        self.terms: defaultdict[tuple[int, int], int] = defaultdict(int)

    def add(self, i: int, j: int, coefficient: int) -> None:
        self.terms[min(i, j), max(i, j)] += coefficient

    def require(self, row: dict[int, int], total: int, weight: int) -> None:
        """Adds weight * (row . x - total) ** 2."""
        for i, a in row.items():
            self.add(i, i, weight * a * (a - 2 * total))
        for (i, a), (j, b) in itertools.combinations(row.items(), 2):
            self.add(i, j, 2 * weight * a * b)

    def require_one_of(self, variables: Iterable[int], weight: int) -> None:
        self.require(dict.fromkeys(variables, 1), 1, weight)

    def require_permutation(self, size: int, weight: int) -> None:
        for k in range(size):
            self.require_one_of(range(k * size, (k + 1) * size), weight)
            self.require_one_of(range(k, size * size, size), weight)

    def as_qbsolv(self) -> str:
        terms = sorted((i != j, i, j, value) for (i, j), value in self.terms.items() if value)
        couplers = sum(term[0] for term in terms)
        size = 1 + max(j for _, j in self.terms)
        lines = [f"p qubo 0 {size} {len(terms) - couplers} {couplers}"]
        return "\n".join(lines + [f"{i} {j} {value}" for _, i, j, value in terms]) + "\n"


def tour(draw: random.Random, cities: int = 10) -> Qubo:
    places = [(draw.uniform(0, 100), draw.uniform(0, 100)) for _ in range(cities)]
    qubo = Qubo()
    for a, b in itertools.permutations(range(cities), 2):
        for step in range(cities):
            length = round(math.dist(places[a], places[b]))
            qubo.add(a * cities + step, b * cities + (step + 1) % cities, length)
    qubo.require_permutation(cities, 2 * max(qubo.terms.values()))
    return qubo


def assignment(draw: random.Random, size: int = 9) -> Qubo:
    pairs = list(itertools.combinations(range(size), 2))
    flow = {pair: draw.randint(0, 9) for pair in pairs}
    distance = {pair: draw.randint(1, 9) for pair in pairs}
    qubo = Qubo()
    for (a, b), (k, m) in itertools.product(pairs, pairs):
        qubo.add(a * size + k, b * size + m, flow[a, b] * distance[k, m])
        qubo.add(a * size + m, b * size + k, flow[a, b] * distance[k, m])
    qubo.require_permutation(size, 81 * size)
    return qubo


def colouring(draw: random.Random, vertices: int = 30, colours: int = 3) -> Qubo:
    qubo = Qubo()
    for u, v in itertools.combinations(range(vertices), 2):
        if draw.random() < 0.2:
            for colour in range(colours):
                qubo.add(u * colours + colour, v * colours + colour, 1)
    for v in range(vertices):
        qubo.require_one_of(range(v * colours, (v + 1) * colours), 4)
    return qubo


def knapsack(draw: random.Random, items: int = 40) -> Qubo:
    row = {i: draw.randint(1, 50) for i in range(items)}
    capacity = sum(row.values()) // 2
    row.update({items + bit: 1 << bit for bit in range(capacity.bit_length())})
    qubo = Qubo()
    for i in range(items):
        qubo.add(i, i, -draw.randint(1, 100))
    qubo.require(row, capacity, 101)
    return qubo


def bisection(draw: random.Random, vertices: int = 70) -> Qubo:
    qubo = Qubo()
    for u, v in itertools.combinations(range(vertices), 2):
        if draw.random() < 0.12:
            qubo.require({u: 1, v: -1}, 0, 1)
    qubo.require(dict.fromkeys(range(vertices), 1), vertices // 2, 10)
    return qubo


def independent_set(draw: random.Random, vertices: int = 120) -> Qubo:
    qubo = Qubo()
    for v in range(vertices):
        qubo.add(v, v, -draw.randint(1, 9))
        for u in range(v):
            if draw.random() < 0.11:
                qubo.add(u, v, 10)
    return qubo


KINDS: list[Callable[[random.Random], Qubo]] = [
    tour, assignment, colouring, knapsack, bisection, independent_set
]


def seconds_to_prove(program: str, path: Path, limit: float) -> float:
    """Infinite if the limit comes first."""
    command = [program, str(path), "--threads", "1", "--quiet", "--json"]
    with subprocess.Popen([*command, "--time-limit", str(limit)], stdout=subprocess.PIPE) as solver:
        assert solver.stdout is not None
        result = json.load(solver.stdout)
        usage = os.wait4(solver.pid, 0)[2]
    seconds: float = usage.ru_utime + usage.ru_stime
    return seconds if result["status"] == "optimal" else math.inf


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default="./mcsolve")
    parser.add_argument("--draws", type=int, default=50)
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--keep", type=Path, help="a folder for the draws that fail")
    arguments = parser.parse_args()

    failures = 0
    with tempfile.TemporaryDirectory() as scratch:
        for kind in KINDS:
            times: dict[Path, float] = {}
            for seed in range(arguments.draws):
                path = Path(scratch, f"{kind.__name__}-{seed}.qubo")
                path.write_text(kind(random.Random(seed)).as_qbsolv())
                times[path] = seconds_to_prove(arguments.program, path, arguments.time_limit)
            median = statistics.median(times.values())
            allowed = min(FACTOR * median + SLACK_SECONDS, arguments.time_limit)
            slow = [path for path, seconds in times.items() if seconds > allowed]
            print(f"{kind.__name__:16} median {median:.3f} s, slowest {max(times.values()):.3f} s",
                  *(f"{path.name}: {times[path]:.2f} s" for path in slow), sep="; ", flush=True)
            failures += len(slow)
            for path in slow if arguments.keep else []:
                (arguments.keep / path.name).write_text(path.read_text())
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
