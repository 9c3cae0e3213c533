import assert from 'node:assert/strict';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { commands, window } from 'vscode';
import type { Entry } from '../../client/src/historyStore';
import type { Notice } from '../../client/webview/messages';
import type { RunResult } from '../../server/src/lsp/protocol';
import { DECAY, SLOW, SLOW_TO_FINISH } from '../editor/support/circuits';
import { assertClose, eventually, reportOf, show } from './support';

const run = commands.executeCommand;

describe('the commands on results', () => {
  afterEach(() => run('noisefold.cancel'));

  async function mitigate(text: string, overrides?: object) {
    const { uri } = await show(text);
    return {
      uri,
      result: await run<RunResult<'mitigate'>>('noisefold.mitigate', uri, { overrides }),
    };
  }

  async function entriesOf(uri: object): Promise<Entry[]> {
    return (await run<Entry[]>('noisefold.showHistory')).filter((each) => each.uri === String(uri));
  }

  it('let overrides beat the directives', async () => {
    const { result } = await mitigate(DECAY, { noise: 'depolarizing:0,0.2' });
    assertClose(reportOf(result).unmitigated.value, 0.8);
  });

  it('export and save without a dialog, and say when they cannot', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'noisefold-export-'));
    const { uri, result } = await mitigate(DECAY);
    const write = async (command: string, name: string) => {
      const notice = await run<Notice>(command, uri, { to: join(folder, name) });
      return notice.severity === 'info' ? readFileSync(join(folder, name), 'utf8') : notice.message;
    };
    try {
      assert.match(await write('noisefold.export', 'a.svg'), /<svg/);
      assert.match(await write('noisefold.export', 'a.html'), /<html/);
      const [, , second] = (await write('noisefold.export', 'a.csv')).split('\r\n');
      assertClose(Number(second.split(',')[1]), 0.9 ** 3);
      const saved = await write('noisefold.saveReport', 'a.noisefold.json');
      assert.deepEqual(JSON.parse(saved), reportOf(result));
      assert.match(await write('noisefold.export', 'gone/a.svg'), /not written: no such file/);
      assert.deepEqual(readdirSync(folder).sort(), [
        'a.csv',
        'a.html',
        'a.noisefold.json',
        'a.svg',
      ]);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

  it('list a run that reached its time limit as failed', async () => {
    const { uri } = await mitigate(SLOW, { timeLimit: '0.2' });
    const [{ status, detail }] = await entriesOf(uri);
    assert.equal(status, 'failed');
    assert.match(String(detail), /time limit/);
  });

  it('export the points that were finished at the time limit, but save no report', async () => {
    const { uri } = await show(SLOW_TO_FINISH);
    // A busy machine needs longer to finish a point.
    for (let seconds = 1; !(await entriesOf(uri)).at(0)?.value; seconds *= 2) {
      await run('noisefold.mitigate', uri, { overrides: { timeLimit: String(seconds) } });
    }
    const folder = mkdtempSync(join(tmpdir(), 'noisefold-export-'));
    const to = join(folder, 'a.csv');
    try {
      await run('noisefold.export', uri, { to });
      assert.match(readFileSync(to, 'utf8'), /^scale,.*\r\n1,.*,unfinished/);
      const refusal = await run<Notice>('noisefold.saveReport', uri, { to });
      assert.match(refusal.message, /unfinished run/);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

  it('overlay and delete runs by their ids', async () => {
    const { uri } = await mitigate(DECAY);
    await run('noisefold.mitigate', uri, { overrides: { fit: 'linear' } });
    const [latest, earlier] = await entriesOf(uri);
    await run('noisefold.overlayRuns', earlier.id, latest.id);
    const tabs = () => window.tabGroups.all.flatMap((group) => group.tabs);
    await eventually(() => tabs().find(({ label }) => label.startsWith('Overlay')));
    await run('noisefold.deleteRun', latest.id);
    assert.deepEqual((await entriesOf(uri)).at(0), earlier);
  });
});
