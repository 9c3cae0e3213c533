// Finds the counts of a plan's circuits in its folder.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { NoisefoldError } from '../../circuit/errors';
import type { Counts } from '../../circuit/executor';
import { fileFault, readTextFile } from '../files';
import { isRecord, looksLikeCounts, readCounts, shown, unwrapped } from './counts';
import { readJsonFile } from './json';
import { ALL_COUNTS_FILE, fingerprint, MANIFEST_FILE, type ManifestCircuit } from './manifest';

/** The counts of each circuit's probes. One error names everything that is missing or wrong. */
export function gatherCounts(folder: string, circuits: readonly ManifestCircuit[]): Counts[] {
  const offers = new Map(circuits.map(({ name }) => [name, [] as Offer[]]));
  const faults: string[] = [];
  for (const offer of jsonFilesIn(folder).flatMap((file) => offersIn(folder, file, offers))) {
    const own = offers.get(offer.name);
    if (own) own.push(offer);
    else if ('fault' in offer) faults.push(`${offer.file}: ${offer.fault}.`);
    else faults.push(`${offer.name}: ${offer.file} has counts for it, but it is not in the plan.`);
  }

  const missing: string[] = [];
  const gathered = circuits.flatMap((circuit) => {
    const { name, file, countsFile } = circuit;
    if (wasChanged(folder, circuit))
      faults.push(`${name}: ${file} was changed after the plan was written.`);
    const counts = agreedCounts(offers.get(name)!, circuit);
    if (counts === undefined) missing.push(`${name}: no counts. Expected ${countsFile}.`);
    else if (typeof counts === 'string') faults.push(`${name}: ${counts}.`);
    return typeof counts === 'object' ? [counts] : [];
  });
  if (faults.length + missing.length === 0) return gathered;
  const heading =
    faults.length > 0
      ? 'The counts do not match the plan'
      : `Counts are missing for ${missing.length} of the plan's ${circuits.length} circuits`;
  throw new NoisefoldError(
    faults.length > 0 ? 'mismatched-counts' : 'missing-counts',
    [`${heading}:`, ...faults, ...missing].join('\n  '),
  );
}

/** The names of the files that counts would be taken from. */
export function filesWithCounts(folder: string, circuits: readonly ManifestCircuit[]): string[] {
  const planned = new Map(circuits.map((circuit) => [circuit.name, circuit]));
  return jsonFilesIn(folder).filter((file) => offersIn(folder, file, planned).length > 0);
}

/** What a file holds under a name. */
type Offer = { readonly name: string; readonly file: string } & ReturnType<typeof readJsonFile>;

function jsonFilesIn(folder: string): string[] {
  try {
    // macOS leaves a hidden twin of each file in archives and on foreign disks.
    const files = readdirSync(folder).filter((file) => /^[^.].*\.json$/iu.test(file));
    return files.filter((file) => file !== MANIFEST_FILE).sort();
  } catch (error) {
    throw new NoisefoldError('unreadable-file', `Cannot read ${folder}: ${fileFault(error)}.`);
  }
}

/** Nothing for a file that has no bearing on counts, such as a saved report. */
function offersIn(folder: string, file: string, planned: ReadonlyMap<string, unknown>): Offer[] {
  const read = readJsonFile(join(folder, file));
  const own = { name: nameIn(file), file, ...read };
  const isForAll = file === ALL_COUNTS_FILE;
  if (planned.has(own.name)) return [own];
  if ('fault' in read) return isForAll ? [own] : [];
  const entries = looksLikeCounts(read.json) ? undefined : namedEntries(unwrapped(read.json));
  const offers = entries?.map(([name, json]) => ({ name: nameIn(name), file, json }));
  if (offers && (isForAll || offers.some(({ name }) => planned.has(name)))) {
    // Beside counts there may be notes, such as the backend's name.
    return offers.filter(({ name, json }) => planned.has(name) || looksLikeCounts(json));
  }
  if (!isForAll) return looksLikeCounts(read.json) ? [own] : [];
  const [example] = planned.keys();
  const fault = `expected counts by name, as in {"${example}": {…}}, but found ${shown(read.json)}`;
  return [{ name: own.name, file, fault }];
}

/** Of an object, or of a list in which each entry has its `name`. */
function namedEntries(json: unknown): [string, unknown][] | undefined {
  if (isRecord(json)) return Object.entries(json);
  if (!Array.isArray(json) || !json.every((each) => typeof each?.name === 'string'))
    return undefined;
  return json.map((each) => [each.name, each]);
}

/** A circuit may go by the name or path of one of its files. */
function nameIn(text: string): string {
  return text.replace(/^.*[/\\]/u, '').replace(/(?:\.qasm)?(?:[._-]counts)?(?:\.json)?$/iu, '');
}

function agreedCounts(
  offers: readonly Offer[],
  circuit: ManifestCircuit,
): Counts | string | undefined {
  let agreed: Counts | undefined;
  for (const offer of offers) {
    const counts = 'fault' in offer ? offer.fault : readCounts(offer.json, circuit);
    if (typeof counts === 'string') return `in ${offer.file}, ${counts}`;
    if (agreed && !isDeepStrictEqual(agreed, counts)) {
      return `${offers[0].file} and ${offer.file} give it different counts. Keep one`;
    }
    agreed = counts;
  }
  return agreed;
}

/** A file that is gone is no fault, since counts often come back without their circuits. */
function wasChanged(folder: string, { file, sha256 }: ManifestCircuit): boolean {
  const path = join(folder, file);
  if (!existsSync(path)) return false;
  try {
    return fingerprint(readTextFile(path, Infinity)) !== sha256;
  } catch {
    return true;
  }
}
