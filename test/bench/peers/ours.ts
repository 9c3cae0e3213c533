import { runMitigation } from '../../../server/src/jobs/mitigate';
import { median } from '../../support/benchmarks';
import type { Case } from './cases';

/** One tool's result for a case. */
export interface Timing {
  readonly milliseconds: number;
  /** At each scale factor, and then at zero for a tool that extrapolates. */
  readonly values: readonly number[];
}

export interface Ours {
  /** Exact values and Richardson's fit, as the peers are asked for. */
  readonly exact: OwnTiming;
  /** 30,000 shots and the `auto` fit. */
  readonly defaults: OwnTiming;
}

interface OwnTiming extends Timing {
  readonly cpuMilliseconds: number;
}

// peers.py repeats by the same rule.
const MOST_RUNS = 15;
const ENOUGH_MILLISECONDS = 700;

let runsMade = 0;

export async function timeOurs(subject: Case): Promise<Ours> {
  return {
    exact: await repeat(subject, { shots: 'exact', fit: 'richardson' }),
    defaults: await repeat(subject, {}),
  };
}

async function repeat(subject: Case, options: object): Promise<OwnTiming> {
  const runs: OwnTiming[] = [];
  const start = performance.now();
  do runs.push(await runOnce(subject, options));
  while (runs.length < MOST_RUNS && performance.now() - start < ENOUGH_MILLISECONDS);
  return {
    values: runs[0].values,
    milliseconds: median(runs.map((run) => run.milliseconds)),
    cpuMilliseconds: median(runs.map((run) => run.cpuMilliseconds)),
  };
}

async function runOnce(subject: Case, options: object): Promise<OwnTiming> {
  const overrides = {
    observable: subject.observable,
    noise: `depolarizing:${subject.noise.join(',')}`,
    scaling: subject.folding === 'global' ? 'global' : 'all',
    scaleFactors: subject.scaleFactors,
    ...options,
  };
  // No two runs have the same text, so nothing that is remembered by it can help.
  const text = `// Run ${runsMade++}\n${subject.qasm}`;
  const usage = process.cpuUsage();
  const start = performance.now();
  const { points, mitigated } = await runMitigation({ source: { text }, overrides });
  const milliseconds = performance.now() - start;
  const { user, system } = process.cpuUsage(usage);
  const values = [...points, mitigated].map(({ value }) => value);
  return { milliseconds, cpuMilliseconds: (user + system) / 1000, values };
}
