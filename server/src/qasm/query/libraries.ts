import { GATE_NAMES, type GateLibrary, type GateName, GATES } from '../../circuit/gates';
import type { GateSymbol } from '../check/symbols';
import type { Version } from '../syntax/tree';

interface LibraryFile {
  readonly summary: string;
  readonly libraries: readonly GateLibrary[];
}

/** The includes that come from the gate table. */
export const LIBRARY_FILES: ReadonlyMap<string, LibraryFile> = new Map([
  [
    'qelib1.inc',
    {
      summary: "The standard gates of OpenQASM 2, with Qiskit's additions.",
      libraries: ['qelib1', 'extended'],
    },
  ],
  ['stdgates.inc', { summary: 'The standard gates of OpenQASM 3.', libraries: ['stdgates'] }],
]);

export const USUAL_LIBRARY: Readonly<Record<Version, string>> = {
  2: 'qelib1.inc',
  3: 'stdgates.inc',
};

/** The gates that need no definition once these files are included. */
export function libraryGates(version: Version, files: readonly string[]): GateName[] {
  const libraries = files.flatMap((file) => LIBRARY_FILES.get(file)?.libraries ?? []);
  libraries.push(version === 2 ? 'qasm2' : 'qasm3');
  return GATE_NAMES.filter((name) => GATES[name].libraries.some((one) => libraries.includes(one)));
}

/** For a gate that the checker has not met. */
export function libraryGateSymbol(name: GateName): GateSymbol {
  const { params, qubits } = GATES[name];
  const signature = { params: params.length, qubits: qubits.length };
  return { kind: 'gate', name, signature, standard: { name } };
}
