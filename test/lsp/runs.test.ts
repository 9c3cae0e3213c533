import { afterAll, describe, expect, it } from 'vitest';
import { CancellationTokenSource, type CodeLens } from 'vscode-languageserver';
import { PROGRESS_NOTIFICATION, runRequest } from '../../server/src/lsp/protocol';
import { startLanguageServer } from '../support/languageClient';
import { BELL, ENDLESS } from '../support/sources';

const server = await startLanguageServer({ shots: 'exact', scaling: 'global' });
const { connection } = server;
afterAll(server.stop);

const uri = 'untitled:Untitled-1';

function observing(...observables: string[]): string {
  return BELL + observables.map((text) => `// noisefold.observable: ${text}\n`).join('');
}

async function lensesOf(text: string, address = uri): Promise<CodeLens[]> {
  await server.write(address, text);
  return connection.sendRequest('textDocument/codeLens', { textDocument: { uri: address } });
}

describe('lenses', () => {
  const places = (lenses: CodeLens[]) =>
    lenses.map(({ range, command }) => `${range.start.line} ${command?.title}`).sort();

  it('are all on the header when no observable is given', async () => {
    expect(places(await lensesOf(BELL))).toEqual([
      '0 Mitigate',
      '0 Profile',
      '0 Show folded circuit',
      '0 Simulate',
    ]);
  });

  it('put Mitigate and Profile on each observable instead', async () => {
    expect(places(await lensesOf(observing('ZZ', 'YY')))).toEqual([
      '0 Show folded circuit',
      '0 Simulate',
      '5 Mitigate',
      '5 Profile',
      '6 Mitigate',
      '6 Profile',
    ]);
  });

  it.each([
    ['float', ['Sweep', 'Optimize']],
    ['array[angle, 2]', ['Sweep', 'Optimize']],
    ['uint', ['Sweep']],
    ['bool', []],
    // Only its size is wrong, and a click says so.
    ['array[float, unknown]', ['Sweep', 'Optimize']],
  ])('offer what can vary an input of type %s', async (type, titles) => {
    const lenses = await lensesOf(`OPENQASM 3.0;\ninput ${type} x;\nqubit q;\n`);
    expect(lenses.slice(4).map(({ command }) => command?.title)).toEqual(titles);
  });

  it('stay off an include file', async () => {
    expect(await lensesOf('gate flip a { U(pi, 0, pi) a; }', 'file:///gates.inc')).toEqual([]);
  });
});

// A Bell pair has <ZZ> = 1, <YY> = -1 and <ZI> = 0.
describe('the observable of a lens', () => {
  async function runSecondLensAfterEdit(...edited: string[]) {
    const lenses = await lensesOf(observing('ZZ', 'YY', 'ZI'));
    const choices = lenses.find(({ range }) => range.start.line === 6)?.command?.arguments?.[1];
    await server.write(uri, observing(...edited));
    return connection.sendRequest(runRequest('mitigate'), { uri, run: 1, choices });
  }

  it.each([
    ['as it was', ['ZZ', 'YY', 'ZI'], -1],
    ['after one is added above it', ['XX', 'ZZ', 'YY', 'ZI'], -1],
    ['after one is deleted above it', ['YY', 'ZI'], -1],
    ['after it is rewritten', ['ZZ', '3*Y0 Y1', 'ZI'], -3],
  ])('is run %s', async (_, edited, ideal) => {
    expect(await runSecondLensAfterEdit(...edited)).toMatchObject({
      report: { ideal: expect.closeTo(ideal, 12) },
    });
  });

  it('is profiled too', async () => {
    const lenses = await lensesOf(observing('ZZ', 'YY'));
    const { command } = lenses.findLast((lens) => lens.command?.title === 'Profile')!;
    const params = { uri, run: 1, choices: command?.arguments?.[1] };
    expect(await connection.sendRequest(runRequest('profile'), params)).toMatchObject({
      report: { kind: 'profile', ideal: expect.closeTo(-1, 12) },
    });
  });

  it('is not replaced by its neighbour once deleted', async () => {
    expect(await runSecondLensAfterEdit('ZZ', 'ZI')).toMatchObject({
      failure: { code: 'observable-gone', message: expect.stringContaining('"YY"') },
    });
  });
});

it.each([
  ['simulate', {}],
  ['viewFolded', { scale: '21' }],
] as const)('keeps checking during %s, and cancels it', async (kind, choices) => {
  await server.write(uri, ENDLESS);
  connection.onNotification(PROGRESS_NOTIFICATION, () => {});
  const cancellation = new CancellationTokenSource();
  const run = connection.sendRequest(
    runRequest(kind),
    { uri, run: 2, choices },
    cancellation.token,
  );
  expect(await server.write('untitled:Untitled-2', `${BELL}h r;`)).toHaveLength(1);
  cancellation.cancel();
  expect(await run).toEqual({ status: 'cancelled' });
});
