import { NoisefoldError } from '../circuit/errors';
import { CHANNEL_KINDS, type ChannelKind, CHANNELS } from './channels';
import type { Channel, NoiseModel } from './model';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** A plus sign, unless it is the sign of a number or of an exponent. */
const JOINER = /\+(?![\d.])/;

/** Reads `none`, or channels such as `depolarizing:0.001,0.01` joined by `+`. */
export function parseNoise(text: string): NoiseModel {
  const parts = text.split(JOINER).map((part) => part.trim());
  return { channels: parts.filter((part) => part !== 'none').map(parseChannel) };
}

/** Text that `parseNoise` reads back as the same model. */
export function formatNoise(model: NoiseModel): string {
  const parts = model.channels.map(({ kind, params }) => `${kind}:${params.join(',')}`);
  return parts.join(' + ') || 'none';
}

function parseChannel(text: string): Channel {
  const [head, ...rest] = text.split(':');
  const name = head.trim();
  const kind = CHANNEL_KINDS.find((known) => known === name);
  if (!kind) {
    const found = name ? `"${name}" is not a kind of noise` : 'A noise channel is missing';
    const forms = CHANNEL_KINDS.map(formOf).join(', ');
    throw badNoise(`${found}. Use none, or any of ${forms}, joined by " + ".`);
  }
  const { params, repeatsSingleValue } = CHANNELS[kind];
  const list = rest.join(':').trim();
  const words = list ? list.split(',').map((word) => word.trim()) : [];
  if (words.length !== params.length && !(repeatsSingleValue && words.length === 1)) {
    const wanted = params.length === 1 ? '1 number' : `${params.length} numbers`;
    const given = words.length === 1 ? '1 was' : `${words.length} were`;
    throw badNoise(`${formOf(kind)} takes ${wanted}, but ${given} given. ${adviceOn(kind)}`);
  }
  return { kind, params: params.map((param, i) => readNumber(words[i] ?? words[0], param, kind)) };
}

function readNumber(word: string, param: string, kind: ChannelKind): number {
  const { noun, least, most } = CHANNELS[kind].domain;
  const value = DECIMAL.test(word) ? Number(word) : NaN;
  if (value >= least && value <= most) return value;
  const rule = `${param} of ${kind} must be ${noun} from ${least} to ${most}`;
  throw badNoise(`${rule}, but it is "${word}". ${adviceOn(kind)}`);
}

function formOf(kind: ChannelKind): string {
  return `${kind}:${CHANNELS[kind].params.join(',')}`;
}

function adviceOn(kind: ChannelKind): string {
  return `Write, for example, ${kind}:${CHANNELS[kind].example}.`;
}

function badNoise(message: string): NoisefoldError {
  return new NoisefoldError('bad-option', message);
}
