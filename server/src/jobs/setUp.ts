// What every job that mitigates a document settles before it runs anything.
import { basename } from 'node:path';
import type { Circuit } from '../circuit/circuit';
import type { Monitor } from '../circuit/executor';
import { splitFinalMeasurements } from '../circuit/measurements';
import { circuitMetrics } from '../circuit/metrics';
import type { Observable } from '../circuit/observable';
import { formatNoise } from '../noise/parse';
import type { CircuitReport } from '../report/report';
import { budgetOf } from './budget';
import { sourceWarnings } from './check';
import type { Configuration } from './configuration';
import { defaultObservable } from './defaultObservable';
import { openDocument, type Source } from './document';
import { inputsUsed } from './inputs';
import { bitOrderWarnings, readObservable, scopeOf } from './observables';
import type { ResolvedOptions } from './options';
import { requireQubits } from './prepare';
import { blame, findGiven, resolveOptions } from './resolveOptions';

export interface MitigateJob extends Configuration {
  readonly source: Source;
  /** What to call a source that has no path. */
  readonly name?: string;
}

export interface SetUp {
  /** Without its final measurements. */
  readonly circuit: Circuit;
  readonly observable: Observable;
  readonly options: ResolvedOptions;
  /** The same, as a report tells it. */
  readonly description: Pick<
    CircuitReport,
    'warnings' | 'observable' | 'circuit' | 'source' | 'options' | 'seed'
  >;
}

export type Run = Omit<SetUp, 'description'>;

/** The monitor watches the search for the default observable. */
export async function setUp(job: MitigateJob, monitor?: Monitor): Promise<SetUp> {
  const { source } = job;
  const document = openDocument(source, job);
  const split = splitFinalMeasurements(requireQubits(document));
  const { body } = split;
  const input = inputsUsed(document.directives, document.analysis.inputs, job);
  const options = resolveOptions(document, job);
  const scope = scopeOf(split);
  const given = findGiven(document, job, 'observable');
  const chosen = given.text
    ? blame(document, given, () => readObservable(given, source, scope))
    : await defaultObservable(body, scope, budgetOf(options), monitor);
  const { observable, ...described } = chosen;
  return {
    circuit: body,
    observable,
    options,
    description: {
      warnings: [...bitOrderWarnings(chosen, split), ...sourceWarnings(document, job)],
      observable: described,
      circuit: { qubits: body.qubits, ...circuitMetrics(body) },
      source: {
        name: job.name ?? basename(source.path ?? 'circuit.qasm'),
        text: source.text,
        ...(document.includes.size > 0 && { includes: Object.fromEntries(document.includes) }),
      },
      options: { ...options, input, observable: described.text, noise: formatNoise(options.noise) },
      seed: options.seed,
    },
  };
}
