import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

/** What a peer says about a circuit that it exported. `Case` in case.py describes the fields. */
export interface Case {
  readonly text: string;
  readonly inputs?: Record<string, number>;
  readonly values?: Record<string, number>;
  readonly counts?: Record<string, number>;
}

/** Calls a function of the Python files here, named as `module.function`. */
export type Peer = <Answer>(task: string, argument: unknown) => Promise<Answer>;

/** One Python process for the suite that calls this. Questions are asked one at a time. */
export function startPeer(python: string): Peer {
  const script = fileURLToPath(new URL('peer.py', import.meta.url));
  const child = spawn(python, ['-W', 'ignore', script], {
    stdio: ['pipe', 'pipe', 'inherit'],
    // Threads only slow such small matrices down.
    env: { ...process.env, OMP_NUM_THREADS: '1', RAYON_NUM_THREADS: '1' },
  });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  afterAll(() => void child.stdin.end());
  return async (task, argument) => {
    child.stdin.write(`${JSON.stringify([task, argument])}\n`);
    const { value, done } = await lines.next();
    if (done) throw new Error(`Python ended during ${task}`);
    const { answer, error } = JSON.parse(value);
    if (error) throw new Error(`${error}\n${argument}`);
    return answer;
  };
}
