// One file for each run, so that two windows never write the same one. Its first line is the
// entry, which is all that a list needs, and its second the result.
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { PANELS, type PanelKind, type RunState } from '../webview/messages';
import { writeWhole } from './writeWhole';

const HISTORY_LIMITS = { runs: 100, bytes: 50 * 2 ** 20 };
export const ENTRY_SUFFIX = '.jsonl';

const ENTRY_VERSION = 1;

const ENTRY = z.object({
  id: z.string().regex(/^[\w-]+$/u),
  /** When the run began, in milliseconds since 1970. */
  time: z.number(),
  uri: z.string().regex(/^[a-z][\w+.-]*:/iu),
  name: z.string(),
  kind: z.enum(Object.keys(PANELS) as PanelKind[]),
  choices: z.looseObject({
    observable: z.object({ text: z.string(), index: z.number(), count: z.number() }).optional(),
  }),
  overrides: z.record(z.string(), z.string()).optional(),
  basis: z.object({ files: z.array(z.string()).readonly(), digest: z.string() }).optional(),
  isLive: z.boolean().optional(),
  isRefitted: z.boolean().optional(),
  status: z.enum(['queued', 'running', 'done', 'cancelled', 'failed']),
  value: z.string().optional(),
  /** The observable, or why the run failed. */
  detail: z.string().optional(),
});

/** Only the version is sure to be there in every later format. */
const FIRST_LINE = z.looseObject({ version: z.number() });

export type Entry = z.infer<typeof ENTRY>;

interface UnreadableEntry extends Pick<Entry, 'id' | 'time'> {
  readonly status: 'damaged' | 'newer';
}

export type Listed = Entry | UnreadableEntry;

export class HistoryStore {
  private known = new Map<string, { stamp: string; bytes: number; entry: Listed }>();

  constructor(
    readonly folder: string,
    private readonly limits = HISTORY_LIMITS,
  ) {}

  /** The latest first. Only the files that have changed are read again. */
  list(): Listed[] {
    const before = this.known;
    this.known = new Map();
    for (const id of this.ids()) {
      const stats = statSync(this.pathOf(id), { throwIfNoEntry: false });
      // Another window may have deleted it this moment.
      if (!stats?.isFile()) continue;
      const stamp = `${stats.ino} ${stats.mtimeMs} ${stats.size}`;
      const known = before.get(id);
      const entry = known?.stamp === stamp ? known.entry : this.load(id, stats.mtimeMs).entry;
      this.known.set(id, { stamp, bytes: stats.size, entry });
    }
    return [...this.known.values()].map(({ entry }) => entry).sort((a, b) => b.time - a.time);
  }

  /** Undefined if it is gone, or cannot be read. */
  read(id: string): { entry: Entry; run: RunState } | undefined {
    const { entry, body } = this.load(id, 0);
    if (body === undefined || !isReadable(entry)) return undefined;
    return { entry, run: JSON.parse(body) as RunState };
  }

  /** Replaces any entry with its id, and deletes the oldest beyond the limits, but never this one. */
  write(entry: Entry, run: RunState): void {
    const body = JSON.stringify(run);
    const firstLine = JSON.stringify({ version: ENTRY_VERSION, checksum: checksumOf(body), entry });
    mkdirSync(this.folder, { recursive: true });
    writeWhole(this.pathOf(entry.id), `${firstLine}\n${body}\n`);

    const others = this.list().filter(({ id }) => id !== entry.id);
    const bytesOf = (id: string): number => this.known.get(id)?.bytes ?? 0;
    let bytes = bytesOf(entry.id);
    for (const [index, { id }] of others.entries()) {
      bytes += bytesOf(id);
      if (index + 1 >= this.limits.runs || bytes > this.limits.bytes) this.delete(id);
    }
  }

  delete(id: string): void {
    // An id can come from any caller of a command, and must not lead out of the folder.
    if (this.ids().includes(id)) rmSync(this.pathOf(id), { force: true });
  }

  private ids(): string[] {
    try {
      const names = readdirSync(this.folder).filter((name) => name.endsWith(ENTRY_SUFFIX));
      return names.map((name) => name.slice(0, -ENTRY_SUFFIX.length));
    } catch {
      return [];
    }
  }

  private load(id: string, time: number): { entry: Listed; body?: string } {
    const damaged = { entry: { id, time, status: 'damaged' } } as const;
    try {
      const [firstLine, body = ''] = readFileSync(this.pathOf(id), 'utf8').split('\n');
      const { version, checksum, entry } = FIRST_LINE.parse(JSON.parse(firstLine));
      if (version > ENTRY_VERSION) return { entry: { id, time, status: 'newer' } };
      return checksum === checksumOf(body)
        ? { entry: { ...ENTRY.parse(entry), id }, body }
        : damaged;
    } catch {
      return damaged;
    }
  }

  private pathOf(id: string): string {
    return join(this.folder, id + ENTRY_SUFFIX);
  }
}

export function isReadable(entry: Listed): entry is Entry {
  return 'uri' in entry;
}

export function checksumOf(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 32);
}
