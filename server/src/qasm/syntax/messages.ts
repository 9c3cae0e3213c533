import { EOF, type IToken } from 'chevrotain';
import { IMAGINARY, NAME } from './lexer';
import * as T from './tokens';
import type { Version } from './tree';

/** Says what is wrong with finding this token where `expected` should stand. */
export function describeSurprise(expected: string, found: IToken, version: Version): string {
  if (found.tokenType === T.Invalid && !(found.image === ':' && expected === "';'"))
    return describeInvalid(found.image, version);
  if (found.tokenType === EOF) return `Expected ${expected}, but the file ends here.`;
  const isKeyword = found.tokenType !== T.Identifier && T.KEYWORDS.has(found.image);
  return `Expected ${expected}, but found ${isKeyword ? 'the keyword ' : ''}${quote(found.image)}.`;
}

export function needsVersion3(what: string): string {
  return `${what} belongs to OpenQASM 3, but this file is OpenQASM 2. Rewrite it, or start the file with 'OPENQASM 3.0;'.`;
}

function describeInvalid(image: string, version: Version): string {
  if (/^["']/.test(image)) return `This string has no closing ${image[0]}.`;
  if (new RegExp(`^${IMAGINARY}$`).test(image)) {
    const spelling =
      version === 3 ? `OpenQASM 3 writes '${image.replace('j', 'im')}'` : 'OpenQASM 2 has none';
    return `${quote(image)} is an imaginary number as Python writes it. ${spelling}, and a gate takes only real numbers. If Qiskit exported this, transpile the circuit first.`;
  }
  if (/^\.?\d/.test(image)) return `${quote(image)} is not a number, and a name cannot start so.`;
  if (version === 2 && image === '**') return "OpenQASM 2 writes a power with '^', not '**'.";
  if (version === 2 && /^[=:@$%&|~!<>]$/.test(image)) return needsVersion3(quote(image));
  const character = [...image].find((each) => !NAME.test(`_${each}`)) ?? image;
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  const shown = /\p{C}/u.test(character) ? `U+${code}` : `'${character}' (U+${code})`;
  return `The character ${shown} has no meaning here. Remove or retype it.`;
}

function quote(image: string): string {
  const [line] = image.split(/[\r\n]/, 1);
  return `'${line.length > 30 ? `${line.slice(0, 30)}…` : line}'`;
}
