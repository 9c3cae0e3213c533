import { describe, expect, it } from 'vitest';
import { diagnose } from '../../server/src/jobs/check';
import type { Configuration } from '../../server/src/jobs/configuration';
import { openDocument } from '../../server/src/jobs/document';
import { runMitigation } from '../../server/src/jobs/mitigate';
import type { Fix } from '../../server/src/qasm/diagnostic';
import { BELL, qasm2, tangleOf } from '../support/sources';

const found = (text: string, configuration: Configuration = {}) =>
  diagnose(openDocument({ text }, configuration), configuration).map((diagnostic) => ({
    ...diagnostic,
    marked: text.slice(diagnostic.start, diagnostic.end),
  }));

const apply = (text: string, { edits }: Fix) =>
  edits
    .toSorted((a, b) => b.start - a.start)
    .reduce((now, edit) => now.slice(0, edit.start) + edit.text + now.slice(edit.end), text);

const directed = (...lines: string[]) =>
  lines.map((line) => `// noisefold.${line}\n`).join('') + BELL;

const deep = (gates: number) => qasm2(`qreg q[3];\n${'cx q[0], q[1];\n'.repeat(gates)}h q[2];`);

const INPUT = 'OPENQASM 3;\ninclude "stdgates.inc";\ninput float theta;\nqubit q;\nrx(theta) q;\n';

const LATE = qasm2('qreg q[2];\ncreg c[2];\nh q[0];\nmeasure q -> c;\ncx q[0], q[1];');

describe.each([
  ['unknown-directive', directed('scalefactor: 1, 3'), 'scalefactor', 'scaleFactors: 1, 3'],
  ['bad-option', directed('shots 100'), '// noisefold.shots 100', 'shots: 100'],
  ['bad-option', directed('shots = 100'), '// noisefold.shots = 100', 'shots: 100'],
  ['bad-option', directed('fit: richardsen'), 'richardsen', 'fit: richardson'],
  ['bad-option', directed('noise: depolarising:0.02'), 'depolarising:0.02', 'depolarizing:0.02'],
  ['bad-option', directed('seed: one'), 'one', 'seed: 1'],
  ['repeated-directive', directed('seed: 2', 'seed: 3'), 'seed', 'seed: 2\nOPENQASM'],
  ['observable-mismatch', directed('observable: Z0 Z5'), 'Z0 Z5', BELL],
  ['too-few-points', directed('fit: poly:3'), 'poly:3', 'scaleFactors: 1, 3, 5, 7'],
  ['too-few-points', directed('scaleFactors: 1'), '1', 'scaleFactors: 1, 3\n'],
  ['collapsed-factors', directed('scaleFactors: 1, 1.2, 1.4'), '1, 1.2, 1.4', ': 1, 3, 5'],
  ['too-noisy', deep(150), 'OPENQASM 2.0;', 'scaleFactors: 1, 1.65, 2.3\n'],
  ['too-noisy', deep(150), 'OPENQASM 2.0;', 'scaling: random\n'],
  ['too-noisy', deep(100), 'OPENQASM 2.0;', 'inc";\n// noisefold.scaleFactors: 1, 3\n'],
  ['conflicting-options', directed('foldGates: two-qubit'), 'two-qubit', 'scaling: all\n'],
  ['conflicting-options', directed('layers: 0'), '0', 'scaling: layer\n'],
  ['gate-after-measurement', LATE, 'cx q[0], q[1];', 'cx q[0], q[1];\nmeasure q -> c;\n'],
])('%s', (code, text, marked, fixed) => {
  it(`marks ${marked}`, () => {
    expect(found(text)).toMatchObject([{ code, marked }]);
  });

  it('has fixes that each leave nothing to report', () => {
    const { fixes = [] } = found(text)[0];
    expect(apply(text, fixes[0])).toContain(fixed);
    for (const fix of fixes) expect(found(apply(text, fix)), fix.title).toEqual([]);
  });
});

it('keeps the line ending of the file, and code out of a comment that a fix adds', () => {
  const text = `OPENQASM 2.0; include "qelib1.inc"; qreg q[1];\r\nh q;\r\n`;
  const settings = { fit: 'poly:3' };
  expect(apply(text, found(text, { settings })[0].fixes![0])).toBe(
    'OPENQASM 2.0; include "qelib1.inc";\r\n// noisefold.scaleFactors: 1, 3, 5, 7\r\n qreg q[1];\r\nh q;\r\n',
  );
});

it.each([
  ['too-few-shots', directed('shots: 2'), '2'],
  ['bad-option', directed('scaling: layer', 'layers: 0, 9'), '0, 9'],
])('finds %s before a run does', (code, text, marked) => {
  expect(found(text)).toMatchObject([{ code, marked }]);
});

it('marks the gate that makes a circuit too wide for the dense engine, if that is asked for', () => {
  const text = qasm2(`qreg q[16];\nx q;\n${tangleOf(16)}\nx q;\n// noisefold.noise: none`);
  expect(found(text)).toEqual([]);
  expect(found(`${text}\n// noisefold.engine: dense`)).toMatchObject([
    { code: 'too-wide', severity: 'warning', marked: expect.stringMatching(/^(cx|rx|ry)/) },
  ]);
});

describe('too-noisy', () => {
  it('gives the share that 0.99 for each gate leaves', () => {
    expect(found(deep(150))[0].message).toContain('0.053 %');
    expect(100 * (0.99 ** 150 * 0.999) ** 5).toBeCloseTo(0.053, 3);
  });

  it.each([
    ['the circuit is shorter', deep(80), {}],
    ['the observable is out of the noise', deep(150), { observable: 'X2' }],
    ['there is no shot noise', deep(150), { shots: 'exact' }],
    ['the noise is weak', deep(150), { noise: 'depolarizing:0.0001' }],
  ])('is silent when %s', (_, text, settings) => {
    expect(found(text, { settings })).toEqual([]);
  });

  it('offers no factors when even the plain circuit has no signal', () => {
    const [diagnostic] = found(deep(2000));
    expect(diagnostic.code).toBe('too-noisy');
    expect(diagnostic.fixes).toBeUndefined();
  });
});

it.each([
  ['a reset', 'measure q[0] -> c[0]; reset q[0]; x q[0];'],
  ['a condition', 'measure q[0] -> c[0]; if (c == 1) x q[1]; h q[0];'],
  ['an inverted outcome', 'x q[0]; measure q[0] -> c[0]; x q[0];'],
  ['another qubit', 'measure q[0] -> c[0]; x q[1];'],
])('takes a gate after a measurement as meant, given %s', (_, body) => {
  expect(found(qasm2(`qreg q[2]; creg c[2]; h q[0]; ${body}`))).toEqual([]);
});

it('does not offer to move a measurement past a later one', () => {
  expect(found(`${LATE}measure q -> c;\n`)[0].fixes).toBeUndefined();
});

it('allows several observables and several lines of inputs', () => {
  expect(found(directed('observable: Z0', 'observable: X0 X1'))).toEqual([]);
  const two = `// noisefold.input: theta=1\n// noisefold.input: phi=2\n${INPUT}input float phi;\n`;
  expect(found(two)).toEqual([]);
});

it("repeats in a result the warnings that change the circuit's meaning", async () => {
  const text = 'OPENQASM 3;\ninclude "stdgates.inc";\nqubit q;\nrx(1/2 * pi) q;\n';
  const { warnings } = await runMitigation({ source: { text } });
  expect(warnings).toContainEqual({
    code: 'integer-division',
    message: expect.stringMatching(/^Line 4: /u),
  });
});

it('suggests the input that a misspelt name was meant for', () => {
  const text = `// noisefold.input: theat=2\n${INPUT}`;
  const diagnostic = found(text).find(({ code }) => code === 'unknown-input')!;
  expect(diagnostic.marked).toBe('theat');
  expect(found(apply(text, diagnostic.fixes![0]))).toEqual([]);
});
