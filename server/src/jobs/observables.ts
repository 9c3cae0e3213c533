import { existsSync } from 'node:fs';
import { NoisefoldError } from '../circuit/errors';
import { measuredQubits, type SplitCircuit } from '../circuit/measurements';
import type { Observable } from '../circuit/observable';
import { wiresOfBits } from '../circuit/outcomes';
import { type ObservableScope, parseObservable } from '../circuit/parseObservable';
import type { ReportObservable, ReportWarning } from '../report/report';
import { besideSource, type Source } from './document';
import { readTextFile } from './files';
import type { Given } from './resolveOptions';

export interface ChosenObservable extends ReportObservable {
  readonly observable: Observable;
}

/** Reads an observable, or the file that holds it. */
export function readObservable(
  given: Given,
  source: Source,
  scope: ObservableScope,
): ChosenObservable {
  const chosen = (text: string, description: string): ChosenObservable => ({
    text,
    origin: 'given',
    description,
    observable: parseObservable(text, scope),
  });
  try {
    return chosen(
      given.text,
      `set by the ${given.origin === 'override' ? 'caller' : given.origin}`,
    );
  } catch (error) {
    // A report holds its observable's text, and names no file.
    if (source.includes) throw error;
    const path = observablePath(given, source);
    if (!/\.[a-z]\w*$/iu.test(given.text) && !existsSync(path)) throw error;
    return chosen(joinLines(readTextFile(path)), `read from ${given.text}`);
  }
}

/** Where its file is, if it names one. A flag's path starts at the working folder. */
export function observablePath({ text, origin }: Given, source: Source): string {
  return besideSource(text, origin === 'override' ? undefined : source.path);
}

export function scopeOf(split: SplitCircuit): Required<ObservableScope> {
  const { body, finalMeasurements } = split;
  const whole = { ...body, operations: body.operations.concat(finalMeasurements) };
  const wires = wiresOfBits(split);
  const bits = body.bitRegisters.flatMap(({ start, size, isHidden }) =>
    isHidden ? [] : wires.slice(start, start + size),
  );
  return { qubits: body.qubits, measured: measuredQubits(whole), bits };
}

/** A bit string lists qubits. That surprises a reader who expects the bits they are stored in. */
export function bitOrderWarnings(
  { text }: ChosenObservable,
  { finalMeasurements }: SplitCircuit,
): ReportWarning[] {
  const bits = finalMeasurements
    .toSorted((a, b) => a.qubit - b.qubit)
    .flatMap(({ bit }) => bit ?? []);
  const isInOrder = bits.every((bit, index) => !(bits[index - 1] > bit));
  if (isInOrder || !/P\s*\((?!\s*bits)/iu.test(text)) return [];
  return [
    {
      code: 'bit-order',
      message:
        'The digits of a projector stand for qubits, with qubit 0 rightmost. This circuit stores ' +
        'its qubits in bits of another order, so its counts would show the digits rearranged. ' +
        'P(bits=…) takes them in the order of the counts.',
    },
  ];
}

/** In a file, each line adds to the sum, unless an operator joins it to its neighbour. */
function joinLines(text: string): string {
  const lines = text
    .split(/\r\n?|\n/u)
    .map((line) => line.replace(/(#|\/\/).*/u, '').trim())
    .filter((line) => line !== '');
  if (lines.length === 0) throw new NoisefoldError('bad-observable', 'The file is empty.');
  const joined = (index: number): boolean =>
    index === 0 || /[-−+*/(]$/u.test(lines[index - 1]) || /^[-−+*/)]/u.test(lines[index]);
  return lines.map((line, index) => (joined(index) ? line : `+ ${line}`)).join(' ');
}
