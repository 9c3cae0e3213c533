"""Runs Mitiq's default recipe, as a black box, on circuits that Aer simulates.

Reads a JSON list of runs from standard input, and prints a JSON list of mitigated values.
"""

import json
import sys
from functools import partial
from typing import Any

import cirq
import numpy as np
from mitiq import zne
from qiskit import QuantumCircuit
from qiskit.circuit.library import UnitaryGate
from qiskit_aer import AerSimulator
from qiskit_aer.noise import NoiseModel, amplitude_damping_error, depolarizing_error

# Mitiq's default has three scale factors, and gives each the same number of shots.
SCALE_FACTORS = 3
WIDEST_GATE = 3


def noise_model(channels: list[dict[str, Any]]) -> NoiseModel:
    """The same noise as Noisefold's, after each gate by its width."""
    model = NoiseModel(basis_gates=["unitary"])
    for channel in channels:
        params = channel["params"]
        for width in range(1, WIDEST_GATE + 1):
            if channel["kind"] == "depolarizing":
                strength = params[0] if width == 1 else 1 - (1 - params[1]) ** (width - 1)
                error = depolarizing_error(strength, width)
            elif channel["kind"] == "amplitude-damping":
                error = single = amplitude_damping_error(params[0])
                for _ in range(width - 1):
                    error = error.tensor(single)
            else:
                raise ValueError(f"No model for {channel['kind']}")
            model.add_all_qubit_quantum_error(error, f"width{width}", warnings=False)
    return model


def mitigate(run: dict[str, Any]) -> float:
    """Gates go to Mitiq as matrices, so that no conversion changes their number."""
    wires = cirq.LineQubit.range(run["qubits"])
    circuit = cirq.Circuit(
        cirq.MatrixGate(matrix_of(gate)).on(*(wires[qubit] for qubit in reversed(gate["qubits"])))
        for gate in run["gates"]
    )
    simulator = AerSimulator(method="density_matrix", noise_model=noise_model(run["channels"]))
    random = np.random.default_rng(run["seed"])
    shots = run["shots"] // SCALE_FACTORS

    def execute(scaled: cirq.Circuit) -> float:
        noisy = QuantumCircuit(run["qubits"])
        for operation in scaled.all_operations():
            qubits = [qubit.x for qubit in reversed(operation.qubits)]
            label = f"width{len(qubits)}"
            noisy.append(UnitaryGate(cirq.unitary(operation), label, check_input=False), qubits)
        noisy.save_probabilities()
        chances = np.clip(simulator.run(noisy, shots=1).result().data()["probabilities"], 0, None)
        return float(random.multinomial(shots, chances / chances.sum()) @ run["diagonal"] / shots)

    seeded = partial(zne.scaling.fold_gates_at_random, seed=run["seed"])
    return float(zne.execute_with_zne(circuit, execute, scale_noise=seeded))


def matrix_of(gate: dict[str, Any]) -> np.ndarray:
    size = 2 ** len(gate["qubits"])
    return (np.array(gate["re"]) + 1j * np.array(gate["im"])).reshape(size, size)


if __name__ == "__main__":
    json.dump([mitigate(run) for run in json.load(sys.stdin)], sys.stdout)
