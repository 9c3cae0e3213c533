import { CompletionItemKind } from 'vscode-languageserver';
import type { Directive } from '../../jobs/directives';
import {
  isOptionName,
  OPTION_NAMES,
  type OptionDefinition,
  type OptionName,
  OPTIONS,
} from '../../jobs/options';
import { splitAssignments } from '../../jobs/optionValues';
import { lineAround, wordAt } from '../../qasm/query/pieces';
import type { Comment, Span } from '../../qasm/syntax/tree';
import { markdown } from '../markdown';
import { describeOption } from '../optionText';
import type { OpenFile } from '../workspace';
import type { Site, Suggestion } from './suggestion';

/** An ordinary comment gets nothing, unless all that it holds is the start of "noisefold". */
export function commentSuggestions(
  file: OpenFile,
  comment: Comment,
  offset: number,
  isTriggered: boolean,
): Suggestion[] {
  const directive = file.directives.find(({ start }) => start === comment.start);
  if (directive) return directiveSuggestions(file, directive, offset);
  const typed = /^\/\/\s*(\w*)$/u.exec(comment.text.trimEnd())?.[1];
  if (isTriggered || typed === undefined || !PREFIX.startsWith(typed)) return [];
  if (offset < comment.start + comment.text.trimEnd().length) return [];
  const span = wordAt(file.source.text, offset);
  const lead = span.start === comment.start + 2 ? ' ' : '';
  return namesLeft(file).map((name) => suggestName(name, span, PREFIX, lead));
}

/** Whole directives, for a line that holds nothing else. */
export function directiveStatements({ file, span, rest, scope }: Site): Suggestion[] {
  const isAlone = (lineAround(file.source.text, span.start).before + rest).trim() === '';
  if (!isAlone || scope.enclosing.some(({ kind }) => kind === 'block')) return [];
  return namesLeft(file).map((name) => suggestName(name, span, PREFIX, '// '));
}

const PREFIX = 'noisefold.';

function directiveSuggestions(file: OpenFile, directive: Directive, offset: number): Suggestion[] {
  const { name, nameSpan, value, valueSpan } = directive;
  if (offset < nameSpan.start) return [];
  if (offset <= nameSpan.end) {
    const suggestions = namesLeft(file, directive).map((each) => suggestName(each, nameSpan));
    const alone = { text: undefined, goesOn: false };
    return value === undefined ? suggestions : suggestions.map((each) => ({ ...each, ...alone }));
  }
  const { text } = file.source;
  const colon = text.indexOf(':', nameSpan.end);
  if (!isOptionName(name) || value === undefined || offset <= colon) return [];
  const start = value === '' ? offset : Math.min(valueSpan.start, offset);
  const lead = start === colon + 1 ? ' ' : '';
  if (name === 'input') return inputSuggestions(file, text.slice(start, offset), offset, lead);
  // Enter would replace a number that has been typed by an example that resembles it.
  if (/\d/u.test(text.slice(start, offset))) return [];
  const { examples, default: usual }: OptionDefinition = OPTIONS[name];
  return examples.map((example) => ({
    label: example,
    labelDetails: example === usual ? { description: 'default' } : undefined,
    kind: CompletionItemKind.Value,
    documentation: markdown(describeOption(name)),
    span: { start, end: Math.max(valueSpan.end, offset) },
    text: lead + example,
  }));
}

/** The declared inputs that no directive has given a value. */
function inputSuggestions(
  { analysis, directives, source }: OpenFile,
  typed: string,
  offset: number,
  lead: string,
): Suggestion[] {
  if (!/(?:^|[,;])\s*[\p{L}\w]*$/u.test(typed)) return [];
  const given = directives
    .flatMap(({ name, value = '' }) => (name === 'input' ? splitAssignments(value) : []))
    .filter(({ value }) => value !== '');
  const span = wordAt(source.text, offset);
  const equals = /^\s*=/u.test(lineAround(source.text, span.end).after) ? '' : '=';
  return analysis.inputs
    .filter(({ name }) => !given.some((assignment) => assignment.name === name))
    .map(({ name }) => ({
      label: name,
      kind: CompletionItemKind.Variable,
      span,
      text: lead + name + equals,
    }));
}

/** Each observable directive is a run of its own, so that one may be given again. */
function namesLeft({ directives }: OpenFile, typing?: Directive): OptionName[] {
  return OPTION_NAMES.filter((name) => {
    const { isRepeatable }: OptionDefinition = OPTIONS[name];
    const isSet = directives.some((other) => other !== typing && other.name === name);
    return !isSet || isRepeatable || name === 'observable';
  });
}

function suggestName(name: OptionName, span: Span, prefix = '', lead = ''): Suggestion {
  return {
    label: prefix + name,
    kind: CompletionItemKind.Property,
    detail: OPTIONS[name].summary,
    documentation: markdown(OPTIONS[name].values),
    span,
    text: `${lead}${prefix}${name}: `,
    goesOn: true,
  };
}
