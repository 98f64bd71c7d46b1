"""Turns the samples that evaluate() takes into arrays, which the solver's library scores."""

import os
import struct
import sys
from array import array
from collections.abc import Iterable, Mapping, Sequence, Set
from contextlib import suppress
from itertools import chain, starmap
from typing import Any, Literal

from . import _core
from ._entries import as_vector, is_array, is_key, is_plain_array, tensor_as_array
from ._frames import is_frame, is_series
from ._model import DiscreteModel, Model, encoded, is_path, types_of
from ._numbers import is_number, is_whole
from ._results import Result
from ._solutions import ListedSolution

BitOrder = Literal["first", "qiskit"]

# Probabilities are often rounded to two or three digits.
MAX_TOTAL_PROBABILITY = 1.05
NOT_COUNTS = "give the samples alone, or with their counts as a dictionary {bit string: count}"


def score_samples(model: Model, samples: Any, bit_order: str | None) -> _core.Scoring:
    if _is_bit_array(samples):
        bit_order = bit_order or "qiskit"
    reader = _SampleReader(model, bit_order)
    reader.read(samples)
    return reader.scoring


class _SampleReader:
    def __init__(self, model: Model, bit_order: str | None) -> None:
        self._model = model
        self._bit_order = bit_order
        self._size = len(model.labels)
        self._digits = b"01" if model.has_two_values else b"0123456789"
        self.scoring = _core.Scoring(model.problem, model.has_qubits, bit_order)
        self._positions, self._position_doubts = model.positions(self.scoring.reverses_bit_strings)

    def read(self, data: Any) -> None:
        if is_path(data) and not self._is_digit_string(data):
            with open(data, "rb") as file:
                self._add_file(file.read(), os.fsdecode(data))
        elif is_frame(data):
            self._add_frame(data)
        elif hasattr(data, "record") and hasattr(data, "variables"):  # dimod's SampleSet
            self._add_labelled(data.record.sample, data.variables, data.record.num_occurrences)
        elif _is_bit_array(data):
            if data.shape:
                raise ValueError(f"this BitArray has the shape {data.shape}; index it to pick one "
                                 "set of shots")
            self._add_array(data.to_bool_array())
        elif is_plain_array(data := tensor_as_array(data)) and data.ndim in (1, 2) and len(data):
            self._add_array(data.reshape(-1, data.shape[-1]))
        else:
            self._add_objects(data)

    def _add_file(self, content: bytes, name: str) -> None:
        """By the reader of the shell's `evaluate`."""
        model = self._model
        if isinstance(model, DiscreteModel):
            raise TypeError("give the samples of a discrete model as a SampleSet, an array or "
                            "dictionaries")
        self.scoring = _core.Scoring(model.named_problem(), model.has_qubits, self._bit_order)
        warnings, is_positional = self.scoring.add_file(content, encoded(name), self._positions)
        model.warnings += [f"{name}: {warning}" for warning in warnings]
        model.warnings += self._position_doubts if is_positional else []

    def _add_frame(self, frame: Any) -> None:
        model = self._model
        columns = frame.columns.tolist()
        labels = [column for column in columns if model.has_label(column)]
        others = [column for column in columns if not model.has_label(column)]
        if len(labels) == self._size and is_plain_array(values := frame[labels].to_numpy()):
            place = _core.count_column([encoded(str(column)) for column in others])
            if others and place is None:
                model.warnings.append(f"the columns {others!r:.80} are ignored; to weigh the "
                                      "samples, name a column 'count' or 'probability'")
            self._add_labelled(values, labels,
                               None if place is None else frame[others[place]].to_numpy())
        elif columns == list(range(self._size)):
            self.read(frame.to_numpy())
        else:
            # A table of any other layout. With its index, no row can be mistaken for the header.
            indexed = frame.rename_axis(None) if frame.index.dtype.kind in "iu" else frame
            self._add_file(encoded(indexed.to_csv()), "the DataFrame")

    def _add_labelled(self, rows: Any, labels: Iterable[Any], counts: Any) -> None:
        variables = [self._model.variable(label, "a sample") for label in labels]
        self._require_all(variables)
        self._add(rows, len(rows), variables, None if counts is None else as_vector(counts))

    def _add_array(self, rows: Any, counts: Any = None) -> None:
        """Truth values are the bits of Qiskit's to_bool_array(), which are ordered as a string."""
        self._check_width(rows.shape[1])
        are_bits = rows.dtype.kind == "b"
        if self._model.has_qubits and self._bit_order is None:
            if are_bits:
                raise ValueError("an array of bits does not say where qubit 0 is; pass the "
                                 "BitArray itself, or say bit_order='qiskit' if it is the last "
                                 "column, as in to_bool_array(), or bit_order='first'")
            if not rows[:100].all():
                self._doubt_first_column()
        self._add(rows, len(rows), self._columns(are_bits), counts, are_bits)

    def _doubt_first_column(self) -> None:
        self._model.warnings.append("the first bit of each vector was taken as qubit 0, which "
                                    "Qiskit puts last; say bit_order='first' if that is meant")

    def _add_objects(self, data: Any) -> None:
        if is_series(data):
            is_keyed = (all(map(self._model.has_label, data.index)) and len(data) == self._size
                        or data.index.dtype.kind not in "iu")
            data = dict(data.items()) if is_keyed and all(map(is_number, data)) else data.tolist()
        data = data.tolist() if is_array(data) else data
        if isinstance(data, Mapping) and not self._is_assignment(data):
            return self._add_solutions(list(data), list(data.values()))
        if isinstance(data, (str, Mapping, Result, ListedSolution)) or _is_side(data, self._model):
            return self._add_solutions([data])
        if not isinstance(data, Iterable):
            raise TypeError(f"expected samples or a path, not {type(data).__name__}")
        rows = list(data)
        if types_of(rows) == {str}:
            self._add_bit_strings(rows, None)
        elif rows and all(map(is_number, rows)):
            self._add_solutions([rows])
        elif rows and all(hasattr(row, "sample") and hasattr(row, "_fields") for row in rows):
            # The named rows of dimod's SampleSet.data().
            self._add_solutions([row.sample for row in rows],
                                [getattr(row, "num_occurrences", 1) for row in rows])
        elif any(map(_has_number_beside, rows)):
            self._add_counted([row if _has_number_beside(row) else (row, 1) for row in rows])
        else:
            self._add_solutions(rows)

    def _add_counted(self, rows: list[Any]) -> None:
        """Takes the items of a dictionary of counts, and refuses rows (sample, energy)."""
        solutions, counts = [row[0] for row in rows], [row[1] for row in rows]
        is_weight = min(counts) >= 0 and (all(map(is_whole, counts))
                                          or sum(counts) <= MAX_TOTAL_PROBABILITY)
        if is_weight and all(isinstance(key, (str, tuple)) for key in solutions):
            self._add_solutions(solutions, counts)
            if len(set(counts)) == 1 or counts != self.scoring.values():
                return
        raise ValueError(f"the number beside each sample may be its energy; {NOT_COUNTS}")

    def _add_solutions(self, solutions: list[Any], counts: list[Any] | None = None) -> None:
        kinds = types_of(solutions)
        if solutions and all(issubclass(kind, str) for kind in kinds):
            return self._add_bit_strings(solutions, counts)
        numpy = sys.modules.get("numpy")
        if numpy is not None and solutions and kinds <= {list, tuple, numpy.ndarray}:
            for width in set(map(len, solutions)):
                self._check_width(width)
            if is_plain_array(rows := _stacked(numpy, solutions)) and rows.ndim == 2:
                return self._add_array(rows, counts)
        values = array("d", chain.from_iterable(map(self._values, solutions)))
        self._add(values, len(solutions), range(self._size), counts,
                  any(issubclass(kind, str) for kind in kinds))

    def _add_bit_strings(self, strings: list[str], counts: list[Any] | None) -> None:
        text = encoded("".join(strings))
        if text.translate(None, self._digits):
            wrong = next(string for string in strings if not self._is_digit_string(string))
            raise ValueError(f"{wrong!r:.60} is not a bit string")
        for width in set(map(len, strings)):
            self._check_width(width)
        self._add(text, len(strings), self._columns(True), counts, True)

    def _columns(self, are_bits: bool) -> list[int]:
        """The variable at each place of a bit string, or of another vector."""
        self._model.warnings += self._position_doubts
        self._position_doubts = []
        if self._bit_order == "qiskit" and not are_bits:
            self._model.warnings.append("the samples hold no bit strings, so bit_order does not "
                                        "reverse them")
        reverses = are_bits and self.scoring.reverses_bit_strings
        return self._positions[::-1] if reverses else self._positions

    def _add(self, rows: Any, size: int, variables: Sequence[int], counts: Any,
             are_bits: bool = False) -> None:
        if counts is not None:
            _check_counts(counts)
        if size == 0 or (counts is not None and not any(counts)):
            raise ValueError("there is no sample with a positive count")
        if isinstance(self._model, DiscreteModel):
            rows = self._as_bits(rows, variables)
            variables = range(len(rows) // size)
        if warning := self.scoring.add_rows(rows, size, variables, counts, are_bits,
                                            isinstance(rows, bytes)):
            self._model.warnings.append(warning)

    def _as_bits(self, rows: Any, variables: Sequence[int]) -> "array[int]":
        cases = (list(map(int, rows.decode())) if isinstance(rows, bytes)
                 else rows.ravel().tolist() if is_array(rows) else rows)
        places = sorted(range(self._size), key=variables.__getitem__)
        return array("b", chain.from_iterable(
            self._model.encoded_values([cases[start + place] for place in places], "a sample")
            for start in range(0, len(cases), self._size)))

    def _is_digit_string(self, data: object) -> bool:
        return isinstance(data, str) and data != "" and not encoded(data).strip(self._digits)

    def _check_width(self, width: int) -> None:
        if width != self._size:
            raise ValueError(f"a sample has {width} values for {self._size} variables")

    def _require_all(self, variables: Iterable[int]) -> None:
        for variable in sorted(set(range(self._size)).difference(variables)):
            raise ValueError(f"a sample has no value for {self._model.labels[variable]!r:.60}")

    def _is_assignment(self, data: Mapping[Any, Any]) -> bool:
        """Whether a dictionary is one solution, and not the counts of several."""
        if len(data) == self._size and all(map(self._model.has_label, data)):
            return True
        return not all(self._is_digit_string(key) or is_key(key) for key in data)

    def _values(self, solution: Any) -> list[Any]:
        """In the order of the labels."""
        model = self._model
        if isinstance(solution, (Result, ListedSolution)):
            solution = solution.solution
        if isinstance(solution, Set):
            if not model.has_two_values:
                raise ValueError("a set of labels needs variables of two values")
            ones = {model.variable(label, "a set of labels") for label in solution}
            return [1 if variable in ones else model.low for variable in range(self._size)]
        if hasattr(solution, "items"):
            return self._named_values(solution)
        if isinstance(solution, str) and not self._is_digit_string(solution):
            raise ValueError(f"{solution!r:.60} is not a bit string")
        if not isinstance(solution, Iterable):
            raise TypeError(f"a sample cannot be {solution!r:.60}")
        is_text = isinstance(solution, str)
        values = [int(value) if is_text else _checked_number(value) for value in solution]
        self._check_width(len(values))
        if model.has_qubits and self._bit_order is None and not is_text and 0 in values:
            self._doubt_first_column()
        return [value for _, value in sorted(zip(self._columns(is_text), values))]

    def _named_values(self, solution: Any) -> list[Any]:
        model = self._model
        values = dict(solution.items())
        if (model.has_two_values and types_of(values) == {int}
                and not all(value in (-1, 0, 1) for value in values.values())):
            raise ValueError("these look like counts keyed by integers; key them by bit strings, "
                             "as Qiskit's get_counts() and binary_probabilities() do")
        if len(values) != self._size or not all(map(values.__contains__, model.labels)):
            self._require_all([model.variable(label, "a sample") for label in values])
        return [_checked_number(values[label]) for label in model.labels]


def _stacked(numpy: Any, rows: list[Any]) -> Any:
    """Rows of one length as an array. NumPy takes thrice as long over lists of small integers."""
    if len(rows[0]) and type(rows[0][0]) is int:
        with suppress(struct.error, TypeError):
            packed = b"".join(starmap(struct.Struct(f"{len(rows[0])}b").pack, rows))
            return numpy.frombuffer(packed, numpy.int8).reshape(len(rows), -1)
    return numpy.array(rows)


def _is_bit_array(data: object) -> bool:
    return hasattr(data, "to_bool_array") and hasattr(data, "num_bits")


def _is_side(data: object, model: Model) -> bool:
    """Whether this is a set of labels, and not a set of samples."""
    return isinstance(data, Set) and (all(map(model.has_label, data)) or any(map(is_number, data)))


def _has_number_beside(row: Any) -> bool:
    return (isinstance(row, (tuple, list)) and len(row) == 2 and not is_number(row[0])
            and is_number(row[1]))


def _checked_number(value: Any) -> Any:
    if type(value) is not int and not is_number(value):
        raise ValueError(f"the values of a sample must be numbers, not {value!r:.60}; "
                         "give a list of labels as a set")
    return value


def _check_counts(counts: Any) -> None:
    for count in counts.tolist() if is_array(counts) else counts:
        if not (type(count) in (int, float) or is_number(count)) or not count >= 0:
            raise ValueError(f"expected a count or a probability, not {count!r:.60}")
