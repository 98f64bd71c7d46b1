"""Tells which kind of input the caller gave, and hands it to the reader of that kind."""

from collections.abc import Hashable, ItemsView, Iterable, Mapping
from typing import Any, get_args

from ._dimod import dimod_model, is_dimod_model
from ._entries import is_array, is_matrix, is_vector, tensor_as_array
from ._frames import is_frame, is_series, series_contents
from ._graphs import Duplicates, graph_model, is_graph, refuse_weight_option
from ._model import Model, is_path, read_model
from ._numbers import is_number
from ._options import one_of, truth_of
from ._pauli import is_pauli_operator, pauli_model
from ._quadratic import Ising, Qubo, is_whole_ising_model, ising_model, qubo_model


def model_of(data: Any, options: Mapping[str, Any], weight: Hashable = "weight",
             duplicates: str = "auto", format: str | None = None,
             index: int | None = None) -> Model:
    one_of(get_args(Duplicates), "duplicates", duplicates)
    exact_rows = truth_of("exact_rows", options.get("exact_rows") or False)
    if is_path(data):
        refuse_weight_option(weight)
        model = read_model(data, format, index, duplicates, exact_rows)
    elif format is not None or index is not None:
        raise TypeError("the options format and index are only for files")
    else:
        model = _object_model(_normalized(data), weight, duplicates, exact_rows)
    model.exact_rows = exact_rows
    return model


def _object_model(data: Any, weight: Hashable, duplicates: str, exact_rows: bool) -> Model:
    if (model := _stated_model(data, exact_rows)) is None:
        return graph_model(data, weight, duplicates)
    refuse_weight_option(weight)
    if duplicates == "once":
        model.warnings.append("duplicates='once' is only for graphs and files; every term counts")
    return model


def _normalized(data: Any, wrapper: type[Qubo] | type[Ising] = Qubo) -> Any:
    """Turns whatever is only a sequence of rows into a list, which can be read more than once."""
    if is_series(data):
        return series_contents(data)
    if isinstance(data, tuple) and (wrapped := _with_offset(data, wrapper)):
        return wrapped
    if (isinstance(data, (list, Mapping, ItemsView)) or is_frame(data) or is_graph(data)
            or is_dimod_model(data) or is_pauli_operator(data)):
        return data
    if hasattr(data, "to_list"):
        return list(data.to_list())
    data = tensor_as_array(data)
    if isinstance(data, Iterable) and not (is_array(data) or is_path(data)):
        return list(data)
    # rustworkx's lists of edges have no __iter__.
    is_sequence = hasattr(data, "__len__") and hasattr(data, "__getitem__")
    return list(data) if is_sequence and hasattr(data, "__array__") and not is_array(data) else data


def _with_offset(data: tuple[Any, ...], wrapper: type[Qubo] | type[Ising]) -> Qubo | Ising | None:
    """What to_qubo() and to_ising() return: (Q, offset), (operator, offset) or (h, J, offset)."""
    if len(data) not in (2, 3) or not is_number(data[-1]):
        return None
    terms = data[-2]
    if not (isinstance(terms, (Mapping, list)) or is_matrix(terms) or is_frame(terms)
            or is_pauli_operator(terms) or hasattr(terms, "to_list")):
        return None
    if len(data) == 2:
        return wrapper(terms, offset=data[1])
    return Ising(*data) if isinstance(data[0], Mapping) or is_vector(data[0]) else None


def _stated_model(data: Any, exact_rows: bool) -> Model | None:
    """None unless the input says by itself whether its variables are bits or spins."""
    if isinstance(data, Qubo):
        Q = _normalized(data.Q)
        if (model := _stated_model(Q, exact_rows)) is None:
            model = qubo_model(Q, data.integers)
        elif data.integers:
            raise TypeError("integers is only for a matrix or a dictionary of terms")
    elif isinstance(data, Ising):
        model = _ising_model(data.h, data.J, exact_rows)
    elif isinstance(data, Model):
        return data
    else:
        return dimod_model(data, exact_rows) if is_dimod_model(data) else pauli_model(data)
    model.problem.add_constant(data.offset)
    return model


def _ising_model(h: Any, J: Any, exact_rows: bool) -> Model:
    if J is not None:
        return ising_model(tensor_as_array(h), _normalized(J))
    alone = _normalized(h, Ising)
    if (model := _stated_model(alone, exact_rows)) is not None:
        return model
    if is_whole_ising_model(alone):
        return ising_model(None, alone)
    raise TypeError("solve_ising takes h and J, or a matrix J alone, or a model; "
                    "give {} for an h or a J that is empty")
