// What the checks of a run's options share.
import type { Circuit } from '../../circuit/circuit';
import { NoisefoldError, orRefusal } from '../../circuit/errors';
import type { ObservableScope } from '../../circuit/parseObservable';
import type { Fix } from '../../qasm/diagnostic';
import type { Configuration } from '../configuration';
import type { CircuitDocument } from '../document';
import { setDirective } from '../edits';
import type { OptionName, ResolvedOptions } from '../options';

export interface PreparedCircuit {
  /** Without its final measurements. */
  readonly body: Circuit;
  readonly scope: ObservableScope;
}

export interface Run {
  readonly document: CircuitDocument;
  readonly configuration: Configuration;
  readonly options: ResolvedOptions;
}

export function useFix({ document }: Run, name: OptionName, value: string): Fix {
  return { title: `Set ${name} to ${value}`, edits: [setDirective(document, name, value)] };
}

export function oddFactors(count: number): string {
  return Array.from({ length: count }, (_, index) => 2 * index + 1).join(', ');
}

export function unlessRefused<T>(read: () => T): T | undefined {
  const result = orRefusal(read);
  return result instanceof NoisefoldError ? undefined : result;
}
