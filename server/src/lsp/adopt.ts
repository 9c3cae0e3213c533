import { inputEdits } from '../jobs/inputEdits';
import { winnerEdits } from '../jobs/winnerEdits';
import { describeFailure } from '../report/failure';
import type { AdoptResult, Finding } from './protocol';
import { requireOpen } from './runJobs';
import { type OpenFile, rangeOf } from './workspace';

/** The edits that write a run's finding into the document as it stands. */
export function adopt(open: OpenFile | undefined, finding: Finding): AdoptResult {
  try {
    const file = requireOpen(open);
    const all =
      'inputs' in finding
        ? inputEdits(file, { settings: file.settings }, finding.inputs)
        : winnerEdits(file, finding);
    const edits = all
      .filter(({ start, end, text }) => file.source.text.slice(start, end) !== text)
      .map((edit) => ({ range: rangeOf(file, edit), newText: edit.text }));
    return { status: 'done', version: file.text.version, edits };
  } catch (error) {
    return { status: 'failed', failure: describeFailure(error) };
  }
}
