import { expect, it } from 'vitest';
import { body, check, type Setting, V2, V3 } from './check';

/** The new text of each file that changes. */
async function rename(marked: string, newName: string, setting?: Setting) {
  const { ask, apply, nameOf } = await check(marked, setting);
  const { changes } = await ask('rename', { newName });
  return Object.fromEntries(
    Object.entries(changes).map(([uri, edits]) => [nameOf(uri), body(apply(edits, uri))]),
  );
}

it.each([
  ['qubit ‸r; h r; // r', 'w', 'qubit w; h w; // r'],
  ['gate g(‸a) b { rx(a) b; } gate k a { }', 't', 'gate g(t) b { rx(t) b; } gate k a { }'],
  ['int n; { int ‸m; m = 1; } n = 2;', 'n', 'int n; { int n; n = 1; } n = 2;'],
  ['def f(int n) { ‸f(n); }', 'θ', 'def θ(int n) { θ(n); }'],
  ['qubit ‸r;\ncx q[0], r, \nh r;\nrx(1 r', 'w', 'qubit w;\ncx q[0], w, \nh w;\nrx(1 w'],
  [
    '// noisefold.input: aa=1, a=2\ninput int ‸a; input int aa;',
    'b',
    '// noisefold.input: aa=1, b=2\ninput int b; input int aa;',
  ],
  ['// noisefold.input: ‸a = 2\ninput int a;', 'b', '// noisefold.input: b = 2\ninput int b;'],
])('renames in %j to %s', async (marked, name, expected) => {
  expect(await rename(V3 + marked, name)).toEqual({ 'main.qasm': expected });
});

it.each([
  [`${V3}qubit ‸r;`, 'gate', 'gate is a keyword'],
  [`${V3}qubit ‸r;`, '2x', '"2x" is not a name'],
  [`${V3}qubit ‸r;`, 'a b', '"a b" is not a name'],
  [`${V3}qubit ‸r;`, '', '"" is not a name'],
  [`${V2}qreg ‸r[1];`, 'R', 'starts with a small letter'],
  [`${V3}qubit ‸r;`, 'pi', 'pi is built in'],
  [`${V3}qubit ‸r;`, 'cx', 'cx is a standard gate'],
  [`${V3}qubit ‸r;`, 'c', 'c is already declared'],
  [`${V3}gate g(‸t) a { }`, 'a', 'a is already declared'],
  [`${V3}int n; { int ‸m;\nn = 1; }`, 'n', 'the n on line 3 would stand for something else'],
  [`${V3}int ‸n; { int m;\nn = 1; }`, 'm', 'the n on line 3 would stand for something else'],
  [`${V3}int ‸n;\nm = 1;`, 'm', 'the m on line 3 would stand for something else'],
  [`${V3}int ‸n;\nint m = n + ;`, 'k', 'n appears in a statement with a syntax error, on line 3'],
])('refuses %j to %j', async (marked, name, message) => {
  await expect(rename(marked, name)).rejects.toThrow(message);
});

it.each([
  ['‸h q;', 'h is a standard gate, so it cannot be renamed.'],
  ['‸ecr q[0], q[1];', 'ecr is a standard gate'],
  ['rx(‸pi) q;', 'pi is built in'],
  ['re‸set q;', 'reset is a keyword'],
  ['h ‸nothing;', 'no declared name here'],
  ['// ‸q', 'no declared name here'],
])('does not prepare %j', async (marked, message) => {
  await expect((await check(V3 + marked)).ask('prepareRename')).rejects.toThrow(message);
});

it('prepares with the name', async () => {
  const { ask, mark } = await check(`${V3}qubit abc; h a‸bc;`);
  expect(body(mark([(await ask('prepareRename')).range]))).toBe('qubit abc; h «abc»;');
});

const USER = `${V2}include "my.inc"; g q;`;

it('renames across files, from a circuit or from the included file', async () => {
  const expected = {
    'a.qasm': 'include "my.inc"; k q;',
    'b.qasm': 'include "my.inc"; k q;',
    'my.inc': 'gate k a { }',
  };
  const saved = { 'my.inc': 'gate g a { }' };
  const marked = USER.replace('g q;', '‸g q;');
  expect(await rename(marked, 'k', { name: 'a.qasm', saved, open: { 'b.qasm': USER } })).toEqual(
    expected,
  );
  const open = { 'a.qasm': USER, 'b.qasm': USER };
  expect(await rename('gate ‸g a { }', 'k', { name: 'my.inc', open })).toEqual(expected);
});

it('refuses a clash in another open circuit', async () => {
  const setting = { name: 'my.inc', open: { 'a.qasm': USER, 'b.qasm': `${USER} creg k[1];` } };
  await expect(rename('gate ‸g a { }', 'k', setting)).rejects.toThrow('k is already declared');
});
