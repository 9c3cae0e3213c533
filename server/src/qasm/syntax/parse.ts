import { replaceWith } from '../fixes';
import type { Reporter } from '../reporter';
import { mendBraces } from './braces';
import { blankLabels } from './labels';
import { tokenize } from './lexer';
import { QasmParser } from './statementRules';
import type { Program, Version } from './tree';

let parser: QasmParser | undefined;

/** Always returns a tree. What is wrong with the text goes to the reporter. */
export function parse(text: string, version: Version, reporter: Reporter): Program {
  const { tokens, comments } = tokenize(text, version);
  parser ??= new QasmParser();
  const mended = mendBraces(text, tokens);
  if (mended) {
    const { code, message, span, fixes } = mended.fault;
    reporter.report(code, message, span, fixes);
  }
  const readable = blankLabels(text, mended?.tokens ?? tokens, reporter);
  const statements = parser.parse({ text, tokens: readable, version, reporter });
  const last = comments.at(-1);
  if (last?.text.startsWith('/*') && !last.text.slice(2).endsWith('*/')) {
    const opener = { start: last.start, end: last.start + 2 };
    reporter.report('syntax-error', "This comment has no closing '*/'.", opener);
  }
  for (const statement of statements) {
    if (statement.kind !== 'header') continue;
    if (statement !== statements[0] && statements[0].kind !== 'broken') {
      reporter.report('misplaced-statement', 'The header must be the first statement.', statement);
    } else if (!/^[23](?:\.|$)/.test(statement.version)) {
      const message = `There is no OpenQASM ${statement.version}. Write 2.0 or 3.0.`;
      const fix = replaceWith(`OPENQASM ${version}.0;`, statement);
      reporter.report('unknown-version', message, statement, [fix]);
    }
  }
  return { statements, comments };
}
