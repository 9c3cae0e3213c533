"""Reads a JSON list of OpenQASM 2 texts, and writes the counts of each under Aer's noise."""

import json
import sys

from qiskit import QuantumCircuit
from qiskit_aer import AerSimulator
from qiskit_aer.noise import NoiseModel, depolarizing_error


def counts(text: str, one: float, two: float, shots: int) -> dict[str, int]:
    noise = NoiseModel()
    noise.add_all_qubit_quantum_error(depolarizing_error(one, 1), ["h", "x", "ry"])
    noise.add_all_qubit_quantum_error(depolarizing_error(two, 2), ["cx"])
    simulator = AerSimulator(noise_model=noise, method="density_matrix", seed_simulator=1)
    circuit = QuantumCircuit.from_qasm_str(text)
    return dict(simulator.run(circuit, shots=shots).result().get_counts())


request = json.load(sys.stdin)
json.dump(
    [counts(text, *request["depolarizing"], request["shots"]) for text in request["texts"]],
    sys.stdout,
)
