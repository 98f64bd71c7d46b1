"""The files that a solve writes: a certificate, the model that it is about, and a report."""

import itertools
import os
from collections.abc import Mapping
from typing import Any

from . import _core
from ._model import Model, encoded
from ._options import lists_or_counts


def prepare_recording(options: Mapping[str, Any], model: Model,
                      settings: _core.Options) -> tuple[_core.Problem, _core.Recording]:
    """Gives the problem to solve, and what to record of the search.

    mccheck verifies a certificate against a file. So if the model is saved for it, the problem to
    solve is what that file reads back as. Its bits stand for an Ising model's spins.
    """
    paths = _output_paths(options, model)
    recording = _core.Recording()
    recording.certificate = paths.get("certificate", b"")
    if "report" in paths or "model_file" in paths:
        named_problem = model.named_problem()
    if "report" in paths:
        recording.report = paths["report"]
        recording.title = encoded(model.path or "a problem from Python")
        recording.named_problem = named_problem
    if "model_file" not in paths:
        return model.problem, recording
    saved = _core.save_model(named_problem, paths["model_file"])
    if "certificate" not in paths:
        return model.problem, recording
    if model.low:
        settings.initial = [max(value, 0) for value in settings.initial]
    return saved, recording


def _output_paths(options: Mapping[str, Any], model: Model) -> dict[str, bytes]:
    paths = {name: os.path.abspath(os.fsencode(options[name]))
             for name in ("certificate", "model_file", "report", "checkpoint")
             if options.get(name) is not None}
    if "certificate" in paths:
        if lists_or_counts(options):
            raise ValueError("a certificate proves the optimum, but not that a list or a count is "
                             "complete; ask for the two in separate runs")
        if "checkpoint" in paths and os.path.isfile(paths["checkpoint"]):
            raise ValueError("a certificate needs the whole search, but this run would resume "
                             f"from {os.fsdecode(paths['checkpoint'])}")
        if model.path is None or model.is_changed:
            extension = _core.model_extension(model.problem).encode()
            paths.setdefault("model_file", paths["certificate"] + b"." + extension)
    files = paths if model.path is None else {"the input": os.fsencode(model.path), **paths}
    for (one, first), (other, second) in itertools.combinations(files.items(), 2):
        if _is_same_file(first, second):
            raise ValueError(f"{other} would overwrite {one}, {os.fsdecode(first)}")
    return paths


def _is_same_file(first: bytes, second: bytes) -> bool:
    if os.path.exists(first) and os.path.exists(second):
        return os.path.isfile(first) and os.path.samefile(first, second)
    return os.path.realpath(first) == os.path.realpath(second)
