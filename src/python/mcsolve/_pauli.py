"""An Ising model from a sum of Pauli strings, such as Qiskit's SparsePauliOp or SparseObservable.

Variable k is the eigenvalue of Z on qubit k, and qubit 0 is the last letter of a string.
"""

import numbers
import re
from collections.abc import ItemsView, Iterator, Mapping
from fractions import Fraction
from typing import Any

from . import _core
from ._entries import is_vector
from ._model import Model
from ._numbers import exact, is_number, is_whole

# The letters, the qubit of each, and the coefficient.
PauliTerm = tuple[str, list[int], Any]

# A product of k projectors has 2^k Pauli terms.
MAX_PROJECTORS = 16
PHASES = {"": 1, "-": -1, "i": 1j, "-i": -1j}


def is_pauli_operator(data: object) -> bool:
    return hasattr(data, "to_sparse_list") and hasattr(data, "num_qubits")


def pauli_model(data: Any) -> Model | None:
    """None if the data are no Pauli terms."""
    if is_pauli_operator(data):
        return _model(data.to_sparse_list(), data.num_qubits)
    terms = _pauli_terms(data)
    if terms is None:
        return None
    return _model(terms, 1 + max((qubit for _, qubits, _ in terms for qubit in qubits), default=-1))


def _model(terms: list[PauliTerm], qubit_count: int) -> Model:
    problem = _core.Problem(_core.Kind.ISING, _core.Sense.min, qubit_count)
    problem.add_products([product for term in terms for product in _products(*term)])
    return Model(problem, range(qubit_count), [], has_qubits=True)


def _products(letters: str, qubits: list[int], given: Any) -> Iterator[tuple[list[int], Any]]:
    coefficient = _real(given, letters)
    if coefficient == 0:
        return
    if set(letters) - set("IZ01"):
        raise ValueError(f"the Pauli term {letters!r:.60} is not diagonal: only I and Z can "
                         "stand in an Ising model")
    products = [([k for letter, k in zip(letters, qubits) if letter == "Z"], coefficient)]
    projectors = [(letter, k) for letter, k in zip(letters, qubits) if letter in "01"]
    if len(projectors) > MAX_PROJECTORS:
        raise ValueError(f"the term {letters!r:.60} has more than {MAX_PROJECTORS} projectors")
    # |0><0| is (I + Z)/2, and |1><1| is (I − Z)/2.
    for letter, qubit in projectors:
        halves = [(spins, Fraction(str(value)) / 2) for spins, value in products]
        products = halves + [([*spins, qubit], value if letter == "0" else -value)
                             for spins, value in halves]
    yield from products


def _pauli_terms(data: Any) -> list[PauliTerm] | None:
    if not isinstance(data, (list, Mapping, ItemsView)):
        return None
    terms = []
    dense_lengths = set()
    for row in data.items() if isinstance(data, Mapping) else data:
        if (term := _pauli_term(row)) is None:
            return None
        terms.append(term)
        if len(row) == 2:
            dense_lengths.add(len(term[0]))
    if len(dense_lengths) > 1:
        raise ValueError("these look like Pauli strings, but their lengths differ")
    # Rows such as ("X", 1), ("Y", 1) are more likely edges between letters and numbers.
    are_edges = (dense_lengths == {1} and any(letters in "XY" for letters, _, _ in terms)
                 and all(isinstance(value, numbers.Integral) for _, _, value in terms))
    return terms if terms and not are_edges else None


def _pauli_term(row: Any) -> PauliTerm | None:
    """From (letters, coefficient), (coefficient, letters), or (letters, qubits, coefficient)."""
    if not isinstance(row, (tuple, list)):
        return None
    if len(row) == 2:
        letters, coefficient = row[::-1] if is_number(row[0]) else row
        # Qiskit's Pauli, whose label may start with a phase.
        if hasattr(letters, "to_label") and is_number(coefficient):
            phase, letters = re.findall("^(-?i?)(.*)", letters.to_label())[0]
            coefficient *= PHASES[phase]
        if _is_pauli(letters, coefficient) and letters:
            return letters, list(reversed(range(len(letters)))), coefficient
    elif len(row) == 3 and _is_pauli(row[0], row[2], "IXYZ01+-rl") and is_vector(row[1]):
        letters, qubits, coefficient = row
        if len(qubits) != len(letters) or not all(is_whole(k) and k >= 0 for k in qubits):
            raise ValueError(f"the Pauli term {row!r:.60} needs one qubit for each letter")
        return letters, list(map(int, qubits)), coefficient
    return None


def _is_pauli(letters: object, coefficient: object, alphabet: str = "IXYZ") -> bool:
    return isinstance(letters, str) and set(letters) <= set(alphabet) and is_number(coefficient)


def _real(coefficient: Any, letters: str) -> Any:
    if isinstance(coefficient, numbers.Complex) and not isinstance(coefficient, numbers.Real):
        if coefficient.imag != 0:
            raise ValueError(f"the Pauli term {letters!r:.60} has the complex coefficient "
                             f"{coefficient}, so the operator has no least eigenvalue")
        coefficient = coefficient.real
    return exact(coefficient)
