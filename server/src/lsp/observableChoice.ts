import { NoisefoldError } from '../circuit/errors';
import type { Directive } from '../jobs/directives';
import type { ObservableChoice } from './protocol';

export function observableChoices(
  directives: readonly Directive[],
): { directive: Directive; choice: ObservableChoice }[] {
  return directives
    .filter(({ name }) => name === 'observable')
    .map((directive, index, { length }) => ({
      directive,
      choice: { text: directive.value ?? '', index, count: length },
    }));
}

/** The index that a chosen directive has now. It may have been moved, or rewritten in place. */
export function findObservable(directives: readonly Directive[], chosen: ObservableChoice): number {
  const texts = observableChoices(directives).map(({ choice }) => choice.text);
  if (texts[chosen.index] === chosen.text) return chosen.index;
  if (texts.includes(chosen.text)) return texts.indexOf(chosen.text);
  // Without any directive left, the setting or the default is the file's one observable.
  if (texts.length === chosen.count || texts.length === 0) return chosen.index;
  throw new NoisefoldError(
    'observable-gone',
    `The file no longer has the observable "${chosen.text}". ` +
      'Click Mitigate above the one that you want.',
  );
}
