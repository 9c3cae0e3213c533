// What the name of a gate says about it, where no library of the file has that name.
import { type GateName, isGateName } from '../../circuit/gates';
import { BRAKET_GATES, COMMON_GATES, QUANTINUUM_GATES } from './exporterGates';

/** Names for gates of the table that are equal but for a global phase. */
const SYNONYMS: readonly (readonly [GateName, ...string[]])[] = [
  ['h', 'hadamard'],
  ['x', 'not'],
  ['cx', 'cnot'],
  ['ccx', 'toffoli', 'ccnot'],
  ['cswap', 'fredkin'],
  ['sdg', 'sdag'],
  ['tdg', 'tdag'],
  ['u3', 'u'],
  ['p', 'phase'],
  ['cp', 'cphase', 'cu1'],
];

/** Gates of Qiskit, Cirq, pytket and IonQ that have no definition here. */
const FOREIGN_GATES: ReadonlySet<string> = new Set([
  ...['dcx', 'r', 'rv', 'gms', 'rcccx', 'c3sx', 'xx_plus_yy', 'xx_minus_yy', 'unitary', 'pauli'],
  ...['sy', 'sydg', 'sw', 'syc', 'fsim', 'siswap', 'sqiswap', 'vdg', 'tk1', 'tk2', 'rxy', 'ryx'],
  ...['rxz', 'ryz', 'rzy'],
]);

export function synonymsOf(name: string): (typeof SYNONYMS)[number] | undefined {
  return SYNONYMS.find((group) => group.includes(name.toLowerCase()));
}

/** The gate of the table that `CNOT` or `X` names. Qiskit writes `cx_0` where `cx` is taken. */
export function standardGateNamed(name: string): GateName | undefined {
  const stem = name.replace(/_\d+$/, '');
  return [stem, stem.toLowerCase()].find(isGateName) ?? synonymsOf(stem)?.[0];
}

/** Whether some tool has a gate of this name, as with `ccz`, `mcx` and `swapdg`. */
export function namesRealGate(name: string): boolean {
  const stems = [name, name.replace(/dg$/, '')].flatMap((stem) => [
    stem,
    stem.replace(/^(?:mc|c\d|c)/, ''),
    stem.replace(/^c+/, ''),
  ]);
  const sets = [FOREIGN_GATES, COMMON_GATES, BRAKET_GATES, QUANTINUUM_GATES];
  return stems.some((stem) => isGateName(stem) || sets.some((set) => set.has(stem)));
}
