import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CHANNEL_KINDS, CHANNELS } from '../../server/src/noise/channels';
import { NO_NOISE } from '../../server/src/noise/model';
import { formatNoise, parseNoise } from '../../server/src/noise/parse';

describe('parseNoise', () => {
  it('keeps channels in the order written', () => {
    expect(parseNoise('amplitude-damping:0.2 + depolarizing:0.001,0.01').channels).toEqual([
      { kind: 'amplitude-damping', params: [0.2] },
      { kind: 'depolarizing', params: [0.001, 0.01] },
    ]);
    expect(parseNoise('none')).toEqual(NO_NOISE);
  });

  it.each([
    [' none ', 'none'],
    ['depolarizing:0.02', 'depolarizing:0.02,0.02'],
    ['depolarizing : 1e-3 , .5', 'depolarizing:0.001,0.5'],
    ['depolarizing:0,1e+0+amplitude-damping:1', 'depolarizing:0,1 + amplitude-damping:1'],
    ['over-rotation:-0.02+angle-jitter:2', 'over-rotation:-0.02 + angle-jitter:2'],
    ['over-rotation:+0.02', 'over-rotation:0.02'],
    ['none + amplitude-damping:0.1', 'amplitude-damping:0.1'],
  ])('reads "%s" as %s', (text, meaning) => {
    expect(formatNoise(parseNoise(text))).toBe(meaning);
  });

  it.each([
    ['', 'channel is missing'],
    ['depolarizing:0.1 +', 'channel is missing'],
    ['depolarising:0.1', '"depolarising" is not a kind of noise. Use none, or any of depolarizing'],
    ['constructor:0.1', 'not a kind of noise'],
    ['depolarizing', 'takes 2 numbers, but 0 were given'],
    ['amplitude-damping:0.1,0.2', 'takes 1 number, but 2 were given'],
    ['depolarizing:0.1,', 'P2 of depolarizing must be a probability from 0 to 1, but it is ""'],
    ['depolarizing:-0.1,0.1', 'P1 of depolarizing'],
    ['depolarizing:0.1,1.5', 'P2 of depolarizing'],
    ['amplitude-damping:1%', 'G of amplitude-damping'],
    ['over-rotation:2', 'E of over-rotation must be a share of the angle from -1 to 1'],
    ['angle-jitter:-0.1', 'VARIANCE of angle-jitter must be a variance in rad² from 0 to 100'],
    ['amplitude-damping:0x0', 'G of amplitude-damping'],
  ])('refuses "%s"', (text, words) => {
    expect(() => parseNoise(text)).toThrow(
      expect.objectContaining({ code: 'bad-option', message: expect.stringContaining(words) }),
    );
  });

  it('reads back what formatNoise writes', () => {
    const chance = fc.double({ min: 0, max: 1, noNaN: true });
    const channel = fc.constantFrom(...CHANNEL_KINDS).chain((kind) =>
      fc.record({
        kind: fc.constant(kind),
        params: fc.tuple(...CHANNELS[kind].params.map(() => chance)),
      }),
    );
    fc.assert(
      fc.property(fc.array(channel, { maxLength: 3 }), (channels) => {
        expect(parseNoise(formatNoise({ channels }))).toEqual({ channels });
      }),
      { seed: 1 },
    );
  });
});
