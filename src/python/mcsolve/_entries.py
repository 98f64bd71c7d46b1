"""Lists the entries of matrices, and the terms of dictionaries that are keyed by variables.

NumPy and SciPy are never imported here: whoever holds one of their matrices has done so.
"""

import sys
from collections.abc import ItemsView, Iterator, Mapping, Sequence
from typing import Any

from ._model import Pairs, pairs_of
from ._numbers import is_number, is_whole

# The variables of a product, and its coefficient.
KeyedTerm = tuple[Any, Any]


def is_array(data: object) -> bool:
    numpy = sys.modules.get("numpy")
    return hasattr(data, "tocoo") or (numpy is not None and isinstance(data, numpy.ndarray))


def is_plain_array(data: Any) -> bool:
    """Whether the solver's library can read it where it lies."""
    return (is_array(data) and not hasattr(data, "tocoo") and not hasattr(data, "mask")
            and data.dtype.char in "?bhilqBHILQfd" and data.dtype.isnative)


def as_vector(vector: Any) -> Any:
    return vector.tolist() if is_array(vector) and not is_plain_array(vector) else vector


def is_vector(data: object) -> bool:
    return isinstance(data, (list, tuple)) or is_array(data)


def tensor_as_array(data: Any) -> Any:
    """Turns the arrays of PyTorch, JAX and the like into NumPy's, and leaves all else alone.

    The scalars of a tensor hash by identity, so as labels they would all be different vertices.
    """
    is_table = hasattr(data, "columns") or hasattr(data, "items")
    if not hasattr(data, "__array__") or is_array(data) or is_table:
        return data
    # A sequence of tuples, such as rustworkx's list of edges, is no matrix even if it is square.
    return data if isinstance(_first_item(data), tuple) else data.__array__()


def _first_item(data: Any) -> Any:
    try:
        return next(iter(data), None)
    except TypeError:
        return None


def is_matrix(data: Any) -> bool:
    if is_array(data):
        return len(data.shape) == 2
    return isinstance(data, (list, tuple)) and all(map(is_vector, data))


def matrix_pairs(matrix: Any) -> tuple[int, Pairs]:
    """The order of a square matrix, and the entries that are not zero."""
    if not is_array(matrix):
        return len(matrix), pairs_of(_nested_entries(matrix))
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"a matrix must be square, but this has the shape {matrix.shape}")
    if hasattr(matrix, "tocoo"):
        compressed = matrix.tocsr(copy=True)
        compressed.sum_duplicates()
        compressed.eliminate_zeros()
        sparse = compressed.tocoo(copy=False)
        rows, columns, values = sparse.row, sparse.col, sparse.data
    elif matrix.dtype.kind in "biuf":
        rows, columns = matrix.nonzero()
        values = sys.modules["numpy"].asarray(matrix)[rows, columns]
    else:
        return len(matrix), pairs_of(_nested_entries(matrix.tolist()))
    return matrix.shape[0], Pairs(rows, columns, as_vector(values))


def _nested_entries(rows: Any) -> Iterator[tuple[int, int, Any]]:
    for i, row in enumerate(rows):
        if len(row) != len(rows):
            raise ValueError(f"a matrix must be square, but this has {len(rows)} rows, "
                             f"and {len(row)} entries in row {i}")
        yield from ((i, j, entry) for j, entry in enumerate(row) if entry != 0)


def is_square_of_numbers(rows: Sequence[Any]) -> bool:
    return len(rows) > 0 and all(
        is_vector(row) and len(row) == len(rows) and all(map(is_number, row)) for row in rows)


def is_symmetric_or_triangular(rows: Sequence[Any]) -> bool:
    pairs = [(rows[i][j], rows[j][i]) for i in range(len(rows)) for j in range(i)]
    return (all(below == above for below, above in pairs) or all(below == 0 for below, _ in pairs)
            or all(above == 0 for _, above in pairs))


def starts_with_indices(rows: Sequence[Any]) -> bool:
    """Whether each row could be (i, j) or (i, j, coefficient)."""
    return all(is_whole(index) and index >= 0 for row in rows for index in row[:2])


def is_key(data: object) -> bool:
    return isinstance(data, (tuple, frozenset))


def keyed_terms(data: Any, warnings: list[str]) -> list[KeyedTerm] | None:
    """The items of a dictionary, or of a list of (key, coefficient) or (coefficient, key).

    None for anything else, such as edges between vertices that are tuples.
    """
    if isinstance(data, (Mapping, ItemsView)):
        return list(data.items() if isinstance(data, Mapping) else data)
    if not isinstance(data, list) or not data or not _may_be_keyed(data[0]):
        return None
    if not all(isinstance(row, (tuple, list)) and len(row) == 2 for row in data):
        return None
    for key_at in (0, 1):
        terms = [(row[key_at], row[1 - key_at]) for row in data]
        if all(is_key(key) and (is_number(value) or isinstance(value, Mapping))
               for key, value in terms):
            warnings += _integer_weight_doubts(terms, is_weight_first=key_at == 1)
            return terms
    return None


def _may_be_keyed(row: Any) -> bool:
    return isinstance(row, (tuple, list)) and any(map(is_key, row))


def _integer_weight_doubts(terms: list[KeyedTerm], is_weight_first: bool) -> Iterator[str]:
    values = [value for _, value in terms]
    if is_weight_first and values == list(range(len(terms))):
        yield ("these rows were read as (weight, pair), but the weights 0, 1, ... look like the "
               "result of enumerate()")
    elif all(isinstance(value, int) for value in values) and len(dict(terms)) < len(terms):
        yield ("these rows were read as pairs with weights; if they are edges between tuples and "
               "integers, give each as (u, v, 1)")


def checked_key(key: Any) -> tuple[Any, ...]:
    """The variables of a term."""
    if not is_key(key):
        raise ValueError("each key must be a pair (u, v), or another tuple of variables, not "
                         f"{key!r:.60}")
    return tuple(key)
