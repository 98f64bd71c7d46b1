"""Edge weights that are stored as named attributes."""

from collections.abc import Hashable, Mapping
from itertools import repeat
from operator import contains, itemgetter
from typing import Any

from ._numbers import is_number

DEFAULT_WEIGHT = "weight"


class WeightAttribute:
    """Looks up one attribute, which is 1 where it is missing, and notices a likely wrong name."""

    def __init__(self, name: Hashable) -> None:
        self.name = name
        self._found = 0
        self._missing = 0
        # The numeric attributes of the edges that lack it, as an ordered set.
        self._others: dict[Hashable, None] = {}

    @property
    def was_used(self) -> bool:
        return self._found + self._missing > 0

    def of(self, attributes: Mapping[Any, Any]) -> Any:
        if self.name is not None and self.name in attributes:
            self._found += 1
            return attributes[self.name]
        self._missing += 1
        for name, value in attributes.items():
            if is_number(value) or self._differs_only_in_case(name):
                self._others[name] = None
        return 1

    def of_each(self, edges: list[Mapping[Any, Any]]) -> list[Any]:
        """As `of`, but without a call for each edge if all of them, or none, have attributes."""
        if not any(edges):
            self._missing += len(edges)
            return [1] * len(edges)
        if self.name is None or not all(map(contains, edges, repeat(self.name))):
            return list(map(self.of, edges))
        self._found += len(edges)
        return list(map(itemgetter(self.name), edges))

    def doubts(self) -> list[str]:
        if self.name is None or not self._missing:
            return []
        for other in filter(self._differs_only_in_case, self._others):
            return [f"edges with the attribute {other!r} but not {self.name!r} count as 1; "
                    f"say weight={other!r} to use it"]
        if self._found or (self.name == DEFAULT_WEIGHT and not self._others):
            return []
        choices = [f"weight={name!r}" for name in [*list(self._others)[:3], None]]
        return [f"no edge has the attribute {self.name!r}, so every weight is 1; say "
                + " or ".join(choices)]

    def _differs_only_in_case(self, other: Hashable) -> bool:
        return (isinstance(other, str) and isinstance(self.name, str)
                and other.strip().lower() == self.name.lower())
