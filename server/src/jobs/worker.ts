// The entry of the thread that runs jobs, one at a time.
import { parentPort } from 'node:worker_threads';
import { describeFailure } from '../report/failure';
import { runJob } from './jobTable';
import type { WorkerReply, WorkerRequest } from './workerMessages';

const PROGRESS_INTERVAL_MS = 50;

function reply(message: WorkerReply): void {
  parentPort!.postMessage(message);
}

parentPort!.on('message', async ({ name, job, cancelled }: WorkerRequest) => {
  let last = { time: 0, message: '' };
  try {
    const result = await runJob(name, job, (progress) => {
      if (Atomics.load(cancelled, 0) === 1) throw new Error('cancelled');
      const time = performance.now();
      if (progress.message === last.message && time - last.time < PROGRESS_INTERVAL_MS) return;
      last = { time, message: progress.message };
      reply({ type: 'progress', progress });
    });
    reply({ type: 'done', result });
  } catch (error) {
    reply({ type: 'failed', failure: describeFailure(error) });
  }
});
