import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Receiver } from '../../server/src/controller/receiver';
import type { Moment, Strobe } from '../../server/src/controller/strobe';
import { modelOf } from '../models/model';

const model = modelOf('16x2');

function at(leastUs: number, mostUs = leastUs, openWaits = 0): Moment {
  return { leastUs, likelyUs: leastUs, mostUs, openWaits };
}

function write(rs: 0 | 1, value: number, moment: Moment): Strobe {
  return { kind: 'write', rs, value, at: moment };
}

function cleared(id = '16x2'): Receiver {
  const receiver = new Receiver(modelOf(id), 'initialised');
  receiver.receive(write(0, 0x01, at(0)));
  return receiver;
}

describe('busy time', () => {
  it('drops a strobe only if even the most time is too short', () => {
    const isDropped = (moment: Moment): boolean => cleared().receive(write(1, 0x41, moment)) === 'dropped';
    expect([at(1519), at(1520), at(10, 1520), at(10, 10, 1)].map(isDropped)).toEqual([true, false, false, false]);
  });

  it('is not prolonged by a dropped strobe', () => {
    const receiver = cleared();
    receiver.receive(write(0, 0x02, at(1500)));
    expect(receiver.receive(write(1, 0x41, at(1520)))).toMatchObject({ kind: 'data' });
  });

  it('drops nothing on an inferred figure', () => {
    const receiver = cleared('PC2404LRS-AJA-B');
    expect(receiver.isSurelyBusy(at(100))).toBe(true);
    expect(receiver.receive(write(1, 0x41, at(100)))).toMatchObject({ kind: 'data' });
  });

  it('drops nothing for the power-on and wake-up waits', () => {
    const receiver = new Receiver(model, 'power-up');
    expect([0, 37, 74].map((us) => receiver.receive(write(0, 0x30, at(us))))).not.toContain('dropped');
  });

  it('ends with a poll, which waits for what is left', () => {
    const receiver = cleared();
    receiver.receive({ kind: 'poll', rs: 0, value: 0, at: at(20) });
    expect([receiver.pollWaitUs, receiver.isSurelyBusy(at(20))]).toEqual([1500, false]);
  });
});

describe('peek', () => {
  it('shows BF until the least time has passed', () => {
    expect([at(10, 5000), at(1520)].map((moment) => cleared().peek(0, moment))).toEqual([0x80, 0x00]);
  });

  it('gives the due nibble in 4-bit mode', () => {
    const receiver = new Receiver(model, 'initialised', 4);
    receiver.receive({ ...write(0, 0xc5, at(0)), whole: true });
    const nibbles = [1, 2, 50, 51].map((us) => {
      const seen = receiver.peek(0, at(us));
      receiver.receive({ kind: 'read', rs: 0, value: 0, at: at(us) });
      return seen;
    });
    expect(nibbles).toEqual([0xc0, 0x50, 0x40, 0x50]);
  });
});

describe('nibble phase', () => {
  function sender(receiver: Receiver): (rs: 0 | 1, value: number) => void {
    let us = 0;
    return (rs, value) => void receiver.receive(write(rs, value, at((us += 2000))));
  }

  it('ends in the same state on four wires as on eight', () => {
    const bytes = fc.array(fc.tuple(fc.constantFrom<0 | 1>(0, 1), fc.nat(255)), { maxLength: 200, size: 'max' });
    fc.assert(fc.property(bytes, (transfers) => {
      const wide = new Receiver(model, 'initialised', 8);
      const narrow = new Receiver(model, 'initialised', 4);
      const [toWide, toNarrow] = [sender(wide), sender(narrow)];
      for (const [rs, byte] of transfers) {
        const dl = rs === 0 && byte >> 5 === 1 ? 0x10 : 0;
        toWide(rs, byte | dl);
        toNarrow(rs, (byte & ~dl) | 0x0f);
        toNarrow(rs, ((byte << 4) & 0xf0) | 0x0f);
      }
      const state = ({ chip }: Receiver): unknown[] => [chip.ddram, chip.cgram, chip.address, { ...chip.registers, eightBit: true }];
      expect(state(narrow)).toEqual(state(wide));
    }), { seed: 2 });
  });

  it('is recovered from any state by 3, 3, 3, 2', () => {
    fc.assert(fc.property(fc.array(fc.nat(15), { maxLength: 20 }), (noise) => {
      const receiver = new Receiver(model, 'power-up');
      const send = sender(receiver);
      for (const nibble of [...noise, 3, 3, 3, 2, 0x2, 0x8, 0xc, 0x5]) send(0, (nibble << 4) | 0x0f);
      expect([receiver.chip.registers.eightBit, receiver.chip.address]).toEqual([false, 0x45]);
    }), { seed: 3 });
  });
});
