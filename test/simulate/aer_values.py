"""Reads a noise model, circuits and Pauli labels as JSON, and writes Aer's exact expectations."""

import json
import sys

from aer_counts import append, noise_model
from qiskit import QuantumCircuit
from qiskit.quantum_info import Pauli
from qiskit_aer import AerSimulator


def main() -> None:
    job = json.load(sys.stdin)
    simulator = AerSimulator(method="density_matrix", noise_model=noise_model(*job["noise"]))
    results = []
    for given in job["circuits"]:
        circuit = QuantumCircuit(given["qubits"])
        append(circuit, given["operations"])
        # The whole state, since save_expectation_value can go wrong when Aer drops a qubit.
        circuit.save_density_matrix()
        state = simulator.run(circuit, shots=1).result().data()["density_matrix"]
        results.append([state.expectation_value(Pauli(label)).real for label in job["labels"]])
    json.dump(results, sys.stdout)


main()
