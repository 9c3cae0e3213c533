import { describe, expect, it } from 'vitest';
import { LEGEND } from '../../server/src/lsp/semanticTokens';
import { body, check, V2, V3 } from './check';

it('outlines declarations, nested as they are, past an error', async () => {
  const { ask } = await check(`${V3}const int n = 2;
    gate g(t) a { h a; }
    cx q[0], ;
    @note
    def f(qubit a) -> bit { if (true) { bit b; } }
    defcal x $0 { }`);
  const describeEntry = ({ name, detail, children }) => [
    `${name}: ${detail}`,
    ...children.flatMap(describeEntry).map((line) => `  ${line}`),
  ];
  expect((await ask('documentSymbol')).flatMap(describeEntry)).toEqual([
    'q: qubit[2] q',
    'c: bit[2] c',
    'n: const int n',
    'g: gate g(t) a',
    'f: def f(qubit a) -> bit',
    '  b: bit b',
    'x: defcal x $0',
  ]);
});

it.each([
  ['gate g a {\nh a;\nh a;\n}', ['0-2']],
  ['gate g a { h a; }', []],
  ['if (true) {\nx q;\n} else {\ny q;\n}', ['0-1', '2-3']],
  ['switch (1) {\ncase 1 {\nx q;\n}\n}', ['0-3', '1-2']],
  ['cal {\na\n}', ['0-1']],
  ['gate g a {\n  h a;\n  h a;', ['0-2']],
  ['// a\r// b\r\r// c\r\nx q; // d\n// e\n/* f\n*/', ['0-1 comment', '6-7 comment']],
])('folds %j', async (source, expected) => {
  const ranges = await (await check(source)).ask('foldingRange');
  const shown = ranges.map(
    ({ startLine, endLine, kind = '' }) => `${startLine}-${endLine} ${kind}`,
  );
  expect(shown.map((each) => each.trim())).toEqual(expected);
});

describe('semantic tokens', () => {
  async function tokens(source: string, firstLine: number, endLine = 99) {
    const { ask, textOf } = await check(source);
    const range = {
      start: { line: firstLine, character: 0 },
      end: { line: endLine, character: 0 },
    };
    const { data } = await ask(`semanticTokens/${firstLine > 0 ? 'range' : 'full'}`, { range });
    const found = [];
    for (let index = 0, line = 0, character = 0; index < data.length; index += 5) {
      const [down, right, length, type, bits] = data.slice(index, index + 5);
      line += down;
      character = down > 0 ? right : character + right;
      const text = textOf({
        start: { line, character },
        end: { line, character: character + length },
      });
      const modifiers = LEGEND.tokenModifiers.filter((_, bit) => bits & (1 << bit));
      found.push(`${text} ${[LEGEND.tokenTypes[type], ...modifiers].join('.')}`);
    }
    return found;
  }

  it('go by what a name stands for', async () => {
    expect(
      await tokens('qreg x[1]; /* 😀 */ gate g(t) a { U(t, pi, sin(0)) a; }\r\ng(u) x;', 0),
    ).toEqual([
      'x struct.declaration',
      'g function.declaration',
      't parameter.declaration',
      'a struct.declaration',
      'U function.defaultLibrary',
      't parameter',
      'pi variable.readonly.defaultLibrary',
      'sin method.defaultLibrary',
      'a struct',
      'g function',
      'x struct',
    ]);
  });

  it('keep to a range, and stay on a half-typed line', async () => {
    expect(await tokens(`${V3}h q;\nc = measure q[;\nx q;`, 2, 3)).toEqual([
      'c variable',
      'q struct',
    ]);
  });
});

describe('quick fixes', () => {
  async function fixes(marked: string) {
    const { ask, apply, position, uri } = await check(marked);
    const range = { start: position, end: position };
    const actions = await ask('codeAction', { range, context: { diagnostics: [] } });
    return actions.map(({ edit }) => body(apply(edit.changes[uri])));
  }

  it.each([
    [`${V2}‸h q\nx q;`, 'h q;\nx q;'],
    [`${V2}sw‸pa q[0], q[1];`, 'swap q[0], q[1];'],
  ])('mend %j', async (marked, expected) => expect((await fixes(marked))[0]).toBe(expected));

  it('are not offered on other lines', async () => {
    expect(await fixes(`${V2}h q\nx q;\n‸y q;`)).toEqual([]);
  });
});

it('formats the whole document, or a range', async () => {
  const { ask, apply } = await check('qubit  a;\nqubit  b;\n');
  const options = { tabSize: 2, insertSpaces: true };
  const range = { start: { line: 1, character: 0 }, end: { line: 1, character: 9 } };
  expect(apply(await ask('formatting', { options }))).toBe('qubit a;\nqubit b;\n');
  expect(apply(await ask('rangeFormatting', { options, range }))).toBe('qubit  a;\nqubit b;\n');
});
