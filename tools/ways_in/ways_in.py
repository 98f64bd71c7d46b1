"""Times each way into mcsolve on an input and on one ten times as large.

The solver has little to do on these inputs, so the time is that of the way in and out. Each row is
a process of its own; in Python the clock starts once the caller's objects exist. A group's first
row is its yardstick.
"""

import argparse
import os
import re
import resource
import subprocess
import tempfile
import time
import traceback
from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

import mcsolve

numpy, networkx, pandas, sparse = map(import_module,
                                      ["numpy", "networkx", "pandas", "scipy.sparse"])

# A command line; or a function that makes the caller's objects, and returns the call to time.
Way = list[str] | Callable[[], Callable[[], object]]
Rows = Iterator[tuple[str, Way]]

MAX_SECONDS = 10
ONE_THREAD = ["--threads", "1", "--quiet"]
solve = partial(mcsolve.solve, threads=1)


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def save_graph(name: str, size: int, *columns: Any) -> None:
    rows = (f"{u + 1} {v + 1} {w}\n" for u, v, w in zip(*(each.tolist() for each in columns)))
    Path(name).write_text(f"{size} {len(columns[0])}\n" + "".join(rows))


def tree(scale: int) -> Rows:
    """a random tree of 50,000 and 500,000 vertices"""
    size = 50_000 * scale
    random = numpy.random.default_rng(1)
    v = numpy.arange(1, size)
    u, w = random.integers(0, v), random.integers(1, 100, size - 1)
    save_graph("tree.mc", size, u, v, w)
    command = ["mcsolve", "tree.mc", *ONE_THREAD]

    def edges() -> list[Any]:
        return list(zip(u.tolist(), v.tolist(), w.tolist()))

    def graph() -> Any:
        built = networkx.Graph()
        built.add_weighted_edges_from(edges())
        return built

    matrix = sparse.csr_matrix((w, (u, v)), shape=(size, size))
    yield "C++: read and solve", ["ways-in", "solve", "tree.mc"]
    yield "C++: read", ["ways-in", "read", "tree.mc"]
    yield "shell: solve", command
    for flags in (["--json"], ["--output", "best"], ["--report", "page"], ["--trace", "trace"],
                  ["--certificate", "proof"]):
        yield f"shell: {flags[0]}", command + flags
    yield "shell: mccheck", ["mccheck", "tree.mc", "proof"]
    yield "shell: evaluate one", ["mcsolve", "evaluate", "tree.mc", "best", *ONE_THREAD]
    yield "shell: convert", ["mcsolve", "convert", "tree.mc", "tree.lp"]
    yield "Python: path", lambda: partial(solve, "tree.mc")
    yield "Python: SciPy, triangular", lambda: partial(solve, matrix)
    yield "Python: SciPy, symmetric", lambda: partial(solve, matrix + matrix.T)
    yield "Python: SciPy QUBO", lambda: partial(solve, mcsolve.Qubo(-matrix))
    yield "Python: SciPy Ising", lambda: partial(solve, mcsolve.Ising(numpy.ones(size), -matrix))
    yield "Python: edge list", lambda: partial(solve, edges())
    yield "Python: dictionary", lambda: partial(solve, {(a, b): c for a, b, c in edges()})
    yield "Python: DataFrame", lambda: partial(solve, pandas.DataFrame({"u": u, "v": v, "w": w}))
    yield "Python: NetworkX", lambda: partial(solve, graph())


def dense(scale: int) -> Rows:
    """a complete graph of 200,000 and 2,000,000 edges, with a time limit of 0"""
    size = round((400_000 * scale)**0.5)
    matrix = numpy.triu(numpy.random.default_rng(1).normal(size=(size, size)), 1)
    u, v = matrix.nonzero()
    save_graph("dense.mc", size, u, v, matrix[u, v])
    yield "Python: path", lambda: partial(solve, "dense.mc", time_limit=0)
    yield "C++: read", ["ways-in", "read", "dense.mc"]
    yield "Python: NumPy, triangular", lambda: partial(solve, matrix, time_limit=0)
    yield "Python: NumPy, symmetric", lambda: partial(solve, matrix + matrix.T, time_limit=0)


def roots(scale: int) -> Rows:
    """the t bound of a complete graph of 20,000 and 200,000 edges"""
    size = round((40_000 * scale)**0.5)
    matrix = numpy.triu(numpy.random.default_rng(1).integers(-100, 101, (size, size)), 1)
    u, v = matrix.nonzero()
    save_graph("root.mc", size, u, v, matrix[u, v])
    yield "C++", ["ways-in", "bounds", "root.mc"]
    yield "shell", ["mcsolve", "root.mc", "--bound", "t", "--root-only", "--no-presolve",
                    "--no-heuristics", *ONE_THREAD]
    yield "Python", lambda: partial(mcsolve.bounds, matrix, "t")


def samples(scale: int) -> Rows:
    """20,000 and 200,000 samples of a cubic graph of 100 vertices"""
    graph = networkx.random_regular_graph(3, 100, seed=1)
    u, v = numpy.array(graph.edges).T
    save_graph("cubic.mc", 100, u, v, numpy.ones_like(u))
    S = numpy.random.default_rng(1).integers(0, 2, (20_000 * scale, 100), dtype=numpy.int8)
    strings = [row.tobytes().decode() for row in S + ord("0")]
    Path("shots").write_text("\n".join(strings))
    evaluate = partial(mcsolve.evaluate, "cubic.mc", threads=1)
    command = ["mcsolve", "evaluate", "cubic.mc", "shots", *ONE_THREAD]
    yield "NumPy: (S[:, u] != S[:, v]).sum(1)", lambda: lambda: (S[:, u] != S[:, v]).sum(1)
    yield "Python: int8 array", lambda: partial(evaluate, S)
    yield "Python: int64 array", lambda: partial(evaluate, S.astype(numpy.int64))
    yield "Python: counts", lambda: partial(evaluate, dict.fromkeys(strings, 2))
    yield "Python: DataFrame", lambda: partial(evaluate, pandas.DataFrame(S, columns=range(1, 101)))
    yield "Python: lists", lambda: partial(evaluate, S.tolist())
    yield "Python: path", lambda: partial(evaluate, "shots")
    yield "shell: table", command
    yield "shell: --csv", [*command, "--csv"]


def lists(scale: int) -> Rows:
    """all 59,049 optima of ten triangles, beside a path of 20 and 470 more vertices"""
    size = 50 * scale
    edges = [(k + i, k + (i + 1) % 3, 1) for k in range(0, 30, 3) for i in range(3)]
    edges += [(k, k + 3, 1) for k in range(0, 27, 3)] + [(k, k + 1, 1) for k in range(29, size - 1)]
    save_graph("triangles.mc", size, *numpy.array(edges).T)
    command = ["mcsolve", "triangles.mc", "--all", *ONE_THREAD]
    yield "C++: every solution", ["ways-in", "list", "triangles.mc"]
    yield "shell: summary", command
    yield "shell: --json", [*command, "--json"]
    yield "shell: --output", [*command, "--output", "list"]
    yield "Python: every solution", lambda: lambda: sum(
        len(each.solution) for each in solve("triangles.mc", all=True).solutions)


def cost_of(way: Way) -> Cost:
    """CPU time, and how far the process grew; NaN if it failed or took too long."""
    reading, writing = os.pipe()
    if (child := os.fork()) == 0:
        try:
            resource.setrlimit(resource.RLIMIT_CPU, (MAX_SECONDS, MAX_SECONDS))
            os.write(writing, b"%f %f" % cost_in_child(way))
        except Exception:
            traceback.print_exc()
        finally:
            os._exit(0)
    os.close(writing)
    with open(reading) as pipe:
        numbers = pipe.read().split()
    os.waitpid(child, 0)
    return Cost(*map(float, numbers or ["nan", "nan"]))


def cost_in_child(way: Way) -> Cost:
    if isinstance(way, list):
        # A child of this large process would inherit its peak of memory.
        done = subprocess.run(["/usr/bin/time", "--format", "%M", *way], check=True,
                              stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return Cost(usage.ru_utime + usage.ru_stime, int(done.stderr.split()[-1]) / 1024)
    call = way()
    before, start = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, time.process_time()
    call()
    return Cost(time.process_time() - start,
                (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before) / 1024)


def measure(group: Callable[[int], Rows], pattern: str) -> None:
    small, large = ({name: cost_of(way) for place, (name, way) in enumerate(group(scale))
                     if place == 0 or re.search(pattern, f"{group.__name__} {name}")}
                    for scale in (1, 10))
    print(f"\n| {group.__doc__} | small, s | large, s | growth | large, MB | ÷ first row |")
    print("|---|---:|---:|---:|---:|---:|")
    yardstick = next(iter(large.values())).seconds
    for name, (seconds, megabytes) in large.items():
        print(f"| {name} | {small[name].seconds:.3f} | {seconds:.3f} | "
              f"{seconds / small[name].seconds:.0f} | {megabytes:.0f} | "
              f"{seconds / yardstick:.1f} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("programs", type=Path, help="the folder of mcsolve, mccheck and ways-in")
    parser.add_argument("--rows", default=".", help="an expression, to search 'group row' with")
    arguments = parser.parse_args()
    os.environ["PATH"] = f"{arguments.programs.resolve()}:{os.environ['PATH']}"
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for group in (tree, dense, roots, samples, lists):
            if any(re.search(arguments.rows, f"{group.__name__} {name}") for name, _ in group(1)):
                measure(group, arguments.rows)


if __name__ == "__main__":
    main()
