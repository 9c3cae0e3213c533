// The gates that need no definition, and what it means to define one of them anyway.
import type { GateForm } from '../../circuit/circuit';
import { type GateLibrary, GATES, isGateName } from '../../circuit/gates';
import { recogniseDefinition } from '../export/definitions';
import type { GateDefinition, Identifier, Statement, Version } from '../syntax/tree';
import { type CheckContext, fail, textOf, warn } from './context';

const QELIB: readonly GateLibrary[] = ['qelib1', 'extended'];

/** These come from the gate table, even where a file of that name lies beside the circuit. */
export const BUILT_IN_INCLUDES: ReadonlyMap<string, readonly GateLibrary[]> = new Map([
  ['qelib1.inc', QELIB],
  ['stdgates.inc', ['stdgates']],
  ['hqslib1.inc', QELIB],
  ['hqslib1_dev.inc', QELIB],
]);

export const USUAL_INCLUDE: Readonly<Record<Version, string>> = {
  2: 'qelib1.inc',
  3: 'stdgates.inc',
};

export function isInUsualInclude(version: Version, name: string): boolean {
  const usual = BUILT_IN_INCLUDES.get(USUAL_INCLUDE[version]) ?? [];
  return isGateName(name) && usual.some((library) => GATES[name].libraries.includes(library));
}

/** A printed definition stands for its gate only while the gates in its body are the library's. */
export function standardGateOf(
  context: CheckContext,
  definition: GateDefinition,
): GateForm | undefined {
  const standard = recogniseDefinition(definition.name.name, textOf(context, definition));
  const callsLibrary = (statement: Statement) => {
    const callee = statement.kind === 'gateCall' && context.scopes.resolveGate(statement.name);
    return callee && callee.kind === 'gate' && callee.standard;
  };
  return standard && definition.body?.statements.every(callsLibrary) ? standard : undefined;
}

/** Qiskit's additions to `qelib1.inc` are free names to other tools, so files rightly define them. */
export function warnOfRedefinition(context: CheckContext, identifier: Identifier): void {
  const { name } = identifier;
  if (!isGateName(name) || !context.scopes.hasLibraryGate(name)) return;
  const { libraries } = GATES[name];
  if (libraries.includes(context.version === 2 ? 'qasm2' : 'qasm3')) {
    fail(context, 'duplicate-name', `${name} is built in. Use another name.`, identifier);
  } else if (libraries.includes(context.version === 2 ? 'qelib1' : 'stdgates')) {
    const message = `${name} is a library gate. This definition replaces it, and noise follows each gate in its body.`;
    warn(context, 'redefined-gate', message, identifier);
  }
}
