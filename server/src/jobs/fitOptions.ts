import { NoisefoldError } from '../circuit/errors';
import type { FitSettings } from '../mitigation/conclude';
import { asText, type OptionInput } from './configuration';
import { OPTIONS } from './options';

/** The options that still count once the data are there. */
export const FIT_OPTIONS = ['fit', 'asymptote'] as const;

/** Each option from the first of the inputs that has it, or else its default. */
export function readFitOptions(...inputs: readonly (OptionInput | undefined)[]): FitSettings {
  const read = <T>(name: keyof FitSettings, reader: (text: string) => T): T => {
    const text = inputs.map((input) => asText(input?.[name])).find(Boolean);
    try {
      return reader(text ?? OPTIONS[name].default);
    } catch (error) {
      if (!(error instanceof NoisefoldError)) throw error;
      throw new NoisefoldError(error.code, `In the option ${name}: ${error.message}`);
    }
  };
  const fit = read('fit', OPTIONS.fit.read);
  requireFixedFactors({ fit });
  return { fit, asymptote: read('asymptote', OPTIONS.asymptote.read) };
}

/** For data whose scale factors are settled before any is measured. */
export function requireFixedFactors({ fit }: Pick<FitSettings, 'fit'>): void {
  if (fit !== 'adaptive-exp') return;
  throw new NoisefoldError(
    'conflicting-options',
    'The adaptive-exp fit chooses each scale factor from the results so far, which cannot be ' +
      'done here. Use exp, which is the same curve.',
  );
}
