import { type CodeAction, CodeActionKind, type Range } from 'vscode-languageserver';
import { asDiagnostic, findingsOf } from './diagnostics';
import { type OpenFile, rangeOf } from './workspace';

/** The fixes of the diagnostics on the range's lines: a missing `;` has no width to point at. */
export function codeActions(file: OpenFile, range: Range): CodeAction[] {
  return findingsOf(file).flatMap((finding) => {
    const diagnostic = asDiagnostic(file, finding);
    const { start, end } = diagnostic.range;
    if (start.line > range.end.line || end.line < range.start.line) return [];
    return (finding.fixes ?? []).map(({ title, edits }, index) => {
      const changes = edits.map((edit) => ({ range: rangeOf(file, edit), newText: edit.text }));
      return {
        title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [diagnostic],
        isPreferred: index === 0,
        edit: { changes: { [file.text.uri]: changes } },
      };
    });
  });
}
