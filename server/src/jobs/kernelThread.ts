// The entry point of a thread that helps the engines. See threads.ts.
import { deserialize } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import { help } from '../simulate/dense/team';
import type { Assignment } from '../simulate/threadPool';
import { runErrand } from '../simulate/vector/share';
import type { Parcel } from './threads';

parentPort?.on('message', (message: Assignment | Parcel) => {
  if (!('port' in message)) return help(message, workerData as number);
  const { bytes, signals, port } = message;
  // An error ends the thread, and the caller then meets it in the same job.
  void runErrand({ order: deserialize(bytes), signals }, (report) => port.postMessage(report));
});
