import {
  appendFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { collectPlan } from '../../server/src/jobs/collect';
import { writePlan } from '../../server/src/jobs/plan';
import { noisefold } from '../support/cli';
import { countsOf } from '../support/countsOf';
import { KNOWN, planned } from '../support/plans';
import { BELL } from '../support/sources';
import { temporaryFolder } from '../support/temporaryFolder';

const save = (folder, file, json) => writeFileSync(join(folder, file), JSON.stringify(json));
const failure = (work) => {
  try {
    return work();
  } catch (error) {
    return error;
  }
};

async function runAll({ folder, circuits }, noise) {
  for (const [index, { file, countsFile, shots }] of circuits.entries()) {
    const text = readFileSync(join(folder, file), 'utf8');
    save(folder, countsFile, await countsOf(text, shots, noise, index));
  }
}

describe('a round trip through our simulator', () => {
  it.each(KNOWN)('finds the value of $name', async ({ text, observable, ideal }) => {
    const plan = await planned(text, { observable, shots: 1e7 });
    await runAll(plan, 'depolarizing:0.02,0.02');
    const { mitigated, unmitigated, points, ...report } = collectPlan(plan);
    expect(Math.abs(mitigated.value - ideal(0.98))).toBeLessThan(0.004);
    expect(Math.abs(unmitigated.value - ideal(0.98))).toBeGreaterThan(0.008);
    expect(points.reduce((total, { shots }) => total + shots, 0)).toBe(1e7);
    expect(report.warnings.map(({ code }) => code)).toContain('unscaled-readout');
    expect(report).toMatchObject({ ideal: null, engine: null, source: { text } });
  });

  it('works on the command line, with draws, and without the source', async () => {
    const home = temporaryFolder();
    const [path, folder] = [join(home, 'bell.qasm'), join(home, 'my plan')];
    writeFileSync(path, BELL);
    const flags = '--observable XX+2*ZZ --scaling random --scale-factors 2,3,5 --repeats 3 --json';
    const plan = noisefold('plan', path, '--out', folder, ...flags.split(' ')).json();
    expect(plan.circuits).toHaveLength(2 * (3 + 1 + 1 + 1));
    await runAll(plan, 'depolarizing:0.02,0.02');
    rmSync(path);
    const out = join(folder, 'report.json');
    const { stdout } = noisefold('collect', folder, '--fit', 'linear', '--out', out);
    expect(stdout).toMatch(/Repeats[^]*Term +Coefficient +Unmitigated +Mitigated\n *X0 X1/);
    const saved = JSON.parse(readFileSync(out, 'utf8'));
    const report = noisefold('collect', plan.manifest, '--json').json();
    expect(saved.fit.model).toBe('linear');
    expect(saved.points).toEqual(report.points);
    expect(Math.abs(report.mitigated.value - 3)).toBeLessThan(2 * report.mitigated.stderr);
    for (const file of ['manifest.json', plan.circuits[0].countsFile]) {
      expect(noisefold('collect', folder, '--out', join(folder, file)).stderr).toMatch(
        /input file/,
      );
    }
  });
});

describe('counts', () => {
  const OPTIONS = { observable: 'Z0 + 2*Z1', shots: [100, 100, 100], fit: 'linear' };
  const plain = (index) => ({ '01': 90 - 10 * index, '00': 10 + 10 * index });
  const each = (write) => (folder, circuits) =>
    circuits.forEach(({ countsFile }, index) => save(folder, countsFile, write(plain(index))));
  const rekeyed = (one, zero) => each((counts) => ({ [one]: counts['01'], [zero]: counts['00'] }));
  const byName = (circuits, key) =>
    Object.fromEntries(circuits.map((circuit, index) => [circuit[key], plain(index)]));

  it.each([
    ['with spaces', rekeyed('0 1', '0 0')],
    ['in hexadecimal', rekeyed('0x1', '0x0')],
    ['with 0b', rekeyed('0b1', '0b00')],
    ['in a field', each((counts) => ({ backend: 'x', counts }))],
    ['in one file', (folder, circuits) => save(folder, 'counts.json', byName(circuits, 'name'))],
    [
      'in any file, by file name',
      (folder, circuits) => save(folder, 'job.json', { counts: byName(circuits, 'file') }),
    ],
    [
      'in a named list',
      (folder, circuits) =>
        save(
          folder,
          'counts.json',
          circuits.map(({ name }, index) => ({ name, counts: plain(index) })),
        ),
    ],
    [
      'as Python prints them',
      (folder, circuits) =>
        writeFileSync(
          join(folder, 'counts.json'),
          `\ufeff${JSON.stringify(byName(circuits, 'name')).replaceAll('"', "'")}`,
          'utf16le',
        ),
    ],
  ])('are read %s', async (_, write) => {
    const { folder, circuits } = await planned(BELL, OPTIONS);
    write(folder, circuits);
    const { points, warnings } = collectPlan({ folder });
    expect(points.map(({ value }) => value)).toEqual(
      [1.2, 1.4, 1.6].map((x) => expect.closeTo(x, 12)),
    );
    expect(warnings.map(({ code }) => code)).not.toContain('other-shots');
  });

  it('may have other shots, and their circuits other line endings', async () => {
    const { folder, circuits } = await planned(BELL, OPTIONS);
    each((counts) => ({ ...counts, '11': 1 }))(folder, circuits);
    const path = join(folder, circuits[0].file);
    writeFileSync(path, readFileSync(path, 'utf8').replaceAll('\n', '\r\n'));
    const { points, warnings } = collectPlan({ folder });
    expect(points[0].shots).toBe(101);
    expect(warnings.find(({ code }) => code === 'other-shots').message).toContain('101 for 100');
  });

  it('are named, every one, where they are missing or wrong', async () => {
    const scaleFactors = [1, 3, 5, 7, 9, 11, 13, 15, 17, 19];
    const { folder, circuits } = await planned(BELL, { observable: 'ZZ', scaleFactors });
    expect(failure(() => collectPlan({ folder })).code).toBe('missing-counts');
    const good = { '00': 5 };
    [good, { '000': 5 }, { '0x4': 5 }, { '00': 0.5 }, { '00': -1 }, {}, good, good].forEach(
      (counts, index) => save(folder, circuits[index].countsFile, counts),
    );
    appendFileSync(join(folder, circuits[6].file), 'x q[0];');
    save(folder, 'counts.json', { [circuits[7].name]: { '11': 5 }, stranger: good });
    save(folder, 'misnamed.json', good);
    writeFileSync(join(folder, circuits[8].countsFile), '{\n"00": 5,\n}');
    const { code, message } = failure(() => collectPlan({ folder }));
    expect(code).toBe('mismatched-counts');
    expect(message).not.toContain(circuits[0].name);
    const faults = ['3 bits', '3 bits', 'probability', 'is -1', 'no shots', 'was changed'];
    [...faults, 'different counts', 'line 3', 'no counts'].forEach((fault, index) =>
      expect(message).toMatch(new RegExp(`${circuits[index + 1].name}: .*${fault}`)),
    );
    expect(message).toMatch(/stranger: .*not in the plan[^]*misnamed: .*not in the plan/);
  });
});

describe('a plan', () => {
  it.each(['manifest.json', 'counts.json', '3-scale5.json'])('never replaces %s', async (file) => {
    const folder = temporaryFolder();
    save(folder, file, 'mine');
    await expect(writePlan({ source: { text: BELL }, folder })).rejects.toThrow(file);
    expect(readdirSync(folder)).toEqual([file]);
  });

  it('leaves nothing behind when it is cancelled', async () => {
    const folder = join(temporaryFolder(), 'plan');
    mkdirSync(folder);
    const cancel = ({ fraction }) => {
      if (fraction > 0.5) throw new Error('stop');
    };
    await expect(writePlan({ source: { text: BELL }, folder }, cancel)).rejects.toThrow('stop');
    expect(readdirSync(folder)).toEqual([]);
  });

  it.each([
    [{ shots: 'exact' }, /number of shots/],
    [{ fit: 'adaptive-exp' }, /Use exp/],
    [{ observable: '2' }, /nothing to run/],
    [{ shots: 2 }, /at least 3 shots/],
  ])('refuses %j', async (overrides, message) => {
    await expect(planned(BELL, overrides)).rejects.toThrow(message);
  });

  it.each([
    [(manifest) => (manifest.version = 2), /Update Noisefold/],
    [(manifest) => (manifest.format = 'other'), /not the manifest/],
    [(manifest) => (manifest.circuits[1].shots = 'many'), /circuits\.1\.shots/],
    [(manifest) => manifest.circuits.pop(), /3 different circuits/],
    [(manifest) => (manifest.circuits[0].probeBits = [0, 7]), /does not fit/],
    [(manifest) => manifest.groups[0].probes.pop(), /do not measure/],
  ])('is refused with a damaged manifest (%#)', async (damage, message) => {
    const { folder, manifest: path } = await planned(BELL);
    const manifest = JSON.parse(readFileSync(path, 'utf8'));
    damage(manifest);
    save(folder, 'manifest.json', manifest);
    expect(failure(() => collectPlan({ folder }))).toMatchObject({
      code: 'bad-plan',
      message: expect.stringMatching(message),
    });
  });
});
