// Packs blocks into passes. A pass reads the state once, tile by tile, and takes each tile through
// several blocks while it is in the cache.
import { type Block, isSweep } from './blocks';
import { type Bit, type Layout, UNUSED, usedBits } from './layout';

export interface Pass {
  readonly blocks: readonly Block[];
  readonly before: Layout;
  readonly after: Layout;
  /** Four bits that no block touches: a row of a tile. A small state is padded with made-up bits. */
  readonly lanes: readonly Bit[];
  /** The bits that choose a row of a tile, as it is read. */
  readonly rows: readonly Bit[];
  /** The bits that choose a tile. They keep their positions, so tiles never overlap. */
  readonly outer: readonly Bit[];
  /** An estimate, in numbers taken through a block. */
  readonly cost: number;
}

export const LANE_BITS = 4;

/** The largest tile. Two of them, 512 KiB each, are about a core's second-level cache. */
export const TILE_BITS = 16;

/** Smaller tiles are filled up with idle bits, so that memory is read in longer stretches. */
const FILLED_TILE_BITS = 14;

/** Up to this many row bits, padding the lanes costs less than starting another pass. */
const PADDED_ROW_BITS = 8;

/** Bounds the time that one tile takes, and so the wait for a cancellation. */
const MOST_BLOCKS = 48;

const LOOKAHEAD = 128;

/** Fusing one gate takes about as long as taking this many numbers through a block. */
export const GATE_COST = 2500;

/** A sweep takes about as long as this many blocks. */
export const SWEEP_COST = 4;

const PADDING: readonly Bit[] = [-2, -3, -4, -5];

export function packPasses(blocks: readonly Block[], start: Layout, onStep: () => void): Pass[] {
  const passes: Pass[] = [];
  let layout = start;
  let window: Block[] = [];
  for (let next = 0; next < blocks.length || window.length > 0;) {
    onStep();
    while (next < blocks.length && window.length < LOOKAHEAD) window.push(blocks[next++]);
    if (isSweep(window[0].steps[0])) {
      passes.push(sweepPass(window.shift()!, layout));
      continue;
    }
    const chosen = choose(window, usedBits(layout).length);
    window = window.filter((block) => !chosen.blocks.includes(block));
    const pass = arrange(chosen, layout);
    passes.push(pass);
    layout = pass.after;
  }
  return passes;
}

/** The tile's row bits after a block, with its own on top: its patches then write long runs. */
export function rowsAfter(rows: readonly Bit[], block: Block): Bit[] {
  return rows.filter((bit) => !block.inputs.includes(bit)).concat(block.outputs);
}

interface Choice {
  readonly blocks: readonly Block[];
  /** The bits of the state that the blocks read. */
  readonly read: readonly Bit[];
  /** The most row bits that the tile has at any step. */
  readonly peak: number;
}

/** The first block, and those later ones that fit beside it and need none that is left behind. */
function choose(window: readonly Block[], stateBits: number): Choice {
  const blocks: Block[] = [];
  const read: Bit[] = [];
  const present = new Set<Bit>();
  const delayed = new Set<number>();
  let growth = 0;
  let peakGrowth = 0;
  for (const block of window) {
    // The order was chosen to keep the state small, so nothing moves across a change of its size.
    const resizes = block.joining.length > 0 || block.outputs.length !== block.inputs.length;
    if (resizes && delayed.size > 0) break;
    const added = block.inputs.filter((bit) => !present.has(bit));
    const grown = growth + block.outputs.length - block.inputs.length;
    const readBits = read.length + added.length;
    const room = stateBits - readBits >= LANE_BITS ? TILE_BITS - LANE_BITS : PADDED_ROW_BITS;
    const fits = blocks.length === 0 || readBits + Math.max(peakGrowth, grown) <= room;
    if (!fits || isSweep(block.steps[0]) || block.wires.some((wire) => delayed.has(wire))) {
      if (resizes) break;
      for (const wire of block.wires) delayed.add(wire);
      if (2 * delayed.size >= stateBits + growth) break;
      continue;
    }
    read.push(...added);
    for (const bit of block.outputs) present.add(bit);
    growth = grown;
    peakGrowth = Math.max(peakGrowth, grown);
    if (blocks.push(block) === MOST_BLOCKS) break;
  }
  return { blocks, read, peak: read.length + peakGrowth };
}

/** A sweep has a pass to itself, and no tiles. */
function sweepPass(block: Block, layout: Layout): Pass {
  const cost = SWEEP_COST * 2 ** usedBits(layout).length + GATE_COST;
  return { blocks: [block], before: layout, after: layout, lanes: [], rows: [], outer: [], cost };
}

function arrange({ blocks, read, peak }: Choice, before: Layout): Pass {
  const used = usedBits(before);
  const idle = used.filter((bit) => !read.includes(bit));
  const inTile = Math.max(LANE_BITS, FILLED_TILE_BITS - peak);
  const lanes = [...idle, ...PADDING].slice(0, LANE_BITS);
  const outer = idle.slice(inTile);
  const rows = used.filter((bit) => !lanes.includes(bit) && !outer.includes(bit));

  let current = rows;
  let cost = 0;
  for (const block of blocks) {
    const next = rowsAfter(current, block);
    const size = 2 ** (LANE_BITS + outer.length + Math.max(current.length, next.length));
    cost += (block === blocks[0] ? 2 : 1) * size + GATE_COST * block.steps.length;
    current = next;
  }

  // The tile goes back to the lowest free positions, lanes first. The state thus grows and shrinks
  // in place, and rows are written whole.
  const homeless = [...lanes.map((bit) => Math.max(bit, UNUSED)), ...current];
  const after = before.map((bit) => (outer.includes(bit) ? bit : (homeless.shift() ?? UNUSED)));
  after.push(...homeless);
  while (after.length > LANE_BITS && after.at(-1) === UNUSED) after.pop();
  return { blocks, before, after, lanes, rows, outer, cost };
}
