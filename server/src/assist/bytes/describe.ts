import { executionTime } from '../../controller/decode';
import { duration } from '../../rules/support/wording';
import { isText } from '../../rules/support/call-chain';
import type { BusEvent } from '../../timeline/event';
import { paragraphs } from '../markdown';
import { byteCard, modelName } from './byte-card';
import type { Display } from './meaning';
import type { Sending } from './sendings';
import { byteList, counted, glyphPicture, groupLine, shortList } from './summary';

export const POLL = '**Read Busy Flag and Address**: DB7 is BF, high while the controller is busy; DB6 to DB0 are the address counter.';

const DETOURS: Readonly<Record<NonNullable<Sending['detour']>, string>> = {
  branch: 'With the present sample inputs, this does not run.',
  uncalled: 'The simulated run does not come here.',
};

/** Markdown for the bytes that one place sends, each time that it runs. */
export function describeSent(display: Display, runs: readonly (readonly BusEvent[])[], detour: Sending['detour']): string {
  const knowsCursor = detour !== 'uncalled';
  const all = runs.flat();
  const lost = all.filter((event) => event.lost).length;
  return paragraphs(
    runs.length > 1 && runs.every(({ length }) => length === 1)
      ? describeSingles(display, all, knowsCursor)
      : describeFirst(display, runs, knowsCursor),
    lost > 0 && (all.length === 1 ? '**Lost**: the controller is still busy.' : `**Lost**: ${lost} of ${all.length} bytes, sent while the controller is busy.`),
    all.some(({ origin }) => origin.assumed) && 'This rests on a sample input, or on a value that could not be worked out.',
    detour && DETOURS[detour],
  );
}

/** A byte at a time, as in a loop over a table or a string. */
function describeSingles(display: Display, bytes: readonly BusEvent[], knowsCursor: boolean): string {
  const distinct = distinctBy(bytes, keyOf);
  if (distinct.length === 1) return paragraphs(byteCard(display, bytes[0], knowsCursor), `Runs ${bytes.length} times.`);
  const heading = `**Runs ${bytes.length} times**, and sends:`;
  if (bytes.every(({ kind }) => kind === 'command')) return paragraphs(heading, shortList(distinct, (event) => groupLine(display, [event], knowsCursor)));
  // Bytes that other calls send in between part one text from the next.
  const groups: BusEvent[][] = [];
  for (const event of bytes) {
    const last = groups.at(-1)?.at(-1);
    const follows = last && event.kind === 'data' && last.kind === 'data' && isText(last) === isText(event) && Math.abs(event.address - last.address) === 1;
    if (follows) groups[groups.length - 1].push(event);
    else groups.push([event]);
  }
  return paragraphs(heading, shortList(distinctBy(groups, keyOfRun), (group) => groupLine(display, group, knowsCursor)));
}

function describeFirst(display: Display, runs: readonly (readonly BusEvent[])[], knowsCursor: boolean): string {
  const [first] = runs;
  const firstKey = keyOfRun(first);
  const varies = runs.some((run) => run.length !== first.length || keyOfRun(run) !== firstKey);
  const again = runs.length > 1 && `Runs ${runs.length} times${varies ? '; this is the first, and others differ' : ''}.`;
  if (first.length === 1) return paragraphs(byteCard(display, first[0], knowsCursor), again);
  const busyUs = first.reduce((sum, { instruction }) => sum + (executionTime(display.model, instruction)?.value ?? 0), 0);
  const noun = first.every(isText) ? 'character' : first.some(({ wakeUp, meant }) => wakeUp || !meant) ? 'transfer' : 'byte';
  return paragraphs(
    `**${counted(first.length, noun)}**, which keep ${modelName(display)} busy for ${duration(busyUs)} in all`,
    byteList(display, first, knowsCursor),
    glyphPicture(first),
    again,
  );
}

function keyOf({ kind, value, wakeUp, address }: BusEvent): string {
  return `${kind} ${value} ${kind === 'command' ? wakeUp : address}`;
}

function keyOfRun(run: readonly BusEvent[]): string {
  return run.map(keyOf).join();
}

function distinctBy<T>(items: readonly T[], key: (item: T) => string): T[] {
  const firsts = new Map<string, T>();
  for (const item of items) if (!firsts.has(key(item))) firsts.set(key(item), item);
  return [...firsts.values()];
}
