/** A circuit laid out on a grid of wires and columns. */
export interface Diagram {
  /** The name of each row. Qubits that nothing touches have none. */
  readonly wires: readonly string[];
  readonly columns: number;
  /** By column, and then from the top. */
  readonly marks: readonly Mark[];
  /** The operations beyond the last one that is drawn. */
  readonly omitted: number;
}

/** One operation. It has its column to itself, from its first row to its last. */
export interface Mark {
  readonly column: number;
  readonly parts: readonly MarkPart[];
  /** What a box holds: a name, and below it any angle. */
  readonly label: string;
  readonly detail?: string;
  /** In full, to be read out. */
  readonly description: string;
  /** In the source, from 1. */
  readonly line?: number;
  readonly isInserted: boolean;
  /** It runs only for some values of measured bits. */
  readonly isConditional: boolean;
}

export interface MarkPart {
  readonly row: number;
  readonly shape: Shape;
}

export type Shape = 'box' | 'control' | 'open' | 'plus' | 'cross' | 'meter' | 'barrier';

export function rowsOf({ parts }: Pick<Mark, 'parts'>): [first: number, last: number] {
  const rows = parts.map(({ row }) => row);
  return [rows.reduce((a, b) => Math.min(a, b)), rows.reduce((a, b) => Math.max(a, b))];
}
