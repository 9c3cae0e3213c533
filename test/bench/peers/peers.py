"""Times Mitiq + Aer, Aer alone and Qulacs, as peers.bench.ts describes. Mitiq is a black box.

Prints the versions on one line, and then answers each line of JSON, a case, with a line of JSON.
"""

import json
import os
import sys
from collections.abc import Callable
from functools import partial
from importlib.metadata import version
from statistics import median
from time import perf_counter
from typing import TypedDict

import qulacs
from mitiq import zne
from qiskit import QuantumCircuit
from qiskit.quantum_info import Pauli
from qiskit.result import Result
from qiskit_aer import AerSimulator
from qiskit_aer.noise import NoiseModel, depolarizing_error

# ours.ts repeats by the same rule.
MOST_RUNS = 15
ENOUGH_SECONDS = 0.7
TUNING_SECONDS = 2
MOST_QULACS_QUBITS = 6

CORES = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count()

# Both tables start with what suits wide circuits, which leave no time to try the rest.
FUSIONS = {
    "2 qubits": {"fusion_threshold": 1, "fusion_max_qubit": 2},
    "3 qubits": {"fusion_threshold": 1, "fusion_max_qubit": 3},
    "1 qubit": {"fusion_threshold": 1, "fusion_max_qubit": 1},
    "none": {"fusion_enable": False},
}
THREADS = {
    "by state": {"max_parallel_threads": CORES, "max_parallel_experiments": 1},
    "by circuit": {"max_parallel_threads": CORES, "max_parallel_experiments": CORES},
    "one": {"max_parallel_threads": 1},
}

QULACS_GATES = {
    "h": qulacs.gate.H,
    "x": qulacs.gate.X,
    "s": qulacs.gate.S,
    "sdg": qulacs.gate.Sdag,
    "t": qulacs.gate.T,
    "tdg": qulacs.gate.Tdag,
    "rx": qulacs.gate.RotX,
    "ry": qulacs.gate.RotY,
    "rz": qulacs.gate.RotZ,
    "cx": qulacs.gate.CNOT,
}
# Mitiq's conversion gives some rotations these names.
SINGLE_GATES = [*(name for name in QULACS_GATES if name != "cx"), "y", "z", "sx", "sxdg"]


class Case(TypedDict):
    qubits: int
    qasm: str
    folding: str
    observable: str
    scaleFactors: list[int]
    noise: list[float]


class Timing(TypedDict):
    milliseconds: float
    values: list[float]


def answer(case: Case) -> dict[str, object]:
    circuit = QuantumCircuit.from_qasm_str(case["qasm"])
    folded = [fold(circuit, case["folding"], factor) for factor in case["scaleFactors"]]
    observed = [observing(each, case) for each in folded]
    settings, simulator, trial = tune_aer(case, observed)
    return {
        "settings": settings,
        "aer": repeat(partial(run_aer, simulator, observed), trial),
        "mitiq": repeat(partial(run_mitiq, simulator, case)),
        "qulacs": time_qulacs(case, folded) if case["qubits"] <= MOST_QULACS_QUBITS else None,
    }


def repeat(run: Callable[[], Timing], first: Timing | None = None) -> Timing:
    runs = [first or run()]
    while len(runs) < MOST_RUNS and seconds_of(runs) < ENOUGH_SECONDS:
        runs.append(run())
    middle = median(each["milliseconds"] for each in runs)
    return {"milliseconds": middle, "values": runs[0]["values"]}


def seconds_of(runs: list[Timing]) -> float:
    return sum(each["milliseconds"] for each in runs) / 1000


def fold(circuit: QuantumCircuit, folding: str, factor: int) -> QuantumCircuit:
    steps = [(step.operation, step.qubits) for step in circuit.data]
    folded = circuit.copy_empty_like()
    for part in [steps] if folding == "global" else [[step] for step in steps]:
        undo = [(gate.inverse(), qubits) for gate, qubits in reversed(part)]
        for gate, qubits in part + (undo + part) * (factor // 2):
            folded.append(gate, qubits)
    return folded


def factors_of(case: Case) -> list[tuple[str, int]]:
    return [(factor[0], int(factor[1:])) for factor in case["observable"].split()]


def observing(circuit: QuantumCircuit, case: Case) -> QuantumCircuit:
    axes, qubits = zip(*factors_of(case), strict=True)
    places = light_cone_first(circuit, set(qubits))
    observed = circuit.copy_empty_like()
    observed.compose(circuit, places, inplace=True)
    label = "".join(reversed(axes))
    observed.save_expectation_value(Pauli(label), [places[qubit] for qubit in qubits])
    return observed


def light_cone_first(circuit: QuantumCircuit, read: set[int]) -> list[int]:
    """A new number for each qubit, so that Aer can drop those outside the light cone.

    Aer 0.18.4 gives a wrong value if it drops a qubit whose number is below one that it keeps.
    """
    reached = {circuit.qubits[qubit] for qubit in read}
    for step in reversed(circuit.data):
        if len(reached) == circuit.num_qubits:
            break
        if not reached.isdisjoint(step.qubits):
            reached.update(step.qubits)
    order = sorted(circuit.qubits, key=lambda qubit: qubit not in reached)
    return [order.index(qubit) for qubit in circuit.qubits]


def tune_aer(case: Case, circuits: list[QuantumCircuit]) -> tuple[str, AerSimulator, Timing]:
    single, pair = case["noise"]
    model = NoiseModel()
    model.add_all_qubit_quantum_error(depolarizing_error(single, 1), SINGLE_GATES)
    model.add_all_qubit_quantum_error(depolarizing_error(pair, 2), ["cx"])
    least_trials = 3 if case["qubits"] <= 8 else 2 if case["qubits"] <= 10 else 1
    trials = []
    start = perf_counter()
    for fusion, threads in [(fusion, threads) for fusion in FUSIONS for threads in THREADS]:
        options = FUSIONS[fusion] | THREADS[threads]
        simulator = AerSimulator(method="density_matrix", noise_model=model, shots=1, **options)
        trials.append((f"{fusion}, {threads}", simulator, run_aer(simulator, circuits)))
        if len(trials) >= least_trials and perf_counter() - start > TUNING_SECONDS:
            break
    return min(trials, key=lambda trial: trial[2]["milliseconds"])


def run_aer(simulator: AerSimulator, circuits: list[QuantumCircuit]) -> Timing:
    result = simulator.run(circuits).result()
    seconds = result.metadata["time_taken_execute"]
    return {"milliseconds": 1000 * seconds, "values": values_of(result)}


def values_of(result: Result) -> list[float]:
    return [float(each.data.expectation_value) for each in result.results]


def run_mitiq(simulator: AerSimulator, case: Case) -> Timing:
    # Mitiq sees from the annotation that it may pass all the circuits at once.
    def execute(circuits: list[QuantumCircuit]) -> list[float]:
        return values_of(simulator.run([observing(each, case) for each in circuits]).result())

    start = perf_counter()
    factory = zne.inference.RichardsonFactory(case["scaleFactors"])
    value = zne.execute_with_zne(
        QuantumCircuit.from_qasm_str(case["qasm"]),
        execute,
        factory=factory,
        scale_noise=zne.scaling.fold_global
        if case["folding"] == "global"
        else zne.scaling.fold_all,
    )
    seconds = perf_counter() - start
    values = [*factory.get_expectation_values(), value]
    return {"milliseconds": 1000 * seconds, "values": [float(each) for each in values]}


def time_qulacs(case: Case, folded: list[QuantumCircuit]) -> Timing:
    circuits = [for_qulacs(each, *case["noise"]) for each in folded]
    observable = qulacs.Observable(case["qubits"])
    observable.add_operator(1, " ".join(f"{axis} {qubit}" for axis, qubit in factors_of(case)))
    state = qulacs.DensityMatrix(case["qubits"])

    def run() -> Timing:
        start = perf_counter()
        values = []
        for circuit in circuits:
            state.set_zero_state()
            circuit.update_quantum_state(state)
            values.append(observable.get_expectation_value(state))
        return {"milliseconds": 1000 * (perf_counter() - start), "values": values}

    return repeat(run)


def for_qulacs(circuit: QuantumCircuit, single: float, pair: float) -> qulacs.QuantumCircuit:
    """Qulacs takes the chance of a Pauli other than the identity."""
    noisy = qulacs.QuantumCircuit(circuit.num_qubits)
    for step in circuit.data:
        qubits = [circuit.find_bit(qubit).index for qubit in step.qubits]
        noisy.add_gate(QULACS_GATES[step.name](*qubits, *step.params))
        if len(qubits) == 1:
            noisy.add_gate(qulacs.gate.DepolarizingNoise(*qubits, single * 3 / 4))
        else:
            noisy.add_gate(qulacs.gate.TwoQubitDepolarizingNoise(*qubits, pair * 15 / 16))
    return noisy


def main() -> None:
    packages = {"Mitiq": "mitiq", "Qiskit": "qiskit", "Aer": "qiskit-aer", "Qulacs": "qulacs"}
    print(", ".join(f"{name} {version(each)}" for name, each in packages.items()), flush=True)
    for line in sys.stdin:
        print(json.dumps(answer(json.loads(line))), flush=True)


main()
