import { hexByte } from '../../controller/decode';
import { cellOf } from '../../models/geometry';
import { type SourceFile, type TextEdit, textOf } from '../../source/files';
import type { Call, CallSite } from '../../timeline/run';
import type { RuleContext } from '../rule';
import { chainOf, groupedBy, perRun } from './call-chain';
import { insertStatements } from './insert';

const FOLLOWED_BY_WAIT = /\s*;\s*(\/\/.*\s*)?\w*(delay|wait|busy|sleep)/iy;

export function insertBeside({ site }: Call, side: 'before' | 'after', lines: readonly string[], { run }: RuleContext): TextEdit[] | undefined {
  return insertStatements(run.language, site.span, side, lines);
}

/** "lcd." of `lcd.print(x)`; undefined if the call is not a method of an Arduino LCD library. */
export function receiverOf({ site }: Call, { run }: RuleContext): string | undefined {
  const [, receiver, name] = /^(\w+(?:\.|->))(\w+)\s*\(/.exec(textOf(site.span)) ?? [];
  const isLibrary = run.language === 'arduino' && (run.connection?.level === 'library' || site.span.file.text.includes('LiquidCrystal'));
  return isLibrary && name === site.name && /^(print|println|write|begin|init|createChar|setCursor)$/.test(name) ? receiver : undefined;
}

/** The function that this file calls with just a byte to send, and that needs no wait after it. */
export function senderIn(file: SourceFile, kind: 'command' | 'data', { timeline }: RuleContext): string | undefined {
  const seen = new Set<unknown>();
  for (const event of timeline.events) {
    if (event.kind !== kind || event.wakeUp || (kind === 'command' && event.value < 4) || seen.has(event.origin.call.site)) continue;
    seen.add(event.origin.call.site);
    for (const { site, values } of chainOf(event).reverse()) {
      if (site.span.file !== file || values.length !== 1 || (values[0] & 0xff) !== event.value || !textOf(site.span).startsWith(site.name)) continue;
      if (!(kind === 'command' ? /cmd|com|ins|ctrl|control/i : /dat|ch|putc/i).test(site.name)) continue;
      FOLLOWED_BY_WAIT.lastIndex = site.span.end;
      return FOLLOWED_BY_WAIT.test(file.text) ? undefined : site.name;
    }
  }
  return undefined;
}

/** A statement, to stand beside `call`, that sets a DDRAM address. */
export function cursorStatement(address: number, call: Call, context: RuleContext): string | undefined {
  const cell = cellOf(context.model, address);
  if (context.run.language === 'script') return cell ? `goto ${cell.row}, ${cell.column}` : `ddram ${hexByte(address)}`;
  const receiver = receiverOf(call, context);
  // The libraries agree on the first two rows only.
  if (receiver) return cell && address === cell.row * 0x40 + cell.column ? `${receiver}setCursor(${cell.column}, ${cell.row});` : `${receiver}command(${hexByte(0x80 | address)});`;
  const command = senderIn(call.site.span.file, 'command', context);
  return command && `${command}(${hexByte(0x80 | address)});`;
}

const repeatedSites = perRun(({ timeline }): ReadonlySet<CallSite> => {
  const calls = groupedBy(new Set(timeline.events.flatMap(chainOf)), ({ site }) => site);
  return new Set([...calls].filter(([, executions]) => executions.length > 1).map(([site]) => site));
});

/** Whether a call's line sent bytes in that one execution only. */
export function ranOnce({ site }: Call, context: RuleContext): boolean {
  return !repeatedSites(context).has(site);
}
