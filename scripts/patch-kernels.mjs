// Spells out the dense engine's innermost kernels in AssemblyScript, which has no macros.
//
// A patch is a small dense part of a matrix: up to four rows of a tile give up to three. Its weights
// fit the SIMD registers, so each number is loaded once for all its uses. V8 does all the loads
// between two stores before any of the arithmetic, so a loop that sums many rows would spill its
// sums to the stack. server/src/simulate/dense/patches.ts writes patches, and gives their format.

const ROW_BYTES = 128;
const VECTOR_BYTES = 16;
const HEADER_BYTES = 32;
const MOST_WEIGHTS = 9;

const range = (count) => [...Array(count).keys()];

const SHAPES = [false, true]
  .flatMap((adds) =>
    [1, 2, 3].flatMap((height) => [1, 2, 3, 4].map((width) => ({ adds, height, width }))),
  )
  .filter(({ height, width }) => height * width <= MOST_WEIGHTS);

export const PATCH_KERNELS = `// Written by scripts/patch-kernels.mjs.
/** Applies the patch at each stop of the walk. Gives the address of the next patch. */
export function applyPatch(patch: usize, source: usize, target: usize, count: u32, walk: usize): usize {
  switch (load<u32>(patch)) {
${SHAPES.map(caseOf).join('\n')}
  }
  return unreachable();
}
`;

function caseOf(shape) {
  const { adds, height, width } = shape;
  const lines = [
    ...range(height).map((row) => `let to${row} = target + load<usize>(patch, ${4 + 4 * row});`),
    ...range(width).map((i) => `let from${i} = source + load<usize>(patch, ${16 + 4 * i});`),
    ...range(height * width).map(
      (i) => `const weight${i} = v128.load64_splat(patch, ${HEADER_BYTES + 8 * i});`,
    ),
    'let visit: u32 = 1;',
    'do {',
    ...range(ROW_BYTES / VECTOR_BYTES).flatMap((lane) => vectorOf(shape, lane * VECTOR_BYTES)),
    'const move = walk + 8 * ctz(visit);',
    'const sourceMove = load<usize>(move);',
    'const targetMove = load<usize>(move, 4);',
    ...range(height).map((row) => `to${row} += targetMove;`),
    ...range(width).map((i) => `from${i} += sourceMove;`),
    '} while (visit++ < count);',
    `return patch + ${HEADER_BYTES + 8 * height * width};`,
  ];
  const kind = (adds ? 16 : 0) + 4 * (height - 1) + (width - 1);
  return [`    case ${kind}: {`, ...lines.map((line) => `      ${line}`), '    }'].join('\n');
}

/** Two numbers of each row. All are read before any is written, so a patch can work in place. */
function vectorOf({ adds, height, width }, offset) {
  const loads = range(width).map((i) => `const in${offset}_${i} = v128.load(from${i}, ${offset});`);
  const stores = range(height).map((row) => {
    const terms = range(width).map((i) => `f64x2.mul(weight${row * width + i}, in${offset}_${i})`);
    if (adds) terms.push(`v128.load(to${row}, ${offset})`);
    const sum = terms.reduce((left, right) => `f64x2.add(${left}, ${right})`);
    return `v128.store(to${row}, ${sum}, ${offset});`;
  });
  return [...loads, ...stores];
}
