import { AVRIOPort, portBConfig, portDConfig } from 'avr8js';
import { loadAvr, runToEnd } from './avr';

/** A byte on the bus, or a whole poll of the busy flag. */
export interface Measured {
  readonly kind: 'command' | 'data' | 'read';
  value: number;
  /** From the last falling edge of E before it to its own first. */
  readonly gapUs: number;
}

// Every driver here has RS, R/W and E on PB0 to PB2, and its data on port D.
const [RS, RW, E] = [1, 2, 4];
const [BUSY_US, CLEAR_US] = [37, 1520];

/** Runs the image against as much of an HD44780 as a driver can notice. It shares no code with the product's. */
export function measureBus(image: Uint8Array, hz: number, wires: number): Measured[] {
  const cpu = loadAvr(image);
  const [control, data] = [new AVRIOPort(cpu, portBConfig), new AVRIOPort(cpu, portDConfig)];
  const measured: Measured[] = [];
  let [lastEdgeUs, readyUs, inNibbles, isSecond] = [0, 0, false, false];

  control.addListener((now, before) => {
    const us = (cpu.cycles * 1e6) / hz;
    if (now & E) return data.setPin(7, !isSecond && us < readyUs);
    if (!(before & E)) return;
    const kind = before & RW ? 'read' : before & RS ? 'data' : 'command';
    // Open inputs read high.
    const levels = cpu.data[portDConfig.PORT] | (wires === 4 ? 0x0f : 0);
    const last = measured.at(-1);
    if (last && isSecond) last.value = (last.value & 0xf0) | (levels >> 4);
    else if (kind !== 'read' || last?.kind !== 'read') measured.push({ kind, value: levels, gapUs: us - lastEdgeUs });
    lastEdgeUs = us;
    isSecond = inNibbles && !isSecond;
    if (isSecond || kind === 'read') return;
    const { value } = measured[measured.length - 1];
    readyUs = us + (kind === 'command' && value < 4 ? CLEAR_US : BUSY_US);
    if (kind === 'command' && value >> 5 === 1) inNibbles = (value & 0x10) === 0;
  });
  runToEnd(cpu);
  return measured;
}
