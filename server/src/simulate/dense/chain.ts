import { ROUNDING, type SparseMatrix } from '../../numerics/sparseMatrix';

interface Buffer extends SparseMatrix {
  height: number;
  width: number;
  readonly starts: number[];
  readonly columns: number[];
  readonly values: number[];
}

/**
 * A product of sparse matrices that grows on the left. It allocates nothing until it is taken:
 * on a small circuit, fusing the gates is far more work than running them.
 */
export class Chain {
  private product?: SparseMatrix;
  private latest = emptyBuffer();
  private spare = emptyBuffer();
  private sums = new Float64Array(16);

  /** Valid until the next change. Its arrays may be longer than `starts` says. */
  peek(): SparseMatrix | undefined {
    return this.product;
  }

  clear(): void {
    this.product = undefined;
  }

  /** Gives a product that lasts, and clears the chain. */
  take(): SparseMatrix {
    const product = this.product!;
    this.clear();
    if (product !== this.latest) return product;
    const { height, width, starts, columns, values } = product;
    const entries = starts[height];
    return {
      height,
      width,
      starts: starts.slice(0, height + 1),
      columns: columns.slice(0, entries),
      values: values.slice(0, entries),
    };
  }

  /** `left` acts on the digit of the rows' index that has the place value `stride`. */
  multiply(left: SparseMatrix, stride = 1): void {
    const right = this.product;
    if (!right) {
      this.product = left;
      return;
    }
    if (this.sums.length < right.width) this.sums = new Float64Array(right.width);
    const result = this.spare;
    let row = 0;
    let end = 0;
    for (let high = 0; high < right.height; high += left.width * stride) {
      for (let digit = 0; digit < left.height; digit++) {
        const first = left.starts[digit];
        const isScaling = left.starts[digit + 1] === first + 1;
        for (let base = high; base < high + stride; base++) {
          if (isScaling) {
            end = scaleRow(
              right,
              base + left.columns[first] * stride,
              left.values[first],
              result,
              end,
            );
          } else {
            addRows(left, digit, right, base, stride, this.sums);
            end = moveRow(this.sums, right.width, result, end);
          }
          result.starts[++row] = end;
        }
      }
    }
    result.height = row;
    result.width = right.width;
    this.spare = this.latest;
    this.product = this.latest = result;
  }
}

function emptyBuffer(): Buffer {
  // The fraction makes it an array of doubles from the start.
  return { height: 0, width: 0, starts: [0], columns: [0], values: [0.5] };
}

/** Appends to `result` at `end`, and gives the new end. */
function scaleRow(
  { starts, columns, values }: SparseMatrix,
  row: number,
  weight: number,
  result: Buffer,
  end: number,
): number {
  for (let i = starts[row], last = starts[row + 1]; i < last; i++) {
    const value = weight * values[i];
    if (Math.abs(value) < ROUNDING) continue;
    result.columns[end] = columns[i];
    result.values[end++] = value;
  }
  return end;
}

function addRows(
  left: SparseMatrix,
  digit: number,
  { starts, columns, values }: SparseMatrix,
  base: number,
  stride: number,
  sums: Float64Array,
): void {
  for (let i = left.starts[digit], end = left.starts[digit + 1]; i < end; i++) {
    const weight = left.values[i];
    const row = base + left.columns[i] * stride;
    for (let j = starts[row], last = starts[row + 1]; j < last; j++) {
      sums[columns[j]] += weight * values[j];
    }
  }
}

/** Like `scaleRow`, and leaves the sums at zero. */
function moveRow(sums: Float64Array, width: number, result: Buffer, end: number): number {
  for (let column = 0; column < width; column++) {
    const value = sums[column];
    if (value === 0) continue;
    sums[column] = 0;
    if (Math.abs(value) < ROUNDING) continue;
    result.columns[end] = column;
    result.values[end++] = value;
  }
  return end;
}
