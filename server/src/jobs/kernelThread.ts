// The entry point of a thread that helps the engines. See threads.ts.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { help } from '../simulate/dense/team';
import type { Assignment, Errand } from '../simulate/threadPool';
import { runErrand } from '../simulate/vector/share';

parentPort?.on('message', (message: Assignment | { errand: Errand; port: MessagePort }) => {
  if (!('errand' in message)) return help(message, workerData as number);
  // An error ends the thread, and the caller then meets it in the same job.
  void runErrand(message.errand, (report) => message.port.postMessage(report));
});
