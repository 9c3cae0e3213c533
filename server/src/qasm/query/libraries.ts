import { GATE_NAMES, type GateName, GATES, isGateName } from '../../circuit/gates';
import type { Analysis } from '../analyse';
import { BUILT_IN_INCLUDES } from '../check/libraries';
import type { GateSymbol, QasmSymbol } from '../check/symbols';
import type { Version } from '../syntax/tree';

/** The gates that need no definition once these files are included. */
export function libraryGates(version: Version, files: readonly string[]): GateName[] {
  const libraries = files.flatMap((file) => BUILT_IN_INCLUDES.get(file) ?? []);
  libraries.push(version === 2 ? 'qasm2' : 'qasm3');
  return GATE_NAMES.filter((name) => GATES[name].libraries.some((one) => libraries.includes(one)));
}

/** For a gate that the checker has not met. */
export function libraryGateSymbol(name: GateName): GateSymbol {
  const { params, qubits } = GATES[name];
  const signature = { params: params.length, qubits: qubits.length };
  return { kind: 'gate', name, signature, standard: { name } };
}

/** Gates such as Braket's `cnot`, which the checker knows once the file uses them. */
export function exportersGates({ symbols }: Analysis): QasmSymbol[] {
  return symbols.filter((each) => each.kind === 'gate' && !isOwn(each) && !isGateName(each.name));
}

/** Whether a file declares it. An exporter's gate may have a declaration that stands in none. */
export function isOwn({ declaration, file }: QasmSymbol): boolean {
  return declaration !== undefined && (!file || file.path !== undefined);
}
