// The gates of the table that take angles, in terms of those. A test holds each to the table.
import type { GateName } from '../../circuit/gates';

type Entries = readonly (readonly string[])[];

const COS = 'cos(θ/2)';
const SIN = 'sin(θ/2)';
const MINUS_I_SIN = `−i·${SIN}`;
const [BEHIND, AHEAD] = ['e^(−iθ/2)', 'e^(iθ/2)'];

const PHASE = diagonal('1', 'e^(iλ)');
const RX = [
  [COS, MINUS_I_SIN],
  [MINUS_I_SIN, COS],
];
const RY = [
  [COS, `−${SIN}`],
  [SIN, COS],
];
const RZ = diagonal(BEHIND, AHEAD);
const EULER = euler(undefined, 'iλ', 'iφ', 'i(φ+λ)');
const SPECIAL_PHASES = ['−i(φ+λ)/2', 'i(λ−φ)/2', 'i(φ−λ)/2', 'i(φ+λ)/2'];

export const SYMBOLIC_MATRICES: Readonly<Partial<Record<GateName, Entries>>> = {
  U: euler('iθ/2', 'i(θ/2+λ)', 'i(θ/2+φ)', 'i(θ/2+φ+λ)'),
  u: EULER,
  u3: euler(...SPECIAL_PHASES),
  u2: euler(...SPECIAL_PHASES).map((row) => row.map((entry) => entry.replace(/·.*/u, '/√2'))),
  u1: PHASE,
  p: PHASE,
  phase: PHASE,
  u0: diagonal('1', '1'),
  rx: RX,
  ry: RY,
  rz: RZ,
  cp: controlled(PHASE),
  cphase: controlled(PHASE),
  cu1: controlled(PHASE),
  crx: controlled(RX),
  cry: controlled(RY),
  crz: controlled(RZ),
  cu3: controlled(EULER),
  cu: controlled(euler('iγ', 'i(γ+λ)', 'i(γ+φ)', 'i(γ+φ+λ)')),
  rxx: [
    [COS, '0', '0', MINUS_I_SIN],
    ['0', COS, MINUS_I_SIN, '0'],
    ['0', MINUS_I_SIN, COS, '0'],
    [MINUS_I_SIN, '0', '0', COS],
  ],
  rzz: diagonal(BEHIND, AHEAD, AHEAD, BEHIND),
};

function diagonal(...entries: string[]): Entries {
  return entries.map((entry, row) => entries.map((_, column) => (column === row ? entry : '0')));
}

/** A rotation about Y whose entries, row by row, have these exponents of e as their phases. */
function euler(...exponents: (string | undefined)[]): Entries {
  const [a, b, c, d] = exponents.map((exponent) => (exponent ? `e^(${exponent})·` : ''));
  return [
    [a + COS, `−${b}${SIN}`],
    [c + SIN, d + COS],
  ];
}

/** The control is the first qubit, and so the lowest bit of an index. */
function controlled([[a, b], [c, d]]: Entries): Entries {
  return [
    ['1', '0', '0', '0'],
    ['0', a, '0', b],
    ['0', '0', '1', '0'],
    ['0', c, '0', d],
  ];
}
