import { basename } from 'node:path';
import type { Monitor } from '../circuit/executor';
import { splitFinalMeasurements } from '../circuit/measurements';
import { circuitMetrics } from '../circuit/metrics';
import { combineTerms } from '../circuit/observable';
import { extrapolationFigure } from '../mitigation/figure';
import { runZne } from '../mitigation/zne';
import { maxDecayRate } from '../noise/decay';
import { formatNoise } from '../noise/parse';
import { type Report, REPORT_FORMAT, REPORT_VERSION } from '../report/report';
import { createDenseExecutor } from '../simulate/denseExecutor';
import { idealValues } from '../simulate/ideal';
import { openDocument, type Source } from './document';
import { sourceWarnings } from './check';
import { defaultObservable } from './defaultObservable';
import { inputsUsed } from './inputs';
import { bitOrderWarnings, readObservable, scopeOf } from './observables';
import type { Configuration } from './configuration';
import { requireQubits } from './prepare';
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
  const circuit = requireQubits(document);
  const input = inputsUsed(document.directives, document.analysis.inputs, job);
  const options = resolveOptions(document, job);
  const split = splitFinalMeasurements(circuit);
  const { body } = split;
  const scope = scopeOf(split);
  const monitor = (message: string, overall: (fraction: number) => number): Monitor => ({
    progress: (fraction) => onProgress({ fraction: overall(fraction), message }),
  });
  const given = findGiven(document, job, 'observable');
  const chosen = given.text
    ? blame(document, given, () => readObservable(given, source, scope))
    : await defaultObservable(
        body,
        scope,
        monitor('Finding the likeliest outcome', () => 0),
      );
  const { observable, ...described } = chosen;

  const message = `Simulating ${options.scaleFactors.length} noise levels`;
  const result = await runZne(
    { circuit: body, observable, maxDecayRate: maxDecayRate(body, options.noise) },
    options,
    createDenseExecutor(options.noise, sharedThreadPool()),
    monitor(message, (fraction) => fraction),
  );
  const products = observable.terms.map((term) => term.product);
  const ideal = combineTerms(
    observable,
    await idealValues(
      body,
      products,
      monitor('Finding the ideal value', () => 1),
    ),
  );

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
    warnings: [
      ...result.warnings,
      ...bitOrderWarnings(chosen, split),
      ...sourceWarnings(document, job),
    ],
    observable: described,
    circuit: { qubits: circuit.qubits, ...circuitMetrics(body) },
    source: { name: job.name ?? basename(source.path ?? 'circuit.qasm'), text: source.text },
    options: {
      ...options,
      input,
      observable: described.text,
      noise: formatNoise(options.noise),
    },
    seed: options.seed,
    engine: 'dense',
    figures: [extrapolationFigure(result.points, result, ideal)],
  };
}
