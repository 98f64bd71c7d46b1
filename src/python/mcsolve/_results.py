"""What a solve reports, in the problem's own sense and units.

A field that can be None is typed `X | Any`, as in typeshed, so that callers without constraints,
who never see None, need not check for it.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, Literal, NamedTuple

from . import _core
from ._model import Model
from ._numbers import Number, plain, plain_bound
from ._plugins import Members, labelled_members
from ._solutions import LazyList, ListedSolution, partition_of

Status = Literal["optimal", "time_limit", "node_limit", "gap_limit", "memory_limit", "root_only",
                 "interrupted", "precision_limit", "infeasible"]
Sense = Literal["max", "min"]


@dataclass(frozen=True)
class Result:
    """The best solution found, and a bound that no solution beats.

    `value` and `bound` are ints if both are whole, and otherwise floats near `exact_value` and
    `exact_bound`. They are equal only if those are. While no solution satisfies the constraints,
    `value`, `exact_value`, `gap`, `solution` and `partition` are None, and so are the bounds of an
    infeasible problem.

    `solutions` holds what `all`, `best` or `within` asked for, best first. With those or `count`,
    `count` is their number, and `complete` says whether it is proven that none is missing.
    """

    status: Status
    sense: Sense
    value: float | Any
    bound: float | Any
    gap: float | Any
    tolerance: float | None
    root_bound: float
    nodes: int
    seconds: float
    solution: dict[Any, int] | Any = field(repr=False)
    exact_value: Decimal | Any = field(repr=False)
    exact_bound: Decimal | Any = field(repr=False)
    solutions: Sequence[ListedSolution] = field(default=(), repr=False)
    # Python refuses to print an int of more than 4300 digits.
    count: int | Any = field(default=None, repr=False)
    complete: bool | None = field(default=None, repr=False)
    _parts: int = field(default=2, repr=False)

    @property
    def partition(self) -> tuple[set[Any], ...] | Any:
        """The labels whose value is 0 (or -1), those whose value is 1, and any further parts."""
        return None if self.solution is None else partition_of(self.solution, self._parts)


@dataclass(frozen=True)
class Progress:
    """The state of a running solve, in floats. `value` and `gap` are None without a solution.

    The last two are rough estimates of what a proof still needs, or None while there are none.
    """

    seconds: float
    nodes: int
    open_nodes: int
    value: float | Any
    bound: float
    gap: float | Any
    remaining_nodes: float | None = None
    remaining_seconds: float | None = None


class Inequality(NamedTuple):
    """Σ coefficient·y[u, v] ≤ limit over `terms` (u, v, coefficient), where y is 1 if cut."""

    terms: list[tuple[int, int, float]]
    limit: float
    multiplier: float


@dataclass(frozen=True)
class RelaxedSolution:
    """A relaxation's optimum, by the vertices of its graph. Each bound fills in what it has.

    members: the labels of each vertex, as in Node.members.
    point: for t and Fortet, how far each vertex lies opposite the fixed one, from 0 to 1.
    edges: for the cycle LP, how far each edge (u, v) is cut.
    vectors: for the SDP, a unit vector for each vertex.
    inequalities, diagonal: the duals; the second are those of the SDP's X[v, v] = 1.
    """

    members: Members
    point: list[float]
    edges: dict[tuple[int, int], float]
    vectors: list[list[float]]
    inequalities: Sequence[Inequality]
    diagonal: list[float]


@dataclass(frozen=True)
class RootBound:
    """One relaxation's value. If it has not `converged`, that is a weaker bound."""

    value: float
    converged: bool
    rounds: int
    rows: int
    columns: int
    seconds: float
    solution: RelaxedSolution = field(repr=False)


def result_of(job: _core.Job, outcome: dict[str, Any], model: Model) -> Result:
    def listed(index: int) -> ListedSolution:
        text, solution = job.listed_solution(index)
        near: Any = plain(Decimal(text))
        return ListedSolution(near, model.labelled(solution), Decimal(text), model.parts)

    value, bound, tolerance = (None if outcome[name] is None else Decimal(outcome[name])
                               for name in ("value", "bound", "tolerance"))
    near_value, near_bound = _value_and_bound(value, bound, _maximizes(model))
    fields: dict[str, Any] = outcome | {
        "sense": model.problem.sense.name,
        "value": near_value, "exact_value": value,
        "bound": near_bound, "exact_bound": bound,
        "tolerance": None if tolerance is None else plain(tolerance, prefer_int=False),
        "solution": None if value is None else model.labelled(outcome["solution"]),
        "solutions": LazyList(outcome["solutions"], listed) if outcome["solutions"] else (),
        "_parts": model.parts,
        "count": None if outcome["count"] is None else int(Decimal(outcome["count"]))}
    del fields["warnings"]
    return Result(**fields)


def root_bound_of(job: _core.Job, model: Model) -> RootBound:
    fields = job.root()
    if (text := fields.pop("decimal_value")) is not None:
        fields["value"] = plain_bound(Decimal(text), _maximizes(model), prefer_int=False)
    solution = fields["solution"]
    solution["members"] = labelled_members(solution["members"], model)
    solution["inequalities"] = LazyList(solution["inequalities"],
                                        lambda k: Inequality(*job.root_inequality(k)))
    fields["solution"] = RelaxedSolution(**solution)
    return RootBound(**fields)


def _maximizes(model: Model) -> bool:
    return model.problem.sense == _core.Sense.max


def _value_and_bound(value: Decimal | None, bound: Decimal | None,
                     maximizes: bool) -> tuple[Number | None, Number | None]:
    if bound is None:
        return None, None
    if value is None:
        return None, plain_bound(bound, maximizes)
    are_whole = all(number == number.to_integral_value() for number in (value, bound))
    near_value = plain(value, are_whole)
    if value == bound:
        return near_value, near_value
    near_bound = plain_bound(bound, maximizes, are_whole)
    # Rounding must not close a gap that the search left open.
    if near_bound <= near_value if maximizes else near_bound >= near_value:
        near_bound = math.nextafter(float(near_value), math.inf if maximizes else -math.inf)
    return near_value, near_bound
