export interface GridPlace {
  readonly row: number;
  readonly column: number;
}

/** Where a key moves the focus in a grid whose rows have these lengths; undefined if the key is not the grid's. */
export function moved({ row, column }: GridPlace, key: string, lengths: readonly number[]): GridPlace | undefined {
  const lastRow = lengths.length - 1;
  switch (key) {
    // Left and right run on into the next row, as the addresses do.
    case 'ArrowLeft':
      return column === 0 && row > 0 ? clamped({ row: row - 1, column: Infinity }, lengths) : clamped({ row, column: column - 1 }, lengths);
    case 'ArrowRight':
      return column === lengths[row] - 1 && row < lastRow ? { row: row + 1, column: 0 } : clamped({ row, column: column + 1 }, lengths);
    case 'ArrowUp':
      return clamped({ row: row - 1, column }, lengths);
    case 'ArrowDown':
      return clamped({ row: row + 1, column }, lengths);
    case 'Home':
      return { row, column: 0 };
    case 'End':
      return clamped({ row, column: Infinity }, lengths);
    case 'PageUp':
      return clamped({ row: 0, column }, lengths);
    case 'PageDown':
      return clamped({ row: lastRow, column }, lengths);
    default:
      return undefined;
  }
}

/** The nearest place that exists. */
export function clamped(place: GridPlace, lengths: readonly number[]): GridPlace {
  const row = Math.max(0, Math.min(place.row, lengths.length - 1));
  return { row, column: Math.max(0, Math.min(place.column, lengths[row] - 1)) };
}
