import { existsSync } from 'node:fs';
import { type Circuit, flatten } from '../circuit/circuit';
import { NoisefoldError } from '../circuit/errors';
import { measuredQubits, type SplitCircuit } from '../circuit/measurements';
import type { Observable, Product } from '../circuit/observable';
import { formatProduct, parseObservable } from '../circuit/parseObservable';
import type { ReportObservable, ReportWarning } from '../report/report';
import { DENSE_QUBIT_LIMIT } from '../simulate/denseExecutor';
import { idealProbabilities } from '../simulate/ideal';
import { besideSource, type Source } from './document';
import { readTextFile } from './files';
import type { Given } from './resolveOptions';

export interface ChosenObservable extends ReportObservable {
  readonly observable: Observable;
}

/** Reads an observable, or the file that holds it. */
export function readObservable(given: Given, source: Source, circuit: Circuit): ChosenObservable {
  const scope = { qubits: circuit.qubits, measured: measuredQubits(circuit) };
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
    const path = besideSource(given.text, given.origin === 'override' ? undefined : source.path);
    if (!/\.[a-z]\w*$/iu.test(given.text) && !existsSync(path)) throw error;
    return chosen(joinLines(readTextFile(path)), `read from ${given.text}`);
  }
}

/** The projector on the likeliest ideal outcome of the measured qubits; the lowest, on a tie. */
export function defaultObservable(circuit: Circuit, body: Circuit): ChosenObservable {
  const measured = measuredQubits(circuit);
  const active = new Set(
    flatten(body.operations).flatMap((operation) =>
      operation.kind === 'gate' ? operation.qubits : [],
    ),
  );
  // Qubits that no gate touches read 0 for certain, so a wide register can do without them.
  const qubits =
    measured.length <= DENSE_QUBIT_LIMIT ? measured : measured.filter((qubit) => active.has(qubit));
  if (qubits.length === 0) {
    const product: Product = [{ qubit: measured[0], operator: 'Z' }];
    return single(product, circuit, 'first-qubit', 'Z on the first measured qubit');
  }
  const probabilities = idealProbabilities(body, qubits);
  const highest = probabilities.reduce((a, b) => Math.max(a, b));
  const outcome = probabilities.findIndex((probability) => probability > highest - 1e-9);
  const product: Product = qubits.map((qubit, bit) => ({
    qubit,
    operator: (outcome >> bit) & 1 ? '1' : '0',
  }));
  const description = 'the probability of the likeliest ideal outcome';
  return single(product, circuit, 'likeliest-outcome', description);
}

/** A bit string lists qubits. That surprises a reader who expects the bits they are stored in. */
export function bitOrderWarnings(
  { text }: ChosenObservable,
  { finalMeasurements }: SplitCircuit,
): ReportWarning[] {
  const bits = finalMeasurements
    .toSorted((a, b) => a.qubit - b.qubit)
    .flatMap(({ bit }) => bit ?? []);
  if (!/P\s*\(/iu.test(text) || bits.every((bit, index) => !(bits[index - 1] > bit))) return [];
  return [
    {
      code: 'bit-order',
      message:
        'The digits of a projector stand for qubits, with qubit 0 rightmost. This circuit stores ' +
        'its qubits in bits of another order, so its counts would show the digits rearranged.',
    },
  ];
}

function single(
  product: Product,
  circuit: Circuit,
  origin: ReportObservable['origin'],
  description: string,
): ChosenObservable {
  return {
    text: formatProduct(product, circuit.qubits),
    origin,
    description,
    observable: { constant: 0, terms: [{ coefficient: 1, product }] },
  };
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
