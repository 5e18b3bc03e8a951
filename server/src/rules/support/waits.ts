import { roleOf } from '../../firmware/names/roles';
import type { SourceFile, Span } from '../../source/files';
import { Memo } from '../../source/memo';
import type { BusEvent } from '../../timeline/event';
import type { Call } from '../../timeline/run';
import type { Fix, RuleContext } from '../rule';
import { codeOf, insertStatements } from './insert';
import { roundedUp } from './wording';

/** Platforms' delays whose names do not give their unit. */
const PLATFORM_DELAYS: ReadonlyMap<string, string> = new Map([['HAL_Delay', 'delay-ms'], ['LL_mDelay', 'delay-ms']]);
/** Only the name is consumed, so that a call among the arguments is found too. */
const CALL = /(?<![\w.>:])([A-Za-z_]\w*)(?=\s*\(([^()]*)(\)\s*[;{]?)?)/g;

/** A function that a file calls, declares or defines. */
interface Mention {
  readonly name: string;
  readonly first: number;
  isDefined: boolean;
  takesByte: boolean;
  /** It is called with no arguments, as a statement of its own. */
  standsAlone: boolean;
}

const mentionCache = new Memo<SourceFile, readonly Mention[]>();

function mentionsIn(file: SourceFile): readonly Mention[] {
  const cached = mentionCache.get(file);
  if (cached) return cached;
  const code = codeOf(file);
  const byName = new Map<string, Mention>();
  for (const { 1: name, 2: inside, 3: close = '', index } of code.matchAll(CALL)) {
    const mention = byName.get(name) ?? { name, first: index, isDefined: false, takesByte: false, standsAlone: false };
    byName.set(name, mention);
    mention.isDefined ||= close.endsWith('{');
    mention.takesByte ||= /\b(char|byte|u?int8(_t)?|u8|uchar)\s+\w/i.test(inside);
    mention.standsAlone ||= inside.trim() === '' && close.endsWith(';') && /[;{}]\s*$/.test(code.slice(Math.max(0, index - 200), index));
  }
  const mentions = [...byName.values()];
  mentionCache.set(file, mentions);
  return mentions;
}

/** The functions of a role that the file uses, and that are declared by the time of `place`. */
function functionsFor(role: string, place: Span, { calls = {} }: RuleContext): Mention[] {
  return mentionsIn(place.file).filter(({ name, first, isDefined }) => (roleOf(name, { calls }) ?? PLATFORM_DELAYS.get(name)) === role && (!isDefined || first < place.start));
}

/** A statement that waits at least `us`, in the file's own words. Undefined if it has no delay whose unit is known. */
export function delayStatement(us: number, place: Span, context: RuleContext): string | undefined {
  const { language } = context.run;
  const [micro, milli] = [roundedUp(us), Math.ceil(us / 1000)];
  if (language === 'script') return micro < 1000 ? `wait ${micro}us` : `wait ${milli}ms`;
  const { text } = place.file;
  const isArduino = /\.(ino|pde)$/i.test(place.file.path) || /#\s*include\s*[<"]Arduino\.h/.test(text);
  const included = isArduino ? ['delayMicroseconds', 'delay'] : /#\s*include\s*<util\/delay\.h>/.test(text) ? ['_delay_us', '_delay_ms'] : [];
  const call = (role: string, count: number, fallback: string | undefined): string | undefined => {
    const name = functionsFor(role, place, context).find(({ takesByte }) => count < 128 || !takesByte)?.name ?? fallback;
    return name && `${name}(${count});`;
  };
  const [short, long] = [call('delay-us', micro, included.at(0)), call('delay-ms', milli, included.at(1))];
  return micro < 1000 ? (short ?? long) : (long ?? short);
}

function pollStatement(place: Span, context: RuleContext): string | undefined {
  if (context.run.language === 'script') return 'wait busy';
  const name = functionsFor('wait-busy', place, context).find(({ standsAlone }) => standsAlone)?.name;
  return name && `${name}();`;
}

export function insertionFixes(place: Span, side: 'before' | 'after', statement: string | undefined, { run }: RuleContext): Fix[] {
  const edits = statement === undefined ? undefined : insertStatements(run.language, place, side, [statement]);
  return edits ? [{ title: `Insert ${statement?.replace(/;$/, '')} ${side} it`, edits }] : [];
}

/** An execution time at the slowest oscillator that the datasheet allows. */
export function atSlowest(us: number, { model: { oscillatorKhz, slowestOscillatorKhz } }: RuleContext): number {
  return slowestOscillatorKhz && oscillatorKhz.basis !== 'user' ? (us * oscillatorKhz.value) / slowestOscillatorKhz.value : us;
}

/** Clear and Home need a wait of their own. For the rest, an own driver's send routine is what waits. */
export function isSendRoutineAtFault({ instruction }: BusEvent, { run }: RuleContext): boolean {
  return instruction !== 'clear' && instruction !== 'home' && (run.connection?.level === 'pins' || run.connection?.level === 'i2c');
}

/** The ways to put `us` more between `slow` and `next`. */
export function waitFixes(slow: BusEvent, next: BusEvent, us: number, context: RuleContext): Fix[] {
  const { run } = context;
  if (isSendRoutineAtFault(slow, context)) {
    const fall = run.connection?.level === 'pins' ? run.strobes[slow.strobe].pulse?.fall : undefined;
    const delay = fall && delayStatement(us, fall, context);
    return fall ? insertionFixes(fall, 'after', delay, context).map(({ edits }) => ({ title: `Insert ${delay?.slice(0, -1)} after E falls`, edits })) : [];
  }
  // A wait after the call cannot part two bytes that are both sent inside it.
  if (isWithin(next.origin.sentBy ?? next.origin.call, slow.origin.call) || next.origin.call === slow.origin.call) return [];
  const place = slow.origin.call.site.span;
  const delay = delayStatement(us, place, context);
  const poll = slow.wakeUp ? undefined : pollStatement(place, context);
  const prefersPoll = run.language !== 'script' || pollsAlready(place.file);
  return (prefersPoll ? [poll, delay] : [delay, poll]).flatMap((statement) => insertionFixes(place, 'after', statement, context));
}

const polling = new Memo<SourceFile, boolean>();

/** Kept, since a long script can have thousands of findings. */
function pollsAlready(file: SourceFile): boolean {
  const polls = polling.get(file) ?? /^[ \t]*(wait|pace)[ \t]+busy\b/im.test(file.text);
  polling.set(file, polls);
  return polls;
}

function isWithin(inner: Call | undefined, outer: Call): boolean {
  while (inner && inner !== outer) inner = inner.caller;
  return inner !== undefined;
}
