/** A real matrix in compressed rows: row r holds the entries from `starts[r]` to `starts[r + 1]`. */
export interface SparseMatrix {
  readonly height: number;
  readonly width: number;
  readonly starts: readonly number[];
  readonly columns: readonly number[];
  readonly values: readonly number[];
}

/** Entries are of order 1, so anything smaller is what rounding left of an exact zero. */
export const ROUNDING = 1e-15;

export function sparseFromRows(rows: readonly (readonly number[])[]): SparseMatrix {
  return buildSparse(rows.length, rows[0].length, (row, entries) => entries.set(rows[row]));
}

export function scaledIdentity(size: number, scaleOf: (row: number) => number): SparseMatrix {
  const starts = [0];
  const columns: number[] = [];
  const values: number[] = [];
  for (let row = 0; row < size; row++) {
    columns.push(row);
    starts.push(values.push(scaleOf(row)));
  }
  return { height: size, width: size, starts, columns, values };
}

/** `fill` is given each row in turn, as zeros to add to. It must not build another matrix. */
export function buildSparse(
  height: number,
  width: number,
  fill: (row: number, entries: Float64Array) => void,
): SparseMatrix {
  const entries = rowBuffer(width);
  const starts = [0];
  const columns: number[] = [];
  const values: number[] = [];
  for (let row = 0; row < height; row++) {
    fill(row, entries);
    for (let column = 0; column < width; column++) {
      const value = entries[column];
      entries[column] = 0;
      if (Math.abs(value) < ROUNDING) continue;
      columns.push(column);
      values.push(value);
    }
    starts.push(values.length);
  }
  return { height, width, starts, columns, values };
}

export function sparseProduct(left: SparseMatrix, right: SparseMatrix): SparseMatrix {
  const { starts, columns, values } = right;
  return buildSparse(left.height, right.width, (row, entries) => {
    for (let i = left.starts[row]; i < left.starts[row + 1]; i++) {
      const weight = left.values[i];
      const end = starts[left.columns[i] + 1];
      for (let j = starts[left.columns[i]]; j < end; j++) entries[columns[j]] += weight * values[j];
    }
  });
}

/** The Kronecker product, with the first factor on the least significant part of an index. */
export function tensorProduct(factors: readonly SparseMatrix[]): SparseMatrix {
  return factors.reduce((low, high) =>
    buildSparse(low.height * high.height, low.width * high.width, (row, entries) => {
      const lowRow = row % low.height;
      const highRow = (row - lowRow) / low.height;
      for (let i = high.starts[highRow]; i < high.starts[highRow + 1]; i++) {
        for (let j = low.starts[lowRow]; j < low.starts[lowRow + 1]; j++) {
          entries[high.columns[i] * low.width + low.columns[j]] = high.values[i] * low.values[j];
        }
      }
    }),
  );
}

// Allocating a typed array costs more than multiplying two small matrices.
let sharedRow = new Float64Array(16);

function rowBuffer(width: number): Float64Array {
  if (sharedRow.length < width) sharedRow = new Float64Array(width);
  return sharedRow.fill(0, 0, width);
}
