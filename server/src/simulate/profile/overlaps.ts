// The Hermitian matrix of an observable between some vectors. Noise preserves the trace, so it
// changes neither a constant nor a term that it cannot reach, and those may be left out or put in.
import { canFeel, type Reach } from './reach';
import type { BasisMap, Vectors } from './vectors';

/** The places of a vector that is kept for the diagonal terms, and of four to work in. */
interface Places {
  readonly diagonal: number;
  readonly images: number;
}

/** For `count` vectors from `first` on, which differ by faults with that reach. */
type Reader = (first: number, count: number, reach: Reach) => Float64Array;

export function readerOf(
  vectors: Vectors,
  observable: readonly BasisMap[],
  { diagonal, images }: Places,
  onWork: () => void,
): Reader {
  if (isParity(observable)) {
    // Plus a constant, it is twice the projector on half of the basis states.
    const [{ signs, weight }] = observable;
    return (first, count) =>
      hermitian(count, 2 * weight[0], (column) => {
        return (row) => vectors.overlaps(first + row, first + column, signs);
      });
  }
  vectors.fill(images, 1, 1);
  vectors.fill(diagonal, 1);
  for (const map of observable.filter(({ flips }) => flips === 0)) {
    onWork();
    vectors.addImage(map, images, diagonal, 1);
  }
  return (first, count, reach) => {
    const felt = observable.filter((map) => map.flips !== 0 && canFeel(reach, map));
    return hermitian(count, 1, (column) => {
      vectors.applyTable(diagonal, first + column, images, 4);
      vectors.addImages(felt, first + column, images);
      return (row) => vectors.overlaps(first + row, images, 0);
    });
  };
}

/** What a reader costs for each amplitude of so many vectors, in products. */
export function productsToRead(observable: readonly BasisMap[]): (count: number) => number {
  if (isParity(observable)) return (count) => 0.4 * count;
  const flipping = observable.filter(({ flips }) => flips !== 0).length;
  return (count) => 0.6 * count + 2 + 1.5 * flipping;
}

function isParity(observable: readonly BasisMap[]): boolean {
  return observable.length === 1 && observable[0].mask === 0 && observable[0].flips === 0;
}

/** Asks for the lower half only, four columns at a time. */
function hermitian(
  size: number,
  factor: number,
  columnsFrom: (column: number) => (row: number) => Float64Array,
): Float64Array {
  const matrix = new Float64Array(2 * size ** 2);
  for (let column = 0; column < size; column += 4) {
    const entriesIn = columnsFrom(column);
    for (let row = column; row < size; row++) {
      const four = entriesIn(row);
      for (let i = 0; i < 4; i++) {
        const own = 2 * (row * size + column + i);
        const mirrored = 2 * ((column + i) * size + row);
        matrix[own] = matrix[mirrored] = factor * four[2 * i];
        matrix[own + 1] = factor * four[2 * i + 1];
        matrix[mirrored + 1] = -matrix[own + 1];
      }
    }
  }
  return matrix;
}
