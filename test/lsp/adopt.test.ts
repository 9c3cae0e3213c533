import { describe, expect, it } from 'vitest';
import { ADOPT_REQUEST } from '../../server/src/lsp/protocol';
import { body, check, V3 } from './check';

const INPUTS = 'input float a;\ninput float b;\ninput array[float, 2] v;\n';
const line = (text: string) => `// noisefold.${text}\n`;

async function adopt(text: string, finding: object, settings = {}) {
  const { connection, uri, apply } = await check(V3 + text, { settings });
  const result = await connection.sendRequest(ADOPT_REQUEST, { uri, finding });
  return { ...result, text: result.edits && body(apply(result.edits)) };
}

describe('writing an optimum into a file', () => {
  it.each([
    ['rewrites a value in place', ['b=pi/2, a=0'], { a: 1.5 }, ['b=pi/2, a=1.5']],
    ['keeps each input in its directive', ['a=0', 'b=0'], { a: 1, b: -2 }, ['a=1', 'b=-2']],
    ['adds one that has no value', ['b=0', 'v={1, 2}'], { a: 1 }, ['b=0, a=1', 'v={1, 2}']],
    ['keeps the other elements of an array', ['v={1, 2}'], { 'v[1]': 5 }, ['v={1, 5}']],
  ])('%s', async (_, before, inputs, after) => {
    const source = (values: string[]) => values.map((v) => line(`input: ${v}`)).join('') + INPUTS;
    expect((await adopt(source(before), { inputs })).text).toBe(source(after));
  });

  it('adds a directive that gives the file those values', async () => {
    const inputs = { a: 1e-7, b: 2, 'v[0]': 3 };
    const { text } = await adopt(`${INPUTS}rx(a + b + v[0]) q;`, { inputs }, { input: 'v={0, 4}' });
    expect(text).toContain(line('input: a=1e-7, b=2, v={3, 4}'));
    const { diagnostics } = await check(text);
    expect(diagnostics.filter(({ code }) => /input|option/.test(code))).toEqual([]);
  });

  it('refuses an input that has been renamed since the run', async () => {
    expect(await adopt(INPUTS, { inputs: { a: 1, gone: 2 } })).toMatchObject({
      failure: { code: 'unknown-input', message: expect.stringContaining('gone') },
    });
  });
});

describe('writing a winner into a file', () => {
  const directives = { scaling: 'left', fit: 'exp' };

  it('rewrites the directives that are there, and adds the others', async () => {
    const { text } = await adopt(line('fit: linear') + 'h q;', { directives });
    expect(text).toBe(line('fit: exp') + line('scaling: left') + 'h q;');
  });

  it('makes no edit if the file holds it', async () => {
    const { edits } = await adopt(line('fit: exp') + line('scaling: left'), { directives });
    expect(edits).toEqual([]);
  });
});

describe("writing the panel's options into a file", () => {
  it('rewrites only the observable that was run', async () => {
    const [first, second] = [line('observable: Z0'), line('observable: X0')];
    const observable = { text: 'X0', index: 1, count: 2 };
    const { text } = await adopt(first + second, { directives: { observable: 'Y0' }, observable });
    expect(text).toBe(first + line('observable: Y0'));
  });

  it('keeps a value on one line', async () => {
    const { text } = await adopt(line('scaleFactors: 1'), {
      directives: { scaleFactors: '1,\n3' },
    });
    expect(text).toBe(line('scaleFactors: 1, 3'));
  });

  it.each([{ shots: 'many' }, { observable: ' ' }, { shoots: '5' }])('refuses %o', async (bad) => {
    const result = await adopt('h q;', { directives: { fit: 'exp', ...bad } });
    expect(result.failure.message).toContain(Object.keys(bad)[0]);
  });
});
