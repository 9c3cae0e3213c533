/** An input that can be swept, and the range that the editor fills in for it. */
export interface SweepOffer {
  readonly over: string;
  /** Undefined where the file gives it none. */
  readonly value: number | undefined;
  /** Expressions, such as `2*pi`. */
  readonly from: string;
  readonly to: string;
  readonly steps: number;
}
