"""The options that add constraints to a model."""

import math
import numbers
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from typing import Any

from . import _core
from ._entries import is_array, is_key, is_vector
from ._frames import is_frame, is_series
from ._model import Model, encoded, types_of
from ._numbers import is_number
from ._quadratic import Qubo, polynomial_of

# The numbers of a product's variables, and its coefficient.
Row = list[tuple[tuple[int, ...], Any]]

MAX_SIZE = 2**31 - 1


def add_constraints(model: Model, constraints: Any) -> None:
    """Takes one constraint, a list of them, or a dictionary of them by name."""
    named: Iterable[tuple[str, Any]]
    if _is_constraint(constraints):
        named = [("constraints", constraints)]
    elif isinstance(constraints, Mapping):
        named = ((str(name), each) for name, each in constraints.items())
    elif isinstance(constraints, Iterable) and not isinstance(constraints, str):
        named = ((f"constraints[{place}]", each) for place, each in enumerate(constraints))
    else:
        named = [("constraints", constraints)]
    for name, constraint in named:
        _add_rows(model, name, constraint)


def fix_variables(model: Model, fixed: Any) -> None:
    if not hasattr(fixed, "items"):
        raise TypeError(f"fixed must be a dictionary from labels to values, not {fixed!r:.60}")
    for label, value in fixed.items():
        variable = model.variable(label, "fixed")
        if not model.problem.is_continuous(variable):
            value = model.checked_value(variable, value, "fixed")
        add_constraint(model, f"{label} = {value}", [((variable,), 1)], value, value)


def require_size(model: Model, size: Any) -> None:
    model.problem.require_size(checked_count("size", size))
    model.is_changed = True


def checked_count(name: str, count: Any) -> int:
    if isinstance(count, bool) or not isinstance(count, numbers.Integral):
        raise TypeError(f"{name} must be an integer, not {count!r:.60}")
    if not 0 <= int(count) <= MAX_SIZE:
        raise ValueError(f"{name}={count} is out of range")
    return int(count)


def add_constraint(model: Model, name: str, row: Row, lower: Any, upper: Any) -> None:
    """Adds lower ≤ Σ row ≤ upper. None or infinity is no limit."""
    given = [None if lower == -math.inf else lower, None if upper == math.inf else upper,
             *(value for _, value in row)]
    has_fractions = any(map(_is_fraction, types_of(given)))
    try:
        least, most, *values = _as_integers(given, model.exact_rows) if has_fractions else given
        terms = list(zip((key for key, _ in row), values))
        model.problem.add_constraint(
            [key[0] for key, _ in terms if len(key) == 1], [c for key, c in terms if len(key) == 1],
            [term for term in terms if len(term[0]) != 1], least, most, encoded(name),
            model.exact_rows or has_fractions)
    except (TypeError, ValueError) as error:
        raise type(error)(f"{name}: {error}") from None
    model.is_changed = True


def _is_fraction(kind: type) -> bool:
    return issubclass(kind, numbers.Rational) and not issubclass(kind, numbers.Integral)


def _as_integers(row: list[Any], exact_rows: bool) -> list[int | None]:
    """The numbers times their common denominator, since a decimal cannot hold one third."""
    def fraction_of(number: Any) -> Fraction:
        if isinstance(number, numbers.Rational):
            return Fraction(int(number.numerator), int(number.denominator))
        numerator, denominator = _core.fraction_of(number, exact_rows)
        return Fraction(numerator) / denominator

    fractions = [None if number is None else fraction_of(number) for number in row]
    scale = math.lcm(*(each.denominator for each in fractions if each is not None))
    return [None if each is None else int(each * scale) for each in fractions]


def limits_of(sense: Any, right_side: Any, name: str) -> tuple[Any, Any]:
    if sense not in ("<=", ">=", "==", "="):
        raise ValueError(f"{name}: the sense must be '<=', '>=' or '==', not {sense!r:.60}")
    if right_side is None:
        raise TypeError(f"{name}: the right-hand side must be a number, not None")
    return None if sense == "<=" else right_side, None if sense == ">=" else right_side


def _is_scipy_constraint(data: object) -> bool:
    return all(hasattr(data, attribute) for attribute in ("A", "lb", "ub"))


def _is_constraint(data: Any) -> bool:
    """One triple has a sense or a limit in the middle, where three constraints have another."""
    if _is_scipy_constraint(data):
        return True
    if not isinstance(data, (tuple, list)) or len(data) != 3:
        return False
    middle = data[1]
    if isinstance(middle, (tuple, list)):
        return all(limit is None or is_number(limit) for limit in middle)
    return not _is_scipy_constraint(middle)


def _add_rows(model: Model, name: str, constraint: Any) -> None:
    if not _is_constraint(constraint):
        raise TypeError(f"{name} must be a LinearConstraint, (coefficients, sense, number) or "
                        f"(coefficients, lower, upper), not {constraint!r:.60}")
    coefficients, lower, upper = ((constraint.A, constraint.lb, constraint.ub)
                                  if _is_scipy_constraint(constraint) else constraint)
    if isinstance(lower, str):
        lower, upper = limits_of(lower, upper, name)
    rows = list(_rows(model, name, coefficients))
    limits = zip(_broadcast(lower, len(rows), name), _broadcast(upper, len(rows), name))
    for place, (row, (least, most)) in enumerate(zip(rows, limits)):
        add_constraint(model, name if len(rows) == 1 else f"{name}[{place}]", row, least, most)


def _rows(model: Model, name: str, coefficients: Any) -> Iterator[Row]:
    if isinstance(coefficients, Qubo):
        terms = [*polynomial_of(coefficients.Q).terms(), ((), coefficients.offset)]
        yield [(tuple(model.variable(label, name) for label in key), c) for key, c in terms]
    elif is_frame(coefficients):
        variables = [(model.variable(label, name),) for label in coefficients.columns]
        for values in coefficients.itertuples(index=False, name=None):
            yield list(zip(variables, values))
    elif is_series(coefficients) or (isinstance(coefficients, Mapping)
                                     and not is_array(coefficients)):
        yield [(_product_of(model, key, name), value) for key, value in coefficients.items()]
    elif is_vector(coefficients):
        positions, doubts = model.positions()
        model.warnings += doubts
        for width, entries in _matrix_rows(coefficients):
            if width != len(positions):
                raise ValueError(f"{name} has {width} columns for {len(positions)} variables")
            yield [((positions[column],), value) for column, value in entries]
    else:
        raise TypeError(f"{name}: the coefficients must be a dictionary over labels, a vector or "
                        f"a matrix, not {coefficients!r:.60}")


def _product_of(model: Model, key: Any, name: str) -> tuple[int, ...]:
    """A key is a label, or else a tuple of labels."""
    is_product = is_key(key) and not model.has_label(key) and all(map(model.has_label, key))
    return tuple(model.variable(label, name) for label in (key if is_product else [key]))


def _matrix_rows(matrix: Any) -> Iterator[tuple[int, Iterable[tuple[int, Any]]]]:
    """The width of each row, and its entries by column."""
    if hasattr(matrix, "tocoo"):
        sparse = matrix.reshape(-1, matrix.shape[-1]).tocsr()
        for start, end in zip(sparse.indptr, sparse.indptr[1:]):
            yield sparse.shape[1], zip(sparse.indices[start:end].tolist(),
                                       sparse.data[start:end].tolist())
        return
    rows = matrix.tolist() if is_array(matrix) else matrix
    for row in rows if all(map(is_vector, rows)) else [rows]:
        yield len(row), enumerate(row)


def _broadcast(limit: Any, row_count: int, name: str) -> list[Any]:
    given = limit.tolist() if hasattr(limit, "tolist") else limit
    limits = list(given) if is_vector(given) else [given]
    if len(limits) not in (1, row_count):
        raise ValueError(f"{name} has {len(limits)} limits for {row_count} rows")
    return limits * row_count if len(limits) == 1 else limits
