"""Edges from lists and dictionaries, with warnings where the rows look like something else."""

import numbers
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Set
from operator import itemgetter
from typing import Any

from ._entries import (KeyedTerm, checked_key, is_array, is_key, is_square_of_numbers,
                       is_symmetric_or_triangular)
from ._frames import are_end_names
from ._model import Pairs, pairs_of, types_of
from ._numbers import is_number, is_whole
from ._weights import WeightAttribute

# As "Z0", "X0 Y1" or "Z(0) @ Z(1)". Alone, "X0" is more likely a vertex.
PAULI_PRODUCT = re.compile(r"(I*|Z\(?\d+\)?|([XYZ]\(?\d+\)?[ *@]*){2,})$")
PAULI_ADVICE = 'give Pauli terms as ("ZIZ", c) or ("ZZ", [0, 2], c)'


def keyed_edges(terms: list[KeyedTerm], weight: WeightAttribute) -> tuple[Pairs, list[Any]]:
    """The edges of {(u, v): weight}, and the constants under the key ()."""
    edges, constants = [], []
    for key, value in terms:
        if type(value) not in (int, float) and isinstance(value, Mapping) and is_key(key):
            # The third part of a multigraph's key tells parallel edges apart.
            key, value = key[:2] if len(key) == 3 else key, _weight_in(value, weight)
        match checked_key(key):
            case (u, v):
                edges.append((u, v, value))
            case ():
                constants.append(value)
            case _:
                raise ValueError(f"a cut has only edges, and no term such as {key!r:.60}; "
                                 "call solve_qubo or solve_ising")
    if edges and all(_is_pauli_factor(u) and _is_pauli_factor(v) for u, v, _ in edges):
        raise ValueError(f"{edges[0][:2]!r} looks like a product of Pauli operators, and not like "
                         f"an edge; {PAULI_ADVICE}")
    return pairs_of(edges), constants


def listed_edges(rows: list[Any], weight: WeightAttribute, warnings: list[str]) -> Pairs:
    widths = set(map(len, rows)) if types_of(rows) == {tuple} else None
    if widths == {2} or widths == {3} and types_of(map(itemgetter(2), rows)) <= {int, float}:
        first, second, last = (list(map(itemgetter(k), rows)) for k in (0, 1, -1))
        edges = Pairs(first, second, [1] * len(rows) if widths == {2} else last)
    else:
        edges = pairs_of(_edge(row, weight) for row in rows)
    if rows and not weight.was_used:
        if len(_fields(rows[0])) == 2:
            _refuse_terms(edges)
        warnings += _doubts(rows, edges)
    return edges


def _is_pauli_factor(label: Any) -> bool:
    """As (0, "Z") is in OpenFermion."""
    return isinstance(label, tuple) and len(label) == 2 and label[1] in ("X", "Y", "Z")


def _refuse_terms(edges: Pairs) -> None:
    """Rows (thing, coefficient) are the terms of some model, which are no edges."""
    for things, coefficients in (edges[:2], edges[1::-1]):
        kinds = types_of(coefficients)
        if not all(issubclass(kind, numbers.Number) for kind in kinds) or is_number(things[0]):
            continue
        if not all(issubclass(kind, numbers.Integral) for kind in kinds) or all(
                isinstance(thing, str) and PAULI_PRODUCT.match(thing) for thing in things):
            raise ValueError(f"{(things[0], coefficients[0])!r:.60} looks like a term and its "
                             "coefficient; if it is an edge, give it as (u, v, 1); or "
                             + PAULI_ADVICE)


def is_nested_matrix(rows: object, warnings: list[str]) -> bool:
    """Whether a list of lists is a matrix. With 2 or 3 rows it could be a list of edges too."""
    if not isinstance(rows, list) or not rows:
        return False
    if not all((isinstance(row, list) or is_array(row)) and len(row) == len(rows) for row in rows):
        return False
    if len(rows) not in (2, 3):
        return True
    if any(row[i] != 0 for i, row in enumerate(rows)):
        return False
    warnings.append("these rows were read as a matrix; if they are edges, give them as tuples")
    return True


def _edge(row: Any, weight: WeightAttribute) -> tuple[Any, Any, Any]:
    fields = row if type(row) is tuple else _fields(row)
    match fields:
        case (u, v):
            return u, v, 1
        case (u, v, value):
            return u, v, _weight_in(value, weight) if isinstance(value, dict) else value
    advice = "; make a pandas DataFrame of such records" if isinstance(row, Mapping) else ""
    raise ValueError(f"an edge must be (u, v) or (u, v, weight), not {row!r:.60}{advice}")


def _fields(row: Any) -> tuple[Any, ...]:
    # Iterating over these would give characters, keys, or three fields in no certain order.
    if isinstance(row, (str, bytes, Mapping)) or (isinstance(row, Set) and len(row) != 2):
        return ()
    if hasattr(row, "tolist") and not is_array(row):
        row = row.tolist()
    return tuple(row) if isinstance(row, Iterable) else ()


def _weight_in(attributes: Mapping[Any, Any], weight: WeightAttribute) -> Any:
    if any(map(is_key, attributes)):
        raise ValueError("this looks like a dictionary of neighbours, not of edges; "
                         "make a NetworkX graph of it")
    return weight.of(attributes)


def _doubts(rows: list[Any], edges: Pairs) -> Iterator[str]:
    if are_end_names(edges.rows[0], edges.columns[0]) and len(edges.rows[0]) > 1:
        yield f"the first row, {rows[0]!r:.60}, looks like a header, but was read as an edge"
    if _looks_like_matrix(rows):
        yield "these rows were read as edges; if they are a matrix, give it as a NumPy array"
    if _has_multigraph_keys(edges):
        yield ("the third fields were read as weights, but look like the keys of a multigraph's "
               "edges; pass the graph itself")


def misplaced_weight_doubts(labels: Iterable[Any]) -> Iterator[str]:
    for label in labels if types_of(labels) - {int, str, tuple} else ():
        if type(label) is not int and is_number(label) and label.real % 1 != 0:
            yield (f"{label!r} was read as a vertex, but looks like a weight; "
                   "an edge is (u, v) or (u, v, weight)")
            return


def _looks_like_matrix(rows: list[Any]) -> bool:
    if len(rows) != 3 or not is_square_of_numbers(rows) or not is_symmetric_or_triangular(rows):
        return False
    # Tuples are the usual way to write edges, so they need more evidence.
    return not isinstance(rows[0], tuple) or all(row[i] == 0 for i, row in enumerate(rows))


def _has_multigraph_keys(edges: Pairs) -> bool:
    """NetworkX numbers the parallel edges of each pair from 0."""
    seen: Counter[tuple[Any, Any]] = Counter()
    for u, v, key in zip(*edges):
        if not is_whole(key) or key != seen[u, v]:
            return False
        seen[u, v] += 1
    return True
