// Whether the options suit one another and the circuit.
import type { Circuit } from '../../circuit/circuit';
import type { NoisefoldError } from '../../circuit/errors';
import type { Quantity } from '../../mitigation/fitting/curve';
import { pointsNeeded } from '../../mitigation/fitting/models';
import { collapsedFactors, firstDraw } from '../../mitigation/levels';
import { requireLayers } from '../../mitigation/scaling/layers';
import { scaledSize } from '../../mitigation/scaling/scale';
import { requireFeasible } from '../../mitigation/zne';
import type { Diagnostic, Fix } from '../../qasm/diagnostic';
import { refusalOf } from '../../simulate/runnable';
import type { Configuration } from '../configuration';
import { mitigationDiagnostic } from '../diagnostics';
import type { CircuitDocument } from '../document';
import type { OptionName } from '../options';
import { findGiven, resolveOptions } from '../resolveOptions';
import { oddFactors, type PreparedCircuit, type Run, unlessRefused, useFix } from './context';
import { termWires, tooNoisy } from './noisy';
import { placeOfLine, placeOfOptions } from './places';

export function lintRun(
  document: CircuitDocument,
  configuration: Configuration,
  prepared: PreparedCircuit | undefined,
): Diagnostic[] {
  // An option that cannot be read has a diagnostic of its own, or fails the run.
  const options = unlessRefused(() => resolveOptions(document, configuration));
  if (!options || document.analysis.program.statements.length === 0) return [];
  const run = { document, configuration, options };
  const refusal = prepared && denseRefusal(run, prepared);
  const tooWide = refusal
    ? [mitigationDiagnostic('too-wide', refusal.message, placeOfLine(document, refusal.line))]
    : [];
  const finding =
    infeasible(run) ??
    tooFewShots(run) ??
    (prepared && absentLayer(run, prepared.body)) ??
    (prepared && collapsed(run, prepared.body)) ??
    (prepared && !refusal ? tooNoisy(run, prepared) : undefined);
  return finding ? [...tooWide, finding] : tooWide;
}

/** What the other engines can do shows only in a trial run, which is no work for an edit. */
function denseRefusal(run: Run, { body, scope }: PreparedCircuit): NoisefoldError | undefined {
  if (run.options.engine !== 'dense') return undefined;
  const { text } = findGiven(run.document, run.configuration, 'observable');
  const narrowest = text ? termWires(run, scope)[0] : undefined;
  return refusalOf(body, narrowest ?? scope.measured.slice(0, 1), run.options.noise);
}

const CONFLICTING: readonly OptionName[] = [
  'foldGates',
  'layers',
  'fidelities',
  'scaling',
  'shots',
  'fit',
];

function infeasible(run: Run): Diagnostic | undefined {
  const { document, configuration, options } = run;
  const { fit, scaleFactors, asymptote } = options;
  const quantity = asymptote === 'none' ? {} : { asymptote: 0 };
  try {
    requireFeasible(options, quantity);
    return undefined;
  } catch (error) {
    const { code, message } = error as NoisefoldError;
    if (code === 'conflicting-options') {
      return mitigationDiagnostic(
        code,
        message,
        placeOfOptions(document, configuration, CONFLICTING),
        scalingFixes(run, quantity),
      );
    }
    const enough = oddFactors(pointsNeeded(fit, quantity));
    return mitigationDiagnostic(
      'too-few-points',
      message,
      placeOfOptions(document, configuration, ['scaleFactors', 'fit']),
      [
        useFix(run, 'scaleFactors', enough),
        ...(scaleFactors.length > 1 ? [useFix(run, 'fit', 'auto')] : []),
      ],
    );
  }
}

/** The first scaling with which the other options do go together. */
function scalingFixes(run: Run, quantity: Quantity): Fix[] {
  const scaling = (['all', 'layer'] as const).find((candidate) =>
    unlessRefused(() => {
      requireFeasible({ ...run.options, scaling: candidate }, quantity);
      return true;
    }),
  );
  return scaling ? [useFix(run, 'scaling', scaling)] : [];
}

/** Gates that are folded on a keystroke. Factors collapse on short circuits. */
const MOST_FOLDED = 20_000;

function collapsed(run: Run, body: Circuit): Diagnostic | undefined {
  const { document, configuration, options } = run;
  const { scaleFactors } = options;
  if (options.fit === 'adaptive-exp' || scaleFactors.every((factor) => factor % 2 === 1))
    return undefined;
  if (scaledSize(body, options, Math.max(...scaleFactors)) > MOST_FOLDED) return undefined;
  const scaled = unlessRefused(() =>
    scaleFactors.map((factor) => firstDraw(body, options, factor)),
  );
  const warning = scaled && collapsedFactors(scaled).at(0);
  if (!warning) return undefined;
  return mitigationDiagnostic(
    'collapsed-factors',
    warning.message,
    placeOfOptions(document, configuration, ['scaleFactors', 'scaling']),
    [useFix(run, 'scaleFactors', oddFactors(scaleFactors.length))],
  );
}

/** A run may need more, with several bases or draws. */
function tooFewShots({ document, configuration, options }: Run): Diagnostic | undefined {
  const { shots, scaleFactors } = options;
  if (typeof shots !== 'number' || shots >= scaleFactors.length) return undefined;
  return mitigationDiagnostic(
    'too-few-shots',
    `The shots are the total for the run, and ${shots} cannot cover ${scaleFactors.length} scale factors.`,
    placeOfOptions(document, configuration, ['shots', 'scaleFactors']),
  );
}

function absentLayer(
  { document, configuration, options }: Run,
  body: Circuit,
): Diagnostic | undefined {
  try {
    requireLayers(body.operations, options.layers);
    return undefined;
  } catch (error) {
    const place = placeOfOptions(document, configuration, ['layers']);
    return mitigationDiagnostic('bad-option', (error as NoisefoldError).message, place);
  }
}
