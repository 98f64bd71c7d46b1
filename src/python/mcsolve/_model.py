"""A problem together with the caller's labels, and the reader of files."""

import numbers
import os
from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from itertools import chain, count
from typing import Any, NamedTuple

from . import _core
from ._numbers import exact, plain


class Pairs(NamedTuple):
    """Three equally long vectors: the two variables of each term, and its coefficient."""

    rows: Any
    columns: Any
    values: Any


@dataclass
class Model:
    problem: _core.Problem
    labels: Sequence[Any]
    warnings: list[str]
    # The file that the problem was read from, and whether options have changed it since.
    path: str | None = None
    is_changed: bool = False
    # Spins are eigenvalues of Pauli Z, so a measured bit x stands for 1 − 2x.
    has_qubits: bool = False
    exact_rows: bool = False
    # From the option `order`: the variable at each position of a vector.
    order: list[int] | None = None

    @property
    def low(self) -> int:
        """The value that a variable of two values has if it is not 1."""
        return -1 if self.problem.kind == _core.Kind.ISING else 0

    @property
    def has_two_values(self) -> bool:
        return self.parts == 2

    @property
    def parts(self) -> int:
        """How many sets a solution splits the labels into, or 0 if its values are numbers."""
        return 0 if self.problem.has_domains else self.problem.parts

    @cached_property
    def _variables(self) -> dict[Any, int]:
        return {label: variable for variable, label in enumerate(self.labels)}

    def has_label(self, label: object) -> bool:
        return isinstance(label, Hashable) and label in self._variables

    def variable(self, label: object, where: str) -> int:
        if not self.has_label(label):
            raise ValueError(f"{where}: the problem has no vertex or variable {label!r:.60}")
        return self._variables[label]

    def labelled(self, solution: list[Any]) -> dict[Any, Any]:
        """From the solver's values, in which a continuous variable's is text."""
        if self.problem.has_domains:
            solution = [plain(Decimal(v)) if isinstance(v, str) else v for v in solution]
        elif self.low:
            # The problem of a certificate has bits for spins.
            solution = [value or -1 for value in solution]
        return dict(zip(self.labels, solution))

    def encoded_values(self, values: list[Any], where: str) -> list[int]:
        """The solver's values for a value of each label."""
        return [self.checked_value(variable, value, where) for variable, value in enumerate(values)]

    def checked_value(self, variable: int, value: Any, where: str) -> int:
        if self.problem.is_continuous(variable):
            return 0
        if is_int32(value) and self.problem.allows(variable, int(value)):
            return int(value)
        if self.has_two_values:
            raise ValueError(f"the values in {where} must be {self.low} or 1, not {value!r:.60}")
        raise ValueError(f"{where}: {self.labels[variable]!r:.60} cannot be {value!r:.60}")

    def variable_labels(self) -> Sequence[Any]:
        """What to call each of the problem's variables."""
        return self.labels

    def names(self) -> list[bytes]:
        return distinct_names(self.variable_labels())

    def named_problem(self) -> _core.Problem:
        """A copy whose variables are named by the labels, for files and reports."""
        problem = _core.Problem(self.problem)
        problem.set_names(self.names())
        return problem

    def positions(self, are_qubits: bool = False) -> tuple[list[int], list[str]]:
        """The variable at each position of a vector, and a warning if that is a guess.

        Labels are stored as they first appeared, but whoever labels by integers indexes by them.
        """
        stored = list(range(len(self.labels)))
        if self.order is not None:
            return self.order, []
        are_integers = all(issubclass(kind, numbers.Integral) for kind in types_of(self.labels))
        by_number = (sorted(stored, key=self.labels.__getitem__) if are_integers
                     else _core.order_by_number(distinct_names(self.labels)) or stored)
        if by_number == stored:
            return stored, []
        chosen = by_number if are_integers or are_qubits else stored
        start = ", ".join(repr(self.labels[variable]) for variable in chosen[:5])
        return chosen, ["the labels are numbered, but did not appear in that order; positions were "
                        f"taken to stand for {start}, ...; say order=[...] to decide"]


@dataclass
class DiscreteModel(Model):
    """Each label takes one of several cases. The problem has a bit for each case."""

    # The bits of each label.
    cases: list[range] = field(default_factory=list)

    @property
    def parts(self) -> int:
        return max(map(len, self.cases), default=2)

    @property
    def has_two_values(self) -> bool:
        return False

    def labelled(self, solution: list[Any]) -> dict[Any, Any]:
        return {label: solution.index(1, bits.start) - bits.start
                for label, bits in zip(self.labels, self.cases)}

    def encoded_values(self, values: list[Any], where: str) -> list[int]:
        for label, bits, case in zip(self.labels, self.cases, values):
            if not (is_int32(case) and 0 <= case < len(bits)):
                raise ValueError(f"{where}: {label!r:.60} has no case {case!r:.60}")
        return [int(bit - bits.start == case)
                for bits, case in zip(self.cases, values) for bit in bits]

    def variable_labels(self) -> list[Any]:
        return [(label, case) for label, bits in zip(self.labels, self.cases)
                for case in range(len(bits))]


class Labels(dict[Hashable, int]):
    """Numbers each label when it is first looked up."""

    def __init__(self, labels: Iterable[Hashable] = ()) -> None:
        super().__init__(zip(labels, count()))

    def __missing__(self, label: Hashable) -> int:
        if label != label and isinstance(label, numbers.Number):
            raise ValueError("a label must not be NaN")
        self[label] = number = len(self)
        return number

    def numbered(self, pairs: Pairs) -> Pairs:
        ends = list(map(self.__getitem__, chain.from_iterable(zip(pairs.rows, pairs.columns))))
        return Pairs(ends[::2], ends[1::2], pairs.values)

    def doubts(self) -> list[str]:
        """Warns of labels such as 1 and "1", which JSON and CSV readers easily leave behind."""
        for label in self if len(types_of(self)) > 1 else ():
            if isinstance(label, numbers.Integral) and str(label) in self:
                return [f"the labels {label} and '{label}' stand for two different variables"]
        return []


def pairs_of(entries: Iterable[tuple[Any, Any, Any]]) -> Pairs:
    rows, columns, values = [], [], []
    for row, column, value in entries:
        rows.append(row)
        columns.append(column)
        values.append(value)
    return Pairs(rows, columns, values)


@contextmanager
def naming_bad_coefficient(pairs: Pairs, labels: Sequence[Any]) -> Iterator[None]:
    try:
        yield
    except (TypeError, ValueError):
        for i, j, value in zip(*pairs):
            try:
                exact(value)
            except (TypeError, ValueError) as error:
                raise type(error)(f"at {(labels[i], labels[j])!r:.80}: {error}") from None
        raise


def types_of(items: Iterable[Any]) -> set[type]:
    return set(map(type, items))


def is_int32(value: Any) -> bool:
    try:
        return bool(value == int(value) and abs(int(value)) < 2**31)
    except (TypeError, ValueError, OverflowError):
        return False


def distinct_names(labels: Sequence[Any]) -> list[bytes]:
    """The labels as distinct texts, or their numbers if the texts would not be distinct."""
    for texts in (map(str, labels), map(repr, labels)):
        names = list(map(encoded, texts))
        if len(set(names)) == len(names):
            return names
    return [b"%d" % variable for variable in range(len(labels))]


def encoded(text: str) -> bytes:
    return text.encode(errors="replace")


def is_path(data: object) -> bool:
    return isinstance(data, (str, bytes, os.PathLike))


def read_model(path: Any, format: str | None, index: int | None, duplicates: str,
               exact_rows: bool) -> Model:
    with open(path, "rb") as file:
        content = file.read()
    name = os.fsdecode(path)
    problem, warnings, has_qubits = _core.parse(content, encoded(name), format or "", index,
                                                duplicates, exact_rows)
    return Model(problem, problem.labels(), [f"{name}: {warning}" for warning in warnings],
                 path=name, has_qubits=has_qubits)
