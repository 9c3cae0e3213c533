import { NoisefoldError } from '../../circuit/errors';
import type { ObservableScope } from '../../circuit/parseObservable';
import type { Diagnostic, Fix } from '../../qasm/diagnostic';
import { closestName } from '../../qasm/spelling';
import { type MitigationCode, mitigationDiagnostic, type Span } from '../diagnostics';
import type { Directive } from '../directives';
import type { CircuitDocument } from '../document';
import { removal } from '../edits';
import { readObservable } from '../observables';
import { isOptionName, OPTION_NAMES, type OptionName, OPTIONS } from '../options';
import { splitAssignments } from '../optionValues';
import { givenByDirective, readGiven } from '../resolveOptions';

/** Without a scope, as for a file that gives no circuit, observables are not read. */
export function lintDirectives(document: CircuitDocument, scope?: ObservableScope): Diagnostic[] {
  const firstSet = new Map<string, Directive>();
  const repetition = (what: string, directive: Directive, span: Span): Diagnostic[] => {
    const first = firstSet.get(what) ?? directive;
    firstSet.set(what, first);
    if (first === directive) return [];
    const line = document.analysis.lines.line(first.start);
    const message = `${what} is already set on line ${line}, so this one is ignored.`;
    const fixes = span === directive.nameSpan ? [removeFix(document, directive)] : [];
    return [mitigationDiagnostic('repeated-directive', message, span, fixes)];
  };

  return document.directives.flatMap((directive) => {
    const { name, nameSpan } = directive;
    if (!isOptionName(name)) return unknownDirective(document, directive);
    if (name !== 'observable' && name !== 'input') {
      const repeated = repetition(`noisefold.${name}`, directive, nameSpan);
      if (repeated.length > 0) return repeated;
    }
    const fault = badValue(document, name, directive, scope);
    if (fault || name !== 'input') return fault ?? [];
    return namesAssigned(directive).flatMap(
      ({ input, span }) =>
        unknownInput(document, input, span) ?? repetition(`The input ${input}`, directive, span),
    );
  });
}

function unknownDirective(document: CircuitDocument, directive: Directive): Diagnostic {
  const { name, nameSpan } = directive;
  const meant = closestName(name, OPTION_NAMES);
  const advice = meant ? `Did you mean ${meant}?` : `The options are ${OPTION_NAMES.join(', ')}.`;
  return mitigationDiagnostic(
    'unknown-directive',
    `noisefold.${name} is not an option. ${advice}`,
    nameSpan,
    [...(meant ? [changeFix(nameSpan, meant)] : []), removeFix(document, directive)],
  );
}

function badValue(
  document: CircuitDocument,
  name: OptionName,
  directive: Directive,
  scope: ObservableScope | undefined,
): Diagnostic | undefined {
  try {
    const given = givenByDirective(name, directive);
    readGiven(given);
    if (name === 'observable' && scope) readObservable(given, document.source, scope);
    return undefined;
  } catch (error) {
    if (!(error instanceof NoisefoldError)) throw error;
    return mitigationDiagnostic(
      error.code as MitigationCode,
      error.message,
      directive.value ? directive.valueSpan : directive,
      [...valueFixes(document, name, directive), removeFix(document, directive)],
    );
  }
}

function valueFixes({ source }: CircuitDocument, name: OptionName, directive: Directive): Fix[] {
  const { nameSpan, valueSpan, value } = directive;
  const written = source.text.slice(valueSpan.start, valueSpan.end);
  const rewrite = (title: string, text: string): Fix => ({
    title,
    edits: [{ start: nameSpan.end, end: valueSpan.end, text: `: ${text}` }],
  });
  if (value === undefined && written) {
    return [rewrite('Add the colon', written.replace(/^=\s*/u, ''))];
  }
  const { examples, default: fallback } = OPTIONS[name];
  if (!fallback) return [];
  // Only the word is matched, so that `depolarising:0.02` keeps its number.
  const wordOf = (text: string): string => text.split(':')[0];
  const words = examples.map(wordOf).filter((word) => /^[a-z]/u.test(word));
  const meant = closestName(wordOf(written), words);
  const respelt = meant && meant + written.slice(wordOf(written).length);
  return [
    ...(respelt && respelt !== written ? [rewrite(`Change to ${respelt}`, respelt)] : []),
    rewrite(`Use the default, ${fallback}`, fallback),
  ];
}

function namesAssigned({ value = '', valueSpan }: Directive): { input: string; span: Span }[] {
  let from = 0;
  return splitAssignments(value).map((assignment) => {
    const at = value.indexOf(assignment.name, from);
    from = value.indexOf(assignment.value, value.indexOf('=', at)) + assignment.value.length;
    const start = valueSpan.start + at;
    return { input: assignment.name, span: { start, end: start + assignment.name.length } };
  });
}

function unknownInput(
  { analysis }: CircuitDocument,
  input: string,
  span: Span,
): Diagnostic | undefined {
  const declared = analysis.inputs.map(({ name }) => name);
  // A statement with an error may have been meant to declare it.
  const hasErrors = !analysis.circuit && !analysis.unsupported;
  if (declared.includes(input) || hasErrors) return undefined;
  const meant = closestName(input, declared);
  const message = `The file declares no input ${input}.${meant ? ` Did you mean ${meant}?` : ''}`;
  return mitigationDiagnostic(
    'unknown-input',
    message,
    span,
    meant ? [changeFix(span, meant)] : [],
  );
}

function changeFix({ start, end }: Span, text: string): Fix {
  return { title: `Change to ${text}`, edits: [{ start, end, text }] };
}

function removeFix(document: CircuitDocument, directive: Directive): Fix {
  return { title: 'Remove the directive', edits: [removal(document, directive)] };
}
