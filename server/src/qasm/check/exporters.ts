// What particular exporters write beyond the specification, gates apart.
import { insertLine } from '../fixes';
import type { GateCall, Span, Text } from '../syntax/tree';
import { type CheckContext, warn } from './context';
import { standardGateNamed } from './gateNames';
import { USUAL_INCLUDE } from './libraries';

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

/** A `cal` block may declare ports and waveforms, which change nothing. Braket also plays pulses in one. */
export function checkCalibrationBlock(context: CheckContext, body: Text): void {
  const code = body.text.replace(/\/\/[^\r\n]*|\bextern\b[^;]*/g, '');
  const instruction = /\b(play|capture\w*|(?:set|shift)_phase)\s*\(/.exec(code)?.[1];
  if (!instruction) return;
  const message = `This block acts on qubits through '${instruction}', and pulses cannot be run. Write it as gates.`;
  context.reporter.report('cannot-run', message, { start: body.start, end: body.start + 1 });
}

/** Qiskit writes this for `initialize`. Only a modifier on such a gate has no meaning. */
export function warnOfResetInGate(context: CheckContext, reset: Span): void {
  const { gate, dialect } = context;
  if (!gate || dialect.resettingGate === gate) return;
  dialect.resettingGate = gate;
  const message = `${gate.name.name} is a gate, so other tools may refuse a reset in it. The qubit is reset at each call.`;
  warn(context, 'nonstandard-construct', message, reset);
}

/** Under a control or a power, the phase of `U` shows, and Braket gives it another. */
export function notePhasedU(context: CheckContext, call: GateCall): void {
  if (call.modifiers.every(({ name }) => name === 'inv')) return;
  // There the name tells which phase is meant, or else a warning says that it does not.
  if (context.gate && standardGateNamed(context.gate.name.name)) return;
  context.dialect.phasedU ??= context.reporter.locate(call);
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
