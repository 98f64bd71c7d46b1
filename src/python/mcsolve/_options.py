"""The keyword options, and their way into the solver.

An option of the search needs only a line in `Options`, and its row in the shell's table of flags.
"""

import numbers
import os
from collections.abc import Callable, Hashable, Iterable, Mapping, Set
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, TypedDict

from . import _core
from ._constraints import add_constraints, checked_count, fix_variables, require_size
from ._model import DiscreteModel, Model
from ._numbers import is_number
from ._plugins import PLUGINS, Plugin
from ._results import Progress, Sense

Callback = Callable[[Progress], object]
Path = str | os.PathLike[str]

SETTING_TYPES = _core.setting_types()


class ProblemOptions(TypedDict, total=False):
    """The keywords that change the problem. None stands for the default."""

    sense: Sense | None
    constraints: Any
    fixed: Mapping[Any, int] | None
    size: int | None
    balanced: bool | None
    parts: int | None
    exact_rows: bool | None
    order: Iterable[Hashable] | None


class Options(ProblemOptions, total=False):
    """The keywords that every solve takes. None stands for the default."""

    bound: str | None
    time_limit: float | None
    node_limit: int | None
    gap: float | None
    memory_limit: float | None
    threads: int | None
    seed: int | None
    initial: Mapping[Any, int] | Iterable[int] | None
    checkpoint: Path | None
    checkpoint_interval: float | None
    callback: Callback | None
    root_only: bool | None
    anchor: bool | None
    presolve: bool | None
    heuristics: bool | None
    certificate: Path | None
    model_file: Path | None
    report: Path | None
    all: bool | None
    best: int | None
    within: float | Decimal | None
    count: bool | None
    max_solutions: int | None
    parameters: Mapping[str, float] | None
    branch: Plugin | None
    separate: Plugin | None
    heuristic: Plugin | None


@dataclass(frozen=True)
class Parameter:
    """What the option `parameters` can set. A switch is an integer from 0 to 1."""

    default: float
    least: float
    most: float
    meaning: str


def parameters() -> dict[str, Parameter]:
    """The solver's parameters, whose names may change between releases."""
    table = {}
    for name, *values, meaning, is_real in _core.parameters():
        default, least, most = values if is_real else map(int, values)
        table[name] = Parameter(default, least, most, meaning)
    return table


def check_names(options: Mapping[str, Any], known: Iterable[str]) -> None:
    for name in options.keys() - known:
        raise TypeError(f"there is no option {name!r}; the options are " + ", ".join(known))


def apply_problem_options(options: Mapping[str, Any], model: Model) -> None:
    # The columns of a constraint depend on `order`, and the balance on `parts`.
    for name, apply in [("order", _set_order), ("sense", _set_sense), ("parts", _set_parts),
                        ("constraints", add_constraints), ("fixed", fix_variables),
                        ("size", require_size), ("balanced", _require_balance)]:
        if options.get(name) is None:
            continue
        if isinstance(model, DiscreteModel) and name not in ("order", "sense"):
            raise TypeError(f"a discrete model does not take the option {name}")
        apply(model, options[name])


def search_settings(options: Mapping[str, Any], model: Model) -> _core.Options:
    settings = _core.Options()
    for name, value in options.items():
        flag = name.replace("_", "-")
        if value is None:
            continue
        if name in ("callback", *PLUGINS) and not callable(value):
            raise TypeError(f"{name} must be a function, not {value!r:.60}")
        if name == "initial":
            settings.initial = _initial_values(value, model)
        elif name == "parameters":
            _set_parameters(settings, value)
        elif f"no-{flag}" in SETTING_TYPES:
            if not truth_of(name, value):
                settings.set(f"no-{flag}", name, b"")
        elif SETTING_TYPES.get(flag) == "switch":
            if truth_of(name, value):
                settings.set(flag, name, b"")
        elif flag in SETTING_TYPES:
            settings.set(flag, name, _text_of(name, value, SETTING_TYPES[flag]))
    return settings


def lists_or_counts(options: Mapping[str, Any]) -> bool:
    return (any(options.get(name) for name in ("all", "count"))
            or any(options.get(name) is not None for name in ("best", "within")))


def one_of(choices: tuple[str, ...], name: str, value: str) -> str:
    if value not in choices:
        raise ValueError(f"{name} must be {' or '.join(map(repr, choices))}, not {value!r:.60}")
    return value


def truth_of(name: str, value: Any) -> bool:
    if not is_number(value) or value not in (False, True):
        raise TypeError(f"{name} must be True or False, not {value!r:.60}")
    return bool(value)


def _text_of(name: str, value: Any, kind: str) -> bytes:
    """As the shell would be given it."""
    if kind == "path":
        return os.fsencode(value)
    if kind == "name" and isinstance(value, str):
        return value.encode(errors="replace")
    if kind != "name" and isinstance(value, numbers.Integral):
        return b"%d" % int(value)
    if kind == "number" and isinstance(value, (numbers.Real, Decimal)):
        return str(value if isinstance(value, Decimal) else float(value)).encode()
    raise TypeError(f"{name} must be {'an' if kind == 'integer' else 'a'} {kind}, not the "
                    f"{type(value).__name__} {value!r:.60}")


def _set_parameters(settings: _core.Options, values: Any) -> None:
    if not isinstance(values, Mapping):
        raise TypeError(f"parameters must be a dictionary of numbers by name, not {values!r:.60}")
    for name, value in values.items():
        settings.set("param", "parameters", b"%s=%s" % (_text_of("a parameter", name, "name"),
                                                        _text_of(name, value, "number")))


def _set_parts(model: Model, parts: Any) -> None:
    model.problem.parts = checked_count("parts", parts)


def _require_balance(model: Model, balanced: Any) -> None:
    if truth_of("balanced", balanced):
        model.problem.require_balance()
        model.is_changed = True


def _set_sense(model: Model, name: Any) -> None:
    sense = getattr(_core.Sense, one_of(("max", "min"), "sense", name))
    model.is_changed |= sense != model.problem.sense
    model.problem.sense = sense


def _set_order(model: Model, labels: Any) -> None:
    if isinstance(labels, (set, frozenset)) or not isinstance(labels, Iterable):
        raise TypeError(f"order must be a list of the labels, not {labels!r:.60}")
    model.order = [model.variable(label, "order") for label in labels]
    if sorted(model.order) != list(range(len(model.labels))):
        raise ValueError(f"order must list each of the {len(model.labels)} labels once")


def _initial_values(initial: Any, model: Model) -> list[int]:
    if isinstance(initial, Set):
        raise TypeError("initial must give each variable a value, as Result.solution does")
    # A pandas Series that is not indexed by the labels is a vector.
    if hasattr(initial, "items") and (isinstance(initial, Mapping)
                                      or all(label in initial for label in model.labels)):
        for label in model.labels:
            if label not in initial:
                raise ValueError(f"initial has no value for {label!r}")
        values = [initial[label] for label in model.labels]
    else:
        values = list(initial)
        if len(values) != len(model.labels):
            raise ValueError(f"initial has {len(values)} values for {len(model.labels)} variables")
        if model.order is not None:
            values = [value for _, value in sorted(zip(model.order, values))]
    return model.encoded_values(values, "initial")
