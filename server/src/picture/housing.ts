import type { Layout } from './layout';
import { BEZEL, BOARD, type GlassColours } from './palette';
import { type Box, type Hole, type Plate, type Point, disc, grown, moved, plate } from './shapes';

const PIN_PITCH_MM = 2.54;
const PAD_RADIUS_MM = 0.9;
const HOLE_INSET_MM = 2.6;
const HOLE_RADIUS_MM = 1.25;
const HOLE_RING_MM = 1.95;

/** The holes and pads only suggest the part: the tables do not say where they are. */
export function drawBoard(layout: Layout, pins: number): Plate[] {
  const { board, bezel } = layout;
  const corners = [HOLE_INSET_MM, board.width - HOLE_INSET_MM].flatMap((x) =>
    [HOLE_INSET_MM, board.height - HOLE_INSET_MM].map((y) => ({ x, y })),
  );
  const holes = corners.map((at): Hole => ({ ...at, radius: HOLE_RADIUS_MM }));
  // Wider than the holes in the rings over them, so that no green fringe shows.
  const bores = holes.map((hole) => ({ ...hole, radius: hole.radius + 0.2 }));
  const pads = padPositions(layout, pins);
  return [
    { ...plate(board, 1.2, BOARD.edge), holes: bores },
    { ...plate(grown(board, -0.2), 1, BOARD.mask), holes: bores },
    ...holes.map((hole) => ({ ...disc(hole, HOLE_RING_MM, BOARD.pad), holes: [hole] })),
    // The first pad is square, as it is on most boards.
    ...pads.map((at, pin) => ({ ...disc(at, PAD_RADIUS_MM, BOARD.pad), ...(pin === 0 && { radius: 0.15 }) })),
    ...pads.map((at) => disc(at, 0.48, BOARD.hole)),
    ...[0.9, 0.75, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1].map((spread) => plate(moved(grown(bezel, spread), 0, 0.35), 1 + spread, BEZEL.shadow, 0.055)),
  ];
}

/** One row along the top edge where it fits, else two columns at the left, as on small or tall modules. */
function padPositions({ board, bezel }: Layout, pins: number): Point[] {
  const firstX = 8;
  const indices = Array.from({ length: pins }, (_, index) => index);
  if (bezel.y >= 3.5 && firstX + pins * PIN_PITCH_MM <= board.width - 2 * HOLE_INSET_MM) {
    return indices.map((pin) => ({ x: firstX + pin * PIN_PITCH_MM, y: Math.min(HOLE_INSET_MM, bezel.y / 2) }));
  }
  const top = (board.height - (Math.ceil(pins / 2) - 1) * PIN_PITCH_MM) / 2;
  if (bezel.x < 2 * PIN_PITCH_MM + 1 || top < HOLE_INSET_MM + HOLE_RING_MM + PAD_RADIUS_MM) return [];
  return indices.map((pin) => ({ x: bezel.x / 2 + ((pin % 2) - 0.5) * PIN_PITCH_MM, y: top + (pin >> 1) * PIN_PITCH_MM }));
}

export function drawBezel({ bezel, glass }: Layout): Plate[] {
  const band = glass.y - bezel.y;
  const groove = { x: glass.x + 1.5, y: bezel.y + band / 2 - 0.4, width: Math.max(0, glass.width - 3), height: 0.6 };
  const grooves = band >= 3 ? [groove, moved(groove, 0, glass.height + band + 0.2)] : [];
  return [
    plate(bezel, 1, BEZEL.edge),
    plate(grown(bezel, -0.22), 0.8, BEZEL.face),
    ...grooves.map((box) => plate(box, 0.3, BEZEL.groove)),
    plate(grown(glass, 0.35), 1.1, BEZEL.lip),
  ];
}

/** Rings of fading shade set the glass below the bezel, without a blur that would have to be filtered. */
export function drawGlass({ glass }: Layout, colours: GlassColours): Plate[] {
  const rings = 8;
  return [
    plate(glass, 0.8, colours.glass),
    plate(glass, 0.8, BEZEL.shadow, 0.42),
    ...Array.from({ length: rings }, (_, ring) => {
      const inset = 0.04 + ring * 0.07;
      return plate(moved(grown(glass, -inset), 0, inset * 0.45), 0.8, colours.glass, ring === rings - 1 ? 1 : 0.28);
    }),
    ...(colours.glow ? drawGlow(glass, colours.glow) : []),
  ];
}

/** Faint pools of light, each inside the last. */
function drawGlow(glass: Box, colour: string): Plate[] {
  const pools = 14;
  return Array.from({ length: pools }, (_, pool) => {
    const depth = pool / pools;
    const box = grown(glass, -0.7 - depth * Math.min(glass.width * 0.3, glass.height * 1.2), -0.7 - depth * glass.height * 0.26);
    return plate(box, Math.min(box.width, box.height) * Math.min(0.5, 0.1 + depth), colour, 0.055);
  });
}
