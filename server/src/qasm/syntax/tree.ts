// The syntax tree of both versions. It holds only what the text holds: a statement that could
// not be parsed is a `Broken` node, and no node is made up to fill a gap. The one exception
// is the `int` of a loop variable that has no type, whose span is empty.

export type Version = 2 | 3;

/** UTF-16 offsets. The end is exclusive. A node's span covers those of its children. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Program {
  /** The header, if there is one, is the first of them. */
  readonly statements: readonly Statement[];
  readonly comments: readonly Comment[];
}

export interface Comment extends Span {
  /** With its markers. */
  readonly text: string;
}

type NodeOf<Kind extends string, Fields = unknown> = Span & Readonly<{ kind: Kind } & Fields>;

export type Node =
  Statement | Value | IndexItem | Type | Parameter | Modifier | Case | Annotation | Text;

export type Statement =
  | NodeOf<'header', { version: string }>
  | Include
  | NodeOf<'pragma', { text: string }>
  | NodeOf<'annotated', { annotations: readonly Annotation[]; statement: Statement }>
  | Block
  | Broken
  | RegisterDeclaration
  | Declaration
  | NodeOf<'alias', { name: Identifier; parts: readonly Expression[] }>
  | GateDefinition
  | Subroutine
  | GateCall
  | NodeOf<'measure', { value: Measurement | GateCall; target?: Expression }>
  | NodeOf<'reset', { operand: Expression }>
  | NodeOf<'barrier' | 'nop', { operands: readonly Expression[] }>
  | NodeOf<'delay', { duration: Expression; operands: readonly Expression[] }>
  | NodeOf<'box', { duration?: Expression; body: Block }>
  | NodeOf<'assignment', { target: Expression; operator: string; value: Value }>
  | NodeOf<'expression', { expression: Expression }>
  | If
  | NodeOf<'for', { type: ScalarType; name: Identifier; values: IndexItem; body: Statement }>
  | NodeOf<'while', { condition: Expression; body: Statement }>
  | NodeOf<'switch', { subject: Expression; cases: readonly Case[] }>
  | NodeOf<'break' | 'continue' | 'end'>
  | NodeOf<'return', { value?: Value }>
  | NodeOf<'defcalgrammar', { name: Text }>
  | NodeOf<'cal', { body: Text }>
  | CalibrationDefinition;

export type Include = NodeOf<'include', { path: Text }>;

export type Annotation = NodeOf<'annotation', { name: string; text: string }>;

export type Block = NodeOf<'block', { statements: readonly Statement[] }>;

/** Text that recovery skipped. It may have been meant to declare its names or one that it lacks, or to include a file. */
export type Broken = NodeOf<
  'broken',
  { names: readonly string[]; mayInclude: boolean; lacksName: boolean }
>;

/** `qreg q[2];` or `creg c[2];` */
export type RegisterDeclaration = NodeOf<
  'register',
  { keyword: 'qreg' | 'creg'; name: Identifier; size?: Expression }
>;

/** A declaration that starts with its type, which may be `qubit`. */
export type Declaration = NodeOf<
  'declaration',
  { qualifier?: 'const' | 'input' | 'output'; type: Type; name: Identifier; value?: Value }
>;

/** An `opaque` gate has no body. */
export type GateDefinition = NodeOf<
  'gate',
  { name: Identifier; params: readonly Identifier[]; qubits: readonly Identifier[]; body?: Block }
>;

/** An `extern` has no body, and its parameters have no names. */
export type Subroutine = NodeOf<
  'def' | 'extern',
  { name: Identifier; params: readonly Parameter[]; returns?: ScalarType; body?: Block }
>;

/** `size` is that of a `qreg` or `creg`, which follows the name. */
export type Parameter = NodeOf<'parameter', { type: Type; name?: Identifier; size?: Expression }>;

/** `gphase` is a gate call too. */
export type GateCall = NodeOf<
  'gateCall',
  {
    modifiers: readonly Modifier[];
    name: Identifier;
    params: readonly Expression[];
    duration?: Expression;
    operands: readonly Expression[];
  }
>;

export type Modifier = NodeOf<
  'modifier',
  { name: 'inv' | 'pow' | 'ctrl' | 'negctrl'; argument?: Expression }
>;

export type If = NodeOf<
  'if',
  { condition: Expression; whenTrue: Statement; whenFalse?: Statement }
>;

/** The `default` case has no values. */
export type Case = NodeOf<'case', { values?: readonly Expression[]; body: Block }>;

export type CalibrationDefinition = NodeOf<
  'defcal',
  {
    name: Identifier;
    params: readonly (Parameter | Expression)[];
    operands: readonly Expression[];
    returns?: ScalarType;
    body: Text;
  }
>;

/** A string or a calibration body. The span has the quotes or braces, and the text does not. */
export type Text = NodeOf<'text', { text: string }>;

export type Type = ScalarType | ArrayType;

export type ScalarTypeName =
  | ('bit' | 'int' | 'uint' | 'float' | 'angle' | 'complex' | 'bool' | 'duration' | 'stretch')
  | ('qubit' | 'qreg' | 'creg');

/** `component` is the type of the two parts of a `complex`. */
export type ScalarType = NodeOf<
  'scalarType',
  { name: ScalarTypeName; size?: Expression; component?: ScalarType }
>;

/** `rank` is what `#dim` gives, in place of the dimensions. */
export type ArrayType = NodeOf<
  'arrayType',
  {
    access?: 'readonly' | 'mutable';
    element: ScalarType;
    dimensions: readonly Expression[];
    rank?: Expression;
  }
>;

/** What can be assigned or returned. A gate call gives a result if a `defcal` says so. */
export type Value = Expression | Measurement | GateCall | ArrayLiteral;

export type Measurement = NodeOf<'measurement', { operand: Expression }>;

export interface ArrayLiteral extends Span {
  readonly kind: 'array';
  readonly elements: readonly (Expression | ArrayLiteral)[];
}

export type Expression =
  | Identifier
  | NumberLiteral
  | NodeOf<'boolean', { value: boolean }>
  | NodeOf<'bitString', { digits: string }>
  | NodeOf<'physicalQubit', { index: number }>
  | NodeOf<'parenthesized', { inner: Expression }>
  | NodeOf<'unary', { operator: string; operand: Expression }>
  | Binary
  | Index
  | Call
  | NodeOf<'cast', { type: Type; operand: Expression }>
  | NodeOf<'durationof', { body: Block }>;

export interface Identifier extends Span {
  readonly kind: 'identifier';
  readonly name: string;
  /** Its place in the table of symbols, or `UNRESOLVED`. The checker fills it in. */
  symbol: number;
}

export const UNRESOLVED = -1;

/** `digits` is the number without underscores or unit, exact where `value` is not. */
export type NumberLiteral = NodeOf<
  'number',
  { value: number; digits: string; isInteger: boolean; unit?: string }
>;

/** The `^` of OpenQASM 2 is held as `**`. */
export interface Binary extends Span {
  readonly kind: 'binary';
  readonly operator: string;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Index extends Span {
  readonly kind: 'index';
  readonly target: Expression;
  readonly items: readonly IndexItem[];
}

export interface Call extends Span {
  readonly kind: 'call';
  readonly name: Identifier;
  readonly args: readonly Expression[];
}

export type IndexItem =
  | Expression
  | NodeOf<'range', { from?: Expression; step?: Expression; to?: Expression }>
  | NodeOf<'set', { elements: readonly Expression[] }>;
