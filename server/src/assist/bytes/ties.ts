// The interpreter follows a byte out to the call that chose it, but not into a table or a #define. This does,
// and only where both agree: the call names the constant, and sends the very value that is written there.
import type { Analysis } from '../../analysis/types';
import type { Token } from '../../firmware/preprocess/token';
import type { Span } from '../../source/files';
import { Memo } from '../../source/memo';
import type { BusEvent } from '../../timeline/event';
import { type Constant, constantsOf, numberOf } from './constants';
import { type Execution, type Sending, carrierOf, sendingsOf, spells } from './sendings';

/** A number that is written away from the call that sends it. */
export interface Tie {
  readonly span: Span;
  /** The macro or constant that stands for just this number. */
  readonly name: Span | undefined;
  readonly bytes: readonly BusEvent[];
  readonly detour: Sending['detour'];
}

type ValueOf = (entry: Token) => number | undefined;

/** A table is sent whole in its first few uses, if at all. */
const MAX_EXECUTIONS = 256;
/** Fewer bytes than this could follow each other by chance. */
const SHORTEST_ROW = 3;

const cache = new Memo<Analysis, readonly Tie[]>();

/** Those in the analysed file. */
export function tiesOf(analysis: Analysis): readonly Tie[] {
  let ties = cache.get(analysis);
  if (!ties) cache.set(analysis, (ties = findTies(analysis)));
  return ties;
}

function findTies(analysis: Analysis): Tie[] {
  const { file, sources } = analysis;
  const users = usersByName(sendingsOf(analysis));
  if (!file || users.size === 0) return [];
  const numbers = sources.flatMap(constantsOf).filter(({ isTable, block }) => !isTable && !block);
  const named = new Map(numbers.map(({ name, rows }) => [name.text, numberOf(rows[0][0].text)]));
  const valueOf: ValueOf = ({ text }) => numberOf(text) ?? named.get(text);

  const ties = new Map<Span, Tie>();
  for (const constant of constantsOf(file)) {
    const { name, isTable, block } = constant;
    for (const { span, executions, detour } of users.get(name.text) ?? []) {
      if (block && (span.file !== file || span.start < name.start || span.end > block.end)) continue;
      const first = executions.slice(0, MAX_EXECUTIONS);
      for (const [entry, bytes] of [...sentSingly(constant, first, valueOf), ...sentWhole(constant, first, valueOf)]) {
        if (!ties.has(entry)) ties.set(entry, { span: entry, name: isTable ? undefined : name, bytes, detour });
      }
    }
  }
  return [...ties.values()];
}

function usersByName(sendings: readonly Sending[]): Map<string, Sending[]> {
  const users = new Map<string, Sending[]>();
  for (const sending of sendings) {
    for (const name of new Set(sending.executions[0].call.site.argumentSpans.flatMap(namesIn))) {
      if (!users.get(name)?.push(sending)) users.set(name, [sending]);
    }
  }
  return users;
}

function namesIn({ file, start, end }: Span): string[] {
  return file.text.slice(start, end).match(/"(?:[^"\\]|\\.)*"|\b[A-Za-z_]\w*/g) ?? [];
}

/** As in `command(CLEAR)` or `command(table[i])`. */
function sentSingly({ name, rows, isTable }: Constant, executions: readonly Execution[], valueOf: ValueOf): [Token, BusEvent[]][] {
  const entries = rows.flat();
  const found: [Token, BusEvent[]][] = [];
  let next = 0;
  for (const execution of executions) {
    const { bytes, call } = execution;
    const carrier = carrierOf(execution);
    // A parameter of the same name has its value from further out.
    if (!carrier || !namesIn(carrier).includes(name.text) || (!isTable && bytes[0].origin.call !== call)) continue;
    const matches = entries.flatMap((entry, index) => (spells(bytes, valueOf(entry) ?? NaN) ? [index] : []));
    // Where a table has delays between its bytes, those are the decimal ones.
    const likely = matches.filter((index) => !/^\d+$/.test(entries[index].text));
    const choices = likely.length > 0 ? likely : matches;
    const index = choices.find((each) => each >= next) ?? choices.at(0);
    if (index === undefined) continue;
    found.push([entries[index], bytes]);
    next = index + 1;
  }
  return found;
}

/** As in `createChar(0, heart)`: a row's entries go out one after another. The last may only mark the end. */
function sentWhole({ rows }: Constant, executions: readonly Execution[], valueOf: ValueOf): [Token, BusEvent[]][] {
  return rows.flatMap((row) => {
    if (row.length < SHORTEST_ROW) return [];
    const values = row.map((entry) => valueOf(entry) ?? NaN);
    for (const length of [row.length, Math.max(SHORTEST_ROW, row.length - 1)]) {
      const wanted = values.slice(0, length);
      for (const { bytes } of executions) {
        const start = bytes.findIndex((first, at) => wanted.every((value, index) => bytes[at + index]?.value === value && bytes[at + index].kind === first.kind));
        if (start >= 0) return wanted.map((_, index): [Token, BusEvent[]] => [row[index], [bytes[start + index]]]);
      }
    }
    return [];
  });
}
