import { basename } from 'node:path';
import { NoisefoldError } from '../circuit/errors';
import type { Report, ReportSource } from '../report/report';
import type { Configuration } from './configuration';
import { readFitOptions } from './fitOptions';
import { type GivenPoint, pointFault, quantityFor, reportPoints } from './points';
import type { MitigateJob } from './setUp';
import { pooled } from './table/pool';
import { readTable, type Table } from './table/readTable';

/** The source is the table. Of the options, `fit` and `asymptote` count. */
export function runExtrapolation(job: MitigateJob): Report {
  const { text, path = 'data.csv' } = job.source;
  return reportTable(readTable(text), { name: job.name ?? basename(path), text }, job);
}

/** For a caller's points, which may be anything. The report's source is a table of them. */
export function extrapolatePoints(
  given: readonly GivenPoint[],
  configuration: Configuration,
): Report {
  if (!Array.isArray(given)) {
    throw new NoisefoldError(
      'bad-data',
      `Expected an array of ${SHAPE}, but found ${typeof given}.`,
    );
  }
  const points = Array.from(given, checkedPoint);
  const odd = points.findIndex((point) => typeof point.stderr !== typeof points[0].stderr);
  if (odd >= 0) {
    const message = `Only one of points[0] and points[${odd}] has a stderr. Give it for all or none.`;
    throw new NoisefoldError('bad-data', message);
  }
  const columns = (['scale', 'value', 'stderr'] as const).filter(
    (name) => points[0]?.[name] !== undefined,
  );
  const rows = [columns, ...points.map((point) => columns.map((name) => point[name]))];
  const text = rows.map((row) => `${row.join()}\n`).join('');
  return reportTable({ points, warnings: [] }, { name: 'points.csv', text }, configuration);
}

const SHAPE = '{ scale, value, stderr? }';

function checkedPoint(given: GivenPoint | undefined, index: number): GivenPoint {
  const isObject = typeof given === 'object' && given !== null && !Array.isArray(given);
  const point = isObject && {
    scale: given.scale,
    value: given.value,
    stderr: given.stderr ?? undefined,
  };
  const fault = point ? pointFault(point) : `Expected ${SHAPE}.`;
  if (point && !fault) return point;
  throw new NoisefoldError('bad-data', `In points[${index}]: ${fault}`);
}

function reportTable(
  { points, warnings }: Table,
  source: ReportSource,
  { overrides, settings }: Configuration,
): Report {
  const { fit, asymptote } = readFitOptions(overrides, settings);
  const quantity = quantityFor(asymptote);
  const options = { fit, asymptote: quantity.asymptote ?? 'none' };
  return reportPoints(pooled(points), { fit }, quantity, {
    warnings,
    circuit: null,
    source,
    options,
    seed: null,
  });
}
