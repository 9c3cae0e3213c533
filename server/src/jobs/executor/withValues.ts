// ZNE through an executor that reads its own observable, and gives its value.
import { NoisefoldError } from '../../circuit/errors';
import { splitFinalMeasurements } from '../../circuit/measurements';
import { blindSpotWarnings } from '../../mitigation/blindSpots';
import { summaryOf } from '../../mitigation/conclude';
import { collapsedFactors, type Level } from '../../mitigation/levels';
import { overDraws } from '../../mitigation/tally';
import { apportion } from '../../numerics/rounding';
import { norm, sum } from '../../numerics/vector';
import { printCircuit } from '../../qasm/print';
import type { Report } from '../../report/report';
import { openDocument, requireCircuit } from '../document';
import { isRecord, looksLikeCounts, shown } from '../elsewhere/counts';
import { setUpElsewhere } from '../elsewhere/setUp';
import { type GivenPoint, pointFault, quantityFor, reportPoints } from '../points';
import type { MitigateJob } from '../setUp';
import { badResult, type Call } from './calls';
import { type LevelShots, measureInTurn, type Reading } from './schedule';

export async function mitigateValues(job: MitigateJob, call: Call): Promise<Report> {
  // A constant stands in for the observable, so that none is searched for by simulation.
  const run = await setUpElsewhere({ ...job, overrides: { ...job.overrides, observable: '1' } });
  const { circuit, options, version, description } = run;
  const { finalMeasurements } = splitFinalMeasurements(
    requireCircuit(openDocument(job.source, job)),
  );
  const read = valueReader(options.shots === 'exact');
  const reading: Reading<Mean> = {
    split: (levels, _, shots) => splitEvenly(levels, shots),
    async measure({ circuits, scale }, shots, fractionAt) {
      const draws: GivenPoint[] = [];
      for (const [draw, scaled] of circuits.entries()) {
        const operations = scaled.operations.concat(finalMeasurements);
        const qasm = printCircuit({ ...scaled, operations }, version);
        const fraction = fractionAt(draw / circuits.length);
        draws.push(read(await call(qasm, shots[draw][0], scale, fraction), scale));
      }
      return { ...meanOf(draws), shots: sum(shots.flat()) };
    },
    pointOf: ({ scale }, { value, stderr = 0 }) => ({ scale, value, stderr }),
  };
  const quantity = quantityFor(options.asymptote);
  const { levels, fitted, results } = await measureInTurn(circuit, options, quantity, reading);

  // Values without errors are as uncertain as the draws of any level are seen to be.
  const deviation = Math.max(
    ...results.map(({ spread }, index) => spread * Math.sqrt(levels[index].repeats)),
  );
  const points = results.map(({ value, stderr, spread, shots }, index) => ({
    ...summaryOf(levels[index]),
    value,
    stderr: stderr ?? (spread || deviation || undefined),
    shots,
  }));
  const used = Object.entries(description.options).filter(([name]) => name !== 'observable');
  const warnings = [
    ...(options.fit === 'adaptive-exp' ? [] : collapsedFactors(levels.slice(0, fitted))),
    ...blindSpotWarnings(circuit, options, undefined),
    ...description.warnings,
  ];
  const { circuit: sizes, source, seed } = description;
  const told = { warnings, circuit: sizes, source, seed, options: Object.fromEntries(used) };
  return reportPoints(points.slice(0, fitted), options, quantity, told, points.at(fitted));
}

/** Of the draws at one level. */
interface Mean {
  readonly value: number;
  /** Undefined where the executor gives no errors. */
  readonly stderr?: number;
  /** The error that the differences between the draws show. */
  readonly spread: number;
  readonly shots: number;
}

function meanOf(draws: readonly GivenPoint[]): Omit<Mean, 'shots'> {
  const values = draws.map(({ value }) => value);
  // Measured from the first, equal draws have no spread at all, whatever the rounding.
  const { means, covariance } = overDraws(values.map((value) => [value - values[0]]));
  const [value, spread] = [values[0] + means[0], Math.sqrt(covariance[0][0])];
  const errors = draws.flatMap(({ stderr }) => stderr ?? []);
  if (errors.length === 0) return { value, spread };
  // The spread holds the stated errors too, but may fall short of them by chance.
  return { value, spread, stderr: Math.max(spread, norm(errors) / draws.length) };
}

/** Checks each result, also against the first. A bare number has no error where runs are exact. */
function valueReader(isExact: boolean): (result: unknown, scale: number) => GivenPoint {
  let hasErrors: boolean | undefined;
  return (result, scale) => {
    const given = typeof result === 'number' ? { value: result } : result;
    if (!isRecord(given) || !('value' in given)) {
      const found = looksLikeCounts(result)
        ? 'counts, which need the option observable'
        : shown(result);
      throw badResult(scale, `expected a number or { value, stderr }, but found ${found}.`);
    }
    const stderr = given.stderr ?? (isExact ? 0 : undefined);
    const point = { scale, value: given.value, stderr } as GivenPoint;
    const fault = pointFault(point);
    if (fault) throw badResult(scale, fault);
    hasErrors ??= stderr !== undefined;
    if (hasErrors === (stderr !== undefined)) return point;
    throw badResult(scale, 'only some results have a stderr. Give it always, or never.');
  };
}

/** Values may come without errors, and are then fitted as if all were equally good. */
function splitEvenly(levels: readonly Level[], shots: number | readonly number[]): LevelShots[] {
  const evenly = (total: number, parts: readonly unknown[]): number[] =>
    apportion(
      total,
      parts.map(() => 1),
    );
  const budgets = typeof shots === 'number' ? evenly(shots, levels) : shots;
  return levels.map(({ circuits, requested }, index) => {
    if (budgets[index] >= circuits.length)
      return evenly(budgets[index], circuits).map((share) => [share]);
    throw new NoisefoldError(
      'too-few-shots',
      `The scale factor ${requested} needs at least ${circuits.length} shots, but gets ${budgets[index]}.`,
    );
  });
}
