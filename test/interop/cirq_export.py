"""Seeded circuits as Cirq's users build them, as text, with what Cirq expects of them."""

from collections import Counter
from collections.abc import Iterator

import cirq
import numpy as np
import sympy
from case import Case, pauli_labels

SHOTS = 1_000
# By default Cirq rounds angles to 10 digits, which can cost more than the tests allow.
DIGITS = 15


def cases(seed: int) -> dict[str, Case]:
    rng = np.random.default_rng(seed)
    found: dict[str, Case] = {}
    for name, circuit in static_circuits(rng):
        found |= exported(name, circuit, {"values": values_of(circuit, rng)})
    for name, circuit in dynamic_circuits(rng):
        found |= exported(name, circuit, {"counts": counts_of(circuit, seed)})
    return found


def exported(name: str, circuit: cirq.Circuit, expected: Case) -> dict[str, Case]:
    return {
        f"{name}, version {version}": {
            **expected,
            "text": circuit.to_qasm(precision=DIGITS, version=f"{version}.0"),
        }
        for version in (2, 3)
    }


def scrambled(qubits: list[cirq.LineQubit], rng: np.random.Generator) -> cirq.Circuit:
    """A state in which every phase of a later gate shows."""
    return cirq.Circuit(
        axis(rng.uniform(0.5, 2.5)).on(qubit) for qubit in qubits for axis in (cirq.ry, cirq.rz)
    )


def gates(rng: np.random.Generator) -> Iterator[tuple[str, cirq.Gate]]:
    for name in ["X", "Y", "Z", "H", "CZ", "CNOT", "SWAP", "ISWAP", "XX", "YY", "ZZ", "CCX", "CCZ"]:
        for exponent in (1, 0.5, -0.5, 0.25, 1.37):
            yield f"{name}**{exponent}", getattr(cirq, name) ** exponent
    a, b, c = rng.uniform(-1, 1, 3).tolist()
    yield from {
        "identity": cirq.IdentityGate(2),
        "rx": cirq.rx(a),
        "CSWAP": cirq.CSWAP,
        "PhasedX": cirq.PhasedXPowGate(phase_exponent=a, exponent=b),
        "PhasedX root": cirq.PhasedXPowGate(phase_exponent=a, exponent=0.5),
        "PhasedXZ": cirq.PhasedXZGate(x_exponent=a, z_exponent=b, axis_phase_exponent=c),
        "PhasedISwap": cirq.PhasedISwapPowGate(phase_exponent=a, exponent=b),
        "fsim": cirq.FSimGate(a, b),
        "phased fsim": cirq.PhasedFSimGate(a, b, c, 0.3, 0.9),
        "Mølmer-Sørensen": cirq.ms(a),
        "Fourier transform": cirq.QuantumFourierTransformGate(3),
        "diagonal": cirq.DiagonalGate(rng.uniform(0, 6, 8).tolist()),
        "controlled Y": cirq.Y.controlled(),
        "controlled H": cirq.H.controlled(),
        "controlled rx": cirq.rx(a).controlled(),
        "open-controlled X": cirq.X.controlled(3, control_values=[0, 1, 0]),
    }.items()
    for width in (1, 2, 3):
        unitary = cirq.testing.random_unitary(2**width, random_state=width)
        yield f"matrix on {width} qubits", cirq.MatrixGate(unitary)


def static_circuits(rng: np.random.Generator) -> Iterator[tuple[str, cirq.Circuit]]:
    for name, gate in gates(rng):
        qubits = cirq.LineQubit.range(cirq.num_qubits(gate))
        order = [qubits[place] for place in rng.permutation(len(qubits))]
        yield name, scrambled(qubits, rng) + gate.on(*order)
    qubits = cirq.LineQubit.range(4)
    for seed in range(3):
        circuit = scrambled(qubits, rng) + cirq.testing.random_circuit(
            qubits, 8, 0.9, random_state=seed
        )
        yield f"random {seed}", circuit + cirq.measure(*qubits, key="result")


def dynamic_circuits(rng: np.random.Generator) -> Iterator[tuple[str, cirq.Circuit]]:
    a, b, c = qubits = cirq.LineQubit.range(3)
    equals_zero = sympy.Eq(sympy.Symbol("mid"), 0)
    middles = {
        "classical control": [cirq.measure(a, key="mid"), cirq.X(b).with_classical_controls("mid")],
        "test of a value": [
            cirq.measure(a, b, key="mid"),
            cirq.X(c).with_classical_controls(equals_zero),
        ],
        "reset": [cirq.measure(a, key="mid"), cirq.reset(a), cirq.CNOT(b, a)],
        "inverted measurement": [cirq.measure(a, b, key="mid", invert_mask=(True,)), cirq.H(b)],
    }
    for name, middle in middles.items():
        circuit = scrambled(qubits, rng) + cirq.Circuit(cirq.CNOT(a, c), middle)
        yield name, circuit + cirq.Circuit(cirq.measure(*qubits, key="out"))


def values_of(circuit: cirq.Circuit, rng: np.random.Generator) -> dict[str, float]:
    qubits = sorted(circuit.all_qubits())
    state = circuit.final_state_vector(ignore_terminal_measurements=True, dtype=np.complex128)
    places = {qubit: place for place, qubit in enumerate(qubits)}
    paulis = {
        label: cirq.DensePauliString(label[::-1]).on(*qubits)
        for label in pauli_labels(len(qubits), rng)
    }
    return {
        label: pauli.expectation_from_state_vector(state, places).real
        for label, pauli in paulis.items()
    }


def counts_of(circuit: cirq.Circuit, seed: int) -> dict[str, int]:
    measured = cirq.Simulator(seed=seed).run(circuit, repetitions=SHOTS).measurements
    shots = np.hstack([measured["mid"], measured["out"]])
    return Counter("".join(str(bit) for bit in reversed(shot)) for shot in shots)
