import { NoisefoldError } from '../circuit/errors';
import { inputEdits } from '../jobs/inputEdits';
import { isOptionName } from '../jobs/options';
import { resolveOption } from '../jobs/resolveOptions';
import { winnerEdits } from '../jobs/winnerEdits';
import type { Edit } from '../qasm/diagnostic';
import { describeFailure } from '../report/failure';
import { findObservable, observableChoices } from './observableChoice';
import type { AdoptResult, Finding, ObservableChoice, Overrides } from './protocol';
import { requireOpen } from './runJobs';
import { type OpenFile, rangeOf } from './workspace';

/** The edits that write a run's finding into the document as it stands. */
export function adopt(open: OpenFile | undefined, finding: Finding): AdoptResult {
  try {
    const file = requireOpen(open);
    const all =
      'inputs' in finding
        ? inputEdits(file, { settings: file.settings }, finding.inputs)
        : directiveEdits(file, finding.directives, finding.observable);
    const edits = all
      .filter(({ start, end, text }) => file.source.text.slice(start, end) !== text)
      .map((edit) => ({ range: rangeOf(file, edit), newText: edit.text }));
    return { status: 'done', version: file.text.version, edits };
  } catch (error) {
    return { status: 'failed', failure: describeFailure(error) };
  }
}

/** Of several observables, only the chosen one is rewritten. A bad value is not written. */
function directiveEdits(file: OpenFile, values: Overrides, chosen?: ObservableChoice): Edit[] {
  const entries = Object.entries(values).map(([name, value]) => {
    // The values of inputs are spread over several directives, which `inputEdits` knows how to find.
    if (!isOptionName(name) || name === 'input') {
      throw new NoisefoldError('bad-option', `${name} is no option that the panel can write.`);
    }
    resolveOption(file, { overrides: values }, name);
    // What followed a line break would be code.
    return [name, value.trim().replace(/\s+/gu, ' ')];
  });
  const index = chosen && 'observable' in values ? findObservable(file.directives, chosen) : 0;
  const earlier = observableChoices(file.directives).slice(0, index);
  const directives = file.directives.filter((each) =>
    earlier.every(({ directive }) => directive !== each),
  );
  return winnerEdits({ ...file, directives }, { directives: Object.fromEntries(entries) });
}
