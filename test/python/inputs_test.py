"""Inputs that resemble one another: each is read rightly, warned of, or refused."""

import io
import itertools
import random
import tempfile
from pathlib import Path
from typing import Any

import igraph
import networkx
import numpy
import pandas
from lookalikes import PauliSum, StrictTest, Tensor

import mcsolve

# Its maximum cut is 2 + 3 + 7, and 3 without the weights.
EDGES = [("a", "b", 2), ("b", "c", 3), ("a", "c", -1), ("c", "d", 7)]
WEIGHTS = {(u, v): weight for u, v, weight in EDGES}
GRAPH = networkx.Graph((u, v, {"weight": weight}) for u, v, weight in EDGES)
PAULI = {"I": numpy.eye(2), "Z": numpy.diag([1, -1])}


def reread(frame: Any, **options: Any) -> Any:
    return pandas.read_csv(io.StringIO(frame.to_csv()), **options)


class Inputs(StrictTest):
    def assert_reads(self, graph: Any, **options: Any) -> None:
        result = mcsolve.solve(graph, **options)
        self.assertEqual(result.value, 12)
        self.assertCountEqual(result.partition, [{"a", "c"}, {"b", "d"}])

    def test_pairs_with_weights(self) -> None:
        for graph in [WEIGHTS.items(), list(WEIGHTS.items()), zip(WEIGHTS.values(), WEIGHTS),
                      GRAPH.edges.items(), pandas.Series(WEIGHTS), pandas.Series(EDGES),
                      networkx.MultiGraph(GRAPH).edges]:
            self.assert_reads(graph)
        self.assertEqual(mcsolve.solve(list(networkx.grid_2d_graph(2, 3).edges)).value, 7)

    def test_data_frames(self) -> None:
        table = networkx.to_pandas_edgelist(GRAPH)
        matrix = networkx.to_pandas_adjacency(GRAPH)
        for frame in [table, table[["weight", "target", "source"]], reread(table),
                      table.assign(length=9), table.set_index(["source", "target"]),
                      pandas.DataFrame(EDGES), pandas.DataFrame(EDGES, columns=[*"xy", "Weight"]),
                      matrix, matrix[list("dcab")], reread(matrix, index_col=0),
                      matrix.reset_index(drop=True)]:
            self.assert_reads(frame)
        self.assert_reads(table.rename(columns={"weight": "km"}), weight="km")
        self.assertEqual(mcsolve.solve(table, weight=None).value, 3)
        numbered = pandas.DataFrame(matrix.to_numpy())
        self.assertEqual(mcsolve.solve(reread(numbered, index_col=0)).value, 12)
        Q = pandas.DataFrame([[2, -3], [-2, 2]], index=["x", "y"], columns=["y", "x"])
        self.assertEqual(mcsolve.solve_qubo(Q).solution, {"x": 1, "y": 0})

    def test_igraph(self) -> None:
        self.assert_reads(igraph.Graph.TupleList(EDGES, weights=True))
        rng = random.Random(1)
        for directed in (False, True):
            graph = igraph.Graph(7, [rng.sample(range(6), 2) for _ in range(20)], directed=directed)
            graph.es["cost"] = [rng.randint(-9, 9) for _ in graph.es]
            best = max(sum(edge["cost"] for edge in graph.es if x[edge.source] != x[edge.target])
                       for x in itertools.product((0, 1), repeat=7))
            result = mcsolve.solve(graph, weight="cost")
            self.assertEqual((result.value, list(result.solution)), (best, list(range(7))))

    def test_tensors(self) -> None:
        self.assertEqual(mcsolve.solve(Tensor(networkx.to_numpy_array(GRAPH))).value, 12)
        self.assertEqual(mcsolve.solve(list(Tensor([[0, 1], [1, 2], [0, 2]]))).value, 2)

    def test_pauli_terms_give_the_least_eigenvalue(self) -> None:
        rng = random.Random(2)
        strings = [s for s in map("".join, itertools.product("IZ", repeat=4)) if s.count("Z") < 3]
        for _ in range(5):
            terms = [(letters, rng.randint(-9, 9) / 2) for letters in strings]
            diagonal = sum(value * numpy.kron(numpy.kron(PAULI[a], PAULI[b]),
                                              numpy.kron(PAULI[c], PAULI[d])).diagonal()
                           for (a, b, c, d), value in terms)
            sparse = [("Z" * s.count("Z"), [k for k in range(4) if s[3 - k] == "Z"], value)
                      for s, value in terms]
            for form, solve in itertools.product(
                    [terms, dict(terms), PauliSum(terms), sparse, [term[::-1] for term in terms]],
                    [mcsolve.solve, mcsolve.solve_ising, mcsolve.solve_qubo]):
                result = solve(form)
                state = sum(2**qubit for qubit, spin in result.solution.items() if spin == -1)
                self.assertEqual((result.value, diagonal[state]), (min(diagonal), min(diagonal)))
            counts = {f"{state:04b}": 1 for state in range(16)}
            scores = mcsolve.evaluate(PauliSum(terms), counts).scores
            self.assertEqual([score.value for score in scores], list(diagonal))

    def test_constants_and_linear_terms_as_keys(self) -> None:
        terms = {(): 10, ("a",): 1, ("b",): -2, ("a", "b"): 3}
        for form in [terms, terms.items(), {frozenset(key): value for key, value in terms.items()}]:
            self.assertEqual(mcsolve.solve_qubo(form).value, 8)
            self.assertEqual(mcsolve.solve_ising({}, form).value, 4)
        self.assertEqual(mcsolve.solve_ising(terms).value, 4)
        result = mcsolve.solve_ising({(): 10, ("a",): 1, ("b",): -2}, {("a", "b"): 3})
        self.assertEqual((result.value, result.solution), (4, {"a": -1, "b": 1}))

    def test_symmetry_survives_rounding_and_explicit_zeros(self) -> None:
        matrix = networkx.to_numpy_array(GRAPH)
        matrix[1, 0] += 1e-15
        matrix[3, 0] = 1e-17
        self.assertEqual(mcsolve.solve(matrix, duplicates="once").value, 12)
        with self.assertWarnsRegex(UserWarning, "up to rounding"):
            self.assertEqual(mcsolve.solve(matrix).value, 12)
        with self.assertWarnsRegex(UserWarning, "counts once"):
            self.assertEqual(mcsolve.solve({(0, 1): 2, (1, 0): 2, (0, 2): 0}).value, 2)

    def test_a_nearly_symmetric_matrix_is_the_same_problem_as_its_file(self) -> None:
        matrix = numpy.zeros((4, 4))
        matrix[0, 1], matrix[1, 0] = 0.3, 0.30000001
        path = Path(self.enterContext(tempfile.TemporaryDirectory()), "matrix.npy")
        numpy.save(path, matrix)
        for form in (matrix, path):
            with self.assertWarnsRegex(UserWarning, "mean"):
                self.assertEqual(mcsolve.solve(form).value, 0.300000005)

    def test_an_offset_beside_the_terms(self) -> None:
        Q = {(0, 0): -1, (0, 1): 2}
        for solve in (mcsolve.solve, mcsolve.solve_qubo):
            self.assertEqual(solve((Q, 10)).value, 9)
            self.assertEqual(solve(({0: 1}, {(0, 1): 2}, 10)).value, 7)
            self.assertEqual(solve((PauliSum([("ZZ", 2)]), 10)).value, 8)
        self.assertEqual(mcsolve.solve_ising((numpy.array([[0, 2], [0, 0]]), 10)).value, 8)

    def test_a_foreign_dictionary_is_no_graph(self) -> None:
        class SpinModel(dict[Any, int]):
            pass

        terms = SpinModel({(0, 1): 1})
        self.assertRaisesRegex(TypeError, "SpinModel does not say", mcsolve.solve, terms)
        self.assertEqual(mcsolve.solve_ising({}, terms).value, -1)

    def test_doubtful_graphs_get_a_warning(self) -> None:
        def attributed(**attributes: Any) -> Any:
            return networkx.Graph([(0, 1, attributes)])

        for graph, words in [
                (attributed(Weight=5), "say weight='Weight'"),
                (attributed(cost=5, colour="red"), "no edge has.*weight='cost' or weight=None"),
                (attributed(cost=5).edges(data=True), "weight='cost'"),
                (igraph.Graph([(0, 1)], edge_attrs={"WEIGHT": [5]}), "weight='WEIGHT'"),
                ({(0, 0): -1, (0, 1): 2}, "diagonal"), ({(0, 0): -1}.items(), "diagonal"),
                ([(0, 0, -1), (1, 1, -1), (0, 1, 2), (1, 2, 2)], "diagonal"),
                ([(0.5, 0, 1)], "looks like a weight"), ([(0, "1"), (1, 2)], "two different"),
                ([("source", "target"), ("a", "b")], "header"),
                (((0, 1, 2), (1, 0, 3), (2, 3, 0)), "if they are a matrix"),
                ([[1, 2, 3], [2, 1, 4], [3, 4, 1]], "if they are a matrix"),
                (list(networkx.MultiGraph([(0, 1), (0, 1)]).edges), "keys of a multigraph"),
                (enumerate([(0, 1), (1, 2)]), "enumerate"),
                ([((0, 1), 0), ((0, 1), 1)], "between tuples and integers"),
                ([(0, 1), (1, 0), (1, 2)], "count twice"),
                (pandas.DataFrame({"u": [0], "v": [1], "year": [1999]}), "taken as the weights")]:
            self.assertWarnsRegex(UserWarning, words, mcsolve.solve, graph)
        self.assertWarnsRegex(UserWarning, "'km'", mcsolve.solve, attributed(), weight="km")
        self.assertEqual(mcsolve.solve(attributed(cost=5), weight=None).value, 1)
        self.assertEqual(mcsolve.solve(attributed(colour="red")).value, 1)

    def test_doubtful_models_get_a_warning(self) -> None:
        for problem, words in [
                (mcsolve.Qubo([(0, 1, 2), (1, 2, 3), (0, 2, 1)]), "read as a matrix"),
                (mcsolve.Ising({(0, 1): 1}, {}), "couplings belong in J"),
                (mcsolve.Ising([1, 1], {(1, 2): 1}), "J has the label 2"),
                (mcsolve.Ising({1: 1, 2: 1}, [[0, 1], [0, 0]]), "no row of the matrix"),
                (mcsolve.Ising({"0": 1}, {(0, 1): 1}), "two different")]:
            self.assertWarnsRegex(UserWarning, words, mcsolve.solve, problem)

    def test_what_cannot_be_read_rightly_is_refused(self) -> None:
        table = networkx.to_pandas_edgelist(GRAPH)
        for graph, words in [
                ([("XZ", 1.0)], "not diagonal"), ([("Z0 Z1", 1), ("Z1", 2)], "a term and its"),
                ([("ZZ", 1j)], "complex"), ([("ZZ", 1), ("ZZI", 1)], "lengths differ"),
                ({(0,): 1}, "solve_qubo"), ({(0, 1, 2): 1}, "solve_qubo"),
                ([(object(), 0.5)], "a term and its"), ([(1 + 0j, "a")], "a term and its"),
                ({((0, "Z"), (1, "Z")): 0.5}, "Pauli operators"),
                (table.to_dict("records"), "DataFrame"), ([{1, 2, 3}], "an edge must be"),
                ([(0, float("nan"))], "NaN"), (networkx.grid_2d_graph(2, 2).adj, "neighbours"),
                (table.pivot(index="source", columns="target", values="weight"), "same labels"),
                (pandas.DataFrame([(0, 1, 2), (1, 2, 3), (0, 2, 1)]), "could be a matrix or"),
                (pandas.read_csv(io.StringIO("1,2,5\n2,3,4\n")), "header=None"),
                (table.rename(columns={"weight": "x"}).assign(y=1), "weight=NAME")]:
            self.assertRaisesRegex(ValueError, words, mcsolve.solve, graph)
