/** All lie above real use. They keep the time, memory and stack that any text can take bounded. */
export const QASM_LIMITS = {
  /** Brackets, blocks, calls, and gates defined in terms of each other. */
  nesting: 200,
  /** In one expression. A chain of operators makes a tree as deep as the chain is long. */
  operators: 2000,
  /** Qubits in all registers together, and likewise bits, and the elements of one array. */
  wires: 1_000_000,
  /** After gates are expanded and registers are broadcast. */
  operations: 2_000_000,
  /** Work that need not leave an operation behind: values computed and operands passed. A long text gets more. */
  steps: 20_000_000,
  /** Those of one loop, so that an endless one is found soon. */
  loopSteps: 10_000_000,
  /** After this many steps, a program that has no circuit anyway gets its loops run only once. */
  searchSteps: 1_000_000,
  /** Values of measured bits that the condition of one branch lists, and cases of one operand. */
  conditionValues: 4096,
  /** Rounds of one loop that measurements decide on. */
  measuredRounds: 64,
  /** Calls of one subroutine inside each other that measurements decide on. */
  measuredCalls: 16,
  /** Measured bits that one value depends on. */
  diagramHeight: 1000,
  /** Cases that one operation on measured values tells apart. */
  diagramSplits: 8192,
  /** The same for a whole program, which gets one more for each of its characters. */
  diagramWork: 300_000,
  /** The width of a classical value. */
  valueBits: 4096,
  includeDepth: 32,
  includes: 1000,
  /** Of each severity. */
  diagnostics: 500,
} as const;
