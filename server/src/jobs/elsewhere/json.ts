import { NoisefoldError } from '../../circuit/errors';
import { readTextFile } from '../files';

/** A file's JSON, or why it has none. A dictionary as Python prints it passes too. */
export function readJsonFile(path: string): { json: unknown } | { fault: string } {
  let text = '';
  try {
    text = readTextFile(path);
    return { json: JSON.parse(text.includes('"') ? text : text.replaceAll("'", '"')) };
  } catch (error) {
    if (error instanceof NoisefoldError) return { fault: error.message.replace(/\.$/u, '') };
    if (text.trim() === '') return { fault: 'the file is empty' };
    const { message } = error as SyntaxError;
    const [, reason, offset] = /^(.*) in JSON at position (\d+)/su.exec(message) ?? [];
    const line = text.slice(0, Number(offset)).split('\n').length;
    const detail = reason ? `${reason}, on line ${line}` : message.replace(/\s+/gu, ' ');
    return { fault: `it is not JSON (${detail})` };
  }
}
