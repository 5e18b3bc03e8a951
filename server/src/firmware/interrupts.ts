import type { SourceFile } from '../source/files';
import { Memo } from '../source/memo';
import type { Declared } from './interpret/declare';
import type { UserFunction } from './interpret/functions';
import type { FunctionDeclaration } from './syntax/tree';
import { visit } from './syntax/walk';

const TIMER = /tim|tmr|tick/i;
const HANDLER = /isr|irq|handler|interrupt/i;
/** Before the name: CCS's directive, the MSP430's pragma or attribute, and CodeVision's brackets. */
const VECTOR_BEFORE = /(#\s*int_(timer\d|rtcc)|(vector\s*=|interrupt\s*\()\s*timer\w+|interrupt\s*\[\s*tim\w+)[^;{}]*$/i;
/** After it, an 8051's number: 1, 3 and 5 are its timers. */
const VECTOR_AFTER = /^\s*\(\s*(void)?\s*\)\s*(__)?interrupt[\s(]+[135]\b/;
const NEARBY_CHARACTERS = 120;
const PIC_FLAG = /^([A-Z][A-Z\d]+IF|INTF)(_bit)?$/;

const verdicts = new Memo<FunctionDeclaration, boolean>();
const namesVectors = new Memo<SourceFile, boolean>();

/** The handlers of timer interrupts. Other interrupts stand for events that may never come. */
export function timerHandlers({ functions }: Declared): UserFunction[] {
  const found = functions.filter(({ set, declaration }) => {
    if (!declaration.isInterrupt && !TIMER.test(set.name) && !mayNameVector(declaration.span.file)) return false;
    if (!verdicts.has(declaration)) verdicts.set(declaration, !set.owner && servesTimer(set.name, declaration));
    return verdicts.get(declaration);
  });
  return [...new Set(found.flatMap(({ set }) => set.overloads))].filter(({ hasBody, type }) => hasBody && type.parameters.length === 0);
}

function mayNameVector(file: SourceFile): boolean {
  if (!namesVectors.has(file)) namesVectors.set(file, /int_|vector|interrupt/i.test(file.text));
  return namesVectors.get(file) === true;
}

function servesTimer(name: string, declaration: FunctionDeclaration): boolean {
  const { isInterrupt, body, type, span: { file, start, end } } = declaration;
  if (!body || type.parameters.length > 1) return false;
  if (TIMER.test(name) && (isInterrupt || HANDLER.test(name))) return !/init|setup|config|enable|disable/i.test(name);
  const before = file.text.slice(Math.max(0, start - NEARBY_CHARACTERS), start);
  // A directive that is commented out names nothing.
  if (VECTOR_BEFORE.test(before.replace(/\/\/.*/g, ''))) return true;
  return isInterrupt && (VECTOR_AFTER.test(file.text.slice(end, end + NEARBY_CHARACTERS)) || asksOnlyTimers(declaration));
}

/** A PIC has one handler for everything. It is run with all flags set, so it must ask for none but the timers'. */
function asksOnlyTimers({ body }: FunctionDeclaration): boolean {
  const flags: string[] = [];
  visit(body?.(), (node) => void ((node.kind === 'name' || node.kind === 'member') && flags.push(...(PIC_FLAG.exec(node.name)?.slice(1, 2) ?? []))));
  return flags.length > 0 && flags.every((flag) => /^(TMR|T)\dIF$/.test(flag));
}
