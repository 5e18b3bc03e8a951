/** What differs between the lines of STM32. */
export interface Family {
  readonly id: string;
  /** Matches what follows "stm32" in the names of its headers. */
  readonly parts: string;
  /** The clock after a reset; no program runs slower without asking to. */
  readonly resetHz: number;
  /** The internal oscillator, HSI. */
  readonly internalHz: number;
  /** Where GPIOA is. */
  readonly gpioBase: number;
}

export const F1_GPIO = 0x4001_0800;
const F4_GPIO = 0x4002_0000;
const AHB2_GPIO = 0x4800_0000;
const IOPORT_GPIO = 0x5000_0000;
const H7_GPIO = 0x5802_0000;

/** No two lines put ports at the same address with different layouts, so a raw address needs no family. */
export const GPIO_BASES: readonly number[] = [F1_GPIO, F4_GPIO, AHB2_GPIO, IOPORT_GPIO, H7_GPIO];

/** For a program that names no part. */
export const ANY_FAMILY: Family = { id: '', parts: '', resetHz: 8e6, internalHz: 8e6, gpioBase: F4_GPIO };

export const FAMILIES: readonly Family[] = [
  { id: 'F1', parts: 'f1', resetHz: 8e6, internalHz: 8e6, gpioBase: F1_GPIO },
  { id: 'F4', parts: 'f[247]', resetHz: 16e6, internalHz: 16e6, gpioBase: F4_GPIO },
  { id: 'F0', parts: 'f[03]', resetHz: 8e6, internalHz: 8e6, gpioBase: AHB2_GPIO },
  { id: 'L0', parts: 'l[01]', resetHz: 2_097_000, internalHz: 16e6, gpioBase: IOPORT_GPIO },
  { id: 'L4', parts: '(l[45]|u[05]|w[bl])', resetHz: 4e6, internalHz: 16e6, gpioBase: AHB2_GPIO },
  { id: 'G0', parts: 'g[04]', resetHz: 16e6, internalHz: 16e6, gpioBase: IOPORT_GPIO },
  { id: 'H7', parts: 'h7', resetHz: 64e6, internalHz: 64e6, gpioBase: H7_GPIO },
];
