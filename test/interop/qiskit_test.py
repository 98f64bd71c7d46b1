"""Qiskit's operators and shots, against their own matrices; and rustworkx's graphs."""

import random

import numpy
import rustworkx
from qiskit.primitives import BitArray
from qiskit.quantum_info import PauliList, SparseObservable, SparsePauliOp
from strict import StrictTest

import mcsolve

QUBITS = 5


class Operators(StrictTest):
    def test_every_form_gives_the_diagonal(self):
        rng = random.Random(1)
        shots = BitArray.from_samples(range(2**QUBITS), QUBITS)
        for _ in range(20):
            operator = SparsePauliOp.from_list(
                [("I" + "".join(rng.choices("IZ", k=QUBITS - 1)), rng.randint(-9, 9) / 2)
                 for _ in range(8)])
            diagonal = list(operator.to_matrix().diagonal().real)
            for form in [operator, SparseObservable(operator), operator.to_list(), (operator, 0),
                         list(zip(operator.paulis, operator.coeffs))]:
                result = mcsolve.solve(form)
                state = sum(2**qubit for qubit, spin in result.solution.items() if spin == -1)
                self.assertEqual((result.value, diagonal[state]), (min(diagonal), min(diagonal)))
                self.assertEqual(mcsolve.evaluate(form, shots).values, diagonal)
            self.assertEqual(mcsolve.evaluate(operator, shots.get_counts()).values, diagonal)
            for order, name in [("big", "qiskit"), ("little", "first")]:
                bits = shots.to_bool_array(order)
                self.assertEqual(mcsolve.evaluate(operator, bits, bit_order=name).values, diagonal)
                self.assertRaisesRegex(ValueError, "qubit 0", mcsolve.evaluate, operator, bits)

    def test_projectors_phases_and_what_is_not_diagonal(self):
        observable = SparseObservable.from_list([("01Z", 0.3), ("1II", -2)])
        self.assertEqual(mcsolve.evaluate(observable, BitArray.from_samples(range(8), 3)).values,
                         [0, 0, 0.3, -0.3, -2, -2, -2, -2])
        signed = list(zip(PauliList(["-ZI", "IZ"]), [1.0, 2.0]))
        self.assertEqual(mcsolve.solve(signed).solution, {0: -1, 1: 1})
        for operator in (SparseObservable("+Z"), SparsePauliOp("XZ")):
            self.assertRaisesRegex(ValueError, "not diagonal", mcsolve.solve, operator)

    def test_shots_of_a_graph_start_from_the_last_bit(self):
        path = [(0, 1, 1), (1, 2, 4)]
        self.assertEqual(mcsolve.evaluate(path, BitArray.from_samples(["001"], 3)).values, [1])
        sweep = BitArray(numpy.zeros((2, 4, 1), dtype=numpy.uint8), 3)
        self.assertRaisesRegex(ValueError, "shape", mcsolve.evaluate, path, sweep)


class Graphs(StrictTest):
    def test_a_graph_and_its_lists_of_three_edges(self):
        graph = rustworkx.PyGraph()
        graph.extend_from_weighted_edge_list([(0, 1, 2.0), (1, 2, 3.0), (0, 2, -1.0)])
        for form in (graph, graph.weighted_edge_list(), list(graph.weighted_edge_list())):
            self.assertEqual(mcsolve.solve(form).value, 5)
        self.assertEqual(mcsolve.solve(graph.edge_list()).value, 2)
        self.assertEqual(mcsolve.solve(graph, weight=None).value, 2)

    def test_payloads_and_removed_vertices(self):
        ring = rustworkx.generators.cycle_graph(6)
        ring.remove_node(2)
        result = mcsolve.solve(ring)
        self.assertEqual((result.value, list(result.solution)), (4, [0, 1, 3, 4, 5]))
        ring.add_edge(1, 3, {"km": 7})
        self.assertEqual(mcsolve.solve(ring, weight="km").value, 10)
        ring.add_edge(0, 3, "road")
        self.assertRaisesRegex(TypeError, "weight=None", mcsolve.solve, ring)
