// What particular exporters write beyond the specification, gates apart.
import { insertLine } from '../fixes';
import type { GateCall, Node, Span, Statement } from '../syntax/tree';
import { childrenOf } from '../syntax/walk';
import { type CheckContext, fail } from './context';
import { checkExpression } from './expressions';
import { USUAL_INCLUDE } from './libraries';

export function hasQuantinuumLibrary({ dialect: { libraries } }: CheckContext): boolean {
  return libraries.has('hqslib1.inc') || libraries.has('hqslib1_dev.inc');
}

/** A pragma or annotation may be ignored, unless that would give the results of another circuit. */
export function checkDirective(context: CheckContext, text: string, span: Span): void {
  const isHarmlessToBraket = /^braket\s+(?:result|verbatim)\b/.test(text);
  const effect = /^(?:\S+[\s.]+)?(noise|kraus|unitary)/.exec(text)?.[1];
  if (!effect && (isHarmlessToBraket || !/^braket\b/.test(text))) return;
  const message =
    effect && effect !== 'unitary'
      ? "This adds noise in another tool's terms, so the circuit cannot be run. Remove it, and set the noise with '// noisefold.noise:'."
      : 'This applies an operation that is not given as gates, so the circuit cannot be run. Write it as gates.';
  context.reporter.report('cannot-run', message, span);
}

/** Under a control or a power, the phase of `U` shows, and Braket gives it another. */
export function notePhasedU(context: CheckContext, call: GateCall): void {
  if (call.modifiers.every(({ name }) => name === 'inv')) return;
  context.dialect.phasedU ??= context.reporter.locate(call);
}

/**
 * pytket computes on whole registers, by rules of its own for widths and signs, and calls
 * WebAssembly functions that the file does not declare.
 */
export function checkRegisterArithmetic(context: CheckContext, statement: Statement): void {
  const waiting: Node[] = childrenOf(statement);
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if (node.kind === 'identifier' || node.kind === 'index') checkExpression(context, node, 'bit');
    else
      for (const child of node.kind === 'call' ? node.args : childrenOf(node)) waiting.push(child);
  }
  const message =
    "pytket's arithmetic on registers is understood, but cannot be run. Write it in OpenQASM 3.";
  fail(context, 'cannot-run', message, statement);
}

/** What can be said only once the whole program has been read. */
export function reportDialect({ dialect, version, reporter, files }: CheckContext): void {
  const { withoutInclude, braketGate, phasedU } = dialect;
  const include = `include "${USUAL_INCLUDE[version]}";`;
  if (braketGate) {
    const message = `${braketGate.name} is not defined, and no library is included. Gates are read as Amazon Braket names them.`;
    reporter.report('nonstandard-gate', message, braketGate);
  } else if (withoutInclude) {
    const { text, program } = files[0];
    const message = `${withoutInclude.name} is defined in ${USUAL_INCLUDE[version]}. Add '${include}' before it.`;
    const [first] = program.statements;
    const fix = insertLine(include, text, first, first.kind === 'header' ? 'after' : 'before');
    reporter.report('missing-include', message, withoutInclude, [fix]);
  }
  if (phasedU && (braketGate || withoutInclude)) {
    const message = `This file may be Braket's, whose U differs from the specification's by a phase that shows here, so it cannot be run. Add '${include}' to mean the specification's U.`;
    reporter.report('cannot-run', message, phasedU);
  }
}
