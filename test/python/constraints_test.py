"""Linear constraints in every form, against enumeration."""

import itertools
from collections.abc import Iterator
from typing import Any

import networkx
import numpy
import pandas
import scipy.sparse
from lookalikes import StrictTest, comparison, constrained_model, expression
from scipy.optimize import LinearConstraint

import mcsolve

SIZE = 6


def cases() -> Iterator[tuple[Any, dict[str, Any], list[Any], list[Any]]]:
    """A problem, its options, every point, and each point's value or None if it is infeasible."""
    for seed in range(12):
        rng = numpy.random.default_rng(seed)
        low, vartype = [(0, "BINARY"), (-1, "SPIN")][seed % 2]
        J, h = numpy.triu(rng.integers(-9, 10, (SIZE, SIZE)), 1), rng.integers(-9, 10, SIZE)
        A = rng.integers(-3, 4, (3, SIZE))
        equal = rng.integers(-2, 3)
        lower, upper = [-numpy.inf, -2, equal], [2, 3, equal]
        points = [numpy.array(x) for x in itertools.product((low, 1), repeat=SIZE)]
        values = [x @ J @ x + h @ x if all(lower <= A @ x) and all(A @ x <= upper) else None
                  for x in points]
        problem = mcsolve.Ising(h, J) if low else mcsolve.Qubo(J + numpy.diag(h))
        rows = [dict(enumerate(row)) for row in A]
        for constraints in [
                LinearConstraint(A, lower, upper), (scipy.sparse.csr_matrix(A), lower, upper),
                (A.tolist(), lower, upper), (pandas.DataFrame(A).iloc[:, ::-1], lower, upper),
                tuple(LinearConstraint(*row) for row in zip(A, lower, upper)),
                [(rows[0], "<=", 2), (rows[1], -2, 3), (list(A[2]), "==", equal)],
                {"a": (rows[0], None, 2), "b": (A[1], -2, 3), "c": (rows[2], "=", equal)}]:
            yield problem, {"constraints": constraints}, points, values
        yield constrained_model(
            dict.fromkeys(range(SIZE), vartype),
            expression(dict(enumerate(h)), {pair: c for pair, c in numpy.ndenumerate(J) if c}),
            {0: comparison(expression(rows[0], offset=5), "<=", 7),
             1: comparison(expression(rows[1]), ">=", -2),
             2: comparison(expression(rows[1]), "<=", 3),
             3: comparison(expression(rows[2]), "==", equal)}), {}, points, values


class Models(StrictTest):
    def test_every_form_admits_the_same_points(self) -> None:
        for problem, options, points, values in cases():
            evaluation = mcsolve.evaluate(problem, points, time_limit=0, **options)
            self.assertEqual([score.value if score.feasible else None
                              for score in evaluation.scores], values)
            self.assertEqual(evaluation.best and evaluation.best.value,
                             min((value for value in values if value is not None), default=None))

    def test_broken_constraints_are_named(self) -> None:
        evaluation = mcsolve.evaluate(
            networkx.path_graph("abcd"), ["1110", "0101"], size=2, balanced=True, fixed={"a": 0},
            constraints={"budget": ({"a": 0.1, "b": 0.2}, "<=", 0.3),
                         "rows": ([[0, 0, 0, 1], [0, 1, 0, 0]], 1, None)})
        self.assertEqual([score.violated for score in evaluation.scores],
                         [("rows[0]", "a = 0", "size", "balance"), ()])
        self.assertIsNone(evaluation.scores[0].gap)

    def test_columns_follow_integer_labels(self) -> None:
        with self.assertWarnsRegex(UserWarning, "order="):
            evaluation = mcsolve.evaluate([(2, 0), (0, 1)], [{0}, {2}],
                                          constraints=([1, 0, 0], "==", 1))
        self.assertEqual([score.feasible for score in evaluation.scores], [True, False])

    def test_bad_constraints_are_refused(self) -> None:
        for name, value, words in [
                ("constraints", ({"z": 1}, "<=", 1), "no vertex or variable 'z'"),
                ("constraints", ({0: 1}, "<", 1), "sense"),
                ("constraints", ([1, 1, 1], 0, 1), "3 columns for 2"),
                ("constraints", ([[1, 1]], [0, 0], 1), "2 limits for 1"),
                ("constraints", [({0: 1}, numpy.nan, 1)], r"constraints\[0\].*finite"),
                ("constraints", {"type": "eq", "fun": sum}, "must be a LinearConstraint"),
                ("constraints", {0: 1, 1: 1}, "must be a LinearConstraint"),
                ("fixed", {0: -1}, "0 or 1"), ("fixed", {7: 1}, "7"), ("fixed", [0], "dictionary"),
                ("size", 0.5, "integer"), ("size", -1, "range"), ("balanced", "no", "True"),
                ("order", [0, 0], "once")]:
            self.assertRaisesRegex((TypeError, ValueError), words, mcsolve.solve, [(0, 1)],
                                   **{name: value})

    def test_soft_constraints_and_mixed_spins_are_refused_by_name(self) -> None:
        bits = {"x": "BINARY", "y": "BINARY"}
        for vartypes, left, words in [
                (bits, expression({"x": 1}, soft=True), "'limit' is soft"),
                (bits | {"y": "SPIN"}, expression({}), "'y' is a spin, but 'x'")]:
            model = constrained_model(vartypes, expression({}),
                                      {"limit": comparison(left, "<=", 1)}, upper=5)
            self.assertRaisesRegex(ValueError, words, mcsolve.solve, model)
        zero_or_one = constrained_model({"n": "INTEGER"}, expression({"n": -2}), {})
        self.assertEqual(mcsolve.solve(zero_or_one).solution, {"n": 1})


class Solves(StrictTest):
    def test_every_form_gives_the_constrained_optimum(self) -> None:
        for problem, options, points, values in cases():
            feasible = {tuple(x): value for x, value in zip(points, values) if value is not None}
            result = mcsolve.solve(problem, **options)
            self.assertEqual((result.status, result.value),
                             ("optimal", min(feasible.values())) if feasible
                             else ("infeasible", None))
            if feasible:
                self.assertEqual(feasible[tuple(result.solution.values())], result.value)

    def test_size_balance_and_fixed_vertices(self) -> None:
        graph = networkx.gnp_random_graph(9, 0.5, seed=3)

        def cuts(*sizes: int) -> dict[Any, int]:
            return {side: networkx.cut_size(graph, side)
                    for size in sizes for side in itertools.combinations(graph, size)}

        self.assertEqual(mcsolve.solve(graph, size=2).value, max(cuts(2).values()))
        self.assertEqual(mcsolve.solve(graph, balanced=True, sense="min").value,
                         min(cuts(4, 5).values()))
        self.assertEqual(mcsolve.solve(graph, fixed={0: 1, 1: 0}, sense="min").value,
                         networkx.minimum_cut_value(networkx.Graph(
                             (u, v, {"capacity": 1}) for u, v in graph.edges), 0, 1))
        for root in mcsolve.bounds(graph, size=2).values():
            self.assertGreaterEqual(root.value, max(cuts(2).values()) - 1e-6)

    def test_an_infeasible_problem_has_no_numbers(self) -> None:
        options: Any = {"size": 1, "fixed": {0: 1, 1: 1}}
        seen: list[mcsolve.Progress] = []
        result = mcsolve.solve([(0, 1)], callback=seen.append, **options)
        self.assertEqual(result.status, "infeasible")
        for name in ("value", "exact_value", "bound", "gap", "solution", "partition"):
            self.assertIsNone(getattr(result, name))
        self.assertEqual((seen[-1].value, seen[-1].gap), (None, None))
        evaluation = mcsolve.evaluate([(0, 1)], ["10", "11"], **options)
        self.assertEqual((evaluation.optimum, evaluation.best, evaluation.mean, evaluation.note),
                         (None, None, None, "the problem is infeasible"))
        self.assertEqual(list(mcsolve.bounds([(0, 1)], "t", **options)), ["t"])

    def test_an_infeasible_sample_is_no_start(self) -> None:
        evaluation = mcsolve.evaluate(networkx.cycle_graph(6), ["010101", "100000"], size=1)
        self.assertEqual((evaluation.optimum, evaluation.scores[1].gap), (2, 0))
