// The entry point of a thread that helps the dense engine. See threads.ts.
import { parentPort, workerData } from 'node:worker_threads';
import { help } from '../simulate/dense/team';
import type { Assignment } from '../simulate/threadPool';

parentPort?.on('message', (assignment: Assignment) => help(assignment, workerData as number));
