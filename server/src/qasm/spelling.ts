/**
 * The candidate that `name` is most likely a slip for, if any is near enough. Among equally near
 * ones, that which starts alike wins, and then the earliest.
 */
export function closestName(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = name.toLowerCase();
  const allowed = slipsAllowed(wanted.length);
  let best: string | undefined;
  let bestCost = Infinity;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > allowed) continue;
    const lower = candidate.toLowerCase();
    const slips = editDistance(wanted, lower);
    const cost = slips + (lower[0] === wanted[0] ? 0 : 0.5);
    if (slips > allowed || cost >= bestCost) continue;
    best = candidate;
    bestCost = cost;
  }
  return best;
}

/** Keeps the time for one comparison small, whatever the text holds. */
const LONGEST_NAME = 64;

/** Any single letter is one slip from any other, so there only the case may differ. */
function slipsAllowed(length: number): number {
  if (length < 2 || length > LONGEST_NAME) return 0;
  return Math.min(3, Math.max(1, Math.floor(length / 3)));
}

/** Insertions, deletions, replacements and swaps of neighbours (optimal string alignment). */
function editDistance(a: string, b: string): number {
  if (a === b) return 0;
  if (a.length > LONGEST_NAME) return Infinity;
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let row = 1; row <= a.length; row++) {
    const current = [row];
    for (let column = 1; column <= b.length; column++) {
      const replaced = previous[column - 1] + (a[row - 1] === b[column - 1] ? 0 : 1);
      const isSwap = a[row - 1] === b[column - 2] && a[row - 2] === b[column - 1];
      const swapped = isSwap ? older[column - 2] + 1 : Infinity;
      current.push(Math.min(replaced, swapped, previous[column] + 1, current[column - 1] + 1));
    }
    older = previous;
    previous = current;
  }
  return previous[b.length];
}
