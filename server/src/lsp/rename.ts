import { basename } from 'node:path';
import {
  LSPErrorCodes,
  type Position,
  type Range,
  ResponseError,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { type CircuitDocument, openDocument, type Source } from '../jobs/document';
import { CONSTANTS, FUNCTIONS } from '../qasm/builtins';
import { isKeyword } from '../qasm/query/keywords';
import { isOwn, libraryGates } from '../qasm/query/libraries';
import { identifiersIn, namesIn } from '../qasm/query/names';
import { visitNodes } from '../qasm/query/nodes';
import { wordAt } from '../qasm/query/pieces';
import { scopeAt } from '../qasm/query/scope';
import { NAME } from '../qasm/syntax/lexer';
import { mergeUsages, type Part, type Target, targetAt, type Usage, usagesOf } from './mentions';
import { type OpenFile, rangeOf, type Workspace } from './workspace';

/** Both functions refuse by throwing an error whose message the editor shows. */
export function prepareRename(
  file: OpenFile,
  position: Position,
): { range: Range; placeholder: string } {
  const target = renameable(file, position);
  return { range: rangeOf(file, target), placeholder: target.symbol.name };
}

export function rename(
  workspace: Workspace,
  file: OpenFile,
  position: Position,
  newName: string,
): WorkspaceEdit {
  const target = renameable(file, position);
  const oldName = target.symbol.name;
  if (newName === oldName) return { changes: {} };
  const usages = usagesOf(workspace, file, target);
  for (const usage of usages) {
    checkName(usage, newName);
    for (const { part } of usage.parts) checkReadable(part, oldName);
  }
  const changed = mergeUsages(usages).map(({ part, mentions }) => {
    const edits = mentions.map((name) => ({ range: rangeOf(part, name), newText: newName }));
    return { ...part, edits, edited: TextDocument.applyEdits(part.text, edits) };
  });
  const editedFiles = Object.fromEntries(changed.map(({ path = '', edited }) => [path, edited]));
  for (const { file: each } of usages) {
    const { source } = each;
    const text = changed.find((part) => part.text.uri === each.text.uri)?.edited ?? source.text;
    const openFiles = { ...source.openFiles, ...editedFiles };
    checkMeaning(source, { ...source, text, openFiles }, newName);
  }
  return { changes: Object.fromEntries(changed.map(({ text, edits }) => [text.uri, edits])) };
}

function renameable(file: OpenFile, position: Position): Target {
  const offset = file.text.offsetAt(position);
  const target = targetAt(file, offset);
  if (target && isOwn(target.symbol)) return target;
  if (target) {
    const origin = target.symbol.kind === 'gate' ? 'a standard gate' : 'built in';
    throw refusal(`${target.symbol.name} is ${origin}, so it cannot be renamed.`);
  }
  const { start, end } = wordAt(file.source.text, offset);
  const word = file.source.text.slice(start, end);
  throw refusal(
    isKeyword(word, file.analysis.version)
      ? `${word} is a keyword, so it cannot be renamed.`
      : 'There is no declared name here to rename.',
  );
}

/** The checker lets a file take the name of a standard gate, but other tools do not. */
function checkName({ file, parts }: Usage, name: string): void {
  const { version } = file.analysis;
  if (isKeyword(name, version)) throw refusal(`${name} is a keyword. Choose another name.`);
  if (version === 2 && !/^[a-z]\w*$/u.test(name)) {
    const rule = 'starts with a small letter, and goes on with letters, digits and underscores';
    throw refusal(`"${name}" is not a name. In OpenQASM 2, a name ${rule}.`);
  }
  if (!NAME.test(name)) {
    const rule = 'starts with a letter or an underscore, and may go on with digits too';
    throw refusal(`"${name}" is not a name. A name ${rule}.`);
  }
  const builtIn = FUNCTIONS[version].get(name);
  if (CONSTANTS[version].has(name) || (builtIn && !builtIn.isNonstandard)) {
    throw refusal(`${name} is built in. Choose another name.`);
  }
  const { values, gates, libraries } = scopeAt(file, Infinity);
  const globals = new Set([...values.values(), ...gates.values()]);
  const isGlobal = parts.some(({ mentions }) => mentions.some(({ symbol }) => globals.has(symbol)));
  if (!isGlobal) return;
  if (libraryGates(version, libraries).some((gate) => gate === name)) {
    throw refusal(`${name} is a standard gate. Choose another name.`);
  }
  if (values.has(name) || gates.has(name)) throw alreadyDeclared(name);
}

/** A use in a statement that cannot be read would be left behind. */
function checkReadable({ program, names, text, path }: Part, name: string): void {
  visitNodes(program.statements, (node) => {
    if (node.kind !== 'broken' || !node.names.includes(name)) return;
    if (names.some(({ start }) => node.start <= start && start < node.end)) return;
    const place = placeOf(text.positionAt(node.start).line + 1, path);
    throw refusal(`${name} appears in a statement with a syntax error, ${place}. Mend that first.`);
  });
}

/** The checker has the last word: every name must stand for the same symbol as before. */
function checkMeaning(source: Source, renamed: Source, name: string): void {
  const [before, after] = [source, renamed].map((each) => openDocument(each));
  const clashes = ({ analysis }: CircuitDocument): number =>
    analysis.diagnostics.filter(({ code }) => code === 'duplicate-name').length;
  if (clashes(after) > clashes(before)) throw alreadyDeclared(name);
  const bindings = bindingsOf(after);
  bindingsOf(before).forEach(({ names, lines, path }, part) => {
    const captured = names.find(
      ({ symbol }, index) => symbol !== bindings[part]?.names[index]?.symbol,
    );
    if (!captured) return;
    const place = placeOf(lines.line(captured.start), path);
    throw refusal(
      `With the name ${name}, the ${captured.name} ${place} would stand for something else. ` +
        'Choose another name.',
    );
  });
}

function bindingsOf(document: CircuitDocument) {
  const { lines, includes } = document.analysis;
  return [
    { names: namesIn(document), lines, path: document.source.path },
    ...[...includes.values()].map((file) => ({
      ...file,
      names: identifiersIn(file.program.statements),
    })),
  ];
}

function placeOf(line: number, path: string | undefined): string {
  return path === undefined ? `on line ${line}` : `on line ${line} of ${basename(path)}`;
}

function alreadyDeclared(name: string): ResponseError {
  return refusal(`${name} is already declared in this scope. Choose another name.`);
}

function refusal(message: string): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestFailed, message);
}
