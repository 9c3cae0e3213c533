"""What each of Qiskit's loaders makes of a text."""

from collections import defaultdict

import numpy as np
from qiskit import QuantumCircuit, qasm2, qasm3
from qiskit.circuit import Clbit, Instruction
from qiskit.quantum_info import Operator, Pauli, Statevector

Matrix = dict[str, list[float]]
# One history of measurements: the bits that it left, and its state with its weight as the norm.
History = tuple[int, Statevector]

IDLE = ("barrier", "delay")


def unitaries(text: str) -> list[Matrix]:
    matrices = [Operator(gates_of(circuit)).data.flatten() for circuit in load(text)]
    return [{"re": each.real.tolist(), "im": each.imag.tolist()} for each in matrices]


def values(request: tuple[str, list[str]]) -> list[dict[str, float]]:
    text, labels = request
    states = [Statevector(gates_of(circuit)) for circuit in load(text)]
    return [
        {label: state.expectation_value(Pauli(label)).real for label in labels} for state in states
    ]


def distributions(text: str) -> list[dict[int, float]]:
    """Exact, by following every history, since Aer can only sample a dynamic circuit."""
    found = []
    for circuit in load(text):
        start = [(0, Statevector.from_int(0, 2**circuit.num_qubits))]
        qubits, bits = list(range(circuit.num_qubits)), list(range(circuit.num_clbits))
        weights: dict[int, float] = defaultdict(float)
        for outcome, state in follow(circuit, qubits, bits, start):
            weights[outcome] += float(np.linalg.norm(state.data) ** 2)
        found.append(weights)
    return found


def load(text: str) -> list[QuantumCircuit]:
    if text.startswith("OPENQASM 3"):
        return [qasm3.loads(text)]
    legacy = qasm2.LEGACY_CUSTOM_INSTRUCTIONS
    return [qasm2.loads(text, strict=True), qasm2.loads(text, custom_instructions=legacy)]


def gates_of(circuit: QuantumCircuit) -> QuantumCircuit:
    gates = QuantumCircuit(circuit.qubits)
    for step in circuit.data:
        if step.name not in (*IDLE, "measure"):
            gates.append(step)
    return gates


def follow(
    circuit: QuantumCircuit, qubits: list[int], bits: list[int], histories: list[History]
) -> list[History]:
    wires = dict(zip([*circuit.qubits, *circuit.clbits], [*qubits, *bits], strict=True))
    for step in circuit.data:
        own_qubits = [wires[each] for each in step.qubits]
        own_bits = [wires[each] for each in step.clbits]
        if step.name == "if_else":
            tested, value = step.operation.condition
            places = [wires[each] for each in ([tested] if isinstance(tested, Clbit) else tested)]
            sides: list[list[History]] = [[], []]
            for history in histories:
                number = sum((history[0] >> bit & 1) << place for place, bit in enumerate(places))
                sides[number != value].append(history)
            for side, block in enumerate(step.operation.blocks):
                sides[side] = follow(block, own_qubits, own_bits, sides[side])
            histories = sides[0] + sides[1]
        elif step.name not in IDLE:
            histories = [
                later
                for each in histories
                for later in advance(each, step.operation, own_qubits, own_bits)
            ]
    return histories


def advance(
    history: History, operation: Instruction, qubits: list[int], bits: list[int]
) -> list[History]:
    outcome, state = history
    if operation.name not in ("measure", "reset"):
        return [(outcome, state.evolve(operation, qubits))]
    later = []
    for value in (0, 1):
        left = 0 if operation.name == "reset" else value
        part = state.evolve(Operator(np.outer(np.eye(2)[left], np.eye(2)[value])), qubits)
        stored = outcome & ~(1 << bits[0]) | value << bits[0] if bits else outcome
        if np.linalg.norm(part.data) > 1e-12:
            later.append((stored, part))
    return later
