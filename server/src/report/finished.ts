// What a run has finished so far. It is no report: the run as a whole has no answer.
import {
  finishedTable,
  strategiesTable,
  sweepTable,
  type Table,
  traceTable,
} from './export/tables';
import type { Figure } from './figure';
import type { FinishedPoint } from './report';
import { partialFigure } from './runFigures';
import { strategyPanel, sweepPanel, tracePanel } from './workflowFigures';
import type { Evaluation, Score, ScoredStrategy, SweepPoint } from './workflows';

export interface FinishedWork {
  /** A row for each finished point, evaluation or strategy. */
  readonly table: Table;
  readonly figure: Figure;
}

/** `reach` is the largest factor planned. */
export function finishedLevels(points: readonly FinishedPoint[], reach: number): FinishedWork {
  return { table: finishedTable(points), figure: partialFigure(points, reach) };
}

export function finishedSweep(input: string, points: readonly SweepPoint[]): FinishedWork {
  const title = `Sweep over ${input} so far`;
  const description = `The values at each finished point of the sweep over ${input}.`;
  return {
    table: { ...sweepTable({ input, points }), title },
    figure: { id: 'sweep', title, description, panels: [sweepPanel({ input, points })] },
  };
}

export function finishedSearch(trace: readonly Evaluation[]): FinishedWork {
  const title = 'Evaluations so far';
  const description =
    'The value in each finished evaluation. Its error leaves out the doubt about the model.';
  return {
    table: { ...traceTable({ inputs: trace[0].inputs, trace }), title },
    figure: { id: 'optimization', title, description, panels: [tracePanel(trace)] },
  };
}

/** The strategies come with the least error first. */
export function finishedRace(
  strategies: readonly ScoredStrategy[],
  unmitigated: Score,
): FinishedWork {
  const title = 'Strategies sampled so far';
  const description = 'The errors from the samples so far. More samples may change the order.';
  const { columns } = strategiesTable({ strategies, unmitigated });
  const panels = [strategyPanel({ strategies, unmitigated })];
  return {
    table: { title, columns: columns.filter(({ name }) => name !== 'rank') },
    figure: { id: 'comparison', title, description, panels },
  };
}
