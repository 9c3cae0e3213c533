import { describe, expect, it } from 'vitest';
import { body, check, type Setting, V2, V3 } from './check';

/** The text of each file that the answer points into, with those places in «». */
async function places(
  method: string,
  marked: string,
  setting?: Setting,
  includeDeclaration = true,
) {
  const { ask, mark, nameOf } = await check(marked, setting);
  const locations = [(await ask(method, { context: { includeDeclaration } })) ?? []].flat();
  const rangesIn = (uri) => locations.filter((each) => each.uri === uri).map(({ range }) => range);
  return Object.fromEntries(
    locations.map(({ uri }) => [nameOf(uri), body(mark(rangesIn(uri), uri))]),
  );
}

const LIBRARY = '// é😀\r\ngate g a { }\rgate k a { g a; }';

describe('definition', () => {
  it.each([
    ['gate g a { } g‸ q;', 'gate «g» a { } g q;'],
    ['gate g q { h ‸q; }', 'gate g «q» { h q; }'],
    ['int n; { int n; ‸n = 1; }', 'int n; { int «n»; n = 1; }'],
    ['for int i in [0:1] h q[‸i];', 'for int «i» in [0:1] h q[i];'],
    ['qubit r;\ncx ‸r, ', 'qubit «r»;\ncx r, '],
    ['/* 😀 */ qubit 𝜃; h ‸𝜃;', '/* 😀 */ qubit «𝜃»; h 𝜃;'],
    ['// noisefold.input: ‸t=1\ninput int t;', '// noisefold.input: t=1\ninput int «t»;'],
    ['‸h q;', undefined],
    ['‸ecr q[0], q[1];', undefined],
  ])('in %j', async (marked, expected) => {
    expect((await places('definition', V3 + marked))['main.qasm']).toBe(expected);
  });

  it('leads into included files, at any depth', async () => {
    const saved = { 'a.inc': 'include "lib/b.inc";', 'lib/b.inc': LIBRARY };
    expect(await places('definition', `${V2}include "a.inc"; ‸k q;`, { saved })).toEqual({
      'lib/b.inc': LIBRARY.replace('gate k', 'gate «k»'),
    });
    expect(await places('definition', `${V2}include "a‸.inc";`, { saved })).toEqual({
      'a.inc': '«»include "lib/b.inc";',
    });
  });

  it('leads nowhere from a built-in include', async () => {
    expect(await places('definition', `${V3}include "qdk‸.inc";`)).toEqual({});
  });

  it('leads from a fragment to the circuit that includes it', async () => {
    const open = { 'a.qasm': `${V2}qreg r[1]; include "b.inc";` };
    expect(await places('definition', 'h ‸r;', { name: 'b.inc', open })).toEqual({
      'a.qasm': 'qreg «r»[1]; include "b.inc";',
    });
  });
});

describe('references', () => {
  it.each([
    ['qreg ‸r[1]; h r; gate g r { h r; }', 'qreg «r»[1]; h «r»; gate g r { h r; }'],
    ['qreg x[1]; ‸x x; x q;\nx x[', 'qreg x[1]; «x» x; «x» q;\n«x» x['],
  ])('in %j', async (marked, expected) => {
    expect(await places('references', V2 + marked)).toEqual({ 'main.qasm': expected });
  });

  it('spans included files and every open circuit that shares them', async () => {
    const saved = { 'my.inc': LIBRARY };
    const open = { 'b.qasm': `${V2}include "my.inc"; g q;`, 'c.qasm': `${V2}gate g a { } g q;` };
    expect(
      await places('references', `${V2}include "my.inc"; ‸g q;`, { saved, open }, false),
    ).toEqual({
      'main.qasm': 'include "my.inc"; «g» q;',
      'b.qasm': 'include "my.inc"; «g» q;',
      'my.inc': LIBRARY.replace('{ g', '{ «g»'),
    });
  });
});

describe('highlights', () => {
  it('tell writes from reads', async () => {
    const { ask, mark } = await check(`${V3}bit b; ‸b = measure q[0]; if (b) measure q[1] -> b;`);
    const found = await ask('documentHighlight');
    const ofKind = (wanted) =>
      found.filter(({ kind }) => kind === wanted).map(({ range }) => range);
    expect(body(mark(ofKind(3)))).toBe('bit «b»; «b» = measure q[0]; if (b) measure q[1] -> «b»;');
    expect(body(mark(ofKind(2)))).toBe('bit b; b = measure q[0]; if («b») measure q[1] -> b;');
  });

  it('keep to the neighbourhood in a long file', async () => {
    const half = 'h q;\n'.repeat(2000);
    const found = await (await check(`${V2}${half}h ‸q;\n${half}`)).ask('documentHighlight');
    expect([found[0], found.at(-1)].map(({ range }) => range.start.line)).toEqual([1501, 2500]);
  });
});
