"""Objects shaped like dimod's binary, quadratic, polynomial, constrained and discrete models.

dimod is never imported here.
"""

import math
from collections.abc import Mapping
from typing import Any

from . import _core
from ._constraints import add_constraint, limits_of
from ._entries import as_vector
from ._model import DiscreteModel, Model, Pairs
from ._quadratic import Domain, Polynomial, field_entries, polynomial_of

# dimod's default bounds, this for an integer and 1e30 for a real, stand for none.
NO_BOUND = 2**53 - 1


def is_dimod_model(data: object) -> bool:
    if hasattr(data, "iloc"):
        return False
    return (_has(data, "objective", "constraints", "variables", "vartype")
            or _has(data, "linear", "quadratic", "offset", "vartype")
            or _has(data, "num_cases", "get_linear", "get_quadratic", "adj")
            or (isinstance(data, Mapping) and _has(data, "vartype")))


def dimod_model(data: Any, exact_rows: bool) -> Model:
    if _has(data, "num_cases"):
        return _discrete_model(data)
    if _has(data, "constraints"):
        model = _mixed_model(data, data.objective)
        model.exact_rows = exact_rows
        for label, comparison in data.constraints.items():
            _add_comparison(model, label, comparison, data)
        return model
    if (kind := _kind_of(data.vartype)) is None:
        if callable(data.vartype):
            return _mixed_model(data, data)
        raise ValueError(f"vartype must be BINARY or SPIN, not {data.vartype!r:.60}")
    if isinstance(data, Mapping):
        return polynomial_of(data).model(kind)
    return _objective(data).model(kind)


def _has(data: object, *attributes: str) -> bool:
    return all(hasattr(data, attribute) for attribute in attributes)


def _kind_of(vartype: Any) -> _core.Kind | None:
    name = getattr(vartype, "name", vartype)
    if name in ("BINARY", "binary", {0, 1}):
        return _core.Kind.QUBO
    return _core.Kind.ISING if name in ("SPIN", "spin", {-1, 1}) else None


def _objective(expression: Any) -> Polynomial:
    if _has(expression, "to_numpy_vectors"):
        variables = list(expression.variables)
        linear, quadratic, offset = expression.to_numpy_vectors(variables)[:3]
        return Polynomial(variables, Pairs(*map(as_vector, quadratic)), as_vector(linear),
                          [((), offset)])
    polynomial = polynomial_of(expression.quadratic)
    polynomial.products += [*(((label,), bias) for label, bias in field_entries(expression.linear)),
                            ((), expression.offset)]
    return polynomial


def _mixed_model(data: Any, objective: Any) -> Model:
    """For a model in which each variable has its own type."""
    variables = list(data.variables)
    polynomial = _objective(objective)
    polynomial.variables = variables
    spins = [v for v in variables if _kind_of(data.vartype(v)) == _core.Kind.ISING]
    if len(spins) == len(variables):
        return polynomial.model(_core.Kind.ISING)
    for variable in variables:
        if (kind := _kind_of(data.vartype(variable))) is None:
            polynomial.domains[variable] = _domain_of(data, variable)
        if spins and kind != _core.Kind.ISING:
            raise ValueError(f"{spins[0]!r:.60} is a spin, but {variable!r:.60} is not; "
                             "spin_to_binary() converts the model")
    return polynomial.model(_core.Kind.QUBO)


def _domain_of(data: Any, variable: Any) -> Domain:
    vartype = data.vartype(variable)
    name = getattr(vartype, "name", vartype)
    if name not in ("INTEGER", "REAL"):
        raise ValueError(f"the variable {variable!r:.60} has the unknown type {name}")
    lower, upper = data.lower_bound(variable), data.upper_bound(variable)
    return Domain(lower if lower > -NO_BOUND else -math.inf,
                  upper if upper < NO_BOUND else math.inf, name == "REAL")


def _add_comparison(model: Model, label: Any, comparison: Any, data: Any) -> None:
    left = comparison.lhs
    # Older versions of dimod list the soft constraints in the model.
    if left.is_soft() if hasattr(left, "is_soft") else label in getattr(data, "_soft", ()):
        raise ValueError(f"the constraint {label!r:.60} is soft, but only hard constraints can be "
                         "solved; add its penalty to the objective")
    name = str(label)
    terms = [((model.variable(v, name),), bias) for v, bias in left.linear.items()]
    products = [(tuple(model.variable(v, name) for v in pair), bias)
                for pair, bias in left.quadratic.items()]
    sense = getattr(comparison.sense, "value", comparison.sense)
    lower, upper = limits_of(sense, comparison.rhs, name)
    add_constraint(model, name, [*terms, *products, ((), left.offset)], lower, upper)


def _discrete_model(data: Any) -> Model:
    cases: dict[Any, range] = {}
    bit_count = 0
    for label in data.variables:
        cases[label] = range(bit_count, bit_count := bit_count + data.num_cases(label))
    problem = _core.Problem(_core.Kind.QUBO, _core.Sense.min, bit_count)
    problem.add_constant(getattr(data, "offset", 0))
    model = DiscreteModel(problem, list(cases), [], cases=list(cases.values()))
    for u, neighbours in data.adj.items():
        problem.add_quadratic(cases[u], cases[u], as_vector(data.get_linear(u)))
        for v in neighbours:
            if cases[u].start < cases[v].start:
                problem.add_products([((cases[u][a], cases[v][b]), bias)
                                      for (a, b), bias in data.get_quadratic(u, v).items()])
        add_constraint(model, str(u), [((bit,), 1) for bit in cases[u]], 1, 1)
    return model
