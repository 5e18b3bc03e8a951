import fs from 'node:fs';
import path from 'node:path';
import { type Contents, SAMPLE } from './folders';

/** The last text that a generated script or program prints. */
export const LAST_TEXT = 'All done';

const linesIn = (text: string): number => text.split('\n').length - 1;
const numbers = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

/** A menu of many pages, each cleared, written and left to stand. Every line runs. */
export function script(lines: number): Contents {
  const page = (n: number): string => `// Page ${n}
const LEVEL_${n} = ${n % 9} + 1
wipe()
print "Channel ${n}"
goto 1, 0
print "${(n * 7) % 90}°C {bell} "
repeat LEVEL_${n} {
  data 0xFF
}
wait 500ms
`;
  const bell = ['..#..', '.###.', '.###.', '.###.', '#####', '.....', '..#..', '.....'].join('\n  ');
  const start = `model 16x2\nglyph bell {\n  ${bell}\n}\ndef wipe() {\n  clear\n  wait 3ms\n}\ninit\nload bell\n`;
  return { 'main.lcd': `${start}${numbers(Math.ceil(lines / linesIn(page(0)))).map(page).join('')}wipe()\nprint "${LAST_TEXT}"\n` };
}

function driver(folder: string): Contents {
  return Object.fromEntries(['panel.c', 'panel.h'].map((name) => [`${folder}/${name}`, fs.readFileSync(path.join(SAMPLE, 'drivers', name), 'utf8')]));
}

/** One file of measuring channels. Each is filtered, checked and shown through the sample's pin-level driver; every function runs. */
export function program(lines: number): Contents {
  const channel = (n: number): string => `/* Channel ${n}: calibration, filter, alarm and its field on the display. */
#define LIMIT_${n} ${400 + (n % 300)}
static const uint16_t curve_${n}[] = {${numbers(4).map((k) => 100 * k + (n % 97)).join(', ')}};
static struct channel channel_${n} = {.gain = ${2 + (n % 5)}, .offset = ${n % 11}};

static uint16_t filter_${n}(struct channel *c) {
  uint16_t sum = 0;
  for (uint8_t i = 0; i < 4; i++) {
    sum += curve_${n}[i] * c->gain;
  }
  c->value = (sum >> 2) + c->offset;
  return c->value;
}

static char state_${n}(uint16_t value) {
  switch (value / LIMIT_${n}) {
    case 0:
      return ' ';
    case 1:
      return '+';
    default:
      alarms++;
      return '!';
  }
}

static void show_${n}(void) {
  uint16_t value = filter_${n}(&channel_${n});
  if (value > 999) {
    value = 999;
  }
  panel_move(1, ${(n % 4) * 4});
  put_number(value);
  panel_put(state_${n}(value));
}

`;
  const start = `// lcd: model 16x2
#include <avr/io.h>
#include "drivers/panel.h"

struct channel { uint8_t gain, offset; uint16_t value; };
static uint16_t alarms;

static void put_number(uint16_t value) {
  for (uint16_t unit = 100; unit > 0; unit /= 10) panel_put('0' + value / unit % 10);
}

`;
  const all = numbers(Math.ceil(lines / (linesIn(channel(0)) + 1)));
  const main = `int main(void) {\n  panel_start();\n${all.map((n) => `  show_${n}();\n`).join('')}  panel_move(0, 0);\n  panel_text("${LAST_TEXT}");\n  while (1) {}\n}\n`;
  return { 'main.c': start + all.map(channel).join('') + main, ...driver('drivers') };
}

/** A module of about 150 lines that has nothing to do with a display. One of its headers is the toolchain's, and so is searched for in vain. */
function module(folder: string, name: string, uses?: string): Contents {
  const functions = numbers(12).map((n) => `int ${name}_step${n}(struct ${name} *state, int input)`);
  const start = `void ${name}_start(void) {\n  static struct ${name} state;\n  ${uses ? `${uses}_start();` : 'board_clock_on();'}\n  ${name}_step0(&state, 1);\n}\n`;
  const body = (head: string, n: number): string =>
    `${head} {\n  if (state == NULL) return board_fault("${name}: no state");\n  for (int i = 0; i < ${n + 2}; i++) {\n    state->sum += input * i;\n  }\n  if (state->sum > ${1000 + n}) {\n    state->sum = 0;\n    state->overruns++;\n  }\n  return state->sum;\n}\n`;
  return {
    [`${folder}/include/${name}.h`]: `#pragma once\nstruct ${name} { int sum, overruns; };\nvoid ${name}_start(void);\n${functions.join(';\n')};\n`,
    [`${folder}/src/${name}.c`]: `#include <stddef.h>\n#include <toolchain_port.h>\n#include "${name}.h"\n${uses ? `#include "${uses}.h"\n` : ''}\n${functions.map(body).join('\n')}\n${start}`,
  };
}

/**
 * 5,000 C files and as many headers, in 1,500 folders. A fifth are the application's; each rests on a module of the SDK, and that on
 * one of its ten base modules. The SDK's folder has a name that LCD Lens does not know, so it is searched too. The program links 32 sources.
 */
export function workspace(): Contents {
  const usedBy = (n: number): string | undefined => (n < 1000 ? `module${1010 + n * 3}` : n < 1010 ? undefined : `module${1000 + (n % 10)}`);
  const modules = numbers(4998).map((n) => module(n < 1000 ? `app/part${n % 100}` : `acme_sdk/components/unit${n % 400}`, `module${n}`, usedBy(n)));
  const used = numbers(10).map((n) => `module${n}`);
  const main = fs
    .readFileSync(path.join(SAMPLE, 'main.c'), 'utf8')
    .replace('#include "drivers/panel.h"', ['toolchain_port', 'panel', ...used].map((name) => `#include "${name}.h"`).join('\n'))
    .replace('  panel_start();', `${used.map((name) => `  ${name}_start();\n`).join('')}$&`);
  return Object.fromEntries([...modules, driver('drivers/display'), { 'app/main.c': main }].flatMap((files) => Object.entries(files)));
}
