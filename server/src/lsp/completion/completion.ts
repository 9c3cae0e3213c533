import {
  type CompletionItem,
  type CompletionList,
  CompletionTriggerKind,
  InsertTextFormat,
  type Position,
} from 'vscode-languageserver';
import { expectationAfter } from '../../qasm/query/expectation';
import { spanAt } from '../../qasm/query/nodes';
import { lineAround, statementBefore, wordAt } from '../../qasm/query/pieces';
import { scopeAt } from '../../qasm/query/scope';
import { type OpenFile, rangeOf } from '../workspace';
import { commentSuggestions, directiveStatements } from './directives';
import { gateSuggestions } from './gates';
import { includeSuggestions } from './includes';
import {
  headerSuggestions,
  keywordSuggestions,
  modifierSuggestions,
  typeSuggestions,
  words,
} from './keywords';
import { nameSuggestions, qubitArguments, wireSuggestions } from './names';
import { type Site, type Suggestion, withoutPlaceholders } from './suggestion';

/** They open the list in directives and in the paths of includes, and nowhere else. */
export const COMPLETION_TRIGGERS = ['.', ':', ' ', '"', '/'];

interface CompletionRequest {
  readonly trigger: CompletionTriggerKind;
  readonly supportsSnippets: boolean;
}

/**
 * In the order of their likelihood. The list is called incomplete so that the editor asks again
 * at each key: `q[1]` must be gone once a `[` has been typed, and closed by the editor.
 */
export function completion(
  file: OpenFile,
  position: Position,
  { trigger, supportsSnippets }: CompletionRequest,
): CompletionList {
  const suggestions = suggestionsAt(file, file.text.offsetAt(position), trigger);
  const items = suggestions.map(
    ({ span, text, snippet, extraEdit, goesOn, ...item }, index): CompletionItem => {
      const plain = snippet === undefined ? (text ?? item.label) : withoutPlaceholders(snippet);
      const isSnippet = supportsSnippets && snippet !== undefined;
      return {
        ...item,
        sortText: String(index).padStart(6, '0'),
        insertTextFormat: isSnippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
        textEdit: { range: rangeOf(file, span), newText: isSnippet ? snippet : plain },
        additionalTextEdits: extraEdit && [
          { range: rangeOf(file, extraEdit), newText: extraEdit.text },
        ],
        command: goesOn ? { title: 'Suggest', command: 'editor.action.triggerSuggest' } : undefined,
      };
    },
  );
  return { isIncomplete: true, items };
}

function suggestionsAt(
  file: OpenFile,
  offset: number,
  trigger: CompletionTriggerKind,
): Suggestion[] {
  const { text } = file.source;
  const word = wordAt(text, offset);
  // Punctuation brought the request about, and neither a letter nor the key that asks.
  const isTriggered = trigger !== CompletionTriggerKind.Invoked && word.start === offset;
  const comment = spanAt(file.analysis.program.comments, offset - 1);
  const isAfterComment =
    comment && offset >= comment.end + (/^\/\*.*\*\/$/su.test(comment.text) ? 0 : 1);
  if (comment && !isAfterComment) return commentSuggestions(file, comment, offset, isTriggered);

  const paths = includeSuggestions(file, offset);
  if (paths || isTriggered) return paths ?? [];

  const typed = statementBefore(file, offset).at(-1);
  const isInLiteral = typed?.end === offset && /^(?:["'{\d$]|@.|#?pragma\s)/u.test(typed.text);
  if (isInLiteral || /^[\d$]/u.test(text.slice(word.start, offset))) return [];
  const span = word.start === offset ? { start: offset, end: offset } : word;
  const rest = lineAround(text, span.end).after;
  return codeSuggestions({
    file,
    span,
    rest,
    endsLine: /^\s*(?:$|\}|\/[/*])/u.test(rest),
    statement: statementBefore(file, span.start),
    scope: scopeAt(file, span.start),
  });
}

function codeSuggestions(site: Site): Suggestion[] {
  const { version } = site.file.analysis;
  const truths = version === 3 ? words(site, 'true', 'false') : [];
  switch (expectationAfter(site.statement, version)) {
    case 'statement':
      if (site.scope.enclosing.at(-1)?.kind === 'switch') return keywordSuggestions(site);
      return [
        ...headerSuggestions(site),
        ...gateSuggestions(site),
        ...keywordSuggestions(site),
        ...(version === 3 ? nameSuggestions(site, 'statement') : []),
        ...directiveStatements(site),
      ];
    case 'gate':
      return [...gateSuggestions(site), ...modifierSuggestions(site)];
    case 'gateName':
      return gateSuggestions({ ...site, endsLine: false });
    case 'qubit':
      return wireSuggestions(site, 'qubit');
    case 'bit':
      return wireSuggestions(site, 'bit');
    case 'wires':
      return [...wireSuggestions(site, 'qubit'), ...wireSuggestions(site, 'bit')];
    case 'result':
      return [...words(site, 'measure'), ...nameSuggestions(site, 'value'), ...truths];
    case 'value':
      return [...qubitArguments(site), ...nameSuggestions(site, 'value'), ...truths];
    case 'type':
      return typeSuggestions(site, false);
    case 'parameter':
      return typeSuggestions(site, true);
    case 'in':
      return words(site, 'in');
    case 'version':
      return words(site, '3.0', '2.0');
    case 'nothing':
      return [];
  }
}
