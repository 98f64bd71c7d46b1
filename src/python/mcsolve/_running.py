"""Waits for the solver's thread, so that Ctrl-C, callbacks and plug-ins happen on the caller's."""

import inspect
import re
import time
import warnings
from collections.abc import Iterable, Mapping
from typing import Any

from . import _core
from ._model import Model
from ._options import Options, apply_problem_options, check_names, search_settings
from ._plugins import PLUGINS, answer
from ._recording import prepare_recording
from ._results import Progress, Result, RootBound, result_of, root_bound_of

# Short enough that Ctrl-C seems immediate.
WAIT_SECONDS = 0.05


def prepare(model: Model, options: Options) -> _core.Options:
    """Checks the options, applies those that change the model, and gives the search's settings."""
    check_names(options, Options.__annotations__)
    apply_problem_options(options, model)
    return search_settings(options, model)


def run_job(model: Model, settings: _core.Options, options: Mapping[str, Any]) -> _core.Job:
    """Solves, and gives the job once it has ended."""
    _warn(model.warnings)
    model.warnings = []
    problem, recording = prepare_recording(options, model, settings)
    job = _core.Job()
    job.start_solve(problem, settings, recording, _plugins_in(options))
    try:
        _watch(job, model, options)
    except KeyboardInterrupt as interrupt:
        setattr(interrupt, "result", result_of(job, job.outcome(), model))
        raise
    return job


def finish(job: _core.Job, model: Model) -> Result:
    outcome = job.outcome()
    _warn(_with_labels(message, model) for message in outcome["warnings"])
    return result_of(job, outcome, model)


def run_solve(model: Model, options: Options) -> Result:
    return finish(run_job(model, prepare(model, options), options), model)


def run_bounds(model: Model, names: Iterable[str] | None,
               options: Mapping[str, Any]) -> dict[str, RootBound]:
    apply_problem_options(options, model)
    settings = {name: search_settings({**options, "bound": name}, model)
                for name in (_core.default_bounds(model.problem) if names is None else names)}
    _warn(model.warnings)
    roots = {}
    for name in settings:
        job = _core.Job()
        job.start_root(model.problem, settings[name], _plugins_in(options))
        _watch(job, model, options)
        roots[name] = root_bound_of(job, model)
    return roots


def _plugins_in(options: Mapping[str, Any]) -> list[str]:
    return [name for name in PLUGINS if options.get(name) is not None]


def _watch(job: _core.Job, model: Model, options: Mapping[str, Any]) -> None:
    """Returns or raises only once the job has ended."""
    callback = options.get("callback")
    next_call = 0.0
    try:
        ended = False
        while not ended:
            ended = job.wait(WAIT_SECONDS)
            if name := job.question():
                answer(job, model, name, options[name])
                if time.monotonic() < next_call:
                    continue
            if callback is not None and (progress := job.take_progress()):
                next_call = time.monotonic() + WAIT_SECONDS
                goes_on = callback(Progress(**progress))
                if goes_on is not None and not goes_on:
                    return
    finally:
        job.cancel()
        while not job.wait(WAIT_SECONDS):
            pass


def _with_labels(message: str, model: Model) -> str:
    """Unless it has read a file, the solver knows the variables only as x[1], x[2], ..."""
    def relabel(name: re.Match[str]) -> str:
        place = int(name[2]) - 1
        return f"{name[1]}[{model.labels[place]!r:.60}]" if place < len(model.labels) else name[0]

    if model.path is not None or not message.startswith("the optimum breaks"):
        return message
    return re.sub(r"(?<=[ -])([xs])\[(\d+)\]", relabel, message)


def _warn(messages: Iterable[str]) -> None:
    """Gives each warning once, at the line that called into this package."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    for message in dict.fromkeys(messages):
        warnings.warn(message, stacklevel=level)
