import { expect, it } from 'vitest';
import { movedLine } from '../../client/src/movedLine';

it.each([
  ['a b c', 2],
  ['a b x y', 2],
  ['x y a b c', 4],
  ['b c', 1],
  ['a x c', undefined],
  ['x b y', undefined],
  ['', undefined],
])('finds the second line of "a b c" in "%s" at %s', (after, line) => {
  expect(movedLine('a\nb\nc', after.replaceAll(' ', '\r\n'), 2)).toBe(line);
});
