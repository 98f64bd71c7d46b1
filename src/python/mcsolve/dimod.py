"""mcsolve as a dimod sampler. Importing this module needs dimod.

>>> from mcsolve.dimod import Sampler
>>> Sampler().sample_ising({"a": 1}, {("a", "b"): 2}).first.energy
-3.0
"""

from typing import Any

import dimod
import numpy

from . import Options, Result, solve

__all__ = ["Sampler"]


class Sampler(dimod.Sampler, dimod.PolySampler):  # type: ignore[misc]
    """Gives a proven optimum, where dimod's ExactSolver gives every state.

    Each method takes the options of mcsolve.solve. So all=True gives every optimum, and best=k, or
    num_reads=k, the k best states. `info` has the status, the bound, the nodes and the seconds; the
    first sample is optimal if info["status"] is "optimal".
    """

    @property
    def parameters(self) -> dict[str, list[str]]:
        return {name: [] for name in ["num_reads", *Options.__annotations__]}

    @property
    def properties(self) -> dict[str, Any]:
        return {}

    def sample(self, bqm: Any, **options: Any) -> Any:
        samples, _, info = self._solve(bqm, bqm.variables, options)
        return dimod.SampleSet.from_samples_bqm(samples, bqm, info=info)

    def sample_poly(self, polynomial: Any, **options: Any) -> Any:
        samples, energies, info = self._solve(polynomial, polynomial.variables, options)
        return dimod.SampleSet.from_samples(samples, polynomial.vartype, energies, info=info)

    def sample_dqm(self, dqm: Any, **options: Any) -> Any:
        samples, energies, info = self._solve(dqm, dqm.variables, options)
        return dimod.SampleSet.from_samples(samples, "DISCRETE", energies, info=info)

    def sample_cqm(self, cqm: Any, **options: Any) -> Any:
        """Gives only feasible samples, and so none if the model is infeasible."""
        is_spin = [cqm.vartype(variable) is dimod.SPIN for variable in cqm.variables]
        is_mixed = any(is_spin) and not all(is_spin)
        (rows, labels), _, info = self._solve(cqm.spin_to_binary() if is_mixed else cqm,
                                              cqm.variables, options)
        if is_mixed:
            rows[:, is_spin] = 2 * rows[:, is_spin] - 1
        sampleset = dimod.SampleSet.from_samples_cqm((rows, labels), cqm)
        sampleset.info.update(info)
        return sampleset

    def _solve(self, model: Any, variables: Any,
               options: dict[str, Any]) -> tuple[tuple[Any, list[Any]], list[float], Any]:
        options = self.remove_unknown_kwargs(**options)
        if (reads := options.pop("num_reads", None)) not in (None, 1):
            options.setdefault("best", reads)
        result = solve(model, **options)
        alone: list[Any] = [] if result.solution is None else [result]
        found = result.solutions or alone
        labels = list(variables)
        solutions = [each.solution for each in found]
        rows = numpy.array([[solution[label] for label in labels] for solution in solutions])
        return ((rows.reshape(len(solutions), len(labels)), labels),
                [float(each.value) for each in found], _info_of(result))


def _info_of(result: Result) -> dict[str, Any]:
    info = {"status": result.status, "nodes": result.nodes, "seconds": result.seconds,
            "bound": None if result.bound is None else float(result.bound)}
    if result.count is not None:
        info |= {"count": result.count, "complete": result.complete}
    return info
