"""Seeded circuits as Qiskit's users build them."""

from collections.abc import Iterator

import numpy as np
from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister, transpile
from qiskit.circuit import Gate, Parameter, ParameterVector, library
from qiskit.circuit.classical import expr
from qiskit.circuit.random import random_circuit
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.quantum_info import SparsePauliOp, random_unitary

Named = Iterator[tuple[str, QuantumCircuit]]


def scrambled(width: int, rng: np.random.Generator) -> QuantumCircuit:
    """A state in which every phase of a later gate shows."""
    circuit = QuantumCircuit(width)
    for qubit in range(width):
        circuit.u(*rng.uniform(0.5, 2.5, 3), qubit)
    return circuit


def applied(gate: Gate | QuantumCircuit, rng: np.random.Generator) -> QuantumCircuit:
    circuit = scrambled(gate.num_qubits, rng)
    circuit.append(gate, rng.permutation(gate.num_qubits).tolist())
    return circuit


def standard_gates(rng: np.random.Generator) -> Named:
    for name, sample in library.get_standard_gate_name_mapping().items():
        if not isinstance(sample, Gate) or sample.num_qubits == 0:
            continue
        gate = sample.base_class(*rng.uniform(-6, 6, len(sample.params)).tolist())
        yield name, applied(gate, rng)
        if gate.num_qubits <= 2:
            yield f"controlled {name}", applied(gate.control(1, annotated=False), rng)
        if gate.num_qubits == 1:
            yield f"open-controlled {name}", applied(gate.control(2, None, 1, False), rng)


def composite_gates(rng: np.random.Generator) -> Named:
    block = QuantumCircuit(2, name="block", global_phase=0.4)
    block.sx(0)
    block.ecr(0, 1)
    gates = {
        **{f"mcx with {count} controls": library.MCXGate(count) for count in (3, 4, 5)},
        "open mcx": library.MCXGate(3, ctrl_state=0b010),
        "open cx": library.CXGate(ctrl_state=0),
        "open cu": library.CUGate(0.3, 1.1, -0.7, 0.5, ctrl_state=0),
        "mcphase": library.MCPhaseGate(0.7, 3),
        "controlled block with a phase": block.to_gate().control(1, annotated=False),
        "inverse block": block.to_gate().inverse(),
        "root of swap": library.SwapGate().power(0.5),
        **{
            f"unitary on {width} qubits": library.UnitaryGate(random_unitary(2**width, rng))
            for width in (1, 2, 3)
        },
        # The parameters of these three are exported as Python prints them, which is no OpenQASM.
        "state preparation": library.StatePreparation([0.6, 1e-5j, -0.48j, 0.384 - 0.512j]),
        "labelled state": library.StatePreparation("+-rl"),
        "Pauli product": library.PauliGate("XYZ"),
        "Fourier transform": library.QFTGate(4),
        "evolution": library.PauliEvolutionGate(SparsePauliOp(["XYZ", "ZZZ"], [0.3, 0.8]), 1.3),
        "permutation": library.PermutationGate([2, 0, 1]),
    }
    for name, gate in gates.items():
        yield name, applied(gate, rng)


def whole_circuits(rng: np.random.Generator) -> Named:
    for seed in range(3):
        yield f"random {seed}", random_circuit(5, 6, max_operands=4, measure=True, seed=seed)
    backend = GenericBackendV2(5, coupling_map=[[0, 1], [1, 2], [2, 3], [3, 4]], seed=1)
    source = random_circuit(4, 4, max_operands=2, measure=True, seed=9)
    yield "transpiled", transpile(source, backend, seed_transpiler=1)
    yield "scheduled", transpile(source, backend, seed_transpiler=1, scheduling_method="alap")
    idle = scrambled(2, rng)
    idle.delay(160, 0)
    idle.delay(2, 1, unit="us")
    idle.barrier()
    idle.cx(0, 1)
    yield "delays", idle
    looped = scrambled(2, rng)
    with looped.for_loop(range(1, 8, 2)) as index:
        looped.rx(0.3 * index, 0)
        looped.cx(0, 1)
    yield "for loop", looped
    boxed = scrambled(2, rng)
    with boxed.box():
        boxed.cx(0, 1)
    yield "box", boxed


def parametrised_circuits() -> Named:
    yield "ansatz", library.efficient_su2(3, reps=1)
    theta, phi = Parameter("θ"), ParameterVector("phi", 2)
    circuit = QuantumCircuit(2)
    circuit.ry(2 * theta + 0.5, 0)
    circuit.rzx(theta * phi[0] - phi[1] / 3, 0, 1)
    circuit.crx(theta.sin(), 1, 0)
    circuit.u(theta**2, -phi[0], 1, 1)
    yield "expressions of inputs", circuit


def dynamic_circuits(rng: np.random.Generator) -> Named:
    for build in (teleport, reuse, register_test, if_else, nested, switch, logic, loop):
        mid, out = ClassicalRegister(2, "mid"), ClassicalRegister(3, "out")
        circuit = QuantumCircuit(QuantumRegister(3, "q"), mid, out)
        circuit.compose(scrambled(3, rng), inplace=True)
        circuit.cx(0, 2)
        circuit.measure([0, 1], mid)
        build(circuit, mid)
        circuit.measure(range(3), out)
        yield build.__name__.replace("_", " "), circuit
        if build is if_else:
            backend = GenericBackendV2(3, control_flow=True, seed=1)
            yield "transpiled if else", transpile(circuit, backend, seed_transpiler=1)


def teleport(circuit: QuantumCircuit, mid: ClassicalRegister) -> None:
    with circuit.if_test((mid[1], True)):
        circuit.x(2)
    with circuit.if_test((mid[0], False)):
        circuit.h(2)


def reuse(circuit: QuantumCircuit, mid: ClassicalRegister) -> None:
    circuit.reset(0)
    circuit.cry(1.1, 1, 0)
    circuit.measure(0, mid[1])
    circuit.h(0)


def register_test(circuit: QuantumCircuit, mid: ClassicalRegister) -> None:
    with circuit.if_test((mid, 2)):
        circuit.x(0)


def if_else(circuit: QuantumCircuit, mid: ClassicalRegister) -> None:
    with circuit.if_test((mid, 1)) as otherwise:
        circuit.swap(0, 1)
    with otherwise:
        circuit.ry(1.3, 2)
        circuit.reset(1)


def nested(circuit: QuantumCircuit, mid: ClassicalRegister) -> None:
    with circuit.if_test((mid[0], True)):
        circuit.x(2)
        with circuit.if_test((mid[1], False)):
            circuit.cx(2, 1)


def switch(circuit: QuantumCircuit, mid: ClassicalRegister) -> None:
    with circuit.switch(mid) as case:
        with case(0):
            circuit.x(0)
        with case(1, 2):
            circuit.swap(0, 1)
        with case(case.DEFAULT):
            circuit.h(1)


def logic(circuit: QuantumCircuit, mid: ClassicalRegister) -> None:
    with circuit.if_test(expr.bit_xor(mid[0], mid[1])):
        circuit.x(0)
    with circuit.if_test(expr.logic_or(expr.greater(mid, 2), expr.logic_not(mid[0]))):
        circuit.x(1)


def loop(circuit: QuantumCircuit, mid: ClassicalRegister) -> None:
    with circuit.for_loop(range(3)):
        circuit.ry(0.9, 0)
        circuit.measure(0, mid[0])
        with circuit.if_test((mid[0], True)):
            circuit.x(1)
