"""Max-Cut problems from graphs, adjacency matrices, DataFrames and lists of edges."""

import sys
from collections.abc import Hashable, Mapping, Sequence
from typing import Any, Literal

from . import _core
from ._edges import is_nested_matrix, keyed_edges, listed_edges, misplaced_weight_doubts
from ._entries import is_array, is_plain_array, keyed_terms, matrix_pairs
from ._frames import frame_edges, frame_matrix, is_frame
from ._model import Labels, Model, Pairs, naming_bad_coefficient, pairs_of
from ._numbers import is_number
from ._weights import DEFAULT_WEIGHT, WeightAttribute

Duplicates = Literal["auto", "sum", "once"]
Layout = Literal["graph", "matrix", "dictionary", "list"]

EITHER_RULE = "say duplicates='once' or duplicates='sum'"
# The packages whose dictionaries are no more than that. Those of others may hold any model.
PLAIN_PACKAGES = ("builtins", "collections", "types", "networkx")


def is_graph(data: object) -> bool:
    return _is_networkx(data) or _is_igraph(data) or _is_rustworkx(data)


def graph_model(graph: Any, weight: Hashable, duplicates: str) -> Model:
    warnings: list[str] = []
    if is_graph(graph):
        return _library_model(graph, WeightAttribute(weight), duplicates)
    if is_frame(graph) and (labelled := frame_matrix(graph)):
        refuse_weight_option(weight)
        return _model(labelled[0], matrix_pairs(labelled[1])[1], "matrix", duplicates, warnings)
    if is_frame(graph):
        return _edge_model(frame_edges(graph, weight, warnings), "list", duplicates, warnings)
    if is_array(graph) or is_nested_matrix(graph, warnings):
        refuse_weight_option(weight)
        order, entries = matrix_pairs(_without_mirror_image(graph, duplicates))
        return _model(range(order), entries, "matrix", duplicates, warnings)
    return _listed_model(graph, WeightAttribute(weight), duplicates, warnings)


def _without_mirror_image(matrix: Any, duplicates: str) -> Any:
    """The edges of a symmetric array count once, so its upper half says all in half the time."""
    if (duplicates != "sum" and is_plain_array(matrix) and matrix.ndim == 2
            and (numpy := sys.modules["numpy"]).array_equal(matrix, matrix.T)):
        return numpy.triu(matrix)
    return matrix


def refuse_weight_option(weight: Hashable) -> None:
    if weight != DEFAULT_WEIGHT:
        raise TypeError("the option weight is only for edges that have attributes: NetworkX, "
                        "igraph and rustworkx graphs, and DataFrames of edges")


def _is_networkx(data: object) -> bool:
    return hasattr(data, "is_multigraph")


def _is_igraph(data: object) -> bool:
    return hasattr(data, "get_edgelist") and hasattr(data, "vs")


def _is_rustworkx(data: object) -> bool:
    return hasattr(data, "weighted_edge_list") and hasattr(data, "node_indices")


def _library_model(graph: Any, weight: WeightAttribute, duplicates: str) -> Model:
    if _is_networkx(graph):
        vertices = graph
        rows, columns, attributes = pairs_of(graph.edges(data=True))
        edges = Pairs(rows, columns, weight.of_each(attributes))
    elif _is_igraph(graph):
        vertices = _igraph_vertices(graph)
        edges = pairs_of((vertices[edge.source], vertices[edge.target],
                          weight.of(edge.attributes())) for edge in graph.es)
    else:
        vertices = graph.node_indices()
        edges = pairs_of((u, v, _payload_weight(payload, weight))
                         for u, v, payload in graph.weighted_edge_list())
    labels = Labels(vertices)
    # Parallel edges and opposite arcs are distinct edges, as in networkx.cut_size.
    return _model(list(labels), labels.numbered(edges), "graph",
                  "sum" if duplicates == "auto" else duplicates, weight.doubts())


def _igraph_vertices(graph: Any) -> list[Any]:
    """By name, if each has its own."""
    names: list[Any] = graph.vs["name"] if "name" in graph.vs.attributes() else []
    return names if len(set(names) - {None}) == graph.vcount() else list(range(graph.vcount()))


def _payload_weight(payload: Any, weight: WeightAttribute) -> Any:
    """An edge of rustworkx may hold any object."""
    if is_number(payload) and weight.name == DEFAULT_WEIGHT:
        return payload
    if isinstance(payload, Mapping):
        return weight.of(payload)
    if payload is None or weight.name is None:
        return weight.of({})
    raise TypeError(f"an edge holds {payload!r:.60}, which has no weight {weight.name!r}; "
                    "say weight=None to count each edge as 1")


def _listed_model(rows: Any, weight: WeightAttribute, duplicates: str,
                  warnings: list[str]) -> Model:
    kind = type(rows)
    if isinstance(rows, Mapping) and kind.__module__.split(".")[0] not in PLAIN_PACKAGES:
        raise TypeError(f"a {kind.__name__} does not say whether it is a graph, a QUBO or an Ising "
                        "model; call solve_qubo or solve_ising, or give its edges as dict(...)")
    constants: list[Any] = []
    layout: Layout = "list"
    if (terms := keyed_terms(rows, warnings)) is not None:
        layout = "dictionary"
        edges, constants = keyed_edges(terms, weight)
    elif isinstance(rows, list):
        edges = listed_edges(rows, weight, warnings)
    else:
        raise TypeError("expected a graph, a matrix, a list of edges, a model or a path, "
                        f"not {kind.__name__}")
    if edges.rows and not weight.was_used:
        refuse_weight_option(weight.name)
    model = _edge_model(edges, layout, duplicates, warnings + weight.doubts())
    for constant in constants:
        model.problem.add_constant(constant)
    return model


def _edge_model(edges: Pairs, layout: Layout, duplicates: str, warnings: list[str]) -> Model:
    labels = Labels()
    edges = labels.numbered(edges)
    warnings += [*labels.doubts(), *misplaced_weight_doubts(labels)]
    return _model(list(labels), edges, layout, duplicates, warnings)


def _model(labels: Sequence[Any], edges: Pairs, layout: Layout, duplicates: str,
           warnings: list[str]) -> Model:
    """The solver's model builder decides how loops and repeats count, as it does for files."""
    problem = _core.Problem(_core.Kind.MAX_CUT, _core.Sense.max, len(labels))
    with naming_bad_coefficient(edges, labels):
        facts = problem.set_edges(*edges, duplicates)
    if "conflict" in facts:
        u, v, first, second = facts["conflict"]
        raise ValueError(f"the edge {(labels[u], labels[v])!r} is to count once, but has the "
                         f"weights {first} and {second}")
    # Networks have a loop here and there, but seldom with a weight.
    if facts["loops"] and (layout in ("matrix", "dictionary") or (
            layout == "list" and facts["loops"] > 1 and set(edges.values) != {1})):
        warnings.append("the diagonal is ignored, since no cut holds a loop; for a QUBO, call "
                        "solve_qubo")
    if duplicates == "auto" and facts["repeats"]:
        warnings += _repeat_doubts(facts, labels, layout)
    return Model(problem, labels, warnings)


def _repeat_doubts(facts: dict[str, Any], labels: Sequence[Any], layout: Layout) -> list[str]:
    if facts["means"]:
        return ["the weights are symmetric only up to rounding, so each edge counts once, with the "
                f"mean of the two; {EITHER_RULE}"]
    if layout == "matrix":
        return [] if facts["counted_once"] else [
            "the matrix is neither symmetric nor triangular, so A[i, j] and A[j, i] add up; say "
            "duplicates='sum' if that is meant"]
    if facts["counted_once"]:
        return [f"every edge is listed from both ends, so each counts once; {EITHER_RULE}"]
    if "twice" not in facts:
        return []
    edge = tuple(labels[end] for end in facts["twice"])
    return [f"some edges, such as {edge!r:.60}, are listed from both ends, and count twice; "
            + EITHER_RULE]
