import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Range } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { openDocument } from '../../server/src/jobs/document';
import { formatting } from '../../server/src/lsp/formatting';
import { formatQasm } from '../../server/src/qasm/format/format';

const TWO_SPACES = { tabSize: 2, insertSpaces: true };

function format(source: string, range?: Range, options = TWO_SPACES) {
  const text = TextDocument.create('untitled:a', 'openqasm', 1, source);
  const edits = formatting({ ...openDocument({ text: source }, {}, true), text }, options, range);
  return { edits, result: TextDocument.applyEdits(text, edits) };
}

it('touches only the white space that changes', () => {
  expect(format('{ \n\n\n    cx a,b;\n}\n').edits).toEqual([
    { range: Range.create(0, 1, 0, 2), newText: '' },
    { range: Range.create(1, 0, 3, 0), newText: '' },
    { range: Range.create(3, 2, 3, 4), newText: '' },
    { range: Range.create(3, 9, 3, 9), newText: ' ' },
  ]);
  expect(format('cx a, b;\n').edits).toEqual([]);
});

it("indents by the editor's setting", () => {
  const indented = (tabSize: number, insertSpaces: boolean) =>
    format('{h q;}', undefined, { tabSize, insertSpaces }).result;
  expect(indented(4, true)).toBe('{\n    h q;\n}\n');
  expect(indented(4, false)).toBe('{\n\th q;\n}\n');
});

it.each([
  ['part of the line', Range.create(2, 1, 2, 2)],
  ['the line with its break', Range.create(2, 0, 3, 0)],
  ['a cursor at its start', Range.create(2, 0, 2, 0)],
])('formats one line, given %s', (_, range) => {
  const { result } = format('gate g a{\nh  a; \nx  a;y a; \nz  a;}', range);
  expect(result).toBe('gate g a{\nh  a; \n  x a;\n  y a;\nz  a;}');
});

it('gives edits that add up to the formatted text, with any line endings', () => {
  const piece = fc.constantFrom('h q;', '{', '}', '{ }', '// a', ' ', '\t', '\n', '\r\n', '\r');
  const property = fc.property(fc.array(piece, { maxLength: 20, size: 'max' }), (pieces) => {
    const source = pieces.join('');
    expect(format(source).result).toBe(formatQasm(source).text);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
