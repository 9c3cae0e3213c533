/** All lie above real use. They keep the time, memory and stack that any text can take bounded. */
export const QASM_LIMITS = {
  /** Brackets, blocks, and gates defined in terms of each other. */
  nesting: 200,
  /** In one expression. A chain of operators makes a tree as deep as the chain is long. */
  operators: 2000,
  /** Qubits in all registers together, and likewise bits. */
  wires: 1_000_000,
  /** After gates are expanded and registers are broadcast. */
  operations: 2_000_000,
  /** Work that need not leave an operation behind: values computed and operands passed. */
  steps: 20_000_000,
  /** Bits that a condition may read, unless it only compares one register with a number. */
  conditionBits: 12,
  /** The width of a classical value. */
  valueBits: 4096,
  includeDepth: 32,
  includes: 1000,
  /** Of each severity. */
  diagnostics: 500,
} as const;
