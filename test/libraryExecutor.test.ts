// These use the built library, as a user's program would.
import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { countsOf } from './support/countsOf';
import { KNOWN } from './support/plans';
import { BELL } from './support/sources';
import { temporaryFolder } from './support/temporaryFolder';

const { executeWithZne, mitigateExecutor, extrapolate, check } = createRequire(import.meta.url)(
  'noisefold',
);

const TEXT = `OPENQASM 2.0; include "qelib1.inc"; qreg q[2]; creg c[2];
  // noisefold.observable: Z0
  h q[0]; cx q[0],q[1]; rz(0.3) q[1]; cx q[0],q[1]; measure q -> c;`;

/** Each gate takes 2 % of the signal. */
const decaying = (qasm) => 0.8 * 0.98 ** check(qasm).gates;

describe('an executor of values', () => {
  it.each(['global', 'left', 'right', 'random', 'all', 'layer'])(
    'is extrapolated under %s folding',
    async (scaling) => {
      const options = { scaling, scaleFactors: [1.5, 3, 5], fit: 'exp', asymptote: 0, repeats: 3 };
      const report = await executeWithZne(TEXT, decaying, options);
      expect(report.mitigated.value).toBeCloseTo(0.8, 8);
      expect(report.unmitigated.value).toBeCloseTo(0.8 * 0.98 ** 4, 12);
      expect(report).toMatchObject({ ideal: null, observable: null, circuit: { gates: 4 } });
    },
  );

  it.each([{ scaling: 'identity' }, { scaling: 'parameter', parameterVariance: 0.01 }])(
    'is told the factor under $scaling scaling',
    async (options) => {
      const report = await executeWithZne(TEXT, (_, { scale }) => 1 - scale / 10, options);
      expect(report.mitigated.value).toBeCloseTo(1, 8);
      expect(report.warnings.map(({ code }) => code)).toContain('unscaled-noise');
    },
  );

  it.each(['auto', 'linear', 'poly:2', 'richardson', 'exp', 'polyexp:1', 'adaptive-exp'])(
    'takes the %s fit',
    async (fit) => {
      const executor = async (qasm) => ({ value: decaying(qasm), stderr: 1e-4 });
      const { mitigated, unmitigated } = await mitigateExecutor(executor, { fit })(TEXT);
      expect(Math.abs(mitigated.value - 0.8)).toBeLessThan((0.8 - unmitigated.value) / 2);
    },
  );

  it('takes the fake-nodes fit, which is exact for a line in the mapped factor', async () => {
    const executor = (_, { scale }) => 0.7 + 0.1 * Math.cos((Math.PI * scale) / 6);
    const { mitigated } = await executeWithZne(TEXT, executor, { fit: 'fake-nodes' });
    expect(mitigated.value).toBeCloseTo(0.8, 12);
  });

  it('follows the rate with adaptive-exp', async () => {
    const executor = (_, { scale }) => Math.exp(-0.5 * scale);
    const { points } = await executeWithZne(TEXT, executor, { fit: 'adaptive-exp', asymptote: 0 });
    expect(points[2].requested).toBeCloseTo(1 + 1.27846 / 0.5, 6);
  });

  it('gets each circuit once, with its measurements and its share of the shots', async () => {
    const calls = [];
    const executor = (qasm, run) =>
      calls.push([check(qasm).gates, qasm.match(/measure/gu).length, run]);
    await executeWithZne(TEXT, executor, { shots: 900 });
    expect(calls).toEqual([1, 3, 5].map((scale) => [4 * scale, 2, { shots: 300, scale }]));
  });

  it.each([(value) => value, (value) => ({ value, stderr: 1e-6 })])(
    'has the spread of its draws in the error (%#)',
    async (wrap) => {
      let calls = 0;
      const executor = (_, { scale }) =>
        wrap(1 - scale / 10 + (scale === 2 ? 0.05 * (-1) ** calls++ : 0));
      const options = { scaling: 'random', scaleFactors: [1, 2], repeats: 16 };
      const { points, mitigated } = await executeWithZne(TEXT, executor, options);
      expect(points[1]).toMatchObject({ value: expect.closeTo(0.8, 12), repeats: 16 });
      expect(points[1].stderr).toBeGreaterThan(0.05 / Math.sqrt(15));
      expect(points[1].stderr).toBeLessThan(0.06 / Math.sqrt(15));
      expect(mitigated.stderr).toBeGreaterThan(points[1].stderr);
    },
  );
});

describe('an executor of counts', () => {
  const device = (qasm, { shots }) => countsOf(qasm, shots, 'depolarizing:0.02,0.02');

  it.each(KNOWN)('finds the value of $name', async ({ text, observable, ideal }) => {
    const { mitigated } = await executeWithZne(text, device, { observable, shots: 1e7 });
    expect(Math.abs(mitigated.value - ideal(0.98))).toBeLessThan(0.004);
  });

  it('may give a Map, and choose its factors', async () => {
    const executor = async (qasm, run) => new Map(Object.entries(await device(qasm, run)));
    const options = { observable: 'XX', fit: 'adaptive-exp', shots: 1e6 };
    const { mitigated, points } = await executeWithZne(BELL, executor, options);
    expect(mitigated.value).toBeCloseTo(0.98 ** 2, 2);
    expect(points.reduce((total, { shots }) => total + shots, 0)).toBe(1e6);
  });

  it('is not called for the identity', async () => {
    const report = await executeWithZne(BELL, () => expect.unreachable(), { observable: 'II' });
    expect(report.mitigated.value).toBe(1);
  });
});

describe('a failure', () => {
  it.each([
    [undefined, {}, /found nothing/],
    [NaN, {}, /it is NaN/],
    ['0.5', {}, /found "0.5"/],
    [{ value: 1, stderr: -1 }, {}, /negative/],
    [{ '00': 5 }, {}, /need the option observable/],
    [0.5, { observable: 'ZZ' }, /expected counts/],
    [{ '0': 5 }, { observable: 'ZZ' }, /1 bit, but the circuit has 2/],
  ])('to return a result, as with %j, is bad-executor', async (result, options, message) => {
    await expect(executeWithZne(BELL, () => result, options)).rejects.toMatchObject({
      code: 'bad-executor',
      message: expect.stringMatching(message),
    });
  });

  it('of the executor passes through', async () => {
    const own = { queue: 'full' };
    const throwing = () => {
      throw own;
    };
    await expect(executeWithZne(BELL, throwing)).rejects.toBe(own);
    await expect(executeWithZne(BELL, () => Promise.reject(own))).rejects.toBe(own);
  });

  it('by abort ends a call that hangs, and starts no other', async () => {
    const controller = new AbortController();
    let calls = 0;
    const hanging = () => {
      calls++;
      setTimeout(() => controller.abort('enough'));
      return new Promise(() => {});
    };
    await expect(executeWithZne(BELL, hanging, { signal: controller.signal })).rejects.toBe(
      'enough',
    );
    expect(calls).toBe(1);
  });

  it('in the options comes before any call', async () => {
    const never = () => expect.unreachable();
    expect(() => mitigateExecutor(never, { noise: 'none' })).toThrow(/noise is not an option/);
    await expect(executeWithZne(BELL, never, { fit: 'poly:5' })).rejects.toThrow(/at least 6/);
  });
});

it('fits points', () => {
  const points = [1, 2, 3].map((scale) => ({ scale, value: 2 ** -scale, stderr: 0.01 }));
  const { mitigated } = extrapolate(points, { fit: 'richardson' });
  expect(mitigated.value).toBeCloseTo(3 / 2 - 3 / 4 + 1 / 8, 12);
  expect(mitigated.statisticalError).toBeCloseTo(0.01 * Math.sqrt(19), 12);
  expect(() => extrapolate([...points, { scale: 4, value: '1', stderr: 1 }])).toThrow(
    /points\[3\]/,
  );
  expect(() => extrapolate([...points, { scale: 4, value: 1 }])).toThrow(/all or none/);
  expect(() => extrapolate([])).toThrow(/at least 2/);
});

it("has types that a user's strict project accepts", () => {
  const folder = temporaryFolder();
  mkdirSync(join(folder, 'node_modules/noisefold'), { recursive: true });
  for (const name of ['package.json', 'dist']) {
    symlinkSync(resolve(name), join(folder, 'node_modules/noisefold', name));
  }
  writeFileSync(
    join(folder, 'use.mts'),
    `import { type Executor, executeWithZne, extrapolate, mitigate, mitigateExecutor } from 'noisefold';
    const counts: Executor = async (qasm, { shots }) => ({ '00': shots + qasm.length });
    const first: number = (await executeWithZne('', counts, { observable: 'ZZ' })).mitigated.value;
    const second = await mitigateExecutor((_, { scale }) => ({ value: scale, stderr: first }))('');
    extrapolate(second.points, { fit: 'exp', asymptote: (await mitigate('')).circuit.qubits });
    // @ts-expect-error A text is no result.
    await executeWithZne('', () => 'one');
    // @ts-expect-error The circuit may be null.
    second.circuit.qubits;`,
  );
  // Links are kept, so that no package of this checkout can be found from the declarations.
  const flags =
    '--noEmit --strict --skipDefaultLibCheck --preserveSymlinks --module nodenext --target es2022 use.mts';
  const compiler = [resolve('node_modules/typescript/bin/tsc'), ...flags.split(' ')];
  const { stdout, status } = spawnSync(process.execPath, compiler, {
    cwd: folder,
    encoding: 'utf8',
  });
  expect([stdout, status]).toEqual(['', 0]);
});
