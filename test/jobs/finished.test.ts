import { expect, it } from 'vitest';
import { runComparison } from '../../server/src/jobs/compare';
import { runMitigation } from '../../server/src/jobs/mitigate';
import { runOptimization } from '../../server/src/jobs/optimize';
import { runSweep } from '../../server/src/jobs/sweep';
import { throttled } from '../../server/src/jobs/throttle';
import { exportUnfinished } from '../../server/src/report/export/unfinished';
import { overlayRuns } from '../../server/src/report/runFigures';

const TURN =
  'OPENQASM 3; include "stdgates.inc"; input float theta; qubit q; ry(theta) q; x q; x q;';
const OPTIONS = { observable: 'Z0', noise: 'depolarizing:0.02,0', shots: 'exact' };
const jobOf = (text = TURN, overrides = {}) => ({
  source: { text },
  overrides: { ...OPTIONS, input: 'theta=1', ...overrides },
});

/** The progress at which a job is cancelled, once it has finished so many rows. */
async function cancelledAt(rows: number, run) {
  let kept;
  const running = run(jobOf(), (progress) => {
    kept = progress;
    if (progress.table?.columns[0].cells.length >= rows) throw new Error('cancelled');
  });
  await expect(running).rejects.toThrow('cancelled');
  return kept;
}

const cellsOf = ({ table }, name: string) => table.columns.find((each) => each.name === name).cells;

it('keeps the finished points of a sweep', async () => {
  const kept = await cancelledAt(3, runSweep);
  const angles = [0, Math.PI / 12, Math.PI / 6];
  expect(cellsOf(kept, 'theta')).toEqual(angles.map((angle) => expect.closeTo(angle, 9)));
  const cosines = angles.map((angle) => expect.closeTo(Math.cos(angle), 6));
  expect(cellsOf(kept, 'mitigated').map(({ value }) => value)).toEqual(cosines);
  expect(kept.figure.panels[0].series.at(-1).y).toEqual(cosines);
  expect(JSON.stringify(kept)).not.toContain('lowest');
});

it('keeps the finished evaluations of a search', async () => {
  const kept = await cancelledAt(4, runOptimization);
  const cosines = cellsOf(kept, 'theta').map((angle) => expect.closeTo(Math.cos(angle), 6));
  expect(cosines).toHaveLength(4);
  expect(kept.figure.panels[0].series.map(({ y }) => y)).toEqual([cosines]);
});

it('keeps the strategies that a comparison has sampled, and ranks none', async () => {
  const kept = await cancelledAt(2, runComparison);
  expect(cellsOf(kept, 'scaling').at(-1)).toBe('unmitigated');
  expect(cellsOf(kept, 'samples')).not.toContain(0);
  expect(kept.table.columns.map(({ name }) => name)).not.toContain('rank');
});

it.each([runMitigation, runSweep, runOptimization, runComparison])(
  'marks each export as unfinished: %o',
  async (run) => {
    const kept = await cancelledAt(1, run);
    const [heading, ...rows] = exportUnfinished('csv', kept, 'a.qasm').trim().split('\r\n');
    expect(heading).toMatch(/,run$/u);
    expect(rows).toEqual(
      kept.table.columns[0].cells.map(() => expect.stringMatching(/,unfinished$/u)),
    );
    for (const format of ['svg', 'html'] as const) {
      const text = exportUnfinished(format, kept, '<b>.qasm');
      expect(text).toContain('Unfinished run of &lt;b&gt;.qasm');
      expect(text).toContain('so it has no result');
      expect(text).not.toContain('NaN');
      if (run === runMitigation) expect(text).not.toMatch(/mitigated/iu);
    }
  },
);

it('sends each table once at most, and the last at a flush', () => {
  const sent = [];
  const { pass, flush } = throttled((progress) => sent.push(progress));
  const tables = ['a', 'b', 'c'].map((title) => ({ title, columns: [] }));
  for (const table of tables) {
    for (const message of ['one', 'two']) pass({ fraction: 0, message, table });
  }
  flush();
  flush();
  const titles = sent.flatMap(({ table }) => table?.title ?? []);
  expect(titles).toEqual([...new Set(titles)]);
  expect([titles[0], titles.at(-1)]).toEqual(['a', 'c']);
});

it.each([
  [
    `// noisefold.fit: linear\n${TURN.replaceAll('; ', '; /* a */\n')}`,
    { scaling: 'left' },
    undefined,
  ],
  [TURN.replace('x q; x q;', 'z q; z q;'), {}, 'circuits'],
  [TURN, { input: 'theta=2' }, 'inputs'],
  [`${TURN} h q;`, { observable: 'X0' }, 'circuits and observables'],
])('says how overlaid runs differ: %j %j', async (text, overrides, subjects) => {
  const reports = [await runMitigation(jobOf()), await runMitigation(jobOf(text, overrides))];
  const note = `The runs differ in their ${subjects}, so their values need not agree.`;
  expect(overlayRuns({ reports }).notes).toEqual(subjects ? [note] : []);
});
