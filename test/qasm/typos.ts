// Realistic programs, and every way to get one of their tokens wrong.
import { tokenize } from '../../server/src/qasm/syntax/lexer';
import { versionOf } from '../../server/src/qasm/syntax/version';

export const OLD_STYLE = `OPENQASM 2.0;
include "qelib1.inc";
gate mix(theta, phi) left, right {
  rz(-theta/2) left;
  cx left, right;
  u3(theta, 0, phi + pi) right;
}
gate pair left,right { h left; mix(0.1, 0.2) left, right; }
qreg data[3];
qreg spare[1];
creg result[3];
creg flag[1];
h data;
pair data[0], data[1];
mix(pi/4, 0.5) data[1], data[2];
barrier data, spare;
cx data[2], spare[0];
measure spare[0] -> flag[0];
if (flag == 1) x data[0];
reset spare;
pair data[2], data[0];
measure data -> result;
`;

export const NEW_STYLE = `OPENQASM 3.0;
include "stdgates.inc";
const int width = 3;
qubit[width] data;
qubit spare;
bit[width] result;
array[float, 2] angles = {0.1, 0.2};
let ends = data[0] ++ data[2];
gate mix(theta) left, right {
  ctrl @ rz(theta / 2) left, right;
  inv @ s right;
}
def parity(
  qubit[width] block,
  qubit probe) -> bit {
  for int place in [0:width - 1] {
    cx block[place], probe;
  }
  return measure probe;
}
int rounds = 0;
while (rounds < 2) {
  mix(angles[rounds]) ends[0], ends[1];
  rounds += 1;
}
h data;
bit flag = parity(data, spare);
if (flag) {
  x data[0];
} else {
  z data[1];
}
switch (rounds) {
  case 1, 2 {
    pow(0.5) @ x data[2];
  }
  default {
    reset spare;
  }
}
box {
  delay[100ns] data[0];
}
barrier data;
result = measure data;
`;

export interface Typo {
  readonly text: string;
  /** The line as it became, for a failure's message. */
  readonly line: string;
}

const SLIPS: Record<string, (token: string) => string | undefined> = {
  dropped: () => '',
  doubled: (token) => `${token} ${token}`,
  'replaced by a stray character': () => '?',
  'followed by a stray character': (token) => `${token}?`,
  misspelt: (token) =>
    /^"?[a-z]{3}/i.test(token) ? token.replace(/^("?.)(.)(.)/, '$1$3$2') : undefined,
  'the key beside it': (token) => NEIGHBOURS[token],
};

const NEIGHBOURS = {
  ';': ':',
  ',': '.',
  '(': '[',
  ')': ']',
  '[': '(',
  ']': ')',
  '{': '[',
  '}': ']',
  '==': '=',
  '->': '-',
};

export const KINDS_OF_SLIP = Object.keys(SLIPS);

export function typosIn(source: string, kind: string): Typo[] {
  return tokenize(source, versionOf(source)).tokens.flatMap(({ image, startOffset }) => {
    const typed = SLIPS[kind](image);
    if (typed === undefined || typed === image) return [];
    const text = source.slice(0, startOffset) + typed + source.slice(startOffset + image.length);
    return { text, line: text.split('\n')[source.slice(0, startOffset).split('\n').length - 1] };
  });
}
