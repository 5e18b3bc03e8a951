import { gapBetween } from '../controller/strobe';
import type { Finding, Rule } from './rule';
import { factAssumption } from './support/assumptions';
import { delayStatement, insertionFixes } from './support/waits';
import { chipName } from './support/wording';

const nanoseconds = (us: number): number => Math.ceil(us * 1000);

export const busTiming: Rule = {
  id: 'bus-timing',
  severity: 'hint',
  docs: {
    symptom: 'Characters are wrong now and then, on some modules only, or since the processor’s clock was raised.',
    cause: 'E is high too briefly, or pulses too often, or RS and R/W are not steady before it rises. Only a time that is too short even for unoptimised code is reported.',
    example: [
      '#include <avr/io.h>',
      '#include <util/delay.h>',
      'void send(char rs, char byte) {',
      '  PORTD = byte;',
      '  PORTB = rs | 2; // RS and E in one write',
      '  _delay_us(1);',
      '  PORTB = rs;',
      '  _delay_ms(5);',
      '}',
      'int main(void) {',
      '  _delay_ms(50);',
      '  send(0, 0x38); send(0, 0x0C); send(0, 0x01); send(0, 0x06);',
      '  for (const char *c = "Hello"; *c; c++) send(1, *c);',
      '}',
    ].join('\n'),
    exampleLanguage: 'c',
    fix: 'Set RS and R/W first, and raise E in a write of its own. Hold E high for 1 µs, and low for as long.',
  },
  check(context) {
    const { run, model } = context;
    const { cycleNs, pulseNs, dataSetupNs, addressSetupNs, addressSetup4BitNs } = model.busTiming.value;
    const setupNs = (run.connection?.wires === 4 ? addressSetup4BitNs : undefined) ?? addressSetupNs;
    const found = new Map<string, Finding>();
    const needs = (ns: number, advice: string): string => [`${chipName(context)} needs ${ns} ns.`, advice, factAssumption('That time', model.busTiming) ?? []].flat().join(' ');
    run.strobes.forEach(({ pulse, at, kind }, index) => {
      if (!pulse) return;
      const { rise, fall } = pulse;
      const pause = (edge = fall): Finding['fixes'] => insertionFixes(edge, 'before', delayStatement(1, edge, context), context);
      if (!found.has('setup') && nanoseconds(pulse.addressSetupUs) < setupNs) {
        const when = pulse.addressSetupUs === 0 ? 'in the same write that raises E' : `at most ${nanoseconds(pulse.addressSetupUs)} ns before E rises`;
        const advice = pulse.addressSetupUs === 0 ? 'Set them first, and raise E in a later write.' : 'Wait 1 µs before it rises.';
        found.set('setup', { span: rise, message: `RS or R/W changes ${when}; as setup time ${needs(setupNs, advice)}`, fixes: pulse.addressSetupUs === 0 ? [] : pause(rise) });
      }
      // A longer pulse mends the cycle too, so the two are one fault.
      if (found.has('pulse')) return;
      const cycleUs = index > 0 && run.strobes[index - 1].pulse ? gapBetween(run.strobes[index - 1].at, at).mostUs : Infinity;
      if (nanoseconds(pulse.highUs) < pulseNs) {
        found.set('pulse', { span: fall, message: `E is high for at most ${nanoseconds(pulse.highUs)} ns; ${needs(pulseNs, 'Wait 1 µs before it falls.')}`, fixes: pause() });
      } else if (kind === 'write' && nanoseconds(pulse.dataSetupUs) < dataSetupNs) {
        found.set('pulse', { span: fall, message: `The data is steady for at most ${nanoseconds(pulse.dataSetupUs)} ns before E falls; ${needs(dataSetupNs, 'Set it before E rises.')}`, fixes: pause() });
      } else if (nanoseconds(cycleUs) < cycleNs) {
        found.set('pulse', { span: fall, message: `A cycle of E lasts at most ${nanoseconds(cycleUs)} ns; ${needs(cycleNs, 'Wait 1 µs more in each.')}`, fixes: pause() });
      }
    });
    return [...found.values()];
  },
};
