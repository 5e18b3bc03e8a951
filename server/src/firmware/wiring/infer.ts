import type { PinLog } from '../board/pin-log';
import type { Pin, Port } from '../board/pins';
import type { Wiring } from './decoder';
import { fallingPins, pinsOf, samePin, Samples } from './samples';
import { countBits, type Score, scoreOf } from './score';
import { linesInWriteOrder } from './write-order';

export interface Inference {
  readonly wiring: Wiring | undefined;
  /** The pin that pulses most, for telling the user what was seen. */
  readonly busiest: { readonly pin: Pin; readonly falls: number } | undefined;
}

type Lines = Wiring['data'];
interface Rated {
  readonly wiring: Wiring;
  readonly score: Score;
}

const LEAST_STROBES = 3;
/** Even a bare start-up moves this many of the data lines. */
const LEAST_ACTIVE_PINS = 3;
const E_CANDIDATES = 16;
/** Trying every order of the data lines is dear, so it is kept to the likeliest pins and judged on the start-up first. */
const ORDERED_E_CANDIDATES = 4;
const ORDERED_PINS = 7;
const BARE_START_UP = 16;
const FIRST_LOOK = 48;
const SAMPLES_MATCHED = 160;
const FINALISTS = 12;
const MOST_ROUNDS = 8;
const SPARE_PINS = 8;
const MOST_PINS_OVER = 2;
const DRIVEN_PIN_POINTS = 24;

/** Finds the wiring on `ports` under which the pin changes decode to a sensible start-up and text. Names play no part. */
export function inferWiring(log: PinLog, ports: readonly Port[] = log.ports): Inference {
  const falling = fallingPins(log, ports).filter(({ falls }) => falls >= LEAST_STROBES);
  const tried: Samples[] = [];
  let best: Rated | undefined;
  const isSettled = (samples: Samples, candidates: readonly Lines[], isBlind = false): boolean => {
    const rated = bestOf(samples, candidates);
    const isConvincing = rated && (rated.score.isCorroborated || (rated.score.isClean && samples.fallsAlone && !(isBlind && leavesPinsOver(samples, rated.wiring))));
    if (isConvincing && quality(rated) > (best ? quality(best) : -Infinity)) best = rated;
    return best?.score.isCertain ?? false;
  };
  const isFound = falling.slice(0, E_CANDIDATES).some(({ pin }) => {
    const samples = new Samples(log, pin, ports);
    if (samples.active.length < LEAST_ACTIVE_PINS) return false;
    tried.push(samples);
    return isSettled(samples, neighbouringLines(samples)) || isSettled(samples, linesFromArguments(samples));
  });
  // Among so many orders of eight lines, one may outscore by chance a wiring that has better grounds.
  const isExplained = (samples: Samples): boolean => best !== undefined && !leavesPinsOver(samples, best.wiring);
  const isOrdered = (samples: Samples): boolean =>
    (!isExplained(samples) && inRounds(samples, linesInWriteOrder(samples)).some((round) => isSettled(samples, round))) ||
    isSettled(samples, orderings(samples.active.slice(0, ORDERED_PINS), 4), true);
  if (!isFound) tried.slice(0, ORDERED_E_CANDIDATES).some(isOrdered);
  return { wiring: best?.wiring, busiest: falling.at(0) };
}

const isAmong = (pin: Pin, lines: Lines): boolean => lines.some((other) => samePin(pin, other));
const quality = ({ score }: Rated): number => score.points;

/** Orders that differ in two lines have the same start-up and only their text tells them apart, so all that have one are finalists. */
function inRounds(samples: Samples, candidates: readonly Lines[]): Lines[][] {
  const [{ e }, rw] = [samples, readLineCandidates(samples).find((pin) => samples.marksReads(pin))];
  const steps = new Map(candidates.map((data) => [data, scoreOf(samples, { e, rs: undefined, rw, data }, BARE_START_UP).startUpSteps]));
  const most = Math.max(2, ...steps.values());
  const kept = candidates.filter((data) => (steps.get(data) ?? 0) >= most - 1).slice(0, MOST_ROUNDS * FINALISTS);
  return Array.from({ length: Math.ceil(kept.length / FINALISTS) }, (_, round) => kept.slice(round * FINALISTS, (round + 1) * FINALISTS));
}

/** Some four lines of an 8-bit bus, in some order, read as a start-up by chance. The driver then moves the rest for nothing. */
function leavesPinsOver(samples: Samples, { rs, rw, data }: Wiring): boolean {
  return samples.driven(2 * SPARE_PINS).filter((pin) => !isAmong(pin, [rs, rw, ...data])).length > MOST_PINS_OVER;
}

function bestOf(samples: Samples, candidates: readonly Lines[]): Rated | undefined {
  const { e, active } = samples;
  const ranked = (all: Rated[]): Rated[] => all.sort((a, b) => quality(b) - quality(a));
  const driven = new Set(candidates.length > 0 ? samples.driven(2 * SPARE_PINS) : []);
  const rate = (wiring: Wiring, count = samples.count): Rated => {
    const score = scoreOf(samples, wiring, count);
    if (!score.isSensible) return { wiring, score };
    // A little odd text reads as well as instructions, but a pin that the driver moves is there for a reason.
    if (wiring.rs && driven.has(wiring.rs) && !samples.marksReads(wiring.rs)) score.points += DRIVEN_PIN_POINTS;
    if (wiring.rw && driven.has(wiring.rw) && samples.marksReads(wiring.rw)) score.points += DRIVEN_PIN_POINTS;
    return { wiring, score };
  };
  const spare = (data: Lines, taken?: Pin): (Pin | undefined)[] => {
    const free = active.filter((pin) => !samePin(pin, taken) && !isAmong(pin, data));
    const likely = free.filter((pin) => driven.has(pin));
    return [undefined, ...(likely.length > 0 ? likely : free).slice(0, SPARE_PINS)];
  };
  const withRs = (data: Lines, rw: Pin | undefined): Rated => ranked(spare(data, rw).map((rs) => rate({ e, rs, rw, data })))[0];
  const readLines = readLineCandidates(samples);
  // The start-up is all instructions, so RS can wait until the data lines have been narrowed down.
  const firstLook = candidates.flatMap((data) =>
    [undefined, ...readLines.filter((rw) => !isAmong(rw, data))].map((rw) => rate({ e, rs: undefined, rw, data }, FIRST_LOOK)),
  );
  const finalists = ranked(firstLook).slice(0, FINALISTS);
  const rated = ranked(finalists.map(({ wiring: { data, rw } }) => withRs(data, rw)));
  // `port = byte << 4` spills the high nibble onto the next four pins of a wide port. As eight lines, they would score every strobe.
  let best = rated.find(({ wiring, score }) => wiring.data.length === 4 && score.isCertain) ?? rated.at(0);
  if (!best) return undefined;
  const { data } = best.wiring;
  // Reads that nothing gave away can pass for data, so R/W and RS are chosen again, together.
  if (!best.wiring.rw) [best] = ranked(spare(data).flatMap((rw) => spare(data, rw).map((rs) => rate({ e, rs, rw, data }))));
  if (!best.score.isSensible && !data.includes(undefined)) return best;
  // A line that never moves may stand for one that lies apart from its neighbours, or that follows no argument, as in
  // `0x80 | address`. The true pin is then left over, or has passed for RS or for an R/W that marks no reads.
  const { wiring: { rs, rw: tried }, score: { letters } } = best;
  const rw = tried && samples.marksReads(tried) ? tried : undefined;
  const mend = (pin: Pin, spot: number): Rated => {
    const { wiring, score } = withRs(data.with(spot, pin), rw);
    // As DB7, RS or R/W would turn letters or busy checks into addresses that look nearly as good.
    if (!isAmong(pin, [letters > 0 ? rs : undefined, tried])) score.points += DRIVEN_PIN_POINTS;
    return { wiring, score };
  };
  const others = active.filter((pin) => !isAmong(pin, [rw, ...data]) && (driven.has(pin) || isAmong(pin, [rs, tried])));
  const whole = ranked(data.flatMap((line, spot) => (line && isAmong(line, active) ? [] : others.map((pin) => mend(pin, spot))))).at(0);
  return whole?.score.isSensible && quality(whole) > quality(best) ? whole : best;
}

/** R/W is high whenever the program reads during a strobe, and seldom otherwise. */
function readLineCandidates(samples: Samples): Pin[] {
  if (!samples.wasRead.includes(true)) return [];
  const highs = (pin: Pin): number => samples.column(pin).reduce((sum, level) => sum + level, 0);
  const always = samples.active.filter((pin) => samples.marksReads(pin));
  // A driver that reads on every strobe tells nothing this way, but its R/W is among the busiest pins.
  if (always.length === 0) return samples.active.slice(0, 2);
  return always.sort((a, b) => highs(a) - highs(b)).slice(0, 2);
}

/** Runs of four or eight pins on one port, either way round. One pin may be skipped. */
function neighbouringLines({ active, e, count }: Samples): Lines[] {
  // A start-up with no text yet leaves more lines still.
  const idleShare = count < BARE_START_UP ? 1 / 2 : 1 / 4;
  const runs: Lines[] = [];
  for (const port of new Set(active.map((pin) => pin.port))) {
    const mask = active.reduce((all, pin) => (pin.port === port ? all | (1 << pin.bit) : all), 0);
    for (const width of [8, 4]) {
      for (let first = 0; first + width <= 32; first++) {
        const whole = ((1 << width) - 1) << first;
        const hasE = port === e.port && ((whole >>> e.bit) & 1) === 1;
        if (!hasE && width - countBits(mask & whole) <= width * idleShare) runs.push(pinsOf(port, whole));
        const gapped = mask & (whole | (whole << 1));
        if (countBits(gapped) === width && gapped !== whole && gapped !== whole << 1) runs.push(pinsOf(port, gapped));
      }
    }
  }
  return runs.flatMap((run) => [run, run.toReversed()]);
}

/** For scattered pins: each data line follows one bit of some routine's argument. */
function linesFromArguments(samples: Samples): Lines[] {
  if (samples.active.length < 4) return [];
  const series = new Map<string, Map<number, number>>();
  samples.frames.forEach((innermost, index) => {
    for (let frame = innermost; frame && index < SAMPLES_MATCHED && !samples.wasRead[index]; frame = frame.caller) {
      frame.values.forEach((value, argument) => {
        const key = `${frame?.site.name} ${argument}`;
        series.set(key, (series.get(key) ?? new Map<number, number>()).set(index, value));
      });
    }
  });
  // Commands and text often have a routine each, and only together do they use every line.
  const long = [...series.values()].filter((values) => new Set(values.values()).size >= 3).sort((a, b) => b.size - a.size).slice(0, 6);
  const merged = long.flatMap((a, at) => long.slice(at + 1).filter((b) => ![...b.keys()].some((index) => a.has(index))).map((b) => new Map([...a, ...b])));
  const columns = samples.active.map((pin) => samples.column(pin));
  return [...merged, ...long].flatMap((values) => {
    const [indices, passed] = [[...values.keys()], [...values.values()]];
    const follower = (bit: number): Pin | undefined => {
      if (passed.every((value) => !((value >> bit) & 1))) return undefined;
      const misses = columns.map((column) => {
        let count = 0;
        for (let at = 0; at < indices.length; at++) count += column[indices[at]] ^ ((passed[at] >> bit) & 1);
        return count;
      });
      const least = Math.min(...misses);
      return least <= passed.length / 10 ? samples.active[misses.indexOf(least)] : undefined;
    };
    const lines = [0, 1, 2, 3, 4, 5, 6, 7].map(follower);
    const isWhole = (part: Lines): boolean => new Set(part.filter(Boolean)).size >= Math.max(4, part.length - 1);
    return [lines, lines.slice(0, 4), lines.slice(4)].filter(isWhole);
  });
}

function orderings(pins: readonly Pin[], length: number): Pin[][] {
  if (length === 0) return [[]];
  return pins.flatMap((first) => orderings(pins.filter((pin) => pin !== first), length - 1).map((rest) => [first, ...rest]));
}
