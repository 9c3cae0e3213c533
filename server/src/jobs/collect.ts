import { basename, dirname, join } from 'node:path';
import type { Circuit } from '../circuit/circuit';
import { NoisefoldError } from '../circuit/errors';
import type { Counts } from '../circuit/executor';
import { concludeZne } from '../mitigation/conclude';
import { sampledTally, shotsIn } from '../mitigation/tally';
import type { Report, ReportWarning } from '../report/report';
import type { OptionInput } from './configuration';
import { openDocument } from './document';
import { filesWithCounts, gatherCounts } from './elsewhere/gather';
import { type Manifest, MANIFEST_FILE, NOTE_FILE, readManifest } from './elsewhere/manifest';
import { UNSCALED_READOUT } from './elsewhere/measured';
import { readFitOptions } from './fitOptions';
import { requireOtherFile } from './save';
import { zneReport } from './zneReport';

export interface CollectJob {
  /** A plan's folder, or its `manifest.json`. */
  readonly folder: string;
  /** `fit` and `asymptote` beat those of the plan. */
  readonly overrides?: OptionInput;
}

/** Extrapolates from the counts in a plan's folder. */
export function collectPlan(job: CollectJob): Report {
  const folder = folderOf(job.folder);
  const manifest = readManifest(folder);
  const { levels, fitted, groups, source } = manifest;
  const fitting = readFitOptions(job.overrides, manifest.options);
  const options = { ...manifest.options, ...fitting };
  const counts = gatherCounts(folder, manifest.circuits);

  const { constant, terms, ...described } = manifest.observable;
  const { qasm, ...sizes } = manifest.circuit;
  const observable = { constant, terms };
  const tallies = byLevel(manifest, counts).map((draws) => sampledTally(terms, groups, draws));
  const circuit = plainCircuit(qasm, sizes.qubits);
  const result = concludeZne({ circuit, observable }, options, { levels, fitted, tallies });
  const warnings = [...shotWarnings(manifest, counts), UNSCALED_READOUT, ...manifest.warnings];
  const description = {
    warnings,
    observable: described,
    circuit: sizes,
    source,
    options,
    seed: options.seed,
  };
  // The bases are the plan's, even if this version would group the terms in another way.
  const record = () => ({ ...result.record(), groups, qasm });
  return zneReport({ observable, description }, { ...result, record });
}

/** Refuses to save a report over any file that it is collected from. */
export function requireOutsidePlan(path: string, plan: string): void {
  const folder = folderOf(plan);
  const { circuits } = readManifest(folder);
  const inputs = [
    MANIFEST_FILE,
    NOTE_FILE,
    ...circuits.map(({ file }) => file),
    ...filesWithCounts(folder, circuits),
  ];
  for (const file of inputs) requireOtherFile(path, join(folder, file));
}

function folderOf(path: string): string {
  return basename(path) === MANIFEST_FILE ? dirname(path) : path;
}

/** For each level, for each draw, for each group. */
function byLevel({ levels, circuits }: Manifest, counts: readonly Counts[]): Counts[][][] {
  const arranged = levels.map(({ repeats }) => Array.from({ length: repeats }, (): Counts[] => []));
  for (const [index, { level, draw, group }] of circuits.entries()) {
    arranged[level][draw][group] = counts[index];
  }
  return arranged;
}

/** Its text does not show physical qubits that only the final measurements touched. */
function plainCircuit(text: string, qubits: number): Circuit {
  const { circuit } = openDocument({ text }).analysis;
  if (circuit) return { ...circuit, qubits };
  throw new NoisefoldError('bad-plan', `${MANIFEST_FILE} is damaged: circuit.qasm cannot be read.`);
}

function shotWarnings({ circuits }: Manifest, counts: readonly Counts[]): ReportWarning[] {
  const others = circuits.flatMap(({ name, shots }, index) => {
    const found = shotsIn(counts[index]);
    return found === shots ? [] : `${name} has ${found} for ${shots}`;
  });
  if (others.length === 0) return [];
  const message =
    `The shots are not those planned: ${others.join(', ')}. The errors go by the shots that ` +
    'were counted. Check that no counts were mixed up.';
  return [{ code: 'other-shots', message }];
}
