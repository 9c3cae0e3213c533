"""Writes samples.json: what Braket, pytket and PennyLane export, with their own unitaries.

Run it with amazon-braket-sdk, pytket and pennylane installed, then format the result with Prettier.
"""

import json
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
import pennylane as qml
from braket.circuits import Circuit as BraketCircuit
from braket.circuits.serialization import IRType
from pytket import Circuit as TketCircuit
from pytket.qasm import circuit_to_qasm_str

ANGLES = (0.3, -1.1, 2.2)

# The numbers of qubits and of angles, and the gates that take those.
BRAKET_GATES = {
    (1, 0): "i h x y z s si t ti v vi",
    (1, 1): "rx ry rz phaseshift gpi gpi2",
    (1, 2): "prx",
    (1, 3): "u",
    (2, 0): "cnot cy cz cv swap iswap ecr",
    (2, 1): "cphaseshift cphaseshift00 cphaseshift01 cphaseshift10 xx yy zz xy pswap",
    (2, 3): "ms",
    (3, 0): "ccnot cswap",
}
TKET_GATES = {
    (1, 2): "PhasedX",
    (2, 0): "ZZMax CS ECR",
    (2, 1): "ZZPhase ISWAP",
    (2, 3): "TK2",
}


def sample(exporter: str, name: str, source: str, unitary: np.ndarray) -> dict[str, Any]:
    """Qubit 0 is the highest bit of an index. Only the entries that are not 0 are kept."""
    entries = [
        f"{row} {column} {value.real:.12g} {value.imag:.12g}"
        for (row, column), value in np.ndenumerate(np.round(unitary, 12))
        if value != 0
    ]
    return {"exporter": exporter, "name": name, "source": source, "unitary": ", ".join(entries)}


def braket_samples() -> list[dict[str, Any]]:
    circuits = {
        name: getattr(BraketCircuit(), name)(*range(qubits), *ANGLES[:angles])
        for (qubits, angles), names in BRAKET_GATES.items()
        for name in names.split()
    }
    circuits["modifiers"] = (
        (BraketCircuit().h(0).v(1, control=[0], control_state="0").gpi2(0, 0.4, control=[1]))
        .iswap(0, 1, power=-1)
        .xy(0, 1, 0.7, power=2)
    )
    return [
        sample("braket", name, circuit.to_ir(IRType.OPENQASM).source, circuit.to_unitary())
        for name, circuit in circuits.items()
    ]


def tket_samples() -> list[dict[str, Any]]:
    circuits = {
        name: getattr(TketCircuit(qubits), name)(*ANGLES[:angles], *range(qubits))
        for (qubits, angles), names in TKET_GATES.items()
        for name in names.split()
    }
    return [
        sample("pytket", name, circuit_to_qasm_str(circuit, "hqslib1"), circuit.get_unitary())
        for name, circuit in circuits.items()
    ]


def pennylane_sample() -> dict[str, Any]:
    gates = [qml.H(0), qml.GlobalPhase(0.3), qml.SX(1), qml.IsingXX(0.4, [0, 1]), qml.T(1)]
    tape = qml.tape.QuantumScript(gates)
    return sample("pennylane", "phases", qml.to_openqasm(tape), qml.matrix(tape, [0, 1]))


def main() -> None:
    packages = ("amazon-braket-sdk", "pytket", "pennylane")
    content = {
        "versions": {package: version(package) for package in packages},
        "samples": [*braket_samples(), *tket_samples(), pennylane_sample()],
    }
    Path(__file__).with_name("samples.json").write_text(json.dumps(content, indent=2))


if __name__ == "__main__":
    main()
