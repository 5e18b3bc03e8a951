import type { Board } from '../../board/board';
import { ASSUMED } from '../../board/processor';
import type { Machine } from '../../interpret/machine';
import type { NativeSite } from '../../interpret/native';
import { beforeSleep, commit, endTask, runOthers } from './scheduler';

/** An AVR's `portMAX_DELAY`; anything from there up is as good as for ever. */
const FOR_EVER = 0xffff;
const USUAL_TICK_HZ = 1000;
/** The watchdog tick of the AVR port. ESP-IDF's default is 10 ms. */
const LONGEST_TICK_US = 17_000;
/** A sender runs far ahead of its receiver, so a queue keeps much more than its stated length. */
const MOST_ITEMS = 256;

function statedTickHz({ settings: { defines } }: Board): number | undefined {
  return [defines.configTICK_RATE_HZ, defines.CONFIG_FREERTOS_HZ].map(Number).find((hz) => hz > 0);
}

export const tickUs = (board: Board): number => 1e6 / (statedTickHz(board) ?? USUAL_TICK_HZ);

/** The first tick may be nearly over. Unless the rate is stated, the ticks may be far longer than usual. */
export function sleep(machine: Machine, ticks: number): void {
  const { board } = machine;
  const [count, tick] = [Math.trunc(ticks), tickUs(board)];
  if (count >= 0xffff_ffff) endTask('The task sleeps here for good.', board.processor.statement);
  beforeSleep(machine, count * tick);
  const isStated = statedTickHz(board) !== undefined;
  if (board.processor.taint & ASSUMED) board.clock.waitOpen(count * tick);
  else board.clock.wait((count - 1) * tick, count * (isStated ? tick : LONGEST_TICK_US), count * tick);
}

export interface Item {
  readonly bytes: readonly number[];
  readonly taints: readonly number[];
}

/** A queue; or, with items of no size, a semaphore, a group of flags or a task's notifications. */
export class Channel {
  readonly items: (Item & { readonly gapUs: number })[] = [];
  /** A semaphore's count, or the flags. */
  value = 0;
  isMutex = false;
  lastSentUs: number | undefined;

  constructor(readonly itemSize: number) {}
}

const createChannels = (): Map<number, Channel> => new Map();
/** Handles below this are those of tasks. */
const FIRST_CHANNEL = 0x100;

export function createChannel({ board }: Machine, itemSize: number, state: Partial<Pick<Channel, 'value' | 'isMutex'>> = {}): number {
  const channels = board.state(createChannels);
  const handle = FIRST_CHANNEL + channels.size;
  channels.set(handle, Object.assign(new Channel(itemSize), state));
  board.processor.taint = 0;
  return handle;
}

export function channelOf({ board }: Machine, handle: number): Channel {
  const channels = board.state(createChannels);
  const channel = channels.get(handle) ?? new Channel(0);
  channels.set(handle, channel);
  return channel;
}

export function itemAt({ memory }: Machine, address: number, size: number): Item {
  const bytes = memory.read(address, size);
  return { bytes, taints: bytes.map((_, index) => memory.taintAt(address + index)) };
}

export function storeItem({ memory }: Machine, address: number, { bytes, taints }: Item): void {
  memory.writeText(address, bytes.map((byte) => String.fromCharCode(byte)).join(''), taints);
}

export function send(machine: Machine, channel: Channel, item: Item): void {
  const nowUs = machine.board.clock.now().likelyUs;
  if (channel.items.length < MOST_ITEMS) channel.items.push({ ...item, gapUs: nowUs - (channel.lastSentUs ?? nowUs) });
  channel.lastSentUs = nowUs;
  commit(machine);
  machine.processor.taint = 0;
}

/** Items arrive as far apart as they were sent. Undefined if the wait times out. */
export function receive(machine: Machine, { items }: Channel, timeout: number, keepsLast = false): Item | undefined {
  const { board, processor } = machine;
  runOthers(machine, () => items.length > 0);
  const item = keepsLast && items.length === 1 ? items[0] : items.shift();
  if (!item && timeout >>> 0 >= FOR_EVER) endTask('The task waits here for a message that no task sends.', processor.statement);
  if (item) commit(machine);
  if (timeout !== 0) board.clock.waitOpen(item?.gapUs ?? timeout * tickUs(board));
  processor.polls++;
  processor.taint = 0;
  return item;
}

export function signal(machine: Machine, channel: Channel, value: number): void {
  channel.value = value;
  if (!channel.isMutex) commit(machine);
  machine.processor.taint = 0;
}

/** Waits for `isSignalled`. If no task brings that about, an interrupt is taken to, and the result is an input. */
function awaitSignal(machine: Machine, site: NativeSite, isSignalled: () => boolean): boolean {
  const { board } = machine;
  const isCertain = runOthers(machine, isSignalled);
  board.clock.waitOpen();
  board.processor.taint = 0;
  return isCertain || board.input(machine.inputName(site), 1) !== 0;
}

export function take(machine: Machine, channel: Channel, site: NativeSite): boolean {
  const isTaken = awaitSignal(machine, site, () => channel.isMutex || channel.value > 0);
  if (channel.value > 0 && !channel.isMutex) commit(machine);
  channel.value = Math.max(0, channel.value - 1);
  return isTaken;
}

/** Returns the flags, with the wanted ones among them if the wait succeeds. */
export function awaitFlags(machine: Machine, channel: Channel, site: NativeSite, wanted: number, clears: boolean): number {
  const isSet = awaitSignal(machine, site, () => (channel.value & wanted) !== 0);
  const flags = channel.value & wanted || !isSet ? channel.value : channel.value | wanted;
  if (clears) channel.value &= ~wanted;
  return flags;
}
