"""Answers questions by calling Mitiq's public functions, as a black box.

Reads a JSON list of questions from standard input, and prints a JSON list of answers. Where Mitiq
raises an error, the answer is its name.
"""

import json
import sys
from collections import Counter
from collections.abc import Callable
from typing import Any, TypedDict

import cirq
import numpy as np
from mitiq.zne import inference, scaling
from qiskit import QuantumCircuit

GATES = {
    "h": cirq.H,
    "x": cirq.X,
    "t": cirq.T,
    "cx": cirq.CNOT,
    "cz": cirq.CZ,
    "ccx": cirq.TOFFOLI,
    "id": cirq.I,
}

# A gate counts together with its inverse.
NAMES = {form: name for name, gate in GATES.items() for form in (gate, cirq.inverse(gate))}


class Operation(TypedDict):
    name: str
    qubits: list[int]


def scale(
    method: str, operations: list[Operation], arguments: list[Any], options: dict[str, Any]
) -> dict[str, int]:
    """How many gates of each name the scaled circuit has on each list of qubits."""
    circuit = cirq.Circuit(
        GATES[each["name"]].on(*map(cirq.LineQubit, each["qubits"])) for each in operations
    )
    if method == "get_layer_folding":
        scaled = scaling.get_layer_folding(options["layer_index"])(circuit, *arguments)
    else:
        scaled = getattr(scaling, method)(circuit, *arguments, **options)
    return Counter(
        f"{NAMES[each.gate]} {','.join(str(qubit.x) for qubit in each.qubits)}"
        for each in scaled.all_operations()
    )


def fit(factory: str, scales: list[float], values: list[float], options: dict[str, Any]) -> float:
    return float(getattr(inference, factory).extrapolate(scales, values, **options))


def misfit(
    factory: str, scales: list[float], values: list[float], options: dict[str, Any]
) -> float:
    """The sum of the squared residuals."""
    *_, curve = getattr(inference, factory).extrapolate(scales, values, full_output=True, **options)
    return float(sum((curve(at) - value) ** 2 for at, value in zip(scales, values, strict=True)))


def adapt(curve: list[list[float]], options: dict[str, Any]) -> dict[str, Any]:
    """The curve is a sum of exponentials, each given by its amplitude and rate."""
    factory = inference.AdaExpFactory(**options)
    factory.run_classical(lambda at: sum(height * np.exp(-rate * at) for height, rate in curve))
    return {"factors": list(factory.get_scale_factors()), "value": factory.reduce()}


def fold_across(operation: str) -> dict[str, int]:
    """The operations of a Qiskit circuit with this one between two gates, folded to 3."""
    circuit = QuantumCircuit(1, 1)
    circuit.h(0)
    getattr(circuit, operation)(*([0, 0] if operation == "measure" else [0]))
    circuit.h(0)
    return dict(scaling.fold_global(circuit, 3).count_ops())


ANSWERS: dict[str, Callable[..., object]] = {
    "scale": scale,
    "fit": fit,
    "misfit": misfit,
    "adapt": adapt,
    "foldAcross": fold_across,
}


def answer(kind: str, **question: object) -> object:
    options = question.get("options")
    # JSON drops the point from 0.0, and Mitiq takes no integer here.
    if isinstance(options, dict) and "asymptote" in options:
        options["asymptote"] = float(options["asymptote"])
    try:
        return ANSWERS[kind](**question)
    except Exception as error:
        return type(error).__name__


if __name__ == "__main__":
    json.dump([answer(**question) for question in json.load(sys.stdin)], sys.stdout)
