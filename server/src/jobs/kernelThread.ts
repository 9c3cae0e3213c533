// The entry point of a thread that helps the engines. See threads.ts.
import { deserialize } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import { help } from '../simulate/dense/team';
import { helpProfile, isCourse } from '../simulate/profile/share';
import type { Assignment } from '../simulate/threadPool';
import { runErrand } from '../simulate/vector/share';
import type { Parcel } from './threads';

parentPort?.on('message', (message: Assignment | Parcel) => {
  if (!('port' in message)) return help(message, workerData as number);
  const { bytes, signals, port } = message;
  const errand = { order: deserialize(bytes) as object, signals };
  const run = isCourse(errand.order) ? helpProfile : runErrand;
  // An error ends the thread, and the caller then meets it in the same job.
  void run(errand, (report: unknown) => port.postMessage(report));
});
