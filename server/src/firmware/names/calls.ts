import type { Moment } from '../../controller/strobe';
import { shortPaceUs } from '../../models/instruction-table';
import { addressOf } from '../../models/geometry';
import type { CallRole } from '../../settings/types';
import type { Span } from '../../source/files';
import type { Origin, SourceStrobe } from '../../timeline/run';
import { ASSUMED, type Frame, Taint, taintOf } from '../board/processor';
import type { Invoke } from '../interpret/functions';
import type { Machine } from '../interpret/machine';
import { type NativeSite, waitFor } from '../interpret/native';
import { checkStrobes } from '../limits';
import { textWithTaints } from '../runtime/print-class';
import { formatCall } from '../runtime/stdio';
import { originOf } from '../wiring/origins';
import { rowIn } from './roles';

const CLEAR = 0x01;
const HOME = 0x02;
const SET_DDRAM = 0x80;
/** No instruction takes this long, so no finding can rest on a scaled delay. */
const SHORTEST_SCALED_US = 50_000;
const MOST_DELAY_STEPS = 200_000;
/** These reach the bus even if their bodies show no sign of it. */
const SINGLE_TRANSFERS: ReadonlySet<CallRole> = new Set(['command', 'data', 'nibble', 'read']);

/** The shallowest way to find the display: calls that are known by their names. */
export class NamedCalls {
  readonly strobes: SourceStrobe[] = [];
  /** The program called an init routine whose bytes were not seen. */
  sawInit = false;
  /** A visible routine drove pins, so its name is only a second-best account of what it did. */
  drovePins = false;
  /** Notes that matter only if the display is found no deeper than this. */
  readonly doubts = new Map<string, Span>();
  /** The cursor was set by a routine whose way of counting is a guess. */
  private cursorIsGuessed = false;
  private writes = 0;
  /** The longest call so far of each delay routine. */
  private readonly delays = new Map<Invoke, { statedUs: number; steps: number; start: Moment; end: Moment }>();

  constructor(private readonly machine: Machine) {}

  /** Runs the visible body, if any, for its waits. The name stands in for whatever the body did not show. */
  invoker(role: CallRole, body: Invoke | undefined, parameterNames: readonly string[]): Invoke {
    const { processor, board } = this.machine;
    const { pins, i2c } = board;
    if (role === 'ignore') return () => (processor.taint = 0);
    if (role === 'delay-ms' || role === 'delay-us') return (frame, self) => this.delay(frame, self, role === 'delay-ms' ? 1000 : 1, body);
    return (frame, self) => {
      const { writes } = this;
      const events = pins.log.length + i2c.log.length;
      const start = board.clock.now();
      const outputs = processor.outputs;
      const result = body ? body(frame, self) : (processor.taint = 0);
      const { taint } = processor;
      if (role === 'wait-busy') {
        this.push('poll', 0, 0, board.clock.now(), originOf(frame, -1, 0));
      } else if (this.writes === writes) {
        const drove = pins.log.length + i2c.log.length > events;
        this.drovePins ||= processor.outputs > outputs;
        // The last thing that a send routine does to a pin is, near enough, the strobe.
        const moment = !drove ? start : pins.log.length > 0 ? pins.log.at(pins.log.length - 1) : i2c.log.at(-1)?.at;
        if (!body || drove || SINGLE_TRANSFERS.has(role)) this.standIn(role, frame, body && moment, parameterNames);
      }
      processor.taint = taint;
      return result;
    };
  }

  private delay(frame: Frame, self: number, unitUs: number, body: Invoke | undefined): number {
    const { board, processor } = this.machine;
    const statedUs = (frame.values.at(-1) ?? 0) * unitUs;
    processor.taint = taintOf(frame, frame.values.length - 1);
    if (!body) return (waitFor(board, statedUs), 0);
    const start = board.clock.now();
    const result = this.runDelay(body, frame, self, statedUs);
    const end = board.clock.now();
    // Its author has timed it on the real part, which a guess at the code's cost must not overrule.
    board.clock.wait(0, statedUs - (end.mostUs - start.mostUs), statedUs - (end.likelyUs - start.likelyUs));
    return result;
  }

  /** A delay that polls a timer for every microsecond would use up the run, so a long one is scaled from an earlier call. */
  private runDelay(body: Invoke, frame: Frame, self: number, statedUs: number): number {
    const { board: { clock }, processor } = this.machine;
    const known = this.delays.get(body);
    if (known && frame.taints === 0 && statedUs >= SHORTEST_SCALED_US && (known.steps * statedUs) / known.statedUs > MOST_DELAY_STEPS) {
      const scaled = (key: keyof Moment): number => ((known.end[key] - known.start[key]) * statedUs) / known.statedUs;
      if (scaled('openWaits') > 0) clock.waitOpen();
      clock.wait(scaled('leastUs'), scaled('mostUs'), scaled('likelyUs'));
      return 0;
    }
    const [start, { steps, outputs }] = [clock.now(), processor];
    const result = body(frame, self);
    if (processor.outputs === outputs && statedUs > (known?.statedUs ?? 0)) this.delays.set(body, { statedUs, steps: processor.steps - steps, start, end: clock.now() });
    return result;
  }

  /** `visibleAt` is when a visible body sent its byte. */
  private standIn(role: CallRole, frame: Frame, visibleAt: Moment | undefined, parameterNames: readonly string[]): void {
    const { machine } = this;
    const { types } = frame.site as NativeSite;
    const last = frame.values.length - 1;
    const isText = role === 'text' || (role === 'data' && types[last]?.kind !== 'integer');
    const send = (rs: 0 | 1, value: number, taint: number, argument = last): void => this.send(rs, value, originOf(frame, argument < 0 ? 0 : 1 << argument, taint), isText ? undefined : visibleAt, !visibleAt);
    if (isText) {
      const index = types.findIndex((type) => type.kind === 'string' || ((type.kind === 'array' ? type.of : type.kind === 'pointer' ? type.to : type).size === 1 && type.kind !== 'integer'));
      if (index < 0) return send(1, frame.values[last] ?? 0, Taint.unknown);
      machine.processor.taint = taintOf(frame, index);
      const { text, taints } = /printf/i.test(frame.site.name) ? formatCall(machine, frame, index) : textWithTaints(machine, frame.values[index], types[index]);
      // Further numbers are a place or a length, in an order that only the body could tell.
      const doubt = types.some((type, at) => type.kind === 'integer' && (at < index || !/printf/i.test(frame.site.name))) ? Taint.unknown : 0;
      if (doubt) this.doubts.set(`${frame.site.name} is known by name only, and its other arguments are not understood.`, frame.site.span);
      for (let at = 0; at < text.length; at++) send(1, text.charCodeAt(at), doubt | (typeof taints === 'number' ? taints : taints[at]), index);
    } else if (role === 'command' || role === 'data') {
      if (last >= 0) send(role === 'data' ? 1 : 0, frame.values[last], taintOf(frame, last));
    } else if (role === 'nibble') {
      this.push('write', 0, ((frame.values[last] ?? 0) << 4) | (machine.board.settings.bus === 8 ? 0 : 0x0f), machine.board.clock.now(), originOf(frame, -1, 0), false);
      this.pace(frame);
    } else if (role === 'read') {
      this.push('read', 1, 0, machine.board.clock.now(), originOf(frame, -1, 0));
      this.pace(frame);
    } else if (role === 'goto-row-column' || role === 'goto-column-row') {
      this.moveCursor(role, frame, parameterNames);
    } else if (role !== 'init' || this.strobes.length > 0) {
      if (role === 'init' && !this.sawInit) this.markEarly();
      // These wait for themselves.
      send(0, role === 'home' ? HOME : CLEAR, 0, -1);
      machine.board.clock.waitOpen(machine.board.model.times.clearUs.value);
    }
    this.sawInit ||= role === 'init';
  }

  /** What was sent before the first init call came too early, unless it has a start-up of its own. */
  private markEarly(): void {
    const { strobes } = this;
    if (strobes.some(({ kind, rs, value }) => kind === 'write' && rs === 0 && value >> 5 === 1)) return;
    strobes.forEach((strobe, index) => (strobes[index] = { ...strobe, origin: { ...strobe.origin, beforeStartUp: true } }));
  }

  private moveCursor(role: CallRole, frame: Frame, parameterNames: readonly string[]): void {
    const { board } = this.machine;
    const { name, span } = frame.site;
    const isStated = Object.hasOwn(board.settings.calls, name);
    const first = isStated ? '' : (parameterNames.at(-2) ?? '');
    const columnFirst = /^(col|x|pos)/i.test(first) || (role === 'goto-column-row' && !/^(row|line|y)/i.test(first));
    const namedRow = frame.values.length === 0 ? rowIn(name) : undefined;
    const [row, column] = namedRow !== undefined ? [namedRow, 0] : columnFirst ? frame.values.slice(-2).reverse() : frame.values.slice(-2);
    if (!isStated && namedRow === undefined) this.doubts.set(`${name} is known by name only. It is taken as (${columnFirst ? 'column, row' : 'row, column'}), counting from 0; "calls" in lcdlens.json can settle that.`, span);
    const address = frame.values.length < 2 && namedRow === undefined ? undefined : addressOf(board.model, row, column);
    const taint = (isStated && address !== undefined ? 0 : Taint.unknown) | (frame.taints === 0 ? 0 : Taint.input);
    this.send(0, SET_DDRAM | (address ?? 0), originOf(frame, -1, taint), undefined, true);
    this.cursorIsGuessed = (taint & Taint.unknown & ASSUMED) !== 0;
  }

  private send(rs: 0 | 1, value: number, origin: Origin, at: Moment | undefined, isUnseen: boolean): void {
    const { board } = this.machine;
    if (rs === 0 && (value & SET_DDRAM || value < 4)) this.cursorIsGuessed = false;
    this.writes++;
    if (isUnseen) board.processor.outputs++;
    const assumed = origin.assumed === true || (rs === 1 && this.cursorIsGuessed);
    this.push('write', rs, value, at ?? board.clock.now(), { call: origin.call, sentBy: origin.sentBy, guarded: origin.guarded, assumed, unseenDriver: isUnseen });
    if (isUnseen) this.pace(origin.call as Frame);
    else if (!at) board.clock.waitOpen();
  }

  private pace(frame: Frame): void {
    const { clock, settings, model } = this.machine.board;
    if (settings.pace === 'busy') this.push('poll', 0, 0, clock.now(), { call: frame });
    else if (settings.pace !== 'none') clock.wait(settings.pace === 'short' ? shortPaceUs(model) : settings.pace);
  }

  private push(kind: SourceStrobe['kind'], rs: 0 | 1, value: number, at: Moment, origin: Origin, whole = true): void {
    checkStrobes(this.strobes.length, this.machine.processor.statement);
    // A visible body may poll after its strobe, and that poll is on record already.
    let index = this.strobes.length;
    while (index > 0 && this.strobes[index - 1].at.likelyUs > at.likelyUs && this.strobes[index - 1].kind === 'poll') index--;
    const { bus } = this.machine.board.settings;
    const add = (lines: number): void => {
      const strobe = { kind, rs, value: lines & 0xff, whole: whole && bus === undefined, at, origin };
      if (index++ === this.strobes.length) this.strobes.push(strobe);
      else this.strobes.splice(index - 1, 0, strobe);
    };
    if (!whole || bus !== 4 || kind === 'poll') return add(value);
    add(kind === 'write' ? value | 0x0f : 0);
    add(kind === 'write' ? (value << 4) | 0x0f : 0);
  }
}
