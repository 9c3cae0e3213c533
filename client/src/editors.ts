import { Range, ViewColumn, window, type TextEditor, type Uri } from 'vscode';

/** Where to show something about a circuit: beside it, and in the active group if that is so. */
export function columnBeside(circuit: Uri): ViewColumn {
  const column = editorOf(circuit)?.viewColumn;
  const isElsewhere = column !== undefined && column !== window.tabGroups.activeTabGroup.viewColumn;
  return isElsewhere ? ViewColumn.Active : ViewColumn.Beside;
}

/** Puts the cursor on a line, from 1. A document that is not in sight opens in `column`. */
export async function revealLine(uri: Uri, line: number, column?: ViewColumn): Promise<void> {
  await window.showTextDocument(uri, {
    viewColumn: editorOf(uri)?.viewColumn ?? column,
    selection: new Range(line - 1, 0, line - 1, 0),
  });
}

function editorOf(uri: Uri): TextEditor | undefined {
  const editors = window.visibleTextEditors.filter(
    ({ document }) => document.uri.toString() === uri.toString(),
  );
  return editors.find((editor) => editor === window.activeTextEditor) ?? editors[0];
}
