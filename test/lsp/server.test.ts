import { pathToFileURL } from 'node:url';
import { afterAll, expect, it } from 'vitest';
import { CancellationTokenSource, type Hover } from 'vscode-languageserver';
import { runRequest, PROGRESS_NOTIFICATION } from '../../server/src/lsp/protocol';
import { startLanguageServer } from '../support/languageClient';
import { BELL, ENDLESS, qasm2 } from '../support/sources';
import { temporaryFolder } from '../support/temporaryFolder';

const server = await startLanguageServer({ scaleFactors: [1, 2, 5], scaling: 'global' });
const { connection } = server;
afterAll(server.stop);

const uri = 'untitled:Untitled-1';

it('marks an error, and clears it once mended', async () => {
  expect(await server.write(uri, `${BELL}h r;`)).toMatchObject([
    { severity: 1, range: { start: { line: 5, character: 2 }, end: { line: 5, character: 3 } } },
  ]);
  expect(await server.write(uri, BELL)).toEqual([]);
});

it('puts a Mitigate lens on the header', async () => {
  await server.write(uri, `// A Bell pair\n${BELL}`);
  expect(
    await connection.sendRequest('textDocument/codeLens', { textDocument: { uri } }),
  ).toContainEqual({
    range: { start: { line: 1, character: 0 }, end: { line: 1, character: 0 } },
    command: { title: 'Mitigate', command: 'noisefold.mitigate', arguments: [uri] },
  });
});

it.each([
  ['the header', 0, 3],
  ['a register', 2, 5],
  ['a gate', 4, 0],
])('shows the folded depth on %s, for the factors in the settings', async (_, line, character) => {
  await server.write(uri, BELL);
  const hover: Hover = await connection.sendRequest('textDocument/hover', {
    textDocument: { uri },
    position: { line, character },
  });
  expect(hover.contents).toMatchObject({
    value: expect.stringContaining(
      '| 1 | 1 | 2 | 2 | 1 |\n| 2 | 2 | 4 | 4 | 3 |\n| 5 | 5 | 10 | 10 | 5 |',
    ),
  });
});

it('runs a circuit with the unsaved copy of the file that it includes', async () => {
  const folder = pathToFileURL(temporaryFolder()).href;
  const circuit = `${folder}/main.qasm`;
  await server.write(`${folder}/my.inc`, 'gate flip a { x a; }');
  await server.write(
    circuit,
    qasm2('include "my.inc";\nqreg q[1];\nflip q; // noisefold.observable: Z0'),
  );
  const result = await connection.sendRequest(runRequest('mitigate'), { uri: circuit, run: 1 });
  expect(result).toMatchObject({ status: 'done', report: { ideal: expect.closeTo(-1, 12) } });
});

it('keeps checking during a run, cancels it, and runs again', async () => {
  await server.write(uri, ENDLESS);
  const started = new Promise((resolve) =>
    connection.onNotification(PROGRESS_NOTIFICATION, resolve),
  );
  const cancellation = new CancellationTokenSource();
  const run = connection.sendRequest(runRequest('mitigate'), { uri, run: 7 }, cancellation.token);
  expect(await started).toMatchObject({ run: 7 });
  expect(await server.write(uri, `${BELL}h r;`)).toHaveLength(1);
  cancellation.cancel();
  expect(await run).toEqual({ status: 'cancelled' });

  expect(await connection.sendRequest(runRequest('mitigate'), { uri, run: 8 })).toMatchObject({
    status: 'failed',
    failure: { line: 6 },
  });
  await server.write(uri, BELL);
  expect(await connection.sendRequest(runRequest('mitigate'), { uri, run: 9 })).toMatchObject({
    status: 'done',
    report: { source: { name: 'Untitled-1' }, options: { scaleFactors: [1, 2, 5] } },
  });
});
