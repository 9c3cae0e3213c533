import { chmodSync, lstatSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, it } from 'vitest';
import { type Entry, HistoryStore } from '../../client/src/historyStore';
import { writeWhole } from '../../client/src/writeWhole';
import { temporaryFolder } from '../support/temporaryFolder';

let folder: string;
beforeEach(() => {
  folder = temporaryFolder();
});

function add(store: HistoryStore, time: number, message = 'It failed.') {
  const source = { uri: 'file:///a.qasm', name: 'a.qasm', kind: 'mitigate', choices: {} } as const;
  const entry: Entry = { ...source, id: `run-${time}`, time, status: 'failed' };
  const run = { status: 'failed', failure: { code: 'x', message } } as const;
  store.write(entry, run);
  return { entry, run };
}

const timesOf = (store: HistoryStore) => store.list().map(({ time }) => time);

describe('the store of the history', () => {
  it('loses nothing when two windows take turns', () => {
    const windows = [new HistoryStore(folder), new HistoryStore(folder)];
    const added = [1, 2, 3, 4].map((time) => add(windows[time % 2], time, 'two\nlines'));
    windows[0].delete('run-3');
    expect(windows.map(timesOf)).toEqual([
      [4, 2, 1],
      [4, 2, 1],
    ]);
    expect(windows[0].read('run-1')).toEqual(added[0]);
  });

  it('drops the oldest beyond either limit, but never the run just written', () => {
    const store = new HistoryStore(folder, { runs: 3, bytes: 10_000 });
    for (const time of [1, 2, 3, 4]) add(store, time);
    expect(timesOf(store)).toEqual([4, 3, 2]);
    for (const time of [5, 6]) add(store, time, 'x'.repeat(6000));
    expect(timesOf(store)).toEqual([6]);
    add(store, 0, 'x'.repeat(20_000));
    expect(timesOf(store)).toEqual([0]);
  });

  it.each([
    ['is empty', () => '', 'damaged'],
    ['is cut short', (text: string) => text.slice(0, -9), 'damaged'],
    ['has another result', (text: string) => text.replace('It failed', 'It sailed'), 'damaged'],
    ['has an unknown kind', (text: string) => text.replace('mitigate', 'other'), 'damaged'],
    ['is of a later version', () => '{"version":2}', 'newer'],
  ])('lists the others when an entry %s', (_, damage, status) => {
    const store = new HistoryStore(folder);
    add(store, 1);
    const { entry } = add(store, 2);
    const path = join(folder, 'run-1.jsonl');
    writeFileSync(path, damage(readFileSync(path, 'utf8')));
    expect(new HistoryStore(folder).list()).toMatchObject([{ id: 'run-1', status }, entry]);
    expect(store.read('run-1')).toBeUndefined();
  });

  it('deletes nothing outside its folder', () => {
    writeFileSync(join(folder, 'other.jsonl'), '');
    new HistoryStore(join(folder, 'history')).delete('../other');
    expect(readdirSync(folder)).toEqual(['other.jsonl']);
  });
});

it('replaces a whole file through a link, with its mode, and leaves no draft', () => {
  const [file, link] = ['file', 'link'].map((name) => join(folder, name));
  writeFileSync(file, 'old');
  chmodSync(file, 0o640);
  symlinkSync(file, link);
  const { ino } = statSync(file);
  writeWhole(link, 'new');
  expect(readFileSync(file, 'utf8')).toBe('new');
  expect(statSync(file).ino).not.toBe(ino);
  expect([statSync(file).mode & 0o777, lstatSync(link).isSymbolicLink()]).toEqual([0o640, true]);
  expect(readdirSync(folder)).toEqual(['file', 'link']);
});
