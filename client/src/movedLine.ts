/**
 * Where a line, from 1, is after edits. Undefined if there are edits both at or above it and at or
 * below it, since a circuit has too many lines alike for a search to be sure.
 */
export function movedLine(before: string, after: string, line: number): number | undefined {
  const [old, current] = [before, after].map((text) => text.split(/\r\n?|\n/u));
  if (old.slice(0, line).every((text, index) => text === current[index])) return line;
  const moved = line + current.length - old.length;
  const isKept = old.slice(line - 1).every((text, index) => text === current[moved - 1 + index]);
  return isKept ? moved : undefined;
}
