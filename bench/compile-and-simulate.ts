import { avrInstruction, AVRIOPort, CPU, portBConfig, portDConfig } from 'avr8js';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { median } from './figures';
import { SAMPLE, withFolder } from './folders';

const FIRST_SCREEN = 'SetupFanHeatOff';
const ROUNDS = 9;
const [RS, E, RW] = [1, 2, 4];
const MHZ = 16;
const WAKE_UP_NIBBLES = 4;

/** What the program printed; undefined if it is missing or fails. */
function run(cwd: string, program: string, ...values: string[]): string | undefined {
  const { status, stdout } = spawnSync(program, values, { cwd, encoding: 'latin1' });
  return status === 0 ? stdout : undefined;
}

/** The same small display as in first-screen.c. */
function inAvr8js(folder: string): string {
  run(folder, 'avr-objcopy', '-O', 'binary', '-j', '.text', '-j', '.data', 'main.elf', 'main.bin');
  const flash = new Uint8Array(0x8000);
  flash.set(fs.readFileSync(path.join(folder, 'main.bin')));
  const cpu = new CPU(new Uint16Array(flash.buffer));
  const [control, data] = [new AVRIOPort(cpu, portBConfig), new AVRIOPort(cpu, portDConfig)];
  let [nibbles, byte, busyUntil, text] = [0, 0, 0, ''];
  control.addListener((pins, before) => {
    if (pins & RW) return data.setPin(7, cpu.cycles < busyUntil);
    if (!(before & ~pins & E)) return;
    byte = ((byte << 4) | (cpu.data[portDConfig.PORT] >> 4)) & 0xff;
    if (++nibbles <= WAKE_UP_NIBBLES || nibbles % 2) return;
    busyUntil = cpu.cycles + MHZ * (!(pins & RS) && byte < 4 ? 1520 : 37);
    if (pins & RS) text += String.fromCharCode(byte);
  });
  while (text.length < FIRST_SCREEN.length && cpu.cycles < MHZ * 1e6) {
    avrInstruction(cpu);
    cpu.tick();
  }
  return text;
}

/** The median time to build the sample and run it to its first screen. Undefined without avr-gcc. */
export function compileAndSimulate(): Promise<{ simulator: string; ms: number } | undefined> {
  return withFolder({}, (folder) => {
    const hasSimavr = run(folder, 'gcc', '-O2', path.resolve('bench/first-screen.c'), '-o', 'first-screen', '-lsimavr', '-lelf') !== undefined;
    const times: number[] = [];
    while (times.length < ROUNDS) {
      const start = performance.now();
      const sources = ['main.c', 'drivers/panel.c'].map((name) => path.join(SAMPLE, name));
      if (run(folder, 'avr-gcc', '-mmcu=atmega328p', '-std=gnu99', '-Os', ...sources, '-o', 'main.elf') === undefined) return undefined;
      const shown = hasSimavr ? run(folder, './first-screen', 'main.elf', String(FIRST_SCREEN.length)) : inAvr8js(folder);
      times.push(performance.now() - start);
      if (!shown?.includes(FIRST_SCREEN)) throw new Error(`The compiled sample sent ${JSON.stringify(shown)}.`);
    }
    return { simulator: hasSimavr ? 'simavr' : 'avr8js', ms: median(times) };
  });
}
