import { type Pixel, pathThrough } from './shapes';

/** Values at the corners of equal cells: [row][column]. */
export interface Grid {
  values: ArrayLike<number>;
  columns: number;
  rows: number;
}

/** An SVG path of where the grid crosses `level`, by marching squares. `place` maps a column and a row to pixels. */
export function contourPath(
  { values, columns, rows }: Grid,
  level: number,
  place: (column: number, row: number) => Pixel,
): string {
  const [right, down] = [
    [0, 1, 1, 0, 0],
    [0, 0, 1, 1, 0],
  ];
  let path = '';
  for (let row = 0; row < rows - 1; row++) {
    for (let column = 0; column < columns - 1; column++) {
      const at = row * columns + column;
      const isBelow = values[at] < level;
      const crossesTop = values[at + 1] < level !== isBelow;
      if (!crossesTop && values[at + columns] < level === isBelow && values[at + columns + 1] < level === isBelow)
        continue;
      let entry: Pixel | undefined;
      for (let side = 0; side < 4; side++) {
        const from = values[(row + down[side]) * columns + column + right[side]] - level;
        const to = values[(row + down[side + 1]) * columns + column + right[side + 1]] - level;
        if (from < 0 === to < 0) continue;
        const share = from / (from - to);
        const crossing = place(
          column + right[side] + share * (right[side + 1] - right[side]),
          row + down[side] + share * (down[side + 1] - down[side]),
        );
        if (entry) path += pathThrough([entry, crossing]);
        entry = entry ? undefined : crossing;
      }
    }
  }
  return path;
}
