import { avrInstruction, CPU } from 'avr8js';
import type { Language } from '../firmware/language/interpret';
import { buildForAvr } from './toolchain';

const FLASH_BYTES = 0x8000;
/** `rjmp .-2`, on which avr-libc stops after `main` returns. */
const JUMP_TO_SELF = 0xcfff;
const MOST_CYCLES = 200e6;
export const GPIOR0 = 0x3e;

export function loadAvr(image: Uint8Array): CPU {
  const flash = new Uint8Array(FLASH_BYTES);
  flash.set(image);
  return new CPU(new Uint16Array(flash.buffer));
}

export function runToEnd(cpu: CPU): void {
  while (cpu.progMem[cpu.pc] !== JUMP_TO_SELF) {
    if (cpu.cycles > MOST_CYCLES) throw new Error('The AVR program does not end.');
    avrInstruction(cpu);
    cpu.tick();
  }
}

/** Sends standard output to a spare register, before any constructor runs. */
const STANDARD_OUTPUT = `#include <avr/io.h>
#include <stdio.h>
static int put(char c, FILE *stream) { GPIOR0 = c; return 0; }
static FILE output = FDEV_SETUP_STREAM(put, NULL, _FDEV_SETUP_WRITE);
__attribute__((naked, used, section(".init5"))) static void connect(void) { stdout = &output; }
`;

/** A program as the interpreter needs it: the header names the processor, and a stream leads standard output to `putch`. */
export function forAvr(source: string, language: Language): string {
  const prelude = '#include <avr/io.h>\nstatic int to_putch(char c, FILE *stream) { putch(c); return 0; }\n';
  const open = 'fdevopen(to_putch, NULL);';
  return prelude + (language === 'cpp' ? `FILE *opened = ${open}\n${source}` : source.replace('int main(void) {', `$& ${open}`));
}

export function printedOnAvr(source: string, language: Language): string {
  const cpu = loadAvr(buildForAvr({ [`main.${language}`]: source, 'output.c': STANDARD_OUTPUT }, ['-Os']));
  let output = '';
  cpu.writeHooks[GPIOR0] = (value): void => void (output += String.fromCharCode(value));
  runToEnd(cpu);
  return output;
}
