#!/usr/bin/env python3
"""Fits parameters of the solver for the least processor time on some files.

    tools/tune.py --fit 'sdp.rho,sdp.steps' --steps 100 train/*.mc --report other/*.mc

It is Spall's simultaneous perturbation (SPSA) on the logarithms of the parameters and of the time.
A step solves one file twice, with every parameter moved up or down at random and then the opposite
way, so it costs two runs however many parameters there are. The result is the mean of the later
steps. `mcsolve parameters` lists the names.
"""

import argparse
import json
import math
import random
import resource
import statistics
import subprocess
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass

Setting = dict[str, float]
# The cost of a setting on a file, with a seed.
Cost = Callable[[Setting, str, int], float]

# One lucky tree must not throw the fit far.
MAX_LOG_RATIO = 0.7


@dataclass(frozen=True)
class Parameter:
    default: float
    least: float
    most: float

    def at(self, logarithm: float) -> float:
        return min(self.most, max(self.least, self.default * math.exp(logarithm)))


def fit(parameters: dict[str, Parameter], files: Sequence[str], cost: Cost, steps: int,
        width: float = 0.3, rate: float = 0.5, seed: int = 1) -> Setting:
    """`width` is the size of a perturbation, and `rate` that of a step for each unit of gain."""
    draw = random.Random(seed)
    point = dict.fromkeys(parameters, 0.0)
    path = []
    for step in range(steps):
        signs = {name: draw.choice((-1, 1)) for name in parameters}
        file, run_seed = files[step % len(files)], draw.randrange(1, 1 << 30)
        up, down = (
            cost({name: parameter.at(point[name] + side * width * signs[name])
                  for name, parameter in parameters.items()}, file, run_seed)
            for side in (1, -1))
        gain = max(-MAX_LOG_RATIO, min(MAX_LOG_RATIO, math.log(down / up)))
        for name, parameter in parameters.items():
            moved = parameter.at(point[name] + rate * gain * signs[name] / 2)
            point[name] = math.log(moved / parameter.default)
        path.append(dict(point))
    return {name: parameter.at(statistics.fmean(each[name] for each in path[steps // 2:]))
            for name, parameter in parameters.items()}


def read_parameters(program: str, names: Sequence[str]) -> dict[str, Parameter]:
    """A name may come with a value to start from: sdp.rho=2."""
    lines = subprocess.run([program, "parameters", "--json"], check=True, text=True,
                           stdout=subprocess.PIPE).stdout.splitlines()
    table = {row["name"]: row for row in map(json.loads, lines)}
    parameters = {}
    for name, _, start in (each.partition("=") for each in names):
        if name not in table:
            sys.exit(f"tune: there is no parameter '{name}'")
        row = table[name]
        parameters[name] = Parameter(float(start or row["default"]), row["least"], row["most"])
        if parameters[name].default <= 0:
            sys.exit(f"tune: {name} must start from a positive value")
    return parameters


def processor_time(command: Sequence[str]) -> Cost:
    def cost(setting: Setting, file: str, seed: int) -> float:
        options = [f"--param={name}={value:.6g}" for name, value in setting.items()]
        before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
        run = subprocess.run([*command, file, "--threads=1", f"--seed={seed}", "--json", "--quiet",
                              *options], text=True, capture_output=True)
        if not run.stdout:
            sys.exit(run.stderr.strip())
        return max(resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before, 1e-3)
    return cost


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="+", help="the files to fit on")
    parser.add_argument("--fit", required=True, metavar="NAME[=START],...",
                        help="parameters that take any positive number")
    parser.add_argument("--steps", type=int, default=100)
    parser.add_argument("--report", nargs="*", default=[], metavar="FILE",
                        help="other files, on which to compare the fit with the defaults")
    parser.add_argument("--time-limit", default="60", metavar="SECONDS", help="of one run")
    parser.add_argument("--mcsolve", default="build/release/mcsolve")
    arguments = parser.parse_args()
    if arguments.steps < 1:
        parser.error("--steps must be at least 1")

    cost = processor_time([arguments.mcsolve, "--time-limit", arguments.time_limit])
    best = fit(read_parameters(arguments.mcsolve, arguments.fit.split(",")), arguments.files, cost,
               arguments.steps)
    print(" ".join(f"--param {name}={value:.3g}" for name, value in best.items()))
    for file in arguments.report:
        before, after = cost({}, file, 1), cost(best, file, 1)
        print(f"{file}: {before:.2f} s by default, {after:.2f} s fitted, {before / after:.2f}x")


if __name__ == "__main__":
    main()
