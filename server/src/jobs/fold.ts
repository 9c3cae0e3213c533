import { splitFinalMeasurements } from '../circuit/measurements';
import { type CircuitMetrics, circuitMetrics } from '../circuit/metrics';
import { firstDraw } from '../mitigation/levels';
import { scaledSize, type Scaling } from '../mitigation/scaling/scale';
import { printCircuit } from '../qasm/print';
import { type CircuitDocument, requireCircuit } from './document';
import type { ReportWarning } from '../report/report';
import { sourceWarnings } from './check';
import type { Configuration } from './configuration';
import { resolveOption, resolveOptions } from './resolveOptions';

export interface FoldSummary extends CircuitMetrics {
  readonly requested: number;
  /** The factor achieved. */
  readonly scale: number;
}

export interface FoldResult extends FoldSummary {
  /** In the source's version of OpenQASM. Barriers keep compilers from undoing the folds. */
  readonly qasm: string;
  /** Those of the source, where it may not mean what its author thinks. */
  readonly warnings: readonly ReportWarning[];
}

/** The options that folding goes by. */
export const FOLD_OPTIONS = [
  'scaling',
  'foldGates',
  'fidelities',
  'layers',
  'parameterVariance',
  'seed',
  'input',
] as const;

export function foldDocument(
  document: CircuitDocument,
  configuration: Configuration,
  requested: number,
): FoldResult {
  const { body, finalMeasurements } = splitFinalMeasurements(requireCircuit(document));
  const { circuit, scale } = firstDraw(
    body,
    resolveOptions(document, configuration, FOLD_OPTIONS),
    requested,
  );
  const operations = circuit.operations.concat(finalMeasurements);
  return {
    qasm: printCircuit({ ...circuit, operations }, document.analysis.version),
    requested,
    scale,
    ...circuitMetrics(circuit),
    warnings: sourceWarnings(document, configuration),
  };
}

export interface FoldedDepths {
  readonly scaling: Scaling;
  /** Undefined when the circuit is too long to fold while the user waits. */
  readonly rows: readonly FoldSummary[] | undefined;
}

/** A hover must not hold up typing. */
const MAX_PREVIEW_OPERATIONS = 200_000;

/** The size of the circuit at each scale factor that a run would use. */
export function foldedDepths(
  document: CircuitDocument,
  configuration: Configuration,
): FoldedDepths {
  const { body } = splitFinalMeasurements(requireCircuit(document));
  const settings = resolveOptions(document, configuration, FOLD_OPTIONS);
  const { scaling } = settings;
  const factors = resolveOption(document, configuration, 'scaleFactors');
  const work = factors.reduce((total, factor) => total + scaledSize(body, settings, factor), 0);
  if (work > MAX_PREVIEW_OPERATIONS) return { scaling, rows: undefined };
  const rows = factors.map((requested) => {
    const { circuit, scale } = firstDraw(body, settings, requested);
    return { requested, scale, ...circuitMetrics(circuit) };
  });
  return { scaling, rows };
}
