import { splitFinalMeasurements } from '../circuit/measurements';
import { firstDraw } from '../mitigation/levels';
import type { Diagram } from '../report/diagram';
import { layOut } from '../report/diagramLayout';
import { requireCircuit } from './document';
import { FOLD_OPTIONS } from './fold';
import { resolveOptions } from './resolveOptions';
import { documentOfReport, jobOfReport, pointAt, type PointJob } from './stored';

/** The first draw of a point's circuit, with its final measurements. */
export function diagramOf({ report, index }: PointJob): Diagram {
  const document = documentOfReport(report);
  const { body, finalMeasurements } = splitFinalMeasurements(requireCircuit(document));
  const settings = resolveOptions(document, jobOfReport(report), FOLD_OPTIONS);
  const { circuit } = firstDraw(body, settings, pointAt(report, index).requested);
  return layOut({ ...circuit, operations: circuit.operations.concat(finalMeasurements) });
}
