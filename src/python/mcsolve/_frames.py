"""A pandas DataFrame, as a labelled matrix or as a table of edges. pandas is never imported."""

import re
from collections.abc import Hashable
from typing import Any

from . import _core
from ._entries import (is_plain_array, is_square_of_numbers, is_symmetric_or_triangular,
                       starts_with_indices)
from ._model import Pairs, encoded
from ._numbers import is_number, is_whole
from ._weights import DEFAULT_WEIGHT


def is_frame(data: object) -> bool:
    return hasattr(data, "iloc") and hasattr(data, "columns")


def is_series(data: object) -> bool:
    return hasattr(data, "iloc") and not hasattr(data, "columns")


def series_contents(series: Any) -> Any:
    """A dictionary's items if it is indexed by pairs, and otherwise the list of its values."""
    return list(series.items()) if series.index.nlevels > 1 else series.tolist()


def are_end_names(first: object, second: object) -> bool:
    return _named_ends([first, second]) == (0, 1)


def frame_matrix(frame: Any) -> tuple[list[Any], Any] | None:
    """The labels and the rows, or None if the frame is a table of edges."""
    index, columns = frame.index.tolist(), frame.columns.tolist()
    if len(set(columns)) < len(columns):
        raise ValueError("two columns of the DataFrame have the same name")
    if len(index) != len(columns):
        return None
    has_default_index = index == list(range(len(index)))
    # read_csv leaves numbers as text in the header, but not in the index.
    by_text = {str(column): column for column in columns}
    if set(index) == set(columns):
        labels, columns = index, index
    elif set(map(str, index)) == set(by_text):
        labels, columns = index, [by_text[str(label)] for label in index]
    elif has_default_index and frame.index.name is None and not _has_edge_columns(columns):
        labels = columns
    else:
        return None
    # Columns of different types would be rounded to a common one.
    if len(index) > 3 and frame.dtypes.nunique() == 1:
        if is_plain_array(matrix := frame[columns].to_numpy()):
            return labels, matrix
    rows = [list(row) for row in zip(*(frame[column].tolist() for column in columns))]
    if rows and not is_square_of_numbers(rows):
        return None
    if has_default_index and len(rows) in (2, 3) and not is_symmetric_or_triangular(rows):
        if starts_with_indices(rows):
            raise ValueError("this DataFrame could be a matrix or a table of edges; pass "
                             "frame.to_numpy(), or name the columns source, target and weight")
    return labels, rows


def frame_edges(frame: Any, weight: Hashable, warnings: list[str]) -> Pairs:
    if frame.index.nlevels == 2 and len(frame.columns) == 1:
        frame = frame.reset_index()
    # "Unnamed: 0" is the index that to_csv wrote and read_csv did not recognise.
    columns = [column for column in frame.columns.tolist() if column != "Unnamed: 0"]
    ends = _end_columns(frame, columns, weight)
    rest = [column for column in columns if column not in ends]
    chosen = None if weight is None else _weight_column(frame, rest, weight, warnings)
    weights = [1] * len(frame) if chosen is None else frame[chosen].tolist()
    return Pairs(frame[ends[0]].tolist(), frame[ends[1]].tolist(), weights)


def _named_ends(columns: list[Any]) -> tuple[int, int] | None:
    """Which names stand for ends and weights is decided as for the columns of a file."""
    return _core.named_ends([encoded(name) if isinstance(name, str) else b"" for name in columns])


def _weight_likeness(column: Any) -> int:
    return _core.weight_likeness(encoded(column)) if isinstance(column, str) else 0


def _has_edge_columns(columns: list[Any]) -> bool:
    return _named_ends(columns) is not None or (len(columns) == 3
                                                and _weight_likeness(columns[2]) > 0)


def _end_columns(frame: Any, columns: list[Any], weight: Hashable) -> list[Any]:
    if ends := _named_ends(columns):
        return [columns[place] for place in ends]
    texts = list(map(str, columns))
    is_numbered = texts == [str(place) for place in range(len(columns))]
    if not is_numbered and any(re.fullmatch(r"[-+]?[0-9.]+", text) for text in texts):
        raise ValueError(f"the DataFrame's columns {texts!r:.60} differ from its index, and name "
                         "no ends of edges; if they are its first edge, read it with header=None")
    others = [column for column in columns
              if column != weight and _weight_likeness(column) < 2]
    # A pivot table has labels in its index, and names for its axes.
    has_plain_index = frame.columns.name is None and all(map(is_whole, frame.index))
    if len(others) < 2 or len(columns) > 3 or not has_plain_index:
        raise ValueError("a DataFrame must be a square matrix with the same labels on both axes, "
                         f"or have the columns source and target; this has {texts!r:.80}")
    return others[:2]


def _weight_column(frame: Any, columns: list[Any], weight: Hashable, warnings: list[str]) -> Any:
    if weight in columns:
        return weight
    if weight != DEFAULT_WEIGHT:
        raise ValueError(f"the DataFrame has no column {weight!r} beside the ends of the edges")
    surest = max([1, *map(_weight_likeness, columns)])
    usual = [column for column in columns if _weight_likeness(column) == surest]
    if len(usual) == 1 or columns in ([2], ["2"]):
        return (usual or columns)[0]
    numeric = [column for column in columns if any(map(is_number, frame[column].tolist()))]
    if len(numeric) > 1:
        raise ValueError(f"any of the columns {numeric!r:.80} could hold the weights; "
                         "say weight=NAME or weight=None")
    if numeric:
        warnings.append(f"the column {numeric[0]!r} was taken as the weights; "
                        f"say weight={numeric[0]!r} or weight=None")
    elif columns:
        warnings.append(f"the column {columns[0]!r} holds no numbers, so every weight is 1; "
                        "say weight=None if that is meant")
    return numeric[0] if numeric else None
