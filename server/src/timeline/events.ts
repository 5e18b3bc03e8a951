import { Chip } from '../controller/chip';
import { Receiver } from '../controller/receiver';
import type { Reception } from '../controller/receiver';
import { gapBetween } from '../controller/strobe';
import type { Gap, Moment } from '../controller/strobe';
import { readTransfer, writeTransfer } from '../controller/transfer';
import type { Transfer } from '../controller/transfer';
import type { Model } from '../models/types';
import { Alignment } from './alignment';
import { BusEvent, type Fate, type TooSoon } from './event';
import type { Run } from './run';

const POWER_UP: Moment = { leastUs: 0, likelyUs: 0, mostUs: 0, openWaits: 0 };
const INTACT = new Map<Transfer, Fate>();

/** What the real chip made of each strobe. */
interface Received {
  readonly receptions: readonly Reception[];
  readonly timesUs: Float64Array;
  /** For a strobe that came too soon, the strobe that made the chip busy; else -1. */
  readonly busyFrom: Int32Array;
}

export function startingChip(run: Run, model: Model): Chip {
  return new Chip(model, run.start, run.connection?.wires);
}

/** Joins a run's strobes into the bytes that the program meant, each with its fate on the real chip. */
export function eventsOf(run: Run, model: Model): BusEvent[] {
  const { strobes } = run;
  const { receptions, timesUs, busyFrom } = receiveAll(run, model);
  const alignment = new Alignment(strobes, receptions);
  const chip = startingChip(run, model);
  const fourWires = run.connection?.wires === 4;
  const events = new Array<BusEvent>(strobes.length);
  let count = 0;
  const eventOfStrobe = new Int32Array(strobes.length);
  let gap: Gap | undefined;
  let startingUp = run.start === 'power-up';

  const tooSoonAt = (strobe: number): TooSoon | undefined => {
    const from = busyFrom[strobe];
    return from < 0 ? undefined : { slow: eventOfStrobe[from], gap: gapBetween(strobes[from].at, strobes[strobe].at) };
  };

  for (let first = 0; first < strobes.length; ) {
    const strobe = strobes[first];
    const { registers, address } = chip;
    const isByte = strobe.whole === true || strobe.kind === 'poll';
    const partner = isByte || registers.eightBit ? first : alignment.partnerOf(first, startingUp);
    const last = Math.max(first, partner);

    let meant: Transfer | undefined;
    if (partner < 0) meant = undefined;
    else if (strobe.kind !== 'write') meant = meantRead(chip, strobe.rs, receptions[first], receptions[last]);
    else meant = writeTransfer(strobe.rs, last === first ? strobe.value : (strobe.value & 0xf0) | (strobes[last].value >> 4));

    eventOfStrobe[first] = eventOfStrobe[last] = count;
    const tooSoon = tooSoonAt(first) ?? tooSoonAt(last);
    const wakeUp = fourWires && registers.eightBit && !isByte;
    const isIntact = !tooSoon && !wakeUp && receptions[last] === meant && (first === last || receptions[first] === 'half');
    const fate = isIntact && meant ? intact(meant) : {
      kind: strobe.kind !== 'write' ? 'read' : strobe.rs ? 'data' : 'command',
      value: meant ? meant.value : strobe.value,
      instruction: meant?.instruction,
      lost: receptions[first] === 'dropped' || receptions[last] === 'dropped',
      tooSoon,
      wakeUp,
      meant,
      executed: (first === last ? [receptions[first]] : [receptions[first], receptions[last]]).filter((reception) => typeof reception !== 'string'),
    } satisfies Fate;
    gap = gapBetween(first > 0 ? strobes[first - 1].at : POWER_UP, strobe.at, gap);
    events[count] = new BusEvent(count, fate, timesUs[last], gap, strobe.origin, last, address, registers);
    count++;

    if (meant) chip.execute(meant);
    if (meant?.kind === 'data') startingUp = false;
    else if (chip.registers.eightBit !== registers.eightBit) startingUp = true;
    first = last + 1;
  }
  events.length = count;
  return events;
}

function receiveAll(run: Run, model: Model): Received {
  const { strobes } = run;
  const receiver = new Receiver(model, run.start, run.connection?.wires);
  const receptions = new Array<Reception>(strobes.length);
  const timesUs = new Float64Array(strobes.length);
  const busyFrom = new Int32Array(strobes.length).fill(-1);
  let lastExecuted = -1;
  for (let index = 0; index < strobes.length; index++) {
    const strobe = strobes[index];
    const needsReady = strobe.kind === 'write' || (strobe.kind === 'read' && strobe.rs === 1);
    if (needsReady && receiver.isSurelyBusy(strobe.at)) busyFrom[index] = lastExecuted;
    const reception = receiver.receive(strobe);
    if (typeof reception !== 'string' && reception.kind !== 'status' && reception.instruction) lastExecuted = index;
    receptions[index] = reception;
    timesUs[index] = strobe.at.likelyUs + receiver.pollWaitUs;
  }
  return { receptions, timesUs, busyFrom };
}

/** The fate of a byte that arrives in time and as it was meant. */
function intact(meant: Transfer): Fate {
  let fate = INTACT.get(meant);
  if (!fate) {
    const { kind, value, instruction } = meant;
    fate = { kind: kind === 'status' ? 'read' : kind, value, instruction, lost: false, tooSoon: undefined, wakeUp: false, meant, executed: [meant] };
    INTACT.set(meant, fate);
  }
  return fate;
}

/** A read's value is the real chip's answer, where it gave one. */
function meantRead(chip: Chip, rs: 0 | 1, first: Reception, last: Reception): Transfer {
  const own = readTransfer(rs, rs ? chip.readBuffer : chip.address);
  if (typeof first !== 'string' && first.kind === own.kind) return first;
  return typeof last !== 'string' && last.kind === own.kind ? last : own;
}
