import type { Inclusion } from '../reporter';
import type { Program } from '../syntax/tree';

export interface SourceFile {
  readonly path: string | undefined;
  readonly text: string;
  readonly program: Program;
}

export type IncludedFile = SourceFile & Inclusion;
