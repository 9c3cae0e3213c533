import type { Figure, FigureOptions } from '../figure';
import type { Simulation } from '../simulation';
import type { StoredReport } from '../workflows';

export type Exportable = StoredReport | Simulation;

export function savedOptions(report: Exportable, { id }: Figure): FigureOptions | undefined {
  return 'figureOptions' in report ? report.figureOptions?.[id] : undefined;
}
