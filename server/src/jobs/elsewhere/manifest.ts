// A plan's manifest. Users store it, so its format only grows, and docs/elsewhere.md describes it.
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod/mini';
import { NoisefoldError } from '../../circuit/errors';
import { SCALINGS } from '../../mitigation/scaling/scale';
import { isRecord } from './counts';
import { readJsonFile } from './json';

export const MANIFEST_FILE = 'manifest.json';
export const NOTE_FILE = 'HOW-TO-RUN.md';
export const ALL_COUNTS_FILE = 'counts.json';

export const PLAN_FORMAT = 'noisefold-plan';
export const PLAN_VERSION = 1;

type Frozen<T> = { readonly [Key in keyof T]: Frozen<T[Key]> };

export type Manifest = Frozen<z.infer<ReturnType<typeof manifestSchema>>>;
export type ManifestCircuit = Manifest['circuits'][number];

export function readManifest(folder: string): Manifest {
  const path = join(folder, MANIFEST_FILE);
  const refuse = (message: string): NoisefoldError => new NoisefoldError('bad-plan', message);
  if (!existsSync(path)) throw refuse(`There is no ${path}. Give the folder that plan wrote.`);
  const damaged = (fault: string): NoisefoldError =>
    refuse(
      `${MANIFEST_FILE} is damaged: ${fault}. Restore it, or plan again with the same options.`,
    );

  const read = readJsonFile(path);
  if ('fault' in read) throw damaged(read.fault);
  const { json } = read;
  if (!isRecord(json) || json.format !== PLAN_FORMAT) {
    throw refuse(`${path} is not the manifest of a Noisefold plan.`);
  }
  if (typeof json.version === 'number' && json.version > PLAN_VERSION) {
    throw refuse(
      `The plan has version ${json.version} of the format, and this Noisefold reads up to ` +
        `${PLAN_VERSION}. Update Noisefold.`,
    );
  }
  const { data, error } = manifestSchema().safeParse(json);
  if (error) throw damaged(`${error.issues[0].path.join('.')} is missing or has a wrong value`);
  const fault = inconsistency(data);
  if (fault) throw damaged(fault);
  return data;
}

/** It is the same after a change of line endings, as on a way through git or Windows. */
export function fingerprint(qasm: string): string {
  return createHash('sha256').update(qasm.replace(/\r\n?/gu, '\n')).digest('hex');
}

/** A function, so that commands which read no plan do not pay for building it. */
function manifestSchema() {
  const whole = z.int().check(z.gte(0));
  const positive = z.int().check(z.gte(1));
  const factor = z.number().check(z.gte(1));
  const some = <Item extends z.ZodMiniType>(item: Item) => z.array(item).check(z.minLength(1));
  const fileName = z.string().check(z.regex(/^[^/\\]+$/u));
  const sizes = { gates: whole, twoQubitGates: whole, depth: whole };
  const numbers = z.record(z.string(), z.number());
  const scalar = z.union([z.string(), z.number()]);
  const product = some(z.object({ qubit: whole, operator: z.enum(['X', 'Y', 'Z', '0', '1']) }));
  return z.object({
    format: z.literal(PLAN_FORMAT),
    version: z.literal(PLAN_VERSION),
    productVersion: z.string(),
    circuits: some(
      z.object({
        name: fileName,
        file: fileName,
        countsFile: fileName,
        shots: positive,
        level: whole,
        draw: whole,
        group: whole,
        bits: positive,
        probeBits: some(whole),
        sha256: z.string(),
      }),
    ),
    levels: some(
      z.object({
        requested: factor,
        scale: factor,
        scaleDoubt: z.number().check(z.gte(0)),
        repeats: positive,
        ...sizes,
      }),
    ),
    fitted: positive,
    groups: some(
      z.object({
        probes: some(z.object({ qubit: whole, axis: z.enum(['X', 'Y', 'Z']) })),
        members: some(whole),
      }),
    ),
    observable: z.object({
      text: z.string(),
      origin: z.enum(['given', 'likeliest-outcome', 'first-qubit']),
      description: z.string(),
      constant: z.number(),
      terms: some(z.object({ coefficient: z.number(), product })),
    }),
    circuit: z.object({ qubits: positive, ...sizes, qasm: z.string() }),
    source: z.object({
      name: z.string(),
      text: z.string(),
      includes: z.optional(z.record(z.string(), z.string())),
    }),
    options: z.catchall(
      z.object({
        scaling: z.enum(SCALINGS),
        foldGates: z.enum(['all', 'two-qubit']),
        fidelities: numbers,
        layers: z.array(whole),
        seed: z.int(),
      }),
      z.union([scalar, z.boolean(), z.array(scalar), numbers]),
    ),
    warnings: z.array(z.object({ code: z.string(), message: z.string() })),
  });
}

/** Parts that are each well formed may still not go together, as after an edit by hand. */
function inconsistency({
  circuits,
  levels,
  fitted,
  groups,
  observable,
}: Manifest): string | undefined {
  if (fitted > levels.length || !levels.some(({ scale }) => scale === 1))
    return 'a level is missing';
  const members = groups.flatMap((group) => group.members).sort((a, b) => a - b);
  const isCovered =
    members.join() === [...observable.terms.keys()].join() &&
    groups.every(({ members: own, probes }) => {
      const probed = new Set(probes.map(({ qubit }) => qubit));
      return own.every((term) =>
        observable.terms[term].product.every(({ qubit }) => probed.has(qubit)),
      );
    });
  if (!isCovered) return "the groups do not measure the observable's terms";
  const places = new Set(circuits.map(({ level, draw, group }) => `${level} ${draw} ${group}`));
  const needed = groups.length * levels.reduce((total, { repeats }) => total + repeats, 0);
  const names = new Set(circuits.map(({ name }) => name));
  if ([places.size, names.size, circuits.length].some((size) => size !== needed)) {
    return `it must list ${needed} different circuits`;
  }
  const stray = circuits.find(
    ({ level, draw, group, bits, probeBits }) =>
      !(draw < levels[level]?.repeats) ||
      probeBits.length !== groups[group]?.probes.length ||
      probeBits.some((bit) => bit >= bits),
  );
  return stray && `the entry of ${stray.name} does not fit its level or group`;
}
