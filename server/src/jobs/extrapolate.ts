import type { Report } from '../report/report';
import type { MitigateJob } from './setUp';

/** The source is the table. Of the options, `fit` and `asymptote` count. */
export declare function runExtrapolation(job: MitigateJob): Report;
