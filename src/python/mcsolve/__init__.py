"""An exact solver for Max-Cut, QUBO and Ising problems, and their kin of any degree.

>>> import mcsolve
>>> result = mcsolve.solve([("a", "b", 2), ("b", "c", 3), ("a", "c", -1)])
>>> result.status, result.value
('optimal', 5)
"""

from __future__ import annotations

import sys
from collections.abc import Hashable, Iterable, Mapping
from decimal import Decimal
from typing import Any

from . import _core
from ._core import InputError
from ._evaluation import Evaluation, Score, run_evaluation
from ._graphs import Duplicates
from ._inputs import model_of
from ._options import Options, Parameter, ProblemOptions, check_names, parameters
from ._plugins import Node, Plugin
from ._quadratic import Integers, Ising, Qubo
from ._results import Progress, RelaxedSolution, Result, RootBound
from ._running import run_bounds, run_solve
from ._samples import BitOrder
from ._solutions import ListedSolution

# Only annotations use it, and they are not evaluated.
if sys.version_info >= (3, 11):
    from typing import Unpack

__all__ = ["Evaluation", "InputError", "Ising", "ListedSolution", "Node", "Options", "Parameter",
           "Progress", "Qubo", "RelaxedSolution", "Result", "RootBound", "Score", "bounds",
           "evaluate", "parameters", "solve", "solve_ising", "solve_qubo"]
__version__ = _core.version


def solve(graph: Any, *, weight: Hashable = "weight", duplicates: Duplicates = "auto",
          format: str | None = None, index: int | None = None,
          **options: Unpack[Options]) -> Result:
    """Finds a maximum cut and proves it, or solves the problem that a file or a model holds.

    graph: a NetworkX, igraph or rustworkx graph, an adjacency matrix, a DataFrame, edges (u, v) or
        (u, v, weight), or a dictionary {(u, v): weight}; or a path, one of dimod's models, Pauli
        terms, (Q, offset), a Qubo or an Ising.
    weight: the attribute or column that holds an edge's weight; None makes every weight 1.
    duplicates: whether a pair that is given twice adds up ("sum") or counts "once".
    format, index: a file's format, if not the detected one, and which of its problems to take.
    options: time_limit, constraints, all, count and the others in mcsolve.Options.
    """
    return run_solve(model_of(graph, options, weight, duplicates, format, index), options)


def solve_qubo(Q: Any, offset: float | Decimal = 0, *, integers: Integers | None = None,
               **options: Unpack[Options]) -> Result:
    """Minimises offset + Σ Q[i, j]·x[i]·x[j] over x in {0, 1}.

    Q is a matrix, a dictionary {(i, j): coefficient}, or one of dimod's models. Both Q[i, j] and
    Q[j, i] count. In a dictionary, the key (i,) is a linear term, () a constant, and a
    longer one a term of higher degree. integers={label: (lower, upper)} makes those variables
    integers, for which (i, i) is the square.
    """
    return run_solve(model_of(Qubo(Q, offset, integers), options), options)


def solve_ising(h: Any = None, J: Any = None, offset: float | Decimal = 0,
                **options: Unpack[Options]) -> Result:
    """Minimises offset + Σ h[i]·s[i] + Σ J[i, j]·s[i]·s[j] over s in {-1, +1}.

    h is a vector or a dictionary, and J a matrix or a dictionary {(i, j): coupling}. Both J[i, j]
    and J[j, i] count, and a longer key is a term of higher degree. A single argument may be the
    matrix J, Pauli terms or one of dimod's models.
    """
    return run_solve(model_of(Ising(h, J, offset), options), options)


def evaluate(problem: Any, samples: Any, *, bit_order: BitOrder | None = None, worst: bool = False,
             weight: Hashable = "weight", duplicates: Duplicates = "auto",
             format: str | None = None, index: int | None = None,
             **options: Unpack[Options]) -> Evaluation:
    """Proves the optimum of anything that solve() takes, and measures samples against it.

    samples: one solution or a list of them, a dictionary {bit string: count or probability}, a
        DataFrame, dimod's SampleSet, Qiskit's BitArray, or the path of a solution file. A solution
        is a bit string, a vector, a dictionary over the labels, or the set of the labels at 1.
    bit_order: "first" if a bit string starts with the first variable, or "qiskit" if it ends with
        it. The default is "first", but "qiskit" for Pauli terms.
    worst: also proves the worst value, and gives each score its normalized_ratio.
    options: as for solve(); count=True also counts the optimal solutions.
    """
    model = model_of(problem, options, weight, duplicates, format, index)
    return run_evaluation(model, samples, bit_order, worst, options)


def bounds(graph: Any, bound: str | Iterable[str] | None = None, *, weight: Hashable = "weight",
           duplicates: Duplicates = "auto", format: str | None = None, index: int | None = None,
           anchor: bool = True, time_limit: float | None = None, seed: int | None = None,
           parameters: Mapping[str, float] | None = None, separate: Plugin | None = None,
           **options: Unpack[ProblemOptions]) -> dict[str, RootBound]:
    """Solves root relaxations of anything that solve() takes, with no presolve or branching.

    bound: one or several of "t", "fortet", "cycle", "sdp" and "sdp-cuts". The default is all, but
        no "cycle" on a dense graph.
    time_limit: seconds for each bound.
    options: sense, constraints, fixed, size, balanced, parts, exact_rows and order, as for solve().
    """
    check_names(options, ProblemOptions.__annotations__)
    model = model_of(graph, options, weight, duplicates, format, index)
    return run_bounds(model, [bound] if isinstance(bound, str) else bound,
                      {**options, "anchor": anchor, "time_limit": time_limit, "seed": seed,
                       "parameters": parameters, "separate": separate})
