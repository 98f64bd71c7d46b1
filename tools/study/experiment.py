"""The paper's instances, and runs of mcsolve on them. Every run has one thread."""

import json
import os
import statistics
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

DENSITIES = (10, 25, 50, 75)
SIZES = (30, 50, 70, 100)

# The roots of t and Fortet alone, on one graph of each kind.
LARGE_DENSITIES = (10, 25)
LARGE_SIZES = (200, 500, 1000, 2000)
LARGE_ROOT_REPEATS = 3

# The options that select each root relaxation.
RELAXATIONS = {
    "Fortet": "--bound fortet --no-anchor",
    "t": "--bound t --no-anchor",
    "Fortet, anchored": "--bound fortet",
    "t, anchored": "--bound t",
    "SDP": "--bound sdp",
    "cycle": "--bound cycle",
    "sdp-cuts": "--bound sdp-cuts",
}
# The rounding error of a root bound is far smaller than this.
GAP_NOISE_PERCENT = 1e-6
MODES = ("t", "fortet", "cycle", "sdp", "sdp-cuts", "auto")


class Group(NamedTuple):
    density: int
    size: int

    def expected_edges(self) -> float:
        return self.density / 100 * self.size * (self.size - 1) / 2


GROUPS = [Group(density, size) for density in DENSITIES for size in SIZES]
LARGE_GROUPS = [Group(density, size) for density in LARGE_DENSITIES for size in LARGE_SIZES]


@dataclass
class Root:
    """Means over a group."""
    gap_percent: float
    seconds: float


@dataclass
class Search:
    """Means over those files of a group that were proven."""
    files: int
    proven: int
    nodes: float
    seconds: float


class Experiment:
    def __init__(self, solver: Path, folder: Path, files_per_group: int) -> None:
        self.solver = solver
        self.folder = folder
        self.files_per_group = files_per_group
        self.optima: dict[Path, int] = {}

    def files(self, group: Group) -> list[Path]:
        return [self.folder / f"n{group.size}_d{group.density}_{k}.mc"
                for k in range(self.files_per_group)]

    def run(self, files: list[Path], options: str) -> tuple[list[Any], float]:
        """The results, and the mean CPU seconds for a file, reading included."""
        command = [str(self.solver), *map(str, files), "--json", "--quiet", "--threads", "1"]
        with subprocess.Popen(command + options.split(), stdout=subprocess.PIPE) as process:
            assert process.stdout is not None
            results = [json.loads(line) for line in process.stdout]
            _, status, usage = os.wait4(process.pid, 0)
        if status != 0:
            raise RuntimeError(f"mcsolve {options} failed on {files[0].name} or a later file")
        return results, (usage.ru_utime + usage.ru_stime) / len(files)

    def generate(self, group: Group, k: int) -> Path:
        seed = 10_000 * group.size + 100 * group.density + k
        words = f"paper --vertices {group.size} --density {group.density / 100} --seed {seed}"
        file = self.files(group)[k]
        file.write_bytes(subprocess.check_output([self.solver, "generate", *words.split()]))
        return file

    def prepare(self, group: Group) -> None:
        """Generates the group's files, and proves their optima."""
        files = self.files(group)
        for k in range(len(files)):
            self.generate(group, k)
        for file, result in zip(files, self.run(files, "")[0]):
            if result["status"] != "optimal":
                raise RuntimeError(f"the optimum of {file.name} was not proven")
            self.optima[file] = result["value"]

    def root(self, group: Group, relaxation: str, limit: float) -> Root | None:
        """None if a root did not converge within the limit."""
        options = f"--root-only --no-presolve --no-heuristics --time-limit {limit} "
        options += RELAXATIONS[relaxation]
        files = self.files(group)
        # One file first, so that a hopeless group costs the limit only once.
        if relaxation == "cycle" and self.run(files[:1], options)[0][0]["status"] == "time_limit":
            return None
        results, seconds = self.run(files, options)
        if any(result["status"] not in ("root_only", "optimal") for result in results):
            return None
        gaps = [100 * (result["root_bound"] / self.optima[file] - 1)
                for file, result in zip(files, results)]
        if min(gaps) < -GAP_NOISE_PERCENT:
            raise RuntimeError(f"a {relaxation} bound lies under the optimum in {group}")
        return Root(statistics.mean(gaps), seconds)

    def large_root(self, group: Group) -> dict[str, float]:
        """The least seconds of t and of Fortet, without reading."""
        file = self.generate(group, 0)
        options = "--root-only --no-presolve --no-heuristics --bound "
        values = set()
        least = {}
        for bound in ("t", "fortet"):
            runs = [self.run([file], options + bound) for _ in range(LARGE_ROOT_REPEATS)]
            values |= {result["root_bound"] for [result], _ in runs}
            # On a busy machine the solver's clock may exceed the CPU time of the whole process.
            least[bound] = min(min(result["seconds"], cpu) for [result], cpu in runs)
        if len(values) != 1:
            raise RuntimeError(f"the roots of t and Fortet differ on {file.name}")
        return least

    def search(self, group: Group, mode: str, limit: float) -> Search:
        """Gives up on the group if its first two files both run into the limit."""
        files = self.files(group)
        options = f"--bound {mode} --no-presolve --time-limit {limit}"
        proven: list[tuple[int, float]] = []
        for k, file in enumerate(files):
            if k == 2 and not proven:
                break
            [result], seconds = self.run([file], options)
            if result["status"] != "optimal":
                continue
            if result["value"] != self.optima[file]:
                raise RuntimeError(f"--bound {mode} proves another optimum for {file.name}")
            proven.append((result["nodes"], seconds))
        means = [statistics.mean(column) for column in zip(*proven)] or [0.0, 0.0]
        return Search(len(files), len(proven), *means)
