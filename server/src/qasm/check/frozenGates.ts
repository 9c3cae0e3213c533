// Qiskit before 0.23 wrote the angles of a gate's first use into its definition, so that the
// parameters do nothing. Many files of MQT Bench come from it.
import type { GateDefinition } from '../syntax/tree';
import { type CheckContext, currentFile, textOf, warn } from './context';
import type { ExporterGate } from './exporterGates';
import { addGate } from './unknownGates';

/** Warns of such a definition if its calls differ. True if another definition takes its place. */
export function replaceFrozenGate(context: CheckContext, definition: GateDefinition): boolean {
  const { name, params, body } = definition;
  if (context.version !== 2 || !body || params[0]?.name !== 'param0') return false;
  const code = textOf(context, body).replace(/\s/g, '');
  if (/param\d/.test(code) || (argumentLists(context).get(name.name)?.size ?? 0) < 2) return false;
  const isRzx = name.name === 'rzx' && params.length === 1 && FROZEN_RZX.test(code);
  if (!isRzx) {
    const message = `${name.name} is called with different parameters, but its body ignores them, so every call does the same. Old versions of Qiskit export so by mistake: export the circuit with a current one.`;
    warn(context, 'nonstandard-construct', message, name);
    return false;
  }
  // Each `ecr` comes with two of these.
  if (!context.scopes.hasLibraryGate('rzx')) {
    const message =
      'Old versions of Qiskit write one fixed angle into rzx. It is read as the rotation about Z⊗X by the angle of each call.';
    warn(context, 'nonstandard-construct', message, name);
    addGate(context, definition, RZX);
  }
  return true;
}

const FROZEN_RZX = /^\{hq1;cxq0,q1;rz\([^;]*\)q1;cxq0,q1;hq1;\}$/;

const RZX: ExporterGate =
  '// This is the rotation about Z⊗X.\ngate rzx(theta) a, b { h b; cx a, b; rz(theta) b; cx a, b; h b; }';

/** By name, the different lists that follow it in the current file. */
function argumentLists(context: CheckContext): ReadonlyMap<string, ReadonlySet<string>> {
  const { text } = currentFile(context);
  if (context.dialect.argumentLists?.text === text) return context.dialect.argumentLists.byName;
  const byName = new Map<string, Set<string>>();
  for (const [, name, list] of text.matchAll(/\b(\w+)\((?!param0)([^()\n]*)\)/g)) {
    byName.set(name, (byName.get(name) ?? new Set<string>()).add(list));
  }
  context.dialect.argumentLists = { text, byName };
  return byName;
}
