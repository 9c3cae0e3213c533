"""Qiskit's circuits as text, with what Qiskit expects of them."""

import contextlib
import itertools
import re

import numpy as np
from case import Case, pauli_labels
from qiskit import QuantumCircuit, qasm2, qasm3, transpile
from qiskit.quantum_info import Pauli, Statevector
from qiskit.transpiler.passes import UnrollForLoops
from qiskit_aer import AerSimulator
from qiskit_circuits import (
    composite_gates,
    dynamic_circuits,
    parametrised_circuits,
    standard_gates,
    whole_circuits,
)

SHOTS = 20_000

# With no include, Qiskit defines every other gate that it needs, down to `ctrl @ U`.
BASES = itertools.cycle([["U"], ["h", "p"], ["U"], ["cx", "rz", "sx"], ["U"], ["u3", "x"], ["U"]])


def cases(seed: int) -> dict[str, Case]:
    rng = np.random.default_rng(seed)
    found: dict[str, Case] = {}
    for name, circuit in [*standard_gates(rng), *composite_gates(rng), *whole_circuits(rng)]:
        found |= exported(name, circuit, {"values": values_of(circuit, rng)})
    for name, circuit in parametrised_circuits():
        angles = rng.uniform(-3, 3, circuit.num_parameters).tolist()
        # The exporter spells `phi[0]` as `_phi_0_`.
        names = [re.sub(r"(.*)\[(\d+)]", r"_\1_\2_", each.name) for each in circuit.parameters]
        values = values_of(circuit.assign_parameters(angles), rng)
        found |= exported(
            name, circuit, {"values": values, "inputs": dict(zip(names, angles, strict=True))}
        )
    simulator = AerSimulator(seed_simulator=seed, max_parallel_threads=1)
    for name, circuit in dynamic_circuits(rng):
        runnable = transpile(circuit, simulator, optimization_level=0)
        counts = simulator.run(runnable, shots=SHOTS).result().get_counts()
        joined = {bits.replace(" ", ""): count for bits, count in counts.items()}
        found |= exported(name, circuit, {"counts": joined})
    return found


def exported(name: str, circuit: QuantumCircuit, expected: Case) -> dict[str, Case]:
    """In each form that Qiskit can write the circuit in."""
    texts = {"version 3": qasm3.dumps(circuit)}
    with contextlib.suppress(qasm2.QASM2ExportError):
        texts["version 2"] = qasm2.dumps(circuit)
    # Qiskit has no definition of `id`.
    basis = [*next(BASES), "id"]
    texts[f"no include, basis {basis}"] = qasm3.dumps(circuit, includes=[], basis_gates=basis)
    return {f"{name}, {form}": {**expected, "text": text} for form, text in texts.items()}


def values_of(circuit: QuantumCircuit, rng: np.random.Generator) -> dict[str, float]:
    state = Statevector.from_int(0, 2**circuit.num_qubits)
    for step in UnrollForLoops()(circuit).data:
        operation = step.operation.body if step.name == "box" else step.operation
        if step.name != "measure":
            state = state.evolve(operation, [circuit.find_bit(each).index for each in step.qubits])
    labels = pauli_labels(circuit.num_qubits, rng)
    return {label: state.expectation_value(Pauli(label)).real for label in labels}
