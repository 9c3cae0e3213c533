"""Kim et al.'s circuit in pauli-prop. Reads a job as JSON, and writes one row for each angle."""

import json
import sys
import time
from typing import TypedDict

import numpy as np
from pauli_prop import evolve_through_cliffords, propagate_through_circuit
from qiskit import QuantumCircuit
from qiskit.quantum_info import SparsePauliOp

MOST_TERMS = 4_000_000
LONGEST_SECONDS = 20


class Job(TypedDict):
    qubits: int
    steps: int
    edges: list[list[int]]
    axes: str
    sites: list[int]
    cases: list[dict[str, float]]
    target: float


def circuit_of(job: Job, theta: float) -> QuantumCircuit:
    circuit = QuantumCircuit(job["qubits"])
    for _ in range(job["steps"]):
        circuit.rx(theta, range(job["qubits"]))
        for edge in job["edges"]:
            # rzz(-pi/2), in gates that the package knows to be Cliffords.
            circuit.sdg(edge)
            circuit.cz(*edge)
    return circuit


def first_within(job: Job, theta: float, exact: float) -> dict[str, float]:
    """The loosest cut that meets the target, which only the exact value can tell."""
    circuit = circuit_of(job, theta)
    observable = SparsePauliOp.from_sparse_list([(job["axes"], job["sites"], 1)], job["qubits"])
    start = time.process_time()
    evolve_through_cliffords(circuit)
    setup = time.process_time() - start
    cut = 2.0**-6
    while True:
        start = time.process_time()
        evolved, _ = propagate_through_circuit(observable, circuit, MOST_TERMS, cut, "h")
        value = float(np.sum(evolved.coeffs[~evolved.paulis.x.any(axis=1)]).real)
        seconds = time.process_time() - start
        if abs(value - exact) <= job["target"] or seconds > LONGEST_SECONDS:
            return {"value": value, "cut": cut, "seconds": seconds, "setup": setup}
        cut /= 4


def main() -> None:
    job: Job = json.load(sys.stdin)
    json.dump(
        [first_within(job, case["theta"], case["value"]) for case in job["cases"]], sys.stdout
    )


if __name__ == "__main__":
    main()
