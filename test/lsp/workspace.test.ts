import { rmSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { check, V2, V3 } from './check';

const codes = (diagnostics) => diagnostics.map(({ code }) => code);

const USER = `${V2}include "lib/my.inc";\ng q;`;
const GOOD = 'gate g a { h a; }';

type Editor = Awaited<ReturnType<typeof check>>;

/** The codes of the document once the action has had it checked again. */
async function after({ nextDiagnostics, uri }: Editor, action: () => unknown) {
  const next = nextDiagnostics(uri);
  await action();
  return codes(await next);
}

function changeOnDisk(editor: Editor, name: string, text?: string) {
  return after(editor, () => {
    if (text === undefined) rmSync(editor.pathOf(name), { recursive: true });
    else writeFileSync(editor.pathOf(name), text);
    const changes = [{ uri: editor.uriOf(name), type: text === undefined ? 3 : 2 }];
    return editor.connection.sendNotification('workspace/didChangeWatchedFiles', { changes });
  });
}

describe('a circuit', () => {
  it('follows the unsaved copy of an included file, until that is closed', async () => {
    const editor = await check(USER, { saved: { 'lib/my.inc': GOOD } });
    const included = editor.uriOf('lib/my.inc');
    expect(editor.diagnostics).toEqual([]);
    expect(await after(editor, () => editor.write(included, ''))).toEqual(['unknown-gate']);
    expect(await after(editor, () => editor.close(included))).toEqual([]);
  });

  it('follows an included file that is created, changed and deleted with its folder', async () => {
    const editor = await check(USER, { saved: { 'lib/other.inc': '' } });
    expect(codes(editor.diagnostics)).toEqual(['include-failed']);
    expect(await changeOnDisk(editor, 'lib/my.inc', GOOD)).toEqual([]);
    expect(await changeOnDisk(editor, 'lib/my.inc', '')).toEqual(['unknown-gate']);
    expect(await changeOnDisk(editor, 'lib')).toEqual(['include-failed']);
  });

  it('follows the file that a directive names', async () => {
    const source = `${V2}// noisefold.observable: energy.txt\nh q;`;
    const editor = await check(source, { saved: { 'energy.txt': 'Z0' } });
    expect(await changeOnDisk(editor, 'energy.txt', 'Z7')).toEqual(['observable-mismatch']);
  });

  it('has the folders of its includes watched, for as long as it reads them', async () => {
    const { seen, uriOf, uri, close } = await check(USER, { name: 'main.qasm' });
    const watched = () => [...seen.watchers.values()];
    await expect.poll(watched).toEqual([{ baseUri: uriOf('lib'), pattern: '*' }]);
    await close(uri);
    await expect.poll(watched).toEqual([]);
  });

  it('loses its diagnostics when it is closed', async () => {
    const editor = await check(`${V2}h r;`);
    expect(await after(editor, () => editor.close(editor.uri))).toEqual([]);
  });
});

describe('settings', () => {
  const INDEXED = `${V3}input int n; h q[n];`;

  it.each([
    ['is asked', undefined],
    ['sends them', {}],
  ])('count, and are followed, in an editor that %s', async (_, capabilities) => {
    const editor = await check(INDEXED, { capabilities });
    const given = (input: string) => after(editor, () => editor.changeSettings({ input }));
    expect(await given('n=5')).toEqual(['index-out-of-range']);
    expect(await given('n=1')).not.toContain('index-out-of-range');
  });

  it('are asked for once, however many edits and requests follow', async () => {
    const { write, ask, uri, seen, diagnostics } = await check(INDEXED, {
      settings: { input: 'n=5' },
    });
    expect(codes(diagnostics)).toEqual(['index-out-of-range']);
    await write(uri, `${INDEXED} `);
    await ask('hover');
    expect(seen.settingsRequests).toBe(1);
  });
});

describe('a fragment', () => {
  it.each([
    ['gate g(t) a, b { rzz(t^2 / 2) a, b; rx(1/2) a; other a; }\ng(1) r[0], r[1];', []],
    ['gate g a, b { ctrl @ h a, b; }', []],
    ['gate h a { U(pi / 2, 0, pi) a; }', []],
    ['gate g a { cx a; }', ['qubit-count']],
  ])('by itself has only its own errors: %j', async (source, expected) => {
    expect(codes((await check(source, { name: 'my.inc' })).diagnostics)).toEqual(expected);
  });

  it.each(['b.inc', 'b.qasm'])(
    '%s sees what precedes its include in an open circuit',
    async (name) => {
      const saved = { 'a.inc': `gate early a { }\ninclude "${name}";\ngate late a { }` };
      const open = { 'host.qasm': `${V2}include "a.inc";` };
      const { diagnostics, textOf } = await check('early q;\nrzz(2^2) q[0], q[1];\nlate q;', {
        name,
        saved,
        open,
      });
      expect(diagnostics.map(({ range }) => textOf(range))).toEqual(['late']);
    },
  );

  it('follows its host', async () => {
    const editor = await check('h r;', { name: 'my.inc' });
    const host = (text: string) => after(editor, () => editor.write(editor.uriOf('a.qasm'), text));
    expect(await host(`${V2}include "my.inc";`)).toEqual(['unknown-name']);
    expect(await host(`${V2}qreg r[1]; include "my.inc";`)).toEqual([]);
  });
});
