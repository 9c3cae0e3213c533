import { basename } from 'node:path';
import { NoisefoldError } from '../circuit/errors';
import { splitFinalMeasurements } from '../circuit/measurements';
import { circuitMetrics } from '../circuit/metrics';
import { combineTerms } from '../circuit/observable';
import { extrapolationFigure } from '../mitigation/figure';
import { runZne } from '../mitigation/zne';
import { maxDecayRate } from '../noise/decay';
import { formatNoise } from '../noise/parse';
import { type Report, REPORT_FORMAT, REPORT_VERSION, type ReportWarning } from '../report/report';
import { createDenseExecutor } from '../simulate/denseExecutor';
import { idealValues } from '../simulate/ideal';
import { type CircuitDocument, openDocument, requireCircuit, type Source } from './document';
import { lintDirectives } from './lint';
import { bitOrderWarnings, defaultObservable, readObservable } from './observables';
import type { Configuration } from './configuration';
import { blame, findGiven, resolveOptions } from './resolveOptions';
import { sharedThreadPool } from './threads';
import { PRODUCT_VERSION } from './version';

export interface MitigateJob extends Configuration {
  readonly source: Source;
  /** What to call a source that has no path. */
  readonly name?: string;
}

export interface Progress {
  /** From 0 to 1. */
  readonly fraction: number;
  readonly message: string;
}

/** Does the whole job on this thread. `onProgress` cancels it by throwing. */
export async function runMitigation(
  job: MitigateJob,
  onProgress: (progress: Progress) => void = () => {},
): Promise<Report> {
  const { source } = job;
  onProgress({ fraction: 0, message: 'Reading the circuit' });
  const document = openDocument(source, job);
  const circuit = requireCircuit(document);
  if (circuit.qubits === 0) {
    throw new NoisefoldError(
      'no-qubits',
      'The file declares no qubits, so there is nothing to run.',
    );
  }
  const options = resolveOptions(document, job);
  const split = splitFinalMeasurements(circuit);
  const { body } = split;
  const given = findGiven(document, job, 'observable');
  const chosen = given.text
    ? blame(document, given, () => readObservable(given, source, circuit))
    : defaultObservable(circuit, body);
  const { observable, ...described } = chosen;

  const message = `Simulating ${options.scaleFactors.length} noise levels`;
  const result = await runZne(
    { circuit: body, observable, maxDecayRate: maxDecayRate(body, options.noise) },
    options,
    createDenseExecutor(options.noise, sharedThreadPool()),
    { progress: (fraction) => onProgress({ fraction, message }) },
  );
  const products = observable.terms.map((term) => term.product);
  const ideal = combineTerms(observable, idealValues(body, products));

  return {
    format: REPORT_FORMAT,
    version: REPORT_VERSION,
    kind: 'zne',
    productVersion: PRODUCT_VERSION,
    ideal,
    unmitigated: result.unmitigated,
    mitigated: result.estimate,
    points: result.points,
    fit: { model: result.curve.model, reason: result.reason, parameters: result.curve.parameters },
    warnings: [...result.warnings, ...bitOrderWarnings(chosen, split), ...ignored(document)],
    observable: described,
    circuit: { qubits: circuit.qubits, ...circuitMetrics(body) },
    source: { name: job.name ?? basename(source.path ?? 'circuit.qasm'), text: source.text },
    options: {
      ...options,
      input: options.input.map(({ name, value }) => `${name}=${value}`),
      observable: described.text,
      noise: formatNoise(options.noise),
    },
    seed: options.seed,
    engine: 'dense',
    figures: [extrapolationFigure(result.points, result, ideal)],
  };
}

/** A directive that had no effect must not pass for one that had. */
function ignored(document: CircuitDocument): ReportWarning[] {
  return lintDirectives(document)
    .filter(({ severity }) => severity === 'warning')
    .map(({ code, message, start }) => ({
      code,
      message: `Line ${document.analysis.lines.position(start).line}: ${message}`,
    }));
}
