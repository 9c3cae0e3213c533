// The jobs behind the editor's view of a folded circuit.
import { NoisefoldError } from '../circuit/errors';
import { circuitMetrics } from '../circuit/metrics';
import { describeChoice, describeFold, type FoldChoice, type FoldedView } from '../report/folded';
import { openDocument, requireCircuit } from './document';
import { foldDocument, foldedDepths } from './fold';
import type { MitigateJob } from './mitigate';
import { readScaleFactor } from './optionValues';
import { resolveOption } from './resolveOptions';

interface FoldJob extends MitigateJob {
  /** As the user typed it. */
  readonly scale: string;
}

/** VS Code hands extensions no document over 50 MB, and the language server must relay it. */
const LIMITS = { gates: 1_000_000, characters: 32_000_000 };

/** The scale factors that a run would use, each once. */
export function listFolds(job: MitigateJob): FoldChoice[] {
  const document = openDocument(job.source, job);
  const { rows } = foldedDepths(document, job);
  return [...new Set(resolveOption(document, job, 'scaleFactors'))].map((requested) => {
    const row = rows?.find((candidate) => candidate.requested === requested);
    return { requested, description: row && describeChoice(row) };
  });
}

export function viewFolded(job: FoldJob): FoldedView {
  const requested = readScaleFactor(job.scale);
  const document = openDocument(job.source, job);
  const { gates } = circuitMetrics(requireCircuit(document));
  if (gates * requested > LIMITS.gates) throw tooLong(requested);
  const folded = foldDocument(document, job, requested);
  if (folded.qasm.length > LIMITS.characters) throw tooLong(requested);
  const scaling = resolveOption(document, job, 'scaling');
  return { text: `// ${describeFold(folded)} (${scaling} scaling)\n${folded.qasm}` };
}

function tooLong(scale: number): NoisefoldError {
  return new NoisefoldError(
    'too-long',
    `Folded by ${scale}, the circuit is too long to show in the editor. Choose a smaller ` +
      `factor, or write it to a file with "noisefold fold FILE --scale ${scale}".`,
  );
}
