"""Compares samples with the optimum. C++ does the scoring, as for the shell's `evaluate`."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any, get_args

from . import _core
from ._model import Model
from ._numbers import Number, plain
from ._options import Options, lists_or_counts, one_of, search_settings, truth_of
from ._results import Result
from ._running import finish, prepare, run_job
from ._samples import BitOrder, score_samples
from ._solutions import LazyList

# The searches for the number of optima and for the worst value leave these to the search for w*.
ONLY_FOR_OPTIMUM = ("root_only", "checkpoint", "initial", "certificate", "model_file", "report")


@dataclass(frozen=True)
class Score:
    """One sample, or the best or the mean of all.

    `gap` is (w* − value) / |w*|, with the sign turned for a minimum, and `ratio` is value / w*.
    They are None if the sample breaks a constraint, or if w* is unproven or 0. With worst=True,
    `normalized_ratio` is (worst − value) / (worst − w*), if both are proven and differ.
    """

    value: float
    count: float
    gap: float | None
    ratio: float | None
    violated: tuple[str, ...]
    exact_value: Decimal = field(repr=False)
    normalized_ratio: float | None = None

    @property
    def feasible(self) -> bool:
        return not self.violated


@dataclass(frozen=True)
class Evaluation:
    """Samples measured against the optimum w*.

    `optimum` is None unless it is proven, and `note` says why there are no gaps, if there are none.
    `best` and `mean` cover the feasible samples with a positive count, and are None without any.
    Once w* is proven, `optimal_share` is the share of all samples that reach it, and `optima_seen`
    the number of different solutions among those. `optima` is the number that exist, if count=True
    has counted them all. `worst` is the worst feasible value, if worst=True has proven it. `values`
    has the value of each sample, and is quicker than building all `scores`.
    """

    optimum: float | None
    best: Score | None
    mean: Score | None
    note: str | None
    scores: Sequence[Score] = field(repr=False)
    best_solution: dict[Any, int] | None = field(repr=False)
    result: Result = field(repr=False)
    optimal_share: float | None = None
    optima_seen: int | None = None
    optima: int | None = field(default=None, repr=False)
    worst: float | None = None
    values: list[float] = field(default_factory=list, repr=False)


def run_evaluation(model: Model, samples: Any, bit_order: str | None, worst: bool,
                   options: Options) -> Evaluation:
    if bit_order is not None:
        one_of(get_args(BitOrder), "bit_order", bit_order)
    counts = options.get("count")
    options = options.copy()
    options["count"] = None
    if lists_or_counts(options):
        raise ValueError("evaluate takes count, but not all, best or within; solve takes those")
    settings = prepare(model, options)
    opposite = _core.opposite_of(model.problem) if truth_of("worst", worst) else None
    scoring = score_samples(model, samples, bit_order)
    settings.initial = settings.initial or scoring.best_solution()
    job = run_job(model, settings, options)
    result = finish(job, model)
    is_proven = result.status == "optimal"
    counted = (_search_again(model, options, count=True, initial=result.solution)
               if counts and is_proven else None)
    other_end = None if opposite is None else _search_again(replace(model, problem=opposite),
                                                            options)
    if other_end is not None and other_end.status != "optimal":
        other_end = None
    comparison = scoring.compare(job, other_end and other_end.exact_value)
    best, mean = (comparison[name] and _score_of(comparison[name]) for name in ("best", "mean"))
    share: Any = _fraction(comparison["optimal_share"])
    return Evaluation(optimum=result.value if is_proven else None,
                      best=best, mean=mean, note=comparison["note"],
                      scores=LazyList(comparison["size"], lambda k: _score_of(scoring.score(k))),
                      best_solution=model.labelled(comparison["best_solution"]) if best else None,
                      result=result, optimal_share=share, optima_seen=comparison["optima_seen"],
                      optima=counted.count if counted and counted.complete else None,
                      worst=None if other_end is None else other_end.value,
                      values=scoring.values())


def _search_again(model: Model, options: Options, **changes: Any) -> Result:
    """A search of its own, so that a limit on it does not cost the proof of w*."""
    kept = {name: value for name, value in options.items() if name not in ONLY_FOR_OPTIMUM}
    return finish(run_job(model, search_settings(kept | changes, model), kept), model)


def _fraction(text: str | None) -> Number | None:
    return None if text is None else plain(Decimal(text), prefer_int=False)


def _score_of(row: dict[str, Any]) -> Score:
    value = Decimal(row["value"])
    fields: dict[str, Any] = {
        "value": plain(value), "exact_value": value, "count": plain(Decimal(row["count"])),
        "gap": _fraction(row["gap"]), "ratio": _fraction(row["ratio"]),
        "normalized_ratio": _fraction(row["normalized_ratio"]), "violated": tuple(row["violated"])}
    return Score(**fields)
