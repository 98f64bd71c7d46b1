"""Lists, counts and the coverage of optima, against brute force and closed forms."""

import dataclasses
import itertools
import pickle
import random
import tempfile
from decimal import Decimal
from pathlib import Path
from typing import Any

import networkx
from lookalikes import StrictTest

import mcsolve

CYCLE = [(v, (v + 1) % 5) for v in range(5)]


class Listing(StrictTest):
    def test_lists_and_counts_equal_brute_force(self) -> None:
        rng = random.Random(1)
        for _ in range(20):
            J = {pair: Decimal(rng.randint(-2, 2)) / 10
                 for pair in itertools.combinations("abcdef", 2)}
            states = [dict(zip("abcdef", spins)) for spins in itertools.product((-1, 1), repeat=6)]
            energies = [sum(c * s[u] * s[v] for (u, v), c in J.items()) for s in states]
            cases: list[tuple[dict[str, Any], Decimal]] = [({"all": True}, Decimal(0)),
                                                           ({"within": 0.2}, Decimal("0.2"))]
            for options, distance in cases:
                wanted = [s for s, e in zip(states, energies) if e <= min(energies) + distance]
                result = mcsolve.solve_ising({}, J, **options)
                self.assertCountEqual([listed.solution for listed in result.solutions], wanted)
                self.assertEqual((result.count, result.complete), (len(wanted), True))
                counted = mcsolve.solve_ising({}, J, count=True, within=distance)
                self.assertEqual((counted.count, len(counted.solutions)), (len(wanted), 0))
            best = mcsolve.solve_ising({}, J, best=9).solutions
            self.assertEqual([listed.exact_value for listed in best], sorted(energies)[:9])

    def test_a_count_is_an_int_of_any_size(self) -> None:
        chain = [(v + i, v + j) for v in range(0, 400, 2) for i, j in [(0, 1), (1, 2), (0, 2)]]
        self.assertEqual(mcsolve.solve(chain, count=True).count, 3**200)
        result = mcsolve.solve_qubo({(v,): 0 for v in range(20_000)}, count=True)
        self.assertTrue(result.count == 2**20_000)
        self.assertIn("optimal", repr(result))

    def test_solutions_are_a_sequence_that_outlives_its_result(self) -> None:
        solutions = mcsolve.solve(CYCLE, all=True).solutions
        whole = list(solutions)
        self.assertEqual((len(solutions), solutions[-1], solutions[1::2]),
                         (5, whole[4], whole[1::2]))
        self.assertEqual(sorted(map(len, solutions[0].partition)), [2, 3])
        self.assertRaises(IndexError, solutions.__getitem__, 5)
        self.assertRaises(IndexError, solutions.__getitem__, -6)

    def test_a_result_can_be_pickled_and_copied(self) -> None:
        result = mcsolve.solve(CYCLE, all=True)
        self.assertEqual(pickle.loads(pickle.dumps(result)), result)
        self.assertEqual(len(dataclasses.asdict(result)["solutions"]), 5)

    def test_incomplete_empty_and_absent_lists(self) -> None:
        cases: list[tuple[dict[str, Any], tuple[Any, ...]]] = [
            ({"all": True, "max_solutions": 3}, ("optimal", 3, 3, False)),
            ({"all": True, "size": 9}, ("infeasible", 0, 0, True)),
            ({}, ("optimal", 0, None, None))]
        for options, expected in cases:
            result = mcsolve.solve(CYCLE, **options)
            self.assertEqual((result.status, len(result.solutions), result.count, result.complete),
                             expected)
        stopped = mcsolve.solve(networkx.gnp_random_graph(60, 0.5, seed=1), all=True, node_limit=0)
        self.assertEqual((stopped.status, stopped.complete), ("node_limit", False))

    def test_bad_options_are_refused_and_write_nothing(self) -> None:
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        cases: list[tuple[dict[str, Any], str]] = [
            ({"best": 0}, "from 1 up"), ({"within": -1}, "negative"),
            ({"within": float("nan")}, "within takes"), ({"count": True, "all": True}, "count"),
            ({"within": 0, "certificate": folder / "proof"}, "separate runs")]
        for options, words in cases:
            self.assertRaisesRegex(ValueError, words, mcsolve.solve, CYCLE, **options)
        self.assertRaisesRegex(TypeError, "within must be", mcsolve.solve, CYCLE, within="1")
        self.assertRaisesRegex(ValueError, "not all", mcsolve.evaluate, CYCLE, "10100", best=2)
        self.assertEqual(list(folder.iterdir()), [])

    def test_evaluate_counts_the_optima_that_were_seen(self) -> None:
        def coverage(problem: Any, samples: Any, **options: Any) -> tuple[Any, ...]:
            scored = mcsolve.evaluate(problem, samples, **options)
            return scored.optimal_share, scored.optima_seen, scored.optima

        shots = {"10100": 4, "01011": 3, "01010": 1, "11000": 2, "00101": 0}
        self.assertEqual(coverage(CYCLE, shots), (0.8, 2, None))
        self.assertEqual(coverage(CYCLE, shots, count=True), (0.8, 2, 5))
        self.assertEqual(coverage(CYCLE, shots, count=True, size=2), (0.5, 2, 5))
        self.assertEqual(coverage(CYCLE, "11000", count=True), (0, 0, 5))
        self.assertEqual(coverage(CYCLE, shots, count=True, size=9), (None, None, None))
        ring = mcsolve.Ising({}, dict.fromkeys(CYCLE, 1))
        self.assertEqual(coverage(ring, [[1, -1, 1, -1, -1], [-1, 1, -1, 1, 1]], count=True),
                         (1, 2, 10))
        listed = mcsolve.solve(CYCLE, all=True).solutions
        self.assertEqual(coverage(CYCLE, listed, count=True), (1, 5, 5))

    def test_an_optimum_that_breaks_a_penalty_gives_a_warning(self) -> None:
        # 10·(Σx − 2)², and a reward of 15 for each of three variables.
        Q = {(i, j): 20 for i, j in itertools.combinations(range(9), 2)}
        Q |= {(i, i): -30 - 15 * (i < 3) for i in range(9)}
        Q[7, 8] += 1
        with self.assertWarnsRegex(UserWarning, r"x\[0\] \+ x\[1\] .* is 3, where .* asks for 2"):
            mcsolve.solve_qubo(Q)
        with self.assertWarnsRegex(UserWarning, r"x\['a'\] \+ x\['b'\] "):
            mcsolve.solve_qubo({("abcdefghi"[i], "abcdefghi"[j]): c for (i, j), c in Q.items()})
