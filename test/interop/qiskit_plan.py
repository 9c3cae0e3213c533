"""What a user of Qiskit does with a plan."""

import contextlib
import json
from pathlib import Path

from qiskit import QuantumCircuit, qasm2, qasm3, transpile
from qiskit_aer import AerSimulator
from qiskit_aer.noise import NoiseModel, depolarizing_error


def load(text: str) -> QuantumCircuit:
    return qasm2.loads(text) if text.startswith("OPENQASM 2") else qasm3.loads(text)


def follow_note(folder: str) -> None:
    """Runs the program in the plan's note as it stands."""
    note = Path(folder, "HOW-TO-RUN.md").read_text("utf-8")
    with contextlib.chdir(folder):
        exec(note.split("```python")[1].split("```")[0], {})


def run_noisily(folder: str) -> None:
    """Saves all counts in one file, in Aer's raw form with hexadecimal keys."""
    noise = NoiseModel()
    noise.add_all_qubit_quantum_error(depolarizing_error(0.03, 2), ["cx"])
    simulator = AerSimulator(noise_model=noise, method="density_matrix")
    results = {}
    for seed, entry in enumerate(json.loads(Path(folder, "manifest.json").read_text())["circuits"]):
        circuit = load(Path(folder, entry["file"]).read_text())
        job = simulator.run(circuit, shots=entry["shots"], seed_simulator=seed * 10**6)
        results[entry["name"]] = job.result().data()
    Path(folder, "counts.json").write_text(json.dumps(results))


def compiled_cx(texts: list[str]) -> list[int]:
    """The cx gates that the strongest optimization leaves of each text."""
    basis = ["rz", "sx", "x", "cx"]
    circuits = [
        transpile(load(text), basis_gates=basis, optimization_level=3, seed_transpiler=1)
        for text in texts
    ]
    return [circuit.count_ops().get("cx", 0) for circuit in circuits]
