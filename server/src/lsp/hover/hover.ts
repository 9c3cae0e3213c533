import type { Hover, Position } from 'vscode-languageserver';
import type { Span } from '../../jobs/diagnostics';
import { isOptionName } from '../../jobs/options';
import { BUILT_IN_INCLUDES } from '../../qasm/check/libraries';
import { STATEMENT_KEYWORDS } from '../../qasm/query/keywords';
import { libraryGates } from '../../qasm/query/libraries';
import { pathAt, spanAt } from '../../qasm/query/nodes';
import { wordAt } from '../../qasm/query/pieces';
import type { Include } from '../../qasm/syntax/tree';
import { subjectAt } from '../../qasm/subject';
import { codeBlock, markdown, prose } from '../markdown';
import { targetAt } from '../mentions';
import { describeOption } from '../optionText';
import { type OpenFile, rangeOf } from '../workspace';
import { foldedDepth } from './foldedDepth';
import { describeGate } from './gate';
import { describeValue } from './value';

export function hover(file: OpenFile, position: Position): Hover | null {
  const offset = file.text.offsetAt(position);
  const found = describeAt(file, offset);
  if (!found) return null;
  const depth = file.analysis.circuit && subjectAt(file.analysis, offset) && foldedDepth(file);
  const contents = markdown(...found.paragraphs, depth && '---', depth);
  return { range: rangeOf(file, found.span), contents };
}

interface Description {
  readonly span: Span;
  readonly paragraphs: readonly (string | undefined)[];
}

function describeAt(file: OpenFile, offset: number): Description | undefined {
  const { program, version } = file.analysis;
  const target = targetAt(file, offset);
  if (target) {
    const { symbol } = target;
    const paragraphs =
      symbol.kind === 'gate' ? describeGate(file, symbol, target) : describeValue(file, target);
    return { span: target, paragraphs };
  }
  const directive = spanAt(file.directives, offset);
  if (directive && isOptionName(directive.name)) {
    return { span: directive, paragraphs: [describeOption(directive.name)] };
  }
  const path = pathAt(program, offset);
  const [parent, node] = [path.at(-2), path.at(-1)];
  if (node?.kind === 'header') {
    return { span: node, paragraphs: [`This file is read as OpenQASM ${version}.`] };
  }
  if (parent?.kind === 'include') return describeInclude(file, parent);
  if (!node || node.kind === 'text' || spanAt(program.comments, offset)) return undefined;
  const span = wordAt(file.source.text, offset);
  const isFreeText =
    node.kind === 'annotation' || (node.kind === 'pragma' && span.start > node.start);
  const word = file.source.text.slice(span.start, span.end);
  const keyword = STATEMENT_KEYWORDS[version].find((each) => each.word === word);
  if (!keyword || isFreeText) return undefined;
  return { span, paragraphs: [codeBlock(word), keyword.summary] };
}

function describeInclude({ analysis }: OpenFile, include: Include): Description | undefined {
  const span = include.path;
  if (BUILT_IN_INCLUDES.has(span.text)) {
    const builtIn = libraryGates(analysis.version, []);
    const gates = libraryGates(analysis.version, [span.text]).filter(
      (name) => !builtIn.includes(name),
    );
    return {
      span,
      paragraphs: [
        'A built-in library, with these gates:',
        gates.map((name) => `\`${name}\``).join(' '),
      ],
    };
  }
  const path = analysis.includes.get(include)?.path;
  return path === undefined ? undefined : { span, paragraphs: [prose(path)] };
}
