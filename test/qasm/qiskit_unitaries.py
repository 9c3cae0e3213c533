"""Reads a JSON list of OpenQASM texts, and writes each one's unitary under every Qiskit loader."""

import json
import sys

from qiskit import QuantumCircuit, qasm2, qasm3
from qiskit.quantum_info import Operator


def load(text: str) -> list[QuantumCircuit]:
    if text.startswith("OPENQASM 3"):
        return [qasm3.loads(text)]
    return [qasm2.loads(text, strict=True), QuantumCircuit.from_qasm_str(text)]


def unitary(circuit: QuantumCircuit) -> dict[str, list[float]] | None:
    if circuit.num_clbits > 0:
        return None
    entries = Operator(circuit).data.flatten()
    return {"re": entries.real.tolist(), "im": entries.imag.tolist()}


json.dump([[unitary(each) for each in load(text)] for text in json.load(sys.stdin)], sys.stdout)
