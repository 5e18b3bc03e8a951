import { Chip } from '../controller/chip';
import { Receiver } from '../controller/receiver';
import type { Reception } from '../controller/receiver';
import { gapBetween } from '../controller/strobe';
import type { Gap, Moment } from '../controller/strobe';
import { readTransfer, writeTransfer } from '../controller/transfer';
import type { Transfer } from '../controller/transfer';
import type { Model } from '../models/types';
import { Alignment } from './alignment';
import type { BusEvent, TooSoon } from './event';
import type { Run } from './run';

const POWER_UP: Moment = { leastUs: 0, likelyUs: 0, mostUs: 0, openWaits: 0 };
const NOTHING: readonly Transfer[] = [];
const ALONE = new Map<Transfer, readonly Transfer[]>();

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
  const events: BusEvent[] = [];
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
    const executed = executedAt(receptions, first, last);

    let meant: Transfer | undefined;
    if (partner < 0) meant = undefined;
    else if (strobe.kind !== 'write') meant = meantRead(chip, strobe.rs, executed);
    else meant = writeTransfer(strobe.rs, last === first ? strobe.value : (strobe.value & 0xf0) | (strobes[last].value >> 4));

    eventOfStrobe[first] = eventOfStrobe[last] = events.length;
    events.push({
      index: events.length,
      kind: strobe.kind !== 'write' ? 'read' : strobe.rs ? 'data' : 'command',
      value: meant ? meant.value : strobe.value,
      instruction: meant?.instruction,
      timeUs: timesUs[last],
      gap: (gap = gapBetween(first > 0 ? strobes[first - 1].at : POWER_UP, strobe.at, gap)),
      lost: receptions[first] === 'dropped' || receptions[last] === 'dropped',
      tooSoon: tooSoonAt(first) ?? tooSoonAt(last),
      wakeUp: fourWires && registers.eightBit && !isByte,
      origin: strobe.origin,
      strobe: last,
      address,
      registers,
      meant,
      executed,
    });

    if (meant) chip.execute(meant);
    if (meant?.kind === 'data') startingUp = false;
    else if (chip.registers.eightBit !== registers.eightBit) startingUp = true;
    first = last + 1;
  }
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

function executedAt(receptions: readonly Reception[], first: number, last: number): readonly Transfer[] {
  const one = receptions[first];
  const other = receptions[last];
  if (typeof one === 'string') return typeof other === 'string' ? NOTHING : alone(other);
  return first === last || typeof other === 'string' ? alone(one) : [one, other];
}

/** Nearly every event executes one transfer, so those lists are shared. */
function alone(transfer: Transfer): readonly Transfer[] {
  let list = ALONE.get(transfer);
  if (!list) ALONE.set(transfer, (list = [transfer]));
  return list;
}

/** A read's value is the real chip's answer, where it gave one. */
function meantRead(chip: Chip, rs: 0 | 1, executed: readonly Transfer[]): Transfer {
  const own = readTransfer(rs, rs ? chip.readBuffer : chip.address);
  return executed.find(({ kind }) => kind === own.kind) ?? own;
}
