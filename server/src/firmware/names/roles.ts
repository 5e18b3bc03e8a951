import type { CallRole, FirmwareSettings } from '../../settings/types';

/** Tried in order on the name in lower case, without underscores, digits or the display's own name. */
const DISPLAY_ROLES: readonly (readonly [RegExp, CallRole])[] = [
  [/^(wait|check|is|read|poll|while|until|not|for|if)*(busy|ready|bf)(flag|wait|check)?$/, 'wait-busy'],
  [/^(void|v)?(send|write|wr|w|put|out|set)?(a)?(cmd|command|comm?|cmnd|instr|instruction|inst|ins|ir)(write|send|out|byte)?$/, 'command'],
  [/^(void|v)?(send|write|wr|w|put|out|print|display|disp|show)?(a)?(data|dat|char|character|chr|ch|dr)(write|send|out|byte)?$|^putc$/, 'data'],
  [/^(void|v)?(send|write|wr|put|out|print|display|disp|show)?(a)?(string|str|text|message|msg)(write|p)?$|^(putsp?|print|printf|putrs)$/, 'text'],
  [/^(void|v)?(clear|clr|cls)(screen|scr|display|all)?$/, 'clear'],
  [/^(return|cursor|go)?home$/, 'home'],
  [/^(void|v)?(init|initiali[sz]e|initiali[sz]ation|begin|setup|start)$/, 'init'],
  [/^(void|v)?(goto|set|move|cursor|pos)*xy$|^locate$/, 'goto-column-row'],
  [/^(void|v)?(goto|(set|move|put)(cursor|cur|pos|position)(pos|position|to)?|cursor|gotorc|position)$/, 'goto-row-column'],
];

/** Routines that are named for the row that they go to. */
const NAMED_ROW = /(?:line|row)_?(one|two|three|four|[1-4])$|(first|second|third|fourth)_?(?:line|row)$/i;
const DELAY = /^(?:lcd|hal|sys|soft)?(?:(?:delay|wait|sleep)([mu]s(?:ecs?)?|(?:milli|micro)(?:s|secs?|seconds?))|(ms|us|m|u)(?:delay|sleep))$/;
const DISPLAY_NAME = /hd44780|lcd(?:1602|2004|16x2|20x4)?/;
const usualRoles = new Map<string, CallRole | undefined>();

/** What a function or macro does, going by the settings or by its usual spellings. */
export function roleOf(name: string, { calls }: Pick<FirmwareSettings, 'calls'>): CallRole | undefined {
  if (Object.hasOwn(calls, name)) return calls[name];
  if (!usualRoles.has(name)) {
    if (usualRoles.size > 10_000) usualRoles.clear();
    usualRoles.set(name, usualRole(name.toLowerCase().replaceAll('_', '')));
  }
  return usualRoles.get(name);
}

/** The row in a name such as `LCD_GoToLineTwo`, counting from 0. */
export function rowIn(name: string): number | undefined {
  const word = NAMED_ROW.exec(name)?.slice(1).join('').toLowerCase();
  const row = ['1 one first', '2 two second', '3 three third', '4 four fourth'].findIndex((words) => words.split(' ').includes(word ?? ''));
  return row < 0 ? undefined : row;
}

function usualRole(name: string): CallRole | undefined {
  const delay = DELAY.exec(name);
  if (delay) return /^(u|mic)/.test(delay[1] ?? delay[2]) ? 'delay-us' : 'delay-ms';
  if (!DISPLAY_NAME.test(name)) return undefined;
  const rest = name.replace(DISPLAY_NAME, '').replace(/i2c|[48]bits?|to$/g, '');
  if (/^(goto|moveto|set|setcursor)?$/.test(rest.replace(NAMED_ROW, '')) && NAMED_ROW.test(rest)) return 'goto-row-column';
  return DISPLAY_ROLES.find(([pattern]) => pattern.test(rest))?.[1];
}
