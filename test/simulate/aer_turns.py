"""Reads circuits with their over-rotation and angle jitter, and writes Aer's probabilities."""

import json
import sys
from itertools import product
from typing import TypedDict

import numpy as np
from qiskit import QuantumCircuit
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.quantum_info import Kraus
from qiskit_aer import AerSimulator
from scipy.linalg import schur

GATES = get_standard_gate_name_mapping()

# Gauss-Hermite nodes for each angle. At a variance of 0.1, they are off by less than 1e-13.
NODES = 7


class Gate(TypedDict):
    name: str
    params: list[float]
    qubits: list[int]


class Run(TypedDict):
    qubits: int
    operations: list[Gate]
    excess: float
    variance: float


def matrix_of(name: str, angles: np.ndarray) -> np.ndarray:
    return GATES[name].base_class(*angles).to_matrix()


def over_rotated(name: str, angles: np.ndarray, stretch: float) -> np.ndarray:
    if len(angles) > 0:
        return matrix_of(name, stretch * angles)
    diagonal, vectors = schur(matrix_of(name, angles), output="complex")
    phases = np.angle(np.diag(diagonal))
    phases[np.isclose(phases, -np.pi)] = np.pi
    return vectors @ np.diag(np.exp(1j * stretch * phases)) @ vectors.conj().T


def jitter_error(name: str, angles: np.ndarray, variance: float) -> Kraus:
    nodes, weights = np.polynomial.hermite_e.hermegauss(NODES)
    undo = matrix_of(name, angles).conj().T
    operators = []
    for choice in map(list, product(range(NODES), repeat=len(angles))):
        chance = np.prod(weights[choice] / weights.sum())
        shifted = matrix_of(name, angles + np.sqrt(variance) * nodes[choice])
        operators.append(np.sqrt(chance) * shifted @ undo)
    return Kraus(operators)


def probabilities(run: Run) -> list[float]:
    circuit = QuantumCircuit(run["qubits"])
    for gate in run["operations"]:
        name, angles = gate["name"], np.array(gate["params"])
        circuit.unitary(over_rotated(name, angles, 1 + run["excess"]), gate["qubits"])
        if len(angles) > 0 and run["variance"] > 0:
            circuit.append(jitter_error(name, angles, run["variance"]), gate["qubits"])
    circuit.save_probabilities()
    simulator = AerSimulator(method="density_matrix", fusion_enable=False)
    return list(simulator.run(circuit, shots=1).result().data()["probabilities"])


if __name__ == "__main__":
    json.dump([probabilities(run) for run in json.load(sys.stdin)], sys.stdout)
