"""Plug-ins, parameters and a relaxation's solution."""

import itertools
import os
import subprocess
import tempfile
import threading
from pathlib import Path
from typing import Any

import networkx
import numpy
from lookalikes import StrictTest

import mcsolve

GRAPH = networkx.relabel_nodes(networkx.gnp_random_graph(14, 0.5, seed=2), "v{}".format)
LARGEST_CUT = max(networkx.cut_size(GRAPH, side)
                  for size in range(8) for side in itertools.combinations(GRAPH, size))
TREE: Any = {"bound": "fortet", "presolve": False, "heuristics": False,
             "parameters": {"tree.leaf_enumeration": 0}}


class Plugins(StrictTest):
    def test_a_node_is_the_contracted_graph_and_is_shown_on_the_callers_thread(self) -> None:
        depths, threads = set(), set()

        def branch(node: mcsolve.Node) -> Any:
            depths.add(node.depth)
            threads.add(threading.get_ident())
            place = {label: (v, sign) for v, pairs in enumerate(node.members)
                     for label, sign in pairs}
            expected = numpy.zeros((node.size, node.size))
            for a, b in GRAPH.edges:
                (u, s), (v, t) = place[a], place[b]
                expected[u, v] = expected[v, u] = expected[u, v] + s * t * (u != v)
            numpy.testing.assert_array_equal(node.weights, expected)
            self.assertEqual(node.correlations[0, 0], 1)
            self.assertGreaterEqual(node.bound, node.incumbent)
            return numpy.array([0, node.size - 1])

        result = mcsolve.solve(GRAPH, branch=branch, threads=3, **TREE)
        self.assertEqual((result.value, threads), (LARGEST_CUT, {threading.get_ident()}))
        self.assertGreater(max(depths), 2)

    def test_a_heuristics_cut_is_kept(self) -> None:
        best = mcsolve.solve(GRAPH).solution
        result = mcsolve.solve(GRAPH, node_limit=1, **TREE, heuristic=lambda node: [
            best[pairs[0][0]] ^ (pairs[0][1] < 0) for pairs in node.members])
        self.assertEqual(result.value, LARGEST_CUT)

    def test_inequalities_tighten_the_bound_and_are_certified(self) -> None:
        def pentagonal(node: mcsolve.Node) -> Any:
            return [dict.fromkeys(range(5), 1)] if node.size == 5 else None

        clique = networkx.complete_graph(5)
        values = [mcsolve.bounds(clique, "sdp", separate=plugin)["sdp"].value
                  for plugin in (None, pentagonal)]
        numpy.testing.assert_allclose(values, [6.25, 6], atol=0.02)
        proof = Path(self.enterContext(tempfile.TemporaryDirectory()), "proof")
        mcsolve.solve(GRAPH, bound="sdp", certificate=proof, separate=lambda node: [
            dict.fromkeys(three, 1) for three in itertools.combinations(range(node.size), 3)])
        subprocess.run([Path(os.environ["MCSOLVE_BUILD"], "mccheck"), f"{proof}.lp", proof],
                       check=True, capture_output=True)

    def test_nonsense_and_exceptions_give_clear_errors(self) -> None:
        for name, answer, error, words in [
                ("branch", 3, TypeError, "two of the node's vertices"),
                ("branch", (0, 1.5), TypeError, "two of"), ("branch", (0, 2**40), TypeError, "two"),
                ("branch", (0, 99), ValueError, "99"), ("branch", (1, 1), ValueError, "branch"),
                ("heuristic", "01", TypeError, "a side"), ("heuristic", [0], ValueError, "side"),
                ("heuristic", [-1] * 14, ValueError, "0 or 1"),
                ("separate", {0: 1}, TypeError, "a list of dictionaries"),
                ("separate", [[0, 1, 2]], TypeError, "a list of dictionaries"),
                ("separate", [{0: 1, 1: 1}], ValueError, "even sum"),
                ("separate", [{-1: 1}], ValueError, "-1")]:
            options = TREE | {"bound": "sdp" if name == "separate" else "fortet"}
            with self.subTest(answer), self.assertRaisesRegex(error, words):
                mcsolve.solve(GRAPH, **options, **{name: lambda node: answer})
        self.assertRaises(ZeroDivisionError, mcsolve.solve, GRAPH, branch=lambda node: 1 / 0,
                          threads=3, **TREE)
        self.assertRaisesRegex(TypeError, "function", mcsolve.solve, GRAPH, branch=(0, 1))

    def test_a_node_that_is_kept_cannot_reach_into_the_solver(self) -> None:
        nodes: list[Any] = []
        mcsolve.solve(GRAPH, node_limit=1, **TREE,
                      branch=lambda node: nodes.extend([node, node.weights]))
        self.assertEqual(numpy.sum(nodes[0].weights), 2 * GRAPH.size())
        self.assertRaisesRegex(RuntimeError, "left this node", getattr, nodes[0], "correlations")

    def test_parameters(self) -> None:
        table = mcsolve.parameters()
        defaults = {name: each.default for name, each in table.items()}
        self.assertEqual(mcsolve.solve(GRAPH, parameters=defaults).value, LARGEST_CUT)
        for parameters, error, words in [({"no.such": 1}, ValueError, "no.such"),
                                         ({"tree.orbits": 2}, ValueError, "0 or 1"),
                                         ({"tree.orbits": "on"}, TypeError, "number"),
                                         (["tree.orbits"], TypeError, "dictionary")]:
            self.assertRaisesRegex(error, words, mcsolve.solve, GRAPH, parameters=parameters)

    def test_a_relaxations_solution_has_its_value(self) -> None:
        roots = mcsolve.bounds(GRAPH, ["sdp", "cycle"])
        sdp, cycle = roots["sdp"].solution, roots["cycle"].solution
        vector = {label: sign * numpy.array(sdp.vectors[v])
                  for v, pairs in enumerate(sdp.members) for label, sign in pairs}
        self.assertAlmostEqual(sum(1 - vector[a] @ vector[b] for a, b in GRAPH.edges) / 2,
                               roots["sdp"].value, delta=0.05)
        self.assertAlmostEqual(sum(cycle.edges.values()), roots["cycle"].value, delta=0.001)
        self.assertTrue(cycle.inequalities and len(sdp.diagonal) == len(GRAPH))
        [row] = mcsolve.bounds(networkx.cycle_graph(5), "cycle")["cycle"].solution.inequalities
        self.assertAlmostEqual(row.limit * row.multiplier, 4, delta=0.001)
        for terms, limit, multiplier in cycle.inequalities:
            self.assertGreater(multiplier, 0)
            self.assertAlmostEqual(sum(c * cycle.edges[min(u, v), max(u, v)] for u, v, c in terms),
                                   limit, delta=0.001)
