"""Terms of any degree, integers, quadratic rows, parts and fractions, against enumeration."""

import itertools
import math
import os
import random
import subprocess
import tempfile
from fractions import Fraction
from pathlib import Path
from typing import Any

import networkx
import numpy
from lookalikes import StrictTest

import mcsolve

LABELS = "abcde"


def random_terms(rng: random.Random, degree: int) -> dict[Any, int]:
    return {(label,): 1 for label in LABELS} | {
        tuple(rng.choices(LABELS, k=rng.randint(0, degree))): rng.randint(-9, 9) for _ in range(7)}


def value_at(terms: dict[Any, int], point: dict[Any, int]) -> int:
    return sum(c * math.prod(point[label] for label in key) for key, c in terms.items())


class Polynomials(StrictTest):
    def test_lists_and_scores_equal_enumeration(self) -> None:
        rng = random.Random(1)
        for trial in range(30):
            terms, row = random_terms(rng, 4), random_terms(rng, 2)
            ranges = dict.fromkeys(LABELS, [(0, 1), (-1, 1), (0, 1)][trial % 3])
            problem: Any = mcsolve.Qubo(terms)
            if trial % 3 == 1:
                terms = {key: c for key, c in terms.items() if len(set(key)) == len(key)}
                problem = mcsolve.Ising(terms)
            elif trial % 3 == 2:
                ranges |= {"a": (-1, 0, 1, 2), "c": (2, 3, 4)}
                problem = mcsolve.Qubo(terms, integers={"a": (-1, 2), "c": (2, 4)})
            points = [dict(zip(LABELS, point)) for point in itertools.product(*ranges.values())]
            limit = value_at(row, rng.choice(points))
            feasible = [point for point in points if value_at(row, point) <= limit]
            values = sorted(value_at(terms, point) for point in feasible)
            result = mcsolve.solve(problem, constraints=(row, "<=", limit), all=True)
            self.assertCountEqual([listed.solution for listed in result.solutions],
                                  [x for x in feasible if value_at(terms, x) == values[0]])
            scored = mcsolve.evaluate(problem, points, worst=True, initial=feasible[0],
                                      constraints=(mcsolve.Qubo(row), None, limit))
            self.assertEqual(scored.values, [value_at(terms, point) for point in points])
            self.assertEqual((scored.optimum, scored.worst), (values[0], values[-1]))
            self.assertEqual(sum(score.feasible for score in scored.scores), len(feasible))

    def test_a_matrix_squares_an_integer_and_an_unbounded_one_is_named(self) -> None:
        result = mcsolve.solve_qubo(numpy.array([[1, -5], [0, 0]]), integers={0: (0, 9)},
                                    fixed={0: 4})
        self.assertEqual((result.value, result.solution), (-4, {0: 4, 1: 1}))
        self.assertRaisesRegex(ValueError, "no partition", getattr, result, "partition")
        self.assertRaisesRegex(mcsolve.InputError, "lots", mcsolve.solve_qubo, {("lots",): -1},
                               integers={"lots": (0, None)})
        self.assertRaisesRegex(TypeError, "lower, upper", mcsolve.solve_qubo, {}, integers={0: 3})
        self.assertRaisesRegex(ValueError, "0 cannot be 10", mcsolve.solve_qubo, [[1]],
                               integers={0: (0, 9)}, initial=[10])

    def test_parts(self) -> None:
        graph = networkx.gnp_random_graph(7, 0.7, seed=1)
        points = list(itertools.product(range(3), repeat=7))
        cuts = [sum(x[u] != x[v] for u, v in graph.edges) for x in points]
        result = mcsolve.solve(graph, parts=3, count=True)
        self.assertEqual((result.value, 6 * result.count), (max(cuts), cuts.count(max(cuts))))
        self.assertEqual([set(part) for part in result.partition],
                         [{v for v in graph if result.solution[v] == k} for k in range(3)])
        for samples in (numpy.array(points), ["".join(map(str, x)) for x in points]):
            scored = mcsolve.evaluate(graph, samples, parts=3)
            self.assertEqual((scored.values, scored.optima_seen), (cuts, result.count))
        self.assertEqual(mcsolve.solve(graph, parts=3, balanced=True, sense="min").value,
                         min(cut for x, cut in zip(points, cuts)
                             if sorted(map(x.count, range(3))) == [2, 2, 3]))
        self.assertEqual(mcsolve.evaluate(graph, "2222222", parts=3).values, [0])
        self.assertRaisesRegex(ValueError, "graph", mcsolve.solve_qubo, [[1]], parts=3)

    def test_each_kind_is_certified_against_the_file_that_is_saved(self) -> None:
        proof = Path(self.enterContext(tempfile.TemporaryDirectory()), "proof")
        terms = {("a", "b", "c"): 3, ("a", "b"): -2, ("c",): 1.5}
        for problem, options, flags in [
                (mcsolve.Qubo(terms), {}, []), (mcsolve.Ising(terms), {}, []),
                (mcsolve.Qubo({(0, 0): 1, (0, 1): -5}, integers={0: (-2, 9)}), {}, []),
                (mcsolve.Qubo(terms, integers={"a": (-2, 3)}), {}, []),
                (networkx.complete_graph("abcde"), {"parts": 3}, ["--parts", "3"]),
                (networkx.complete_graph("abcde"), {"parts": 3, "balanced": True, "sense": "min"},
                 ["--parts", "3", "--balanced", "--minimize"])]:
            with self.subTest(problem):
                model = proof.with_name("model")
                result = mcsolve.solve(problem, certificate=proof, model_file=model, **options)
                plain = mcsolve.evaluate(problem, result, **options)
                self.assertEqual((result.value, plain.values), (plain.optimum, [plain.optimum]))
                subprocess.run([Path(os.environ["MCSOLVE_BUILD"], "mccheck"), model, proof, *flags],
                               check=True, capture_output=True)


class Fractions(StrictTest):
    def most_items(self, share: Any, lower: Any, upper: Any, **options: Any) -> Any:
        return mcsolve.solve_qubo(numpy.eye(12), sense="max", **options,
                                  constraints=([share] * 12, lower, upper)).value

    def test_a_rounded_fraction_is_that_fraction_unless_rows_are_exact(self) -> None:
        self.assertEqual(self.most_items(1 / 3, 1, 1), 3)
        self.assertEqual(self.most_items(1 / 11, None, 1), 11)
        self.assertEqual(self.most_items(1 / 11, None, Fraction(3, 11)), 3)
        self.assertEqual(self.most_items(1 / 3, 1, 1, exact_rows=True), None)
        self.assertEqual(self.most_items(1 / 11, None, 1, exact_rows=True), 10)

    def test_a_fraction_is_always_exact(self) -> None:
        for exact_rows in (False, True):
            for share, most in [(Fraction(1, 3), 3), (Fraction(1, 1000003), 12),
                                (Fraction(3333333333333334, 10**16), 2)]:
                self.assertEqual(self.most_items(share, None, 1, exact_rows=exact_rows), most)
            self.assertEqual(self.most_items(Fraction(1, 7), 1, 1.0, exact_rows=exact_rows), 7)
