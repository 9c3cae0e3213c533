// The shape of a stored report. Each schema is made in a function, so that a command which reads
// no report does not pay for building it.
import * as z from 'zod/mini';
import { SERIES_COLORS, SERIES_SYMBOLS } from './figure';

export const REPORT_KINDS = ['zne', 'comparison', 'sweep', 'optimization'] as const;

export function reportSchema(kind: (typeof REPORT_KINDS)[number]): z.ZodMiniType {
  const unknownWhole = z.nullable(whole());
  return z.object({
    productVersion: z.string(),
    ideal: z.nullable(z.number()),
    idealError: z.optional(size()),
    unmitigated: z.object(estimate()),
    mitigated: mitigated(),
    points: some(
      z.object({
        ...estimate(),
        requested: z.number().check(z.gt(0)),
        scale: z.number().check(z.gt(0)),
        scaleDoubt: size(),
        repeats: whole(),
        shots: unknownWhole,
        truncation: z.optional(size()),
        gates: unknownWhole,
        twoQubitGates: unknownWhole,
        depth: unknownWhole,
      }),
    ),
    fit: z.object({
      model: z.string(),
      reason: z.string(),
      parameters: named(computed()),
      perTerm: z.boolean(),
      residuals: z.optional(z.array(computed())),
      reducedChiSquare: z.optional(computed()),
    }),
    terms: z.array(
      z.object({
        term: z.string(),
        coefficient: z.number(),
        ideal: z.nullable(z.number()),
        unmitigated: z.object(estimate()),
        mitigated: z.object({ value: z.number(), statisticalError: size() }),
      }),
    ),
    warnings: warnings(),
    observable: z.nullable(
      z.object({
        text: z.string(),
        origin: z.enum(['given', 'likeliest-outcome', 'first-qubit']),
        description: z.string(),
      }),
    ),
    circuit: z.nullable(
      z.object({ qubits: whole(), gates: whole(), twoQubitGates: whole(), depth: whole() }),
    ),
    source: z.object({
      name: z.string(),
      text: z.string(),
      includes: z.optional(named(z.string())),
    }),
    options: options(),
    seed: z.nullable(z.int()),
    engine: z.nullable(z.string()),
    engineChoice: z.optional(
      z.object({ reason: z.string(), estimates: z.array(z.object({ engine: z.string() })) }),
    ),
    figures: some(figure()),
    data: z.optional(data()),
    dropped: z.optional(z.array(whole())),
    overlays: z.optional(z.array(z.extend(mitigated(), { model: z.string(), fitted: z.string() }))),
    figureOptions: z.optional(named(figureOptions())),
    ...(kind !== 'zne' && { [kind]: SECTIONS[kind](), request: z.optional(request()) }),
  });
}

const SECTIONS = { comparison, sweep, optimization };

const whole = () => z.int().check(z.gte(0));
const size = () => z.number().check(z.gte(0));
const some = <Item extends z.ZodMiniType>(item: Item) => z.array(item).check(z.minLength(1));
const named = <Item extends z.ZodMiniType>(item: Item) => z.record(z.string(), item);
const estimate = () => ({ value: z.number(), stderr: size() });
const warnings = () => z.array(z.object({ code: z.string(), message: z.string() }));

/** A curve may overflow far from its points, and JSON writes that as null. */
const computed = () => z.nullable(z.number());

function mitigated() {
  const interval = z.tuple([z.number(), z.number()]);
  return z.object({ ...estimate(), interval, statisticalError: size() });
}

function options() {
  const scalar = z.union([z.string(), z.number()]);
  return named(z.union([scalar, z.boolean(), z.array(scalar), named(z.number())]));
}

function data() {
  const shared = { adaptive: z.boolean(), warnings: warnings() };
  const factor = z.object({ qubit: whole(), operator: z.enum(['X', 'Y', 'Z', '0', '1']) });
  const probe = z.object({ qubit: whole(), axis: z.enum(['X', 'Y', 'Z']) });
  const sample = z.object({
    outcomes: some(z.string().check(z.regex(/^[01]+$/u))),
    counts: some(whole()),
  });
  const termSample = z.object({ shots: z.int().check(z.gte(1)), ones: z.array(whole()) });
  const doubts = { truncation: z.optional(z.array(size())), grain: z.optional(size()) };
  return z.discriminatedUnion('type', [
    z.object({
      ...shared,
      type: z.literal('terms'),
      observable: z.object({
        constant: z.number(),
        terms: z.array(z.object({ coefficient: z.number(), product: some(factor) })),
      }),
      groups: z.array(z.object({ probes: some(probe), members: some(whole()) })),
      levels: some(
        z.union([
          z.object({ values: some(z.array(z.number())), ...doubts }),
          z.object({ samples: some(z.array(sample)), ...doubts }),
          z.object({ termSamples: some(z.array(termSample)), ...doubts }),
        ]),
      ),
      qasm: z.optional(z.string()),
    }),
    z.object({
      ...shared,
      type: z.literal('values'),
      errors: z.array(z.nullable(size())),
      plain: z.optional(z.object({ value: z.number(), stderr: z.nullable(size()) })),
    }),
  ]);
}

function style() {
  return { color: z.optional(z.enum(SERIES_COLORS)), symbol: z.optional(z.enum(SERIES_SYMBOLS)) };
}

function axis() {
  return z.partial(
    z.object({
      label: z.string(),
      unit: z.string(),
      min: z.number(),
      max: z.number(),
      log: z.boolean(),
      siPrefix: z.boolean(),
      categories: z.array(z.string()),
    }),
  );
}

function figure() {
  const list = z.array(computed());
  const end = z.optional(list);
  const base = {
    ...style(),
    label: z.string(),
    role: z.enum(['measured', 'fit', 'estimate', 'ideal', 'dropped', 'guide']),
    variant: z.optional(whole()),
  };
  const ends = { low: end, high: end, left: end, right: end, nudge: z.optional(z.number()) };
  const series = z.discriminatedUnion('type', [
    z.object({ ...base, type: z.literal('points'), x: list, y: list, ...ends }),
    z.object({ ...base, type: z.enum(['scatter', 'line', 'bars']), x: list, y: list }),
    z.object({ ...base, type: z.literal('band'), x: list, low: list, high: list }),
    z.object({ ...base, type: z.literal('histogram'), edges: list, y: list }),
    z.object({ ...base, type: z.literal('rule'), y: z.number() }),
  ]);
  const labelled = z.extend(axis(), { label: z.string() });
  return z.object({
    id: z.string(),
    title: z.string(),
    description: z.string(),
    notes: z.optional(z.array(z.string())),
    panels: some(
      z.object({
        x: labelled,
        y: labelled,
        series: z.array(series),
        title: z.optional(z.string()),
        height: z.optional(z.number().check(z.gt(0))),
      }),
    ),
  });
}

function figureOptions() {
  return z.partial(
    z.object({ title: z.string(), axes: named(axis()), series: named(z.object(style())) }),
  );
}

function request() {
  return z.object({
    options: options(),
    over: z.optional(z.array(z.string())),
    from: z.optional(z.string()),
    to: z.optional(z.string()),
    steps: z.optional(whole()),
    maxEvaluations: z.optional(whole()),
  });
}

function comparison() {
  const score = {
    error: z.object(estimate()),
    bias: z.object(estimate()),
    intervalWidth: size(),
    samples: whole(),
  };
  const strategy = { scaling: z.string(), scaleFactors: z.array(z.number()), fit: z.string() };
  return z.object({
    shots: whole(),
    strategies: some(
      z.object({ ...strategy, ...score, configured: z.boolean(), tied: z.boolean() }),
    ),
    unmitigated: z.object(score),
    skipped: z.array(z.object({ name: z.string(), reason: z.string() })),
    verdict: z.string(),
    directives: named(z.string()),
  });
}

function sweep() {
  const point = z.object({
    at: z.number(),
    ideal: z.nullable(z.number()),
    idealError: z.optional(size()),
    unmitigated: z.object(estimate()),
    mitigated: mitigated(),
    warnings: z.array(z.string()),
  });
  return z.object({ input: z.string(), points: some(point), lowest: whole(), totalShots: whole() });
}

function optimization() {
  return z.object({
    goal: z.enum(['minimum', 'maximum']),
    inputs: named(z.number()),
    trace: some(z.object({ ...estimate(), inputs: named(z.number()) })),
    converged: z.boolean(),
    totalShots: whole(),
  });
}
