const HEADER = 'OPENQASM 2.0;\ninclude "qelib1.inc";\n';

export const BELL = `${HEADER}qreg q[2];\ncreg c[2];\nh q[0];\ncx q[0], q[1];\nmeasure q -> c;\n`;

/** Line 4 names a gate that does not exist. */
export const BROKEN = `${HEADER}qreg q[2];\nhadamard q[0];\n`;

/** It has 128 outcomes of 55 bits. */
export const LONG_OUTCOMES =
  `${HEADER}qreg q[7];\ncreg unused[48];\ncreg c[7];\n` +
  'ry(1) q;\ncx q[0], q[1];\ncx q[2], q[3];\nmeasure q -> c;\n';

/** Without it, a slow run would be refused or go to a quicker engine. */
export const PATIENTLY = '// noisefold.engine: dense\n// noisefold.timeBudget: 1000000\n';

export const TOO_WIDE = entangled(20, 30) + PATIENTLY;

/** It runs for minutes, so a test always finds it under way. */
export const SLOW = entangled(12, 300) + PATIENTLY;

/** Layers of rotations and a chain of cx gates, which leave no qubit and no gate to be skipped. */
function entangled(qubits: number, layers: number): string {
  const links = Array.from({ length: qubits - 1 }, (_, low) => `cx q[${low}], q[${low + 1}];`);
  const layer = `ry(0.4) q; ${links.join(' ')}\n`;
  return `${HEADER}qreg q[${qubits}];\n${layer.repeat(layers)}`;
}

/** At each angle, <Z> is cos(theta) without noise, and 0.9 of that with it. */
export const ROTATION = `// noisefold.observable: Z0
// noisefold.noise: depolarizing:0.1,0
// noisefold.shots: exact
// noisefold.input: theta=1
OPENQASM 3.0;
include "stdgates.inc";
input float theta;
qubit q;
ry(theta) q;
`;

/** Every Pauli product on four qubits. The coefficient of the nth is n. */
export const MANY_TERMS = Array.from({ length: 255 }, (_, index) => {
  const axes = [...(index + 1).toString(4)].reverse().map((digit) => 'IXYZ'[Number(digit)]);
  const factors = axes.flatMap((axis, qubit) => (axis === 'I' ? [] : `${axis}${qubit}`));
  return `${index + 1}*${factors.join(' ')}`;
}).join(' + ');

/** Only cx is noisy, so <ZZ> is 0.9 to the power of the scale factor, and mitigates to 1. */
export const DECAY = `// noisefold.observable: ZZ
// noisefold.noise: depolarizing:0,0.1
// noisefold.fit: exp
// noisefold.shots: exact
${BELL}`;

/** Its first point takes a moment, and its last minutes. */
export const SLOW_TO_FINISH = `// noisefold.observable: Z0
// noisefold.scaleFactors: 1, 3, 999
${entangled(10, 12)}${PATIENTLY}`;

/** Each value of its input takes a moment. */
export const SLOW_TO_SWEEP = `// noisefold.observable: Z0
// noisefold.input: theta=1
${entangled(9, 12)
  .replace(HEADER, 'OPENQASM 3.0;\ninclude "stdgates.inc";\ninput float theta;\n')
  .replaceAll('0.4', 'theta')}`;
