"""Listed solutions, and the sequence that builds them when they are asked for."""

import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, TypeVar, overload

Item = TypeVar("Item")


def partition_of(solution: dict[Any, int], parts: int) -> tuple[set[Any], ...]:
    if parts == 0:
        raise ValueError("a solution with integers is no partition")
    sets: tuple[set[Any], ...] = tuple(set() for _ in range(parts))
    for label, value in solution.items():
        sets[max(value, 0)].add(label)
    return sets


@dataclass(frozen=True)
class ListedSolution:
    """One entry of Result.solutions. The fields are as in Result."""

    value: float
    solution: dict[Any, int]
    exact_value: Decimal = field(repr=False)
    _parts: int = field(default=2, repr=False)

    @property
    def partition(self) -> tuple[set[Any], ...]:
        """As Result.partition."""
        return partition_of(self.solution, self._parts)


class LazyList(Sequence[Item]):
    """Builds each item when it is asked for. A slice, a copy or a pickle is a plain list."""

    def __init__(self, size: int, build: Callable[[int], Item]) -> None:
        self._size = size
        self._build = build

    def __len__(self) -> int:
        return self._size

    @overload
    def __getitem__(self, index: int) -> Item: ...
    @overload
    def __getitem__(self, index: slice) -> list[Item]: ...

    def __getitem__(self, index: int | slice) -> Item | list[Item]:
        if isinstance(index, slice):
            return list(map(self._build, range(self._size)[index]))
        if not -self._size <= operator.index(index) < self._size:
            raise IndexError(f"there is no item {index} in a list of {self._size}")
        return self._build(index % self._size)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Sequence):
            return NotImplemented
        return len(self) == len(other) and all(map(operator.eq, self, other))

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (list(self),)

    def __repr__(self) -> str:
        return f"<list of {self._size}, built on demand>"
