import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readJson, ROOT } from './tools.mjs';

/** The licence texts of every package that one of the bundled files belongs to. */
export function licenceNotices(inputs) {
  const folders = inputs.flatMap(
    (input) => input.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? [],
  );
  const notices = [...new Set(folders)].map((folder) => notice(join(ROOT, folder)));
  return ["Noisefold's bundles include the following packages.", ...new Set(notices.sort())].join(
    `\n\n${'='.repeat(80)}\n`,
  );
}

function notice(folder) {
  const { name, version, license } = readJson(join(folder, 'package.json'));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice|thirdpartynotices)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  if (texts.length === 0) throw new Error(`${name} is bundled, but has no licence file to ship`);
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}
