"""Reads a noise model and circuits as JSON, and writes the counts of each circuit under Aer."""

import json
import sys
from functools import reduce
from typing import TypedDict

from qiskit import QuantumCircuit
from qiskit.circuit.classical import expr
from qiskit_aer import AerSimulator
from qiskit_aer.noise import NoiseModel, amplitude_damping_error, depolarizing_error


class Condition(TypedDict):
    bits: list[int]
    values: list[str]


class Operation(TypedDict, total=False):
    kind: str
    name: str
    params: list[float]
    qubits: list[int]
    qubit: int
    bit: int
    condition: Condition
    whenTrue: list["Operation"]
    whenFalse: list["Operation"]


def condition_of(circuit: QuantumCircuit, condition: Condition) -> expr.Expr:
    bits = [expr.lift(circuit.clbits[bit]) for bit in condition["bits"]]

    def spells(value: str) -> expr.Expr:
        digits = zip(bits, reversed(value), strict=True)
        return reduce(
            expr.logic_and, [bit if digit == "1" else expr.logic_not(bit) for bit, digit in digits]
        )

    never = expr.logic_and(bits[0], expr.logic_not(bits[0]))
    return reduce(expr.logic_or, map(spells, condition["values"]), never)


def append(circuit: QuantumCircuit, operations: list[Operation]) -> None:
    for operation in operations:
        match operation["kind"]:
            case "gate":
                getattr(circuit, operation["name"])(*operation["params"], *operation["qubits"])
            case "reset":
                circuit.reset(operation["qubit"])
            case "measure":
                # The last bit takes the outcomes that are thrown away.
                circuit.measure(operation["qubit"], operation.get("bit", -1))
            case "branch":
                with circuit.if_test(condition_of(circuit, operation["condition"])) as otherwise:
                    append(circuit, operation["whenTrue"])
                with otherwise:
                    append(circuit, operation["whenFalse"])


def noise_model(single: float, pair: float, decay: float) -> NoiseModel:
    damping = amplitude_damping_error(decay)
    model = NoiseModel()
    model.add_all_qubit_quantum_error(depolarizing_error(single, 1).compose(damping), ["u", "h"])
    both = depolarizing_error(pair, 2).compose(damping.tensor(damping))
    model.add_all_qubit_quantum_error(both, ["cx"])
    return model


def main() -> None:
    job = json.load(sys.stdin)
    simulator = AerSimulator(noise_model=noise_model(*job["noise"]), seed_simulator=1)
    results = []
    for given in job["circuits"]:
        qubits, bits = given["qubits"], given["bits"]
        circuit = QuantumCircuit(qubits, bits + qubits + 1)
        append(circuit, given["operations"])
        circuit.measure(range(qubits), range(bits, bits + qubits))
        counts: dict[str, int] = {}
        for key, count in simulator.run(circuit, shots=job["shots"]).result().get_counts().items():
            counts[key[1:]] = counts.get(key[1:], 0) + count
        results.append(counts)
    json.dump(results, sys.stdout)


if __name__ == "__main__":
    main()
