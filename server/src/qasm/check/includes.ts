import { didYouMean } from '../fixes';
import { QASM_LIMITS } from '../limits';
import { LineIndex } from '../lines';
import { Fault } from '../reporter';
import { closestName } from '../spelling';
import { parse } from '../syntax/parse';
import type { Include } from '../syntax/tree';
import { type CheckContext, currentFile, fail } from './context';
import { BUILT_IN_INCLUDES } from './libraries';

/** An included file is checked in place, in the version of the main file. */
export function checkInclude(context: CheckContext, statement: Include): void {
  const { reporter, files } = context;
  const name = statement.path.text;
  const libraries = BUILT_IN_INCLUDES.get(name);
  if (libraries) {
    context.dialect.libraries.add(name);
    return libraries.forEach((library) => context.scopes.addLibrary(library));
  }

  const isQdk = name === 'qdk.inc' && context.version === 3;
  if (isQdk && [...context.includes.values()].some((file) => file.name === name)) return;
  const source = isQdk ? { path: undefined, text: QDK_LIBRARY } : read(context, statement);
  if (source instanceof Fault) {
    context.excusesAll = true;
    return failInclude(context, statement, source);
  }
  const inclusion = { name, lines: new LineIndex(source.text), statement };
  reporter.within(inclusion, () => {
    const file = {
      ...source,
      ...inclusion,
      program: parse(source.text, context.version, reporter),
    };
    context.includes.set(statement, file);
    files.push(file);
    file.program.statements.forEach(context.checkStatement);
    files.pop();
  });
}

/** The QDK's result 2, for a lost qubit, never comes up: no noise model here loses one. */
const QDK_LIBRARY = `// Measures and resets the qubit, and gives the outcome.
def mresetz_checked(qubit q) -> int { bit outcome = measure q; reset q; return int(outcome); }
extern qdk_postselection(bit);
// Keeps only the state in which the qubit has this value. It cannot be run.
def postselectz(bit value, qubit q) { qdk_postselection(value); }
`;

function read(context: CheckContext, statement: Include): { path: string; text: string } | Fault {
  const { files, includes, readInclude } = context;
  const name = statement.path.text;
  if (files.length > QASM_LIMITS.includeDepth || includes.size >= QASM_LIMITS.includes) {
    const message = `A program may include ${QASM_LIMITS.includes} files, ${QASM_LIMITS.includeDepth} deep. ${name} is past that.`;
    return new Fault('limit-exceeded', message, statement);
  }
  const source = readInclude?.(name, currentFile(context).path) ?? {
    error: 'only the built-in libraries, such as stdgates.inc, are available here',
  };
  if ('error' in source) {
    return new Fault('include-failed', `Cannot include ${name}: ${source.error}`, statement);
  }
  if (files.some((file) => file.path === source.path)) {
    const message = `${name} ends up including itself. Remove this include.`;
    return new Fault('include-cycle', message, statement);
  }
  return source;
}

function failInclude(
  context: CheckContext,
  { path }: Include,
  { code, message, span }: Fault,
): void {
  const libraries = [...BUILT_IN_INCLUDES.keys()];
  const stem = (name: string) => name.replace(/\.\w*$/, '');
  const meant =
    libraries.find((name) => stem(name) === stem(path.text)) ?? closestName(path.text, libraries);
  if (code !== 'include-failed' || !meant) return fail(context, code, message, span);
  const { advice, fixes } = didYouMean(meant, { start: path.start + 1, end: path.end - 1 }, '');
  fail(context, code, `${message.replace(/\.?$/, '.')} ${advice}`, span, fixes);
}
