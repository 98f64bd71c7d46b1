"""QUBO and Ising problems of any degree, from matrices, DataFrames and dictionaries of terms.

Every entry counts as it stands, so a symmetric matrix gives each pair twice.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, NamedTuple

from . import _core
from ._entries import (KeyedTerm, as_vector, checked_key, is_array, is_key, is_matrix,
                       is_square_of_numbers, is_symmetric_or_triangular, is_vector, keyed_terms,
                       matrix_pairs, starts_with_indices)
from ._frames import frame_edges, frame_matrix, is_frame
from ._model import Labels, Model, Pairs, naming_bad_coefficient, pairs_of
from ._numbers import exact, is_number
from ._weights import DEFAULT_WEIGHT

Integers = Mapping[Any, tuple[float | None, float | None]]


@dataclass(frozen=True, eq=False)
class Qubo:
    """The arguments of solve_qubo, as a problem for solve, evaluate and bounds."""

    Q: Any
    offset: float | Decimal = 0
    integers: Integers | None = None


@dataclass(frozen=True, eq=False)
class Ising:
    """The arguments of solve_ising, as a problem for solve, evaluate and bounds."""

    h: Any = None
    J: Any = None
    offset: float | Decimal = 0


class Domain(NamedTuple):
    """The values of a variable that is no bit. None or infinity is no limit."""

    lower: Any
    upper: Any
    is_continuous: bool = False


@dataclass
class Polynomial:
    # A matrix fixes the variables, and gives its entries by their numbers, as do the fields.
    variables: Sequence[Any] = ()
    entries: Pairs = Pairs((), (), ())
    fields: Any = ()
    # These name their variables.
    products: list[KeyedTerm] = field(default_factory=list)
    pairs: Pairs = Pairs((), (), ())
    domains: dict[Any, Domain] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)

    def terms(self) -> list[KeyedTerm]:
        """Of a matrix or a dictionary, by their labels."""
        return [*self.products, *(((u, v), value) for u, v, value in zip(*self.pairs)),
                *(((self.variables[i], self.variables[j]), value)
                  for i, j, value in zip(*self.entries))]

    def model(self, kind: _core.Kind) -> Model:
        is_matrix_alone = not (self.products or self.pairs.rows or self.domains)
        labels = Labels(() if is_matrix_alone else self.variables)
        products = [([labels[label] for label in key], value) for key, value in self.products]
        pairs = labels.numbered(self.pairs)
        domains = {labels[label]: domain for label, domain in self.domains.items()}
        model = Model(_core.Problem(kind, _core.Sense.min, max(len(labels), len(self.variables))),
                      list(labels) or self.variables, self.warnings + labels.doubts())
        for variable, (lower, upper, is_continuous) in domains.items():
            model.problem.set_domain(variable, None if lower == -math.inf else lower,
                                     None if upper == math.inf else upper, is_continuous)
        if domains:
            # The solver names a variable whose domain it cannot handle.
            model.problem.set_names(model.names())
        model.problem.add_fields(self.fields)
        self._add_products(model, products)
        for terms in (self.entries, pairs):
            with naming_bad_coefficient(terms, model.labels):
                if model.problem.add_quadratic(*terms) and kind == _core.Kind.ISING:
                    model.warnings.append("the diagonal of J adds a constant, since s·s = 1; "
                                          "fields belong in h")
        return model

    def _add_products(self, model: Model, products: list[KeyedTerm]) -> None:
        try:
            model.problem.add_products(products)
        except (TypeError, ValueError):
            for key, value in self.products:
                try:
                    exact(value)
                except (TypeError, ValueError) as error:
                    raise type(error)(f"at {key!r:.80}: {error}") from None
            raise


def qubo_model(Q: Any, integers: Any) -> Model:
    polynomial = polynomial_of(Q)
    if integers is not None and not isinstance(integers, Mapping):
        raise TypeError(f"integers must be a dictionary from labels to (lower, upper), not "
                        f"{integers!r:.60}")
    for label, limits in (integers or {}).items():
        if not (isinstance(limits, (tuple, list)) and len(limits) == 2
                and all(limit is None or is_number(limit) for limit in limits)):
            raise TypeError(f"integers: {label!r:.60} needs (lower, upper), not {limits!r:.60}")
        polynomial.domains[label] = Domain(*limits)
    return polynomial.model(_core.Kind.QUBO)


def ising_model(h: Any, J: Any) -> Model:
    polynomial = polynomial_of(J)
    if is_vector(h):
        _add_field_vector(polynomial, h)
    elif h is not None:
        _add_named_fields(polynomial, field_entries(h))
    return polynomial.model(_core.Kind.ISING)


def field_entries(linear: Any) -> list[tuple[Any, Any]]:
    if is_vector(linear):
        return list(enumerate(linear))
    if hasattr(linear, "items") and not is_frame(linear):
        return list(linear.items())
    raise TypeError(f"the linear terms must be a dictionary or a vector, not {linear!r:.60}")


def is_whole_ising_model(data: Any) -> bool:
    """Whether one argument is enough. {(i, j): c} could be h or J, since a label may be a pair."""
    if isinstance(data, Mapping) and not is_array(data):
        return all(map(is_key, data)) and bool({len(key) for key in data} - {2})
    return is_frame(data) or is_matrix(data)


def polynomial_of(data: Any) -> Polynomial:
    polynomial = Polynomial()
    names = None
    if is_frame(data):
        if (labelled := frame_matrix(data)) is None:
            polynomial.pairs = frame_edges(data, DEFAULT_WEIGHT, polynomial.warnings)
            return polynomial
        names, data = labelled
    # SciPy's dok_matrix is a Mapping too, but has a shape to keep.
    if not is_array(data) and (terms := keyed_terms(data, polynomial.warnings)) is not None:
        keyed = [(checked_key(key), value) for key, value in terms]
        polynomial.products = [term for term in keyed if len(term[0]) != 2]
        polynomial.pairs = pairs_of((key[0], key[1], c) for key, c in keyed if len(key) == 2)
    elif is_array(data) or is_matrix(data):
        if _looks_like_triples(data):
            polynomial.warnings.append("these rows were read as a matrix; if they are terms "
                                       "(i, j, c), give them as a dictionary {(i, j): c}")
        order, polynomial.entries = matrix_pairs(data)
        polynomial.variables = names or range(order)
    else:
        raise TypeError("expected a matrix, a dictionary of terms or a model, not "
                        f"{type(data).__name__}; solve() reads files of every kind")
    return polynomial


def _looks_like_triples(rows: Any) -> bool:
    return (isinstance(rows, list) and len(rows) == 3 and isinstance(rows[0], tuple)
            and is_square_of_numbers(rows) and starts_with_indices(rows)
            and not is_symmetric_or_triangular(rows))


def _named_labels(polynomial: Polynomial) -> set[Any]:
    return set().union(polynomial.pairs.rows, polynomial.pairs.columns,
                       *(key for key, _ in polynomial.products))


def _add_named_fields(polynomial: Polynomial, fields: list[tuple[Any, Any]]) -> None:
    known = set(polynomial.variables) | _named_labels(polynomial)
    # The keys () and (i,) are the constant and the field of i, unless J has such labels.
    has_short_labels = any(is_key(label) and len(label) < 2 for label in known)
    terms = [(tuple(key) if is_key(key) and len(key) < 2 and not has_short_labels else (key,), bias)
             for key, bias in fields]
    polynomial.products += terms
    uncoupled = [label for key, _ in terms for label in key if label not in known]
    if uncoupled and polynomial.variables:
        polynomial.warnings.append(f"h has the label {uncoupled[0]!r:.60}, which is no row of the "
                                   "matrix J, so it is a further variable")
    elif fields and len(uncoupled) == len(fields) and all(map(is_key, uncoupled)):
        polynomial.warnings.append(f"each key of h, such as {uncoupled[0]!r:.60}, was read as one "
                                   "variable; couplings belong in J")


def _add_field_vector(polynomial: Polynomial, fields: Any) -> None:
    if len(fields) == 0:
        return
    labels = polynomial.variables or range(len(fields))
    if len(fields) != len(labels):
        raise ValueError(f"there are {len(fields)} linear terms for a matrix of order "
                         f"{len(labels)}")
    named = _named_labels(polynomial)
    for label in named.difference(labels) if named else ():
        polynomial.warnings.append(f"the vector h gives the fields of 0 to {len(fields) - 1}, but "
                                   f"J has the label {label!r:.60}; give h as a dictionary")
        break
    polynomial.variables, polynomial.fields = labels, as_vector(fields)
