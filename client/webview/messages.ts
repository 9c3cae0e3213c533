// What the extension and the result page say to each other.
import type { MitigateResult } from '../../server/src/lsp/protocol';

/** The extension's one message: all that the page shows. The page saves it for a reload. */
export interface PageState {
  readonly uri: string;
  /** The file's name, without its folder. */
  readonly name: string;
  readonly run: RunState;
}

export type RunState =
  | { readonly status: 'running'; readonly fraction: number; readonly message: string }
  | MitigateResult;

export type PageMessage =
  /** The page has loaded. Messages sent to it before were lost. */
  | { readonly type: 'ready' }
  | { readonly type: 'run' }
  | { readonly type: 'cancel' }
  /** `line` counts from 1. */
  | { readonly type: 'reveal'; readonly line: number };
