import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { Case } from './cases';
import type { Timing } from './ours';

export interface Theirs {
  readonly mitiq: Timing;
  readonly aer: Timing;
  /** The fastest of Aer's settings that were tried, in words. */
  readonly settings: string;
  /** Null where it would take too long. */
  readonly qulacs: Timing | null;
}

/** One Python process serves all the cases, so that the peers stay warm. */
export async function startPeers(python: string) {
  const child = spawn(python, ['-B', 'test/bench/peers/peers.py'], {
    env: { QULACS_NUM_THREADS: '1', ...process.env },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  async function nextLine(): Promise<string> {
    const { done, value } = await lines.next();
    if (done) throw new Error(`The peers stopped. Is ${python} from install-peers.sh --bench?`);
    return value;
  }
  return {
    versions: await nextLine(),
    async time(subject: Case): Promise<Theirs> {
      child.stdin.write(`${JSON.stringify(subject)}\n`);
      return JSON.parse(await nextLine());
    },
    stop: () => child.stdin.end(),
  };
}
