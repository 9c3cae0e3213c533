import type { Figure, FigureOptions } from '../figure';
import type { Report } from '../report';
import type { Simulation } from '../simulation';
import type { WorkflowReport } from '../workflows';

export type Exportable = Report | WorkflowReport | Simulation;

export function savedOptions(report: Exportable, { id }: Figure): FigureOptions | undefined {
  return 'figureOptions' in report ? report.figureOptions?.[id] : undefined;
}
