import { join } from 'node:path';
import { NoisefoldError } from '../circuit/errors';
import { quantityOf, summaryOf } from '../mitigation/conclude';
import { formatProbes, groupTerms } from '../mitigation/grouping';
import { blindSpotWarnings } from '../mitigation/blindSpots';
import { collapsedFactors, type Level, planLevels } from '../mitigation/levels';
import { planShots, type ShotPlan } from '../mitigation/shotPlan';
import { requireFeasible, shotsFor } from '../mitigation/zne';
import { sum } from '../numerics/vector';
import { printCircuit } from '../qasm/print';
import type { PlanSummary } from '../report/plan';
import { fillFolder, requireAbsent } from './elsewhere/folder';
import {
  ALL_COUNTS_FILE,
  fingerprint,
  MANIFEST_FILE,
  type ManifestCircuit,
  NOTE_FILE,
  PLAN_FORMAT,
  PLAN_VERSION,
  type Manifest,
} from './elsewhere/manifest';
import { measuredCircuit } from './elsewhere/measured';
import { noteOf } from './elsewhere/note';
import { requireCounted, setUpElsewhere, type SetUpElsewhere } from './elsewhere/setUp';
import { requireFixedFactors } from './fitOptions';
import type { MitigateJob, Progress } from './mitigate';
import { PRODUCT_VERSION } from './version';

export interface PlanJob extends MitigateJob {
  /** It is made if it is missing, and must hold no plan or counts. */
  readonly folder: string;
}

/** Writes the circuits to run elsewhere. `onProgress` cancels by throwing, which leaves no file. */
export async function writePlan(
  job: PlanJob,
  onProgress: (progress: Progress) => void = () => {},
): Promise<PlanSummary> {
  const { folder } = job;
  requireAbsent(folder, [MANIFEST_FILE, ALL_COUNTS_FILE, NOTE_FILE]);
  const run = await setUpElsewhere(job, {
    progress: () => onProgress({ fraction: 0, message: 'Finding the likeliest outcome' }),
  });
  const { circuit, observable, options, version } = run;
  requirePlannable(run);
  const levels = planLevels(circuit, options, options.scaleFactors, () =>
    onProgress({ fraction: 0, message: 'Scaling the circuit' }),
  );
  const fitted = options.scaleFactors.length;
  const shots = shotsFor(levels, requireCounted(options.shots));
  const groups = groupTerms(observable.terms);
  const entries = listCircuits(levels, planShots({ levels, fitted, observable, shots }));
  requireAbsent(
    folder,
    entries.flatMap(({ file, countsFile }) => [file, countsFile]),
  );

  fillFolder(folder, (add) => {
    const circuits = entries.map((entry, index) => {
      onProgress({ fraction: index / entries.length, message: 'Writing the circuits' });
      const scaled = levels[entry.level].circuits[entry.draw];
      const { qasm, ...layout } = measuredCircuit(scaled, groups[entry.group].probes, version);
      add(entry.file, qasm);
      return { ...entry, ...layout, sha256: fingerprint(qasm) };
    });
    const manifest = manifestOf(run, { circuits, levels: levels.map(summaryOf), fitted, groups });
    add(NOTE_FILE, noteOf(manifest, version));
    // It comes last, so that a folder with a manifest holds a whole plan.
    add(MANIFEST_FILE, `${JSON.stringify(manifest, undefined, 2)}\n`);
  });
  return {
    folder,
    manifest: join(folder, MANIFEST_FILE),
    note: join(folder, NOTE_FILE),
    shots: sum(entries.map((entry) => entry.shots)),
    circuits: entries.map(({ level, group, name, file, countsFile, shots: count }) => ({
      name,
      file,
      countsFile,
      shots: count,
      scale: levels[level].scale,
      basis: formatProbes(groups[group].probes, circuit.qubits),
    })),
    warnings: [
      ...collapsedFactors(levels.slice(0, fitted)),
      ...blindSpotWarnings(circuit, options, undefined),
      ...run.description.warnings,
    ],
  };
}

function requirePlannable({ observable, options }: SetUpElsewhere): void {
  requireFixedFactors(options);
  requireFeasible(options, quantityOf(observable, options.asymptote));
  if (observable.terms.length > 0) return;
  const message = `The observable is the constant ${observable.constant}, so there is nothing to run.`;
  throw new NoisefoldError('bad-observable', message);
}

type Entry = Omit<ManifestCircuit, 'bits' | 'probeBits' | 'sha256'>;

/** The names sort in the order of the list. */
function listCircuits(levels: readonly Level[], plan: ShotPlan): Entry[] {
  const places = plan.flatMap((draws, level) =>
    draws.flatMap((groups, draw) => groups.map((shots, group) => ({ shots, level, draw, group }))),
  );
  return places.map((place, index) => {
    const { level, draw, group } = place;
    const name = [
      String(index + 1).padStart(String(places.length).length, '0'),
      `scale${levels[level].requested}`,
      ...(plan[level].length > 1 ? [`draw${draw + 1}`] : []),
      ...(plan[level][draw].length > 1 ? [`basis${group + 1}`] : []),
    ].join('-');
    return { name, file: `${name}.qasm`, countsFile: `${name}.json`, ...place };
  });
}

function manifestOf(
  { circuit, observable, options, description, version }: SetUpElsewhere,
  contents: Pick<Manifest, 'circuits' | 'levels' | 'fitted' | 'groups'>,
): Manifest {
  const { scaling, foldGates, fidelities, layers, seed } = options;
  return {
    format: PLAN_FORMAT,
    version: PLAN_VERSION,
    productVersion: PRODUCT_VERSION,
    ...contents,
    observable: { ...description.observable!, ...observable },
    circuit: { ...description.circuit!, qasm: printCircuit(circuit, version) },
    source: description.source,
    options: { ...description.options, scaling, foldGates, fidelities, layers, seed },
    warnings: description.warnings,
  };
}
