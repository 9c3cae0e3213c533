// The entry of the thread that runs jobs, one at a time.
import { parentPort } from 'node:worker_threads';
import { describeFailure } from '../report/failure';
import { runJob } from './jobTable';
import type { Progress } from './progress';
import type { WorkerReply, WorkerRequest } from './workerMessages';

const PROGRESS_INTERVAL_MS = 50;

function reply(message: WorkerReply): void {
  parentPort!.postMessage(message);
}

parentPort!.on('message', async ({ name, job, cancelled }: WorkerRequest) => {
  let last: Progress | undefined;
  let lastTime = 0;
  try {
    const result = await runJob(name, job, (progress) => {
      if (Atomics.load(cancelled, 0) === 1) throw new Error('cancelled');
      const isNews = progress.message !== last?.message || progress.points !== last.points;
      const time = performance.now();
      if (!isNews && time - lastTime < PROGRESS_INTERVAL_MS) return;
      [last, lastTime] = [progress, time];
      reply({ type: 'progress', progress });
    });
    reply({ type: 'done', result });
  } catch (error) {
    reply({ type: 'failed', failure: describeFailure(error) });
  }
});
