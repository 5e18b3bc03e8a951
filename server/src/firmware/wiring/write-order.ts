import type { Pin } from '../board/pins';
import type { Wiring } from './decoder';
import type { Change, Samples } from './samples';

const WIDTH = 8;
/** The data lines, RS and R/W. */
const MOST_PINS = WIDTH + 2;
const MOST_ORDERS = 24;

/**
 * For eight scattered pins whose byte is no routine's argument. A driver sets its lines one after another, from either
 * end. Two that never change in the same gap could stand either way round, and the order of their numbers is tried first.
 */
export function linesInWriteOrder(samples: Samples): Wiring['data'][] {
  const driven = samples.active.length < WIDTH - 1 ? [] : samples.driven(2 * MOST_PINS);
  if (driven.length < WIDTH - 1) return [];
  const pins = driven.slice(0, MOST_PINS).sort((a, b) => a.port.index - b.port.index || a.bit - b.bit);
  const gaps = [...samples.changesBetweenStrobes(pins)];
  // Some drivers clear all lines and then set some, and there only changes in the same direction tell the order.
  const orders = [false, true].flatMap((isOneWay) => ordersKeeping(earlierPins(gaps, pins, isOneWay)));
  const runs = orders.flatMap((order) => [order, order.toReversed()]).flatMap(runsIn);
  return [...new Map(runs.map((run) => [run.join(), run])).values()].map((run) => Array.from({ length: WIDTH }, (_, line) => (line < run.length ? pins[run[line]] : undefined)));
}

/** For each pin, those that are always written before it, as places in `pins`. */
function earlierPins(gaps: readonly Change[][], pins: readonly Pin[], isOneWay: boolean): number[][] {
  const seen = pins.map(() => new Set<number>());
  for (const changes of gaps) {
    for (const a of changes) for (const b of changes) if (a.event < b.event && (!isOneWay || a.level === b.level)) seen[b.place].add(a.place);
  }
  return seen.map((others, place) => [...others].filter((other) => !seen[other].has(place)));
}

/** The first few orders in which each place follows all that are earlier than it. */
function ordersKeeping(earlier: readonly number[][]): number[][] {
  const orders: number[][] = [];
  let tries = MOST_ORDERS * MOST_PINS;
  const extend = (order: number[]): void => {
    if (order.length === earlier.length) orders.push(order);
    earlier.forEach((others, place) => {
      // Pins that precede each other in a circle have no order, so the search is bounded by its tries too.
      if (orders.length < MOST_ORDERS && !order.includes(place) && others.every((other) => order.includes(other)) && tries-- > 0) extend([...order, place]);
    });
  };
  extend([]);
  return orders;
}

/** Runs of seven too, since DB7 never moves in a program that sets no address. */
function runsIn(order: readonly number[]): number[][] {
  return [WIDTH, WIDTH - 1].flatMap((width) => order.slice(width - 1).map((_, first) => order.slice(first, first + width)));
}
