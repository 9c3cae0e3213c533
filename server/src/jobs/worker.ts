// The entry of the thread that runs jobs, one at a time.
import { parentPort } from 'node:worker_threads';
import { describeFailure } from '../report/failure';
import { runJob } from './jobTable';
import { throttled } from './throttle';
import type { WorkerReply, WorkerRequest } from './workerMessages';

function reply(message: WorkerReply): void {
  parentPort!.postMessage(message);
}

parentPort!.on('message', async ({ name, job, cancelled }: WorkerRequest) => {
  const { pass, flush } = throttled((progress) => reply({ type: 'progress', progress }));
  try {
    const result = await runJob(name, job, (progress) => {
      if (Atomics.load(cancelled, 0) === 1) throw new Error('cancelled');
      pass(progress);
    });
    reply({ type: 'done', result });
  } catch (error) {
    flush();
    reply({ type: 'failed', failure: describeFailure(error) });
  }
});
