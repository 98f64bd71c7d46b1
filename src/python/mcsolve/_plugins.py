"""The caller's own branching rule, separator and heuristic, and the node that they are shown."""

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from typing import Any

from . import _core
from ._model import Model, is_int32
from ._numbers import is_number

PLUGINS = ("branch", "separate", "heuristic")

# For each vertex: the labels that it stands for, each with the sign +1 if it lies on its side.
Members = list[list[tuple[Any, int]]]


class Node:
    """A node of the search: a graph of `size` vertices, from 0, whose maximum cut is sought.

    `bound` and `incumbent` are in the problem's own sense and units. The other attributes are
    computed when they are first read, which must be during the call that was given the node.
    """

    def __init__(self, job: _core.Job, model: Model) -> None:
        self._job: _core.Job | None = job
        self._model = model
        self.size, self.depth, self.bound, self.incumbent = job.node_numbers()

    @cached_property
    def weights(self) -> Any:
        """A square array of floats, for numpy.asarray or to index as [u, v]."""
        return self._square(self._live_job().node_weights())

    @cached_property
    def correlations(self) -> Any:
        """As `weights`: the relaxation's X, or 1 − 2y. +1 is the same side, and −1 the opposite."""
        return self._square(self._live_job().node_correlations())

    @cached_property
    def members(self) -> Members:
        """For each vertex, the pairs (label, sign) of what has been contracted into it."""
        return labelled_members(self._live_job().node_members(), self._model)

    def __repr__(self) -> str:
        return f"<Node of {self.size} vertices at depth {self.depth}>"

    def _live_job(self) -> _core.Job:
        if self._job is None:
            raise RuntimeError("the solver has left this node; read its attributes in the plug-in")
        return self._job

    def _square(self, content: bytes) -> Any:
        # Unlike bytes, a bytearray gives an array that the caller may write in.
        return memoryview(bytearray(content)).cast("d", [self.size, self.size])


Plugin = Callable[[Node], Any]


def labelled_members(members: list[list[tuple[int, int]]], model: Model) -> Members:
    """The label None is the vertex that is held at 0, or at the spin +1."""
    labels = model.variable_labels()
    return [[(None if variable < 0 else labels[variable], sign) for variable, sign in vertex]
            for vertex in members]


def answer(job: _core.Job, model: Model, name: str, plugin: Plugin) -> None:
    """Only the shape of the answer is checked here. The solver checks its content."""
    node = Node(job, model)
    try:
        given = plugin(node)
        if given is None:
            job.reply()
        elif name == "branch":
            job.reply(branch=_pair_of(given))
        elif name == "heuristic":
            job.reply(heuristic=_sides_of(given))
        else:
            job.reply(separate=_inequalities_of(given))
    finally:
        node._job = None


def _integers_of(given: Any) -> list[int] | None:
    if isinstance(given, (str, bytes, Mapping)) or not isinstance(given, Iterable):
        return None
    items = given.tolist() if hasattr(given, "tolist") else list(given)
    if not isinstance(items, list) or not all(
            type(item) is int and -2**31 < item < 2**31 or is_number(item) and is_int32(item)
            for item in items):
        return None
    return list(map(int, items))


def _pair_of(given: Any) -> tuple[int, int]:
    if (pair := _integers_of(given)) is None or len(pair) != 2:
        raise TypeError(f"branch must return two of the node's vertices or None, not {given!r:.60}")
    return pair[0], pair[1]


def _sides_of(given: Any) -> list[int]:
    if isinstance(given, (set, frozenset)) or (sides := _integers_of(given)) is None:
        raise TypeError("heuristic must return a side, 0 or 1, for each of the node's vertices, or "
                        f"None, not {given!r:.60}")
    return sides


def _inequalities_of(given: Any) -> list[dict[int, int]]:
    inequalities = []
    is_list = isinstance(given, Iterable) and not isinstance(given, (str, Mapping))
    for b in given if is_list else [None]:
        vertices = _integers_of(b.keys()) if isinstance(b, Mapping) else None
        if vertices is None or (coefficients := _integers_of(b.values())) is None:
            raise TypeError("separate must return a list of dictionaries from the node's vertices "
                            f"to integers, not {[b] if is_list else given!r:.60}")
        inequalities.append(dict(zip(vertices, coefficients)))
    return inequalities
