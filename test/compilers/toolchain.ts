import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { Language } from '../firmware/language/interpret';
import { temporaryFolder } from '../support/temporary-folder';

const PACKAGES = 'gcc g++ libc6-dev gcc-avr avr-libc';

export function run(program: string, values: readonly string[], cwd: string): string {
  const { error, status, signal, stdout, stderr } = spawnSync(program, values, { cwd, encoding: 'latin1' });
  if (error) throw new Error(`${program} could not be run (${error.message}). On Debian: apt-get install ${PACKAGES}`);
  if (status !== 0) throw new Error(`${program} ended with ${status ?? signal}:\n${stderr}`);
  return stdout;
}

/** What gcc's build prints. Undefined behaviour ends it with an error, as it would make a comparison worthless. */
export function printedOnHost(source: string, language: Language): string {
  const folder = temporaryFolder({ [`main.${language}`]: source });
  const checks = ['-fsanitize=undefined,float-cast-overflow', '-fsanitize-undefined-trap-on-error'];
  run(language === 'c' ? 'gcc' : 'g++', ['-w', '-fsigned-char', '-ffp-contract=off', ...checks, `main.${language}`, '-o', 'main', '-lm'], folder);
  return run(path.join(folder, 'main'), [], folder);
}

/** The flash image for an ATmega328P. The first file is the program; the others are linked with it or included. */
export function buildForAvr(files: Readonly<Record<string, string>>, options: readonly string[]): Uint8Array {
  const folder = temporaryFolder(files);
  const sources = Object.keys(files).filter((name) => !name.endsWith('.h'));
  const dialect = sources[0].endsWith('.c') ? ['-std=gnu99'] : ['-std=gnu++11', '-fno-threadsafe-statics'];
  run('avr-gcc', ['-w', '-mmcu=atmega328p', ...dialect, ...options, ...sources, '-o', 'main.elf', '-lm'], folder);
  run('avr-objcopy', ['-O', 'binary', '-j', '.text', '-j', '.data', 'main.elf', 'main.bin'], folder);
  return fs.readFileSync(path.join(folder, 'main.bin'));
}
