// Random programs that compute with measured bits. Each comes with a plain JavaScript twin, which
// runs it for one sequence of outcomes as a controller would.
import type { Random } from '../../../server/src/numerics/random';
import { V3 } from '../sources';

/** One shot. Its outcomes hang on what was done before, so that measuring twice gives the same. */
export class Shot {
  readonly trace: string[] = [];
  /** The declared bits. */
  readonly c = [0, 0, 0];
  n = 0;
  u = 0;
  f = 0;

  constructor(private readonly outcomes: readonly number[]) {}

  measure(qubit: number): number {
    return this.outcomes[(3 * this.trace.length + qubit) % this.outcomes.length];
  }
}

type Exit = 'break' | 'continue' | 'end' | undefined | void;
type Piece<Result> = readonly [text: string, run: (shot: Shot) => Result];

export function randomProgram(random: Random, assignsBits: boolean): Piece<Exit> {
  const below = (count: number) => Math.floor(random() * count);
  const pick = <Item>(makers: readonly (() => Item)[]) => makers[below(makers.length)]();
  const whole = ({ c }: Shot) => c[0] + 2 * c[1] + 4 * c[2];

  const integer = (depth: number): Piece<number> => {
    const k = below(8);
    const leaves: (() => Piece<number>)[] = [
      () => [`${k}`, () => k],
      () => ['n', (shot) => shot.n],
      () => ['u', (shot) => shot.u],
      () => ['int(c)', whole],
      () => ['int[3](c)', (shot) => (whole(shot) << 29) >> 29],
      () => ['popcount(c)', ({ c }) => c[0] + c[1] + c[2]],
      () => [`uint[3](~c ^ (c << 1))`, (shot) => (~whole(shot) ^ (whole(shot) << 1)) & 7],
      () => [`(rotr(u, 1) | ${k})`, ({ u }) => (u >> 1) | ((u & 1) << 2) | k],
      () => [`(u & uint[3](c >> 1))`, (shot) => shot.u & (whole(shot) >> 1)],
    ];
    if (depth === 0 || below(3) > 0) return pick(leaves);
    const [[left, a], [right, b]] = [integer(depth - 1), integer(depth - 1)];
    return pick<Piece<number>>([
      () => [`(${left} + ${right})`, (shot) => a(shot) + b(shot)],
      () => [`(${left} - 2 * ${right})`, (shot) => a(shot) - 2 * b(shot)],
    ]);
  };

  const test = (depth: number): Piece<boolean> => {
    const k = below(3);
    const [[left, a], [right, b]] = [integer(1), integer(0)];
    const leaves: (() => Piece<boolean>)[] = [
      () => [`bool(c[${k}])`, ({ c }) => c[k] === 1],
      () => [`!c[${k}]`, ({ c }) => c[k] === 0],
      () => [`c == ${k}`, (shot) => whole(shot) === k],
      () => ['f', ({ f }) => f === 1],
      () => [`bool(u[${k}])`, ({ u }) => ((u >> k) & 1) === 1],
      () => [`${left} != ${right}`, (shot) => a(shot) !== b(shot)],
      () => [`${left} < ${right}`, (shot) => a(shot) < b(shot)],
      () => [`${left} >= ${right}`, (shot) => a(shot) >= b(shot)],
      () => [`bool(probe(q[${k}]))`, (shot) => probe(shot, k) === 1],
    ];
    if (depth === 0 || below(3) > 0) return pick(leaves);
    const [[first, x], [second, y]] = [test(depth - 1), test(depth - 1)];
    return pick<Piece<boolean>>([
      () => [`(${first} && ${second})`, (shot) => x(shot) && y(shot)],
      () => [`(${first} || ${second})`, (shot) => x(shot) || y(shot)],
    ]);
  };

  const block = (length: number, depth: number, inLoop: boolean): Piece<Exit> => {
    const pieces = Array.from({ length }, () => statement(depth, inLoop));
    const run = (shot: Shot) =>
      pieces.reduce<Exit>((exit, [, each]) => exit ?? each(shot), undefined);
    return [pieces.map(([text]) => text).join(' '), run];
  };

  const statement = (depth: number, inLoop: boolean): Piece<Exit> => {
    const [j, k] = [below(3), below(3)];
    const [[number, value], [condition, holds]] = [integer(1), test(1)];
    const measuring = (text: string, store: (shot: Shot, bit: number) => unknown): Piece<Exit> => [
      `h q[${k}]; ${text}`,
      (shot) => {
        shot.trace.push(`h ${k}`);
        store(shot, shot.measure(k));
      },
    ];
    const makers: (() => Piece<Exit>)[] = [
      () => [`rz(${number}) q[${k}];`, (shot) => void shot.trace.push(`rz${value(shot)} ${k}`)],
      () => [`x q[uint[1](${number})];`, (shot) => void shot.trace.push(`x ${value(shot) & 1}`)],
      () => measuring(`c[${j}] = measure q[${k}];`, ({ c }, bit) => (c[j] = bit)),
      () => measuring(`measure q[${k}] -> c[${j}];`, ({ c }, bit) => (c[j] = bit)),
      () =>
        measuring(
          `u[${j}] = measure q[${k}];`,
          (shot, bit) => (shot.u = (shot.u & ~(1 << j)) | (bit << j)),
        ),
      () => [`c[${j}] = probe(q[${k}]);`, (shot) => void (shot.c[j] = probe(shot, k))],
      () => [`c[${j}] = c[${k}];`, ({ c }) => void (c[j] = c[k])],
      () => [`n = ${number};`, (shot) => void (shot.n = (value(shot) << 28) >> 28)],
      () => [`u += ${number};`, (shot) => void (shot.u = (shot.u + value(shot)) & 7)],
      () => ['u = uint[3](c);', (shot) => void (shot.u = whole(shot))],
      () => [`f = ${condition};`, (shot) => void (shot.f = Number(holds(shot)))],
    ];
    if (assignsBits) {
      makers.push(() => [
        `c[${j}] = ${condition};`,
        (shot) => void (shot.c[j] = Number(holds(shot))),
      ]);
    }
    const exit = inLoop ? (['break', 'continue', 'end'] as const)[j] : 'end';
    if (inLoop || j === 0) {
      makers.push(() => [`if (${condition}) ${exit};`, (shot) => (holds(shot) ? exit : undefined)]);
    }
    if (depth === 0 || below(3) > 0) return pick(makers);
    const isLoop = below(3) === 0;
    const [[first, runFirst], [second, runSecond]] = [
      block(1 + below(3), depth - 1, inLoop || isLoop),
      block(below(3), depth - 1, inLoop),
    ];
    const repeat = (shot: Shot, goesOn: (round: number) => boolean): Exit => {
      for (let round = 0; goesOn(round); round++) {
        const taken = runFirst(shot);
        if (taken === 'break' || taken === 'end') return taken === 'end' ? taken : undefined;
      }
    };
    const bounded = `{ int r = 0; while (r < 2 && ${condition}) { r += 1; ${first} } }`;
    if (isLoop && j === 0)
      return [bounded, (shot) => repeat(shot, (round) => round < 2 && holds(shot))];
    if (isLoop)
      return [`for int i in [0:1] { ${first} }`, (shot) => repeat(shot, (round) => round < 2)];
    if (j > 0) {
      const text = `if (${condition}) { ${first} } else { ${second} }`;
      return [text, (shot) => (holds(shot) ? runFirst : runSecond)(shot)];
    }
    const text = `switch (${number}) { case 1, 2 { ${first} } default { ${second} } }`;
    return [text, (shot) => ([1, 2].includes(value(shot)) ? runFirst : runSecond)(shot)];
  };

  const [text, run] = block(8, 2, false);
  return [`${V3}${PRELUDE}\n${text}`, run];
}

const PRELUDE = `int[4] n = 0; uint[3] u = 0; bool f = false;
def probe(qubit a) -> bit { h a; bit b = measure a; if (b) { y a; return measure a; } return b; }`;

function probe(shot: Shot, qubit: number): number {
  shot.trace.push(`h ${qubit}`);
  if (shot.measure(qubit) === 0) return 0;
  shot.trace.push(`y ${qubit}`);
  return shot.measure(qubit);
}
