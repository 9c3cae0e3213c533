/** The body starts on line 3. */
export function qasm2(body: string) {
  return `OPENQASM 2.0;\ninclude "qelib1.inc";\n${body}\n`;
}

export const BELL = qasm2('qreg q[2];\nh q[0];\ncx q[0], q[1];');

/** Takes the engine minutes, so that a test can act while it runs. */
export const ENDLESS = qasm2(
  'qreg q[11];\n' +
    Array.from(
      { length: 20000 },
      (_, i) => `rx(0.3) q[${i % 11}]; cx q[${i % 11}], q[${(i + 1 + (i % 7)) % 11}];`,
    ).join('\n') +
    '\n// noisefold.engine: dense\n// noisefold.timeBudget: 1000000\n',
);

/** One line of gates on the register `q`, all of whose qubits are then in use at once. */
export function tangleOf(qubits: number): string {
  const pairs = Array.from({ length: qubits }, (_, a) =>
    Array.from({ length: a }, (_, b) => `cx q[${a}], q[${b}]; rx(1) q[${a}]; ry(1) q[${b}];`),
  );
  return `h q; ${pairs.flat().join(' ')} `.repeat(3);
}
