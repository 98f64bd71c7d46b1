"""mcsolve as a solver for Pyomo. Importing this module needs Pyomo, and registers the solver.

    import mcsolve.pyomo
    results = pyomo.environ.SolverFactory("mcsolve").solve(model, time_limit=60)
"""

from typing import Any

import pyomo.environ as pyo
from pyomo.common.collections import Bunch, ComponentMap
from pyomo.core import expr
from pyomo.opt import Solution, SolverResults, SolverStatus, TerminationCondition

from . import Result, __version__, _core, solve
from ._constraints import add_constraint
from ._entries import KeyedTerm
from ._model import Model
from ._quadratic import Domain, Polynomial

__all__ = ["Solver"]

# Multiplying out a product of sums can give more terms than memory holds.
MAX_TERMS = 10_000_000
ENDINGS = {"optimal": TerminationCondition.optimal,
           "infeasible": TerminationCondition.infeasible,
           "time_limit": TerminationCondition.maxTimeLimit,
           "node_limit": TerminationCondition.maxEvaluations,
           "gap_limit": TerminationCondition.feasible,
           "memory_limit": TerminationCondition.resourceInterrupt,
           "interrupted": TerminationCondition.userInterrupt}
# These add nothing to the model's meaning, or are read below.
KNOWN_COMPONENTS = {pyo.Block, pyo.Constraint, pyo.Expression, pyo.Objective, pyo.Param,
                    pyo.RangeSet, pyo.Set, pyo.SetOf, pyo.Suffix, pyo.Var, pyo.BuildAction,
                    pyo.BuildCheck}


class Solver:
    """Solves a model whose objective and constraints are polynomials.

    `options`, and the keywords of solve, are the options of mcsolve.solve.
    """

    name = "mcsolve"

    def __init__(self, options: dict[str, Any] | None = None, **_: Any) -> None:
        self.options = Bunch(**options or {})

    def __enter__(self) -> "Solver":
        return self

    def __exit__(self, *_: Any) -> None:
        pass

    def available(self, exception_flag: bool = True) -> bool:
        return True

    def license_is_valid(self) -> bool:
        return True

    def warm_start_capable(self) -> bool:
        return True

    def version(self) -> tuple[int, ...]:
        return tuple(map(int, __version__.split(".")))

    def solve(self, model: Any, *, tee: bool = False, load_solutions: bool = True,
              timelimit: float | None = None, warmstart: bool = False,
              options: dict[str, Any] | None = None, **keywords: Any) -> Any:
        settings: Any = {"time_limit": timelimit, **self.options, **(options or {}), **keywords}
        reader = _Reader()
        problem = reader.read(model, bool(settings.get("exact_rows")))
        if warmstart:
            settings["initial"] = [variable.value for variable in reader.variables]
        result = solve(problem, **settings)
        if tee:
            print(result)
        results = _results_of(result, problem)
        if result.solution is not None and load_solutions:
            for variable, value in zip(reader.variables, result.solution.values()):
                variable.set_value(value, skip_validation=True)
        elif result.solution is not None:
            _store_solution(results, reader.variables, result)
        return results


class _Reader:
    def __init__(self) -> None:
        # Two variables may have the same name, so the labels are numbers until the end.
        self.variables = ComponentMap()

    def read(self, model: Any, exact_rows: bool) -> Model:
        for kind in model.collect_ctypes(active=True, descend_into=True) - KNOWN_COMPONENTS:
            raise ValueError(f"mcsolve does not take a model with a {kind.__name__}")
        objectives = list(model.component_data_objects(pyo.Objective, active=True))
        if len(objectives) > 1:
            raise ValueError("mcsolve takes one objective, but several are active")
        terms = [term for each in objectives for term in self._terms(each.expr, each.name)]
        rows = [(each, self._terms(each.body, each.name))
                for each in model.component_data_objects(pyo.Constraint, active=True)]
        names = [variable.name for variable in self.variables]
        labels = names if len(set(names)) == len(names) else list(map(str, range(len(names))))
        problem = Polynomial(
            labels, products=[([labels[k] for k in key], value) for key, value in terms],
            domains={label: _domain_of(variable) for label, variable in zip(labels, self.variables)}
        ).model(_core.Kind.QUBO)
        if objectives and not objectives[0].is_minimizing():
            problem.problem.sense = _core.Sense.max
        problem.exact_rows = exact_rows
        for constraint, row in rows:
            add_constraint(problem, constraint.name, row, constraint.lb, constraint.ub)
        return problem

    def _terms(self, node: Any, where: str) -> list[KeyedTerm]:
        """The expression, multiplied out."""
        if pyo.is_fixed(node):
            return [((), pyo.value(node))]
        if node.is_variable_type():
            return [((self.variables.setdefault(node, len(self.variables)),), 1)]
        if node.is_named_expression_type():
            return self._terms(node.expr, where)
        if isinstance(node, expr.SumExpression):
            return [term for each in node.args for term in self._terms(each, where)]
        if isinstance(node, expr.NegationExpression):
            return [(key, -value) for key, value in self._terms(node.arg(0), where)]
        if isinstance(node, expr.ProductExpression):
            return _product([self._terms(each, where) for each in node.args], where)
        if isinstance(node, (expr.DivisionExpression, expr.PowExpression)):
            terms = self._terms(node.arg(0), where)
            number = pyo.value(node.arg(1)) if pyo.is_fixed(node.arg(1)) else None
            if number and isinstance(node, expr.DivisionExpression):
                return [(key, value / number) for key, value in terms]
            if number is not None and number == abs(int(number)) and isinstance(
                    node, expr.PowExpression):
                return _product([terms] * int(number), where)
        raise ValueError(f"{where}: {str(node):.60} is not a polynomial")


def _product(factors: list[list[KeyedTerm]], where: str) -> list[KeyedTerm]:
    product: dict[tuple[int, ...], Any] = {(): 1}
    for factor in factors:
        if len(product) * len(factor) > MAX_TERMS:
            raise ValueError(f"{where}: multiplied out, this has over {MAX_TERMS} terms")
        earlier, product = product, {}
        for key, value in earlier.items():
            for other_key, other_value in factor:
                both = tuple(sorted(key + other_key))
                product[both] = product.get(both, 0) + value * other_value
    return list(product.items())


def _domain_of(variable: Any) -> Domain:
    if not (variable.is_integer() or variable.is_continuous()):
        raise ValueError(f"{variable.name}: the domain must be an interval of integers or reals")
    return Domain(variable.lb, variable.ub, variable.is_continuous())


def _results_of(result: Result, problem: Model) -> Any:
    results = SolverResults()
    results.solver.name = "mcsolve"
    results.solver.termination_condition = ENDINGS.get(result.status, TerminationCondition.other)
    results.solver.termination_message = result.status
    results.solver.status = {"optimal": SolverStatus.ok, "infeasible": SolverStatus.warning}.get(
        result.status, SolverStatus.aborted)
    results.solver.wallclock_time = result.seconds
    results.solver.statistics.branch_and_bound.number_of_bounded_subproblems = result.nodes
    maximizes = result.sense == "max"
    results.problem.sense = pyo.maximize if maximizes else pyo.minimize
    results.problem.number_of_variables = len(problem.labels)
    ends = (result.value, result.bound) if maximizes else (result.bound, result.value)
    for name, end in zip(("lower_bound", "upper_bound"), ends):
        if end is not None:
            setattr(results.problem, name, end)
    return results


def _store_solution(results: Any, variables: Any, result: Result) -> None:
    """For model.solutions.load_from(results), which finds the variables by their names."""
    solution = Solution()
    solution._cuid = False
    for variable, value in zip(variables, result.solution.values()):
        solution.variable[variable.name] = {"Value": value}
    results.solution.insert(solution)


pyo.SolverFactory.register("mcsolve", doc="An exact solver for binary polynomial problems")(Solver)
