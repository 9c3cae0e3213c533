import type { GateLibrary } from '../../circuit/gates';
import { QASM_LIMITS } from '../limits';
import { LineIndex } from '../lines';
import { Fault } from '../reporter';
import { parse } from '../syntax/parse';
import type { Include } from '../syntax/tree';
import type { CheckContext } from './context';

/** These come from the gate table, even where a file of that name lies beside the circuit. */
const BUILT_IN: ReadonlyMap<string, readonly GateLibrary[]> = new Map([
  ['qelib1.inc', ['qelib1', 'extended']],
  ['stdgates.inc', ['stdgates']],
]);

/** An included file is checked in place, in the version of the main file. */
export function checkInclude(context: CheckContext, statement: Include): void {
  const { reporter, files } = context;
  const name = statement.path.text;
  const libraries = BUILT_IN.get(name);
  if (libraries) return libraries.forEach((library) => context.scopes.addLibrary(library));

  const source = read(context, statement);
  if (source instanceof Fault) {
    context.excusesAll = true;
    return reporter.report(source.code, source.message, source.span);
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

function read(context: CheckContext, statement: Include): { path: string; text: string } | Fault {
  const { files, includes, readInclude } = context;
  const name = statement.path.text;
  if (files.length > QASM_LIMITS.includeDepth || includes.size >= QASM_LIMITS.includes) {
    const message = `A program may include ${QASM_LIMITS.includes} files, ${QASM_LIMITS.includeDepth} deep. ${name} is past that.`;
    return new Fault('limit-exceeded', message, statement);
  }
  const source = readInclude?.(name, files[files.length - 1].path) ?? {
    error: `only ${[...BUILT_IN.keys()].join(' and ')} are available here`,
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
