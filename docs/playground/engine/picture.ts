// A matrix of numbers as pixels: its least is dark, and its greatest light.
import { squeeze } from '../../../runtime/arrays/elements.ts';
import { copyOut } from '../../../runtime/arrays/storage.ts';
import { formatNumber } from '../../../runtime/display/index.ts';
import { showShape } from '../../../runtime/values/errors.ts';
import { isArray, isNumeric, type Value } from '../../../runtime/values/types.ts';
import type { Picture } from './messages.ts';

/** A smaller matrix reads better as numbers, and a larger one is too much for a phone's canvas. */
const MIN_SIDE = 16;
const MAX_SIDE = 4096;

/** Evenly spaced colours that grow steadily lighter. */
const RAMP = [
  [14, 18, 44],
  [58, 52, 138],
  [178, 66, 132],
  [246, 146, 84],
  [255, 246, 200],
];

const rounded = (x: number): string => formatNumber(Number.isInteger(x) ? x : Number(x.toPrecision(4)));

export function toPicture(value: Value): Picture | undefined {
  if (!isArray(value) || value.shape.length !== 2) return undefined;
  if (value.shape.some((side) => side < MIN_SIDE || side > MAX_SIDE)) return undefined;
  const matrix = squeeze(value);
  if (!isNumeric(matrix)) return undefined;
  const { shape } = matrix;
  const data = copyOut(matrix);
  let [least, greatest] = [Infinity, -Infinity];
  for (const number of data) {
    if (!Number.isFinite(number)) continue;
    least = Math.min(least, number);
    greatest = Math.max(greatest, number);
  }
  if (least > greatest) return undefined;

  const pixels = new Uint8ClampedArray(4 * data.length);
  // Halves, because the whole range may be too large for a number.
  const range = greatest / 2 - least / 2 || 1;
  for (let i = 0; i < data.length; i++) {
    if (Number.isNaN(data[i])) continue;
    const position = Math.min(Math.max((data[i] / 2 - least / 2) / range, 0), 1) * (RAMP.length - 1);
    const below = RAMP[Math.floor(position)];
    const above = RAMP[Math.ceil(position)];
    for (let k = 0; k < 3; k++) pixels[4 * i + k] = below[k] + (above[k] - below[k]) * (position % 1);
    pixels[4 * i + 3] = 255;
  }
  const caption = `A ${showShape(shape)} matrix, from ${rounded(least)} (dark) to ${rounded(greatest)} (light)`;
  return { height: shape[0], width: shape[1], pixels, caption };
}
