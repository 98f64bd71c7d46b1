"""evaluate(), against sums done by hand and against the shell's command."""

import json
import os
import subprocess
import tempfile
from collections import Counter
from decimal import Decimal
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import networkx
import numpy
import pandas
from lookalikes import StrictTest

import mcsolve

# The cuts 100, 001 and 010 weigh 1, 4 and 5.
PATH = [("a", "b", 1), ("b", "c", 4)]
ROWS = [[1, 0, 0], [0, 0, 1]]


def values_of(problem: Any, samples: Any, **options: Any) -> list[Any]:
    return [score.value for score in mcsolve.evaluate(problem, samples, **options).scores]


class Evaluate(StrictTest):
    def test_every_form_of_samples(self) -> None:
        for samples in [["100", "001"], ROWS, numpy.array(ROWS), 2 * numpy.array(ROWS) - 1,
                        numpy.array(ROWS, dtype=bool), iter(ROWS), [{"a"}, {"c"}],
                        [dict(zip("cba", row[::-1])) for row in ROWS], pandas.DataFrame(ROWS),
                        pandas.DataFrame(ROWS, columns=list("abc"))[list("cab")],
                        pandas.Series(["100", "001"])]:
            self.assertEqual(values_of(PATH, samples), [1, 4])
        for sample in ["010", [0, 1, 0], {"b"}, {"a": 0, "b": 1, "c": 0}, mcsolve.solve(PATH),
                       pandas.Series({"b": 1, "a": 0, "c": 0})]:
            self.assertEqual(values_of(PATH, sample), [5])

    def test_every_form_of_counts(self) -> None:
        counts = {"100": 3, "001": 1}
        record = SimpleNamespace(sample=numpy.array(ROWS[::-1]),
                                 num_occurrences=numpy.array([3, 1]))
        for samples in [counts, counts.items(), Counter(counts).most_common(),
                        {"100": 0.75, "001": 0.25, "010": 0.0}, {(1, 0, 0): 3, (0, 0, 1): 1},
                        pandas.Series(counts), SimpleNamespace(record=record, variables="cba"),
                        pandas.DataFrame(counts.items(), columns=["state", "freq"])]:
            evaluation = mcsolve.evaluate(PATH, samples)
            assert evaluation.best is not None and evaluation.mean is not None
            self.assertEqual((evaluation.optimum, evaluation.best.value, evaluation.best.gap),
                             (5, 4, 0.2))
            self.assertEqual((evaluation.mean.value, evaluation.mean.ratio), (1.75, 0.35))
            self.assertEqual(evaluation.best_solution, {"a": 0, "b": 0, "c": 1})

    def test_the_order_of_bits(self) -> None:
        self.assertEqual(values_of(PATH, "100", bit_order="qiskit"), [4])
        self.assertEqual(values_of(PATH, "100", order="bca"), [5])
        shuffled = [(1, 2, 4), (0, 1, 1)]
        with self.assertWarnsRegex(UserWarning, "stand for 0, 1, 2"):
            self.assertEqual(values_of(shuffled, "100"), [1])
        self.assertEqual(values_of(shuffled, "100", order=range(3)), [1])
        self.assertEqual(values_of(shuffled, {0}), [1])

    def test_bits_and_spins(self) -> None:
        fields = mcsolve.Ising([1, 2], {}, offset=10)
        self.assertEqual(values_of(fields, [[1, -1]]), [9])
        self.assertEqual(values_of(fields, ["10", "11"], bit_order="qiskit"), [9, 7])
        with self.assertWarnsRegex(UserWarning, "0 was read as -1"):
            self.assertEqual(values_of(fields, "10"), [9])
        self.assertEqual(values_of(mcsolve.Qubo([[-3, 2], [2, -2]]), "11"), [-1])

    def test_arrays_of_every_type_and_layout_against_numpy(self) -> None:
        rng = numpy.random.default_rng(1)
        u, v = numpy.triu_indices(9, 1)
        weights = rng.integers(-9, 10, len(u))
        matrix = numpy.zeros((9, 9))
        matrix[u, v] = weights
        S = rng.integers(0, 2, (3000, 9))
        expected = list((S[:, u] != S[:, v]) @ weights)
        for samples in [*(S.astype(kind) for kind in ["?", "u1", "i2", "u8", "f4", "f2", ">i4"]),
                        1.0 - 2 * S, numpy.asfortranarray(S), S[:, ::-1].copy()[:, ::-1],
                        pandas.DataFrame(S), list(S), S.tolist(), (1 - 2 * S).tolist(),
                        [*S[:-1].tolist(), (1.0 * S[-1]).tolist()]]:
            self.assertEqual(mcsolve.evaluate(matrix, samples).values, expected)
        S[-1, 0] = -1
        self.assertRaisesRegex(ValueError, "mix", mcsolve.evaluate, matrix, S)

    def test_a_number_that_may_be_an_energy_is_no_count(self) -> None:
        for samples in [[(row, 2) for row in ROWS], [(dict(zip("abc", ROWS[0])), 7)],
                        [("100", 1), ("001", 4)], [("100", -1)], [("100", 2.5)]]:
            self.assertRaisesRegex(ValueError, "energy", mcsolve.evaluate, PATH, samples)

    def test_a_pauli_file_is_scored_as_the_operator_is(self) -> None:
        terms = [("IIZ", 1), ("IZZ", 2)]
        path = Path(self.enterContext(tempfile.TemporaryDirectory()), "h.txt")
        path.write_text(repr(terms))
        for problem in (terms, path):
            self.assertEqual(values_of(problem, {"001": 10}), [-3])
            self.assertEqual(values_of(problem, [[False, False, True]], bit_order="qiskit"), [-3])
            self.assertRaisesRegex(ValueError, "qubit 0", values_of, problem, [[False] * 3])
            with self.assertWarnsRegex(UserWarning, "taken as qubit 0"):
                self.assertEqual(values_of(problem, [1, 0, 0]), [-3])

    def test_the_normalized_ratio_is_free_of_signs_and_constants(self) -> None:
        for offset in (0, 100):
            scored = mcsolve.evaluate(mcsolve.Ising([1, 3], {}, offset), [[1, 1], [1, -1]],
                                      worst=True)
            self.assertEqual([score.normalized_ratio for score in [*scored.scores, scored.mean]],
                             [0, 0.75, 0.375])
            self.assertEqual(scored.worst, offset + 4)

    def test_no_gap_without_a_proof(self) -> None:
        hard = networkx.gnp_random_graph(100, 0.5, seed=1)
        evaluation = mcsolve.evaluate(hard, set(range(50)), time_limit=0)
        self.assertEqual((evaluation.optimum, evaluation.note, evaluation.scores[0].gap),
                         (None, "w* is unproven", None))
        self.assertGreaterEqual(evaluation.result.value, networkx.cut_size(hard, range(50)))

    def test_a_gap_is_0_only_at_the_optimum(self) -> None:
        problem = mcsolve.Qubo({(0,): Decimal("1e-350")}, offset=Decimal("1e350"))
        gaps = [score.gap for score in mcsolve.evaluate(problem, ["0", "1"]).scores]
        self.assertEqual(gaps, [0, Decimal("1e-700")])

    def test_bad_samples_are_refused(self) -> None:
        for samples, words in [("10", "2 values for 3"), ([], "no sample"), ({"z"}, "'z'"),
                               ({"100": -1}, "count"), ([[0, 1, -1]], "mix"), ([0, 2, 1], "not 2"),
                               ({"a": 1}, "no value for 'b'"), ({5: 0.5, 2: 0.5}, "bit strings")]:
            self.assertRaisesRegex(ValueError, words, mcsolve.evaluate, PATH, samples)

    def test_files_give_what_the_shell_gives(self) -> None:
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        graph, samples = folder / "g.mc", folder / "samples.csv"
        graph.write_text("3 2\n1 2 1\n2 3 6\n")
        samples.write_text("Title\nstate,probability\n100,0.7\n001,0.3\n")
        printed = subprocess.check_output([Path(os.environ["MCSOLVE_BUILD"], "mcsolve"), "evaluate",
                                           graph, samples, "--bit-order", "qiskit", "--json", "-q"])
        evaluation = mcsolve.evaluate(graph, samples, bit_order="qiskit")
        fields = ("value", "count", "gap", "ratio")
        self.assertEqual([[getattr(score, field) for field in fields]
                          for score in [*evaluation.scores, evaluation.best, evaluation.mean]],
                         [[json.loads(line)[field] for field in fields]
                          for line in printed.splitlines()])
        self.assertEqual(values_of(PATH, samples), [1, 4])
