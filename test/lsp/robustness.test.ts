import fc from 'fast-check';
import { expect, it } from 'vitest';
import { LSPErrorCodes } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { WHOLE_LANGUAGE } from '../qasm/sources';
import { check, V2 } from './check';

const SOURCES = [
  `// noisefold.input: θ=1\n${WHOLE_LANGUAGE}`,
  `${V2}include "my.inc";\n// noisefold.fit: exp\ngate k(t) a { g a; rx(t) a; }\nif (c == 1) k(2) q[0];`,
];

const SCRAPS = [
  ...'()[]{};,@"\'$=:. \r\n\0😀\ud800',
  ...['//', '/*', '->', 'ctrl(0) @ ', 'gate ', 'for ', 'include "', '// noisefold.input: '],
  ...['constructor ', '__proto__ ', 'q', '\r\n'],
];

const REQUESTS = [
  ...['completion', 'signatureHelp', 'hover', 'definition', 'references', 'documentHighlight'],
  ...['prepareRename', 'rename', 'documentSymbol', 'foldingRange', 'codeAction', 'codeLens'],
  ...['semanticTokens/full', 'semanticTokens/range', 'formatting', 'rangeFormatting'],
];

/** A valid source with one stretch replaced by scraps, and a cursor there or anywhere. */
const damaged = fc
  .record({
    source: fc.constantFrom(...SOURCES),
    start: fc.nat(),
    length: fc.constantFrom(0, 1, 5, 40, Infinity),
    scraps: fc.array(fc.constantFrom(...SCRAPS), { maxLength: 4 }),
    elsewhere: fc.option(fc.nat(), { freq: 2 }),
  })
  .map(({ source, start, length, scraps, elsewhere }) => {
    const cut = start % source.length;
    const head = source.slice(0, cut) + scraps.join('');
    const text = head + source.slice(cut + length);
    return { text, offset: elsewhere === null ? head.length : elsewhere % (text.length + 1) };
  });

it.each(['main.qasm', 'part.inc'])('answers every request on any text of %s', async (name) => {
  const { write, ask, uri } = await check('', { name, saved: { 'my.inc': 'gate g a { }' } });
  const answersAll = async ({ text, offset }) => {
    await write(uri, text);
    const position = TextDocument.create(uri, '', 0, text).positionAt(offset);
    const params = {
      position,
      range: { start: position, end: { line: 9999, character: 9999 } },
      context: { includeDeclaration: true, diagnostics: [] },
      options: { tabSize: 2, insertSpaces: true },
      newName: 'renamed',
    };
    const [{ items }] = await Promise.all(
      REQUESTS.map((method) =>
        ask(method, params).catch((error) => {
          if (!/rename/i.test(method) || error.code !== LSPErrorCodes.RequestFailed) throw error;
        }),
      ),
    );
    // An editor drops an item whose range is not on the cursor's line and around it.
    for (const { start, end } of items.map(({ textEdit }) => textEdit.range)) {
      expect([start.line, end.line]).toEqual([position.line, position.line]);
      expect(start.character <= position.character && position.character <= end.character).toBe(
        true,
      );
    }
  };
  await fc.assert(fc.asyncProperty(damaged, answersAll), { seed: 3, numRuns: 100 });
});

it('answers with null for a document that is not open', async () => {
  const { ask, close, uri } = await check(V2);
  await close(uri);
  for (const method of REQUESTS) expect(await ask(method)).toBeNull();
});
