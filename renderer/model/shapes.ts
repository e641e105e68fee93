// Every icon, as paths on a 16 by 16 grid.
import type { Status } from './status.ts';

/** `solid` is filled with the icon's colour, `line` is drawn in it, and `cut` is drawn in the colour behind it. */
export type Shape = readonly (readonly [paint: 'solid' | 'line' | 'cut', path: string])[];

const circle = (radius: number, x = 8, y = 8): string =>
  `M${x - radius} ${y}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;

/** `conditional` is a check that holds only if something unproved does. */
export type Mark = Status | 'caution' | 'conditional';

/** Each differs in its outline, so that none depends on colour. Only a proof has a tick. */
export const STATUS_SHAPES: Readonly<Record<Mark, Shape>> = {
  verified: [
    ['solid', circle(6.5)],
    ['cut', 'm5.2 8.2 2 2 3.7-4.2'],
  ],
  bounded: [['line', 'M5.5 2.8H2.8v10.4h2.7M10.5 2.8h2.7v10.4h-2.7M6 8h.01M8 8h.01M10 8h.01']],
  warnings: [
    ['solid', 'M6.9 1.9a1.3 1.3 0 0 1 2.2 0l6 10.6a1.3 1.3 0 0 1-1.1 1.9H2a1.3 1.3 0 0 1-1.1-1.9z'],
    ['cut', 'M8 5.6v3.6M8 11.8h.01'],
  ],
  unknown: [
    ['solid', 'M8 .3 15.7 8 8 15.7.3 8z'],
    ['cut', 'M6.4 6.4C6.5 4.3 9.7 4.4 9.7 6.4 9.7 7.6 8 7.6 8 9M8 11.4h.01'],
  ],
  unsupported: [['line', 'M2.8 2.8h10.4v10.4H2.8zM2.8 13.2 13.2 2.8']],
  vacuous: [['line', `${circle(4.8)}M2.2 13.8 13.8 2.2`]],
  error: [
    ['solid', 'M5.2 1.3h5.6l3.9 3.9v5.6l-3.9 3.9H5.2l-3.9-3.9V5.2z'],
    ['cut', 'm5.8 5.8 4.4 4.4m0-4.4-4.4 4.4'],
  ],
  'no-body': [['line', 'M4 8h8']],
  stale: [['line', 'M2.7 6.3A5.6 5.6 0 1 1 2.7 9.8M2.3 3v3.4h3.4M8 5.3V8l1.9 1.3']],
  pending: [['line', circle(2.5)]],
  caution: [['line', `${circle(5.8)}M8 7.5v3.3M8 5.2h.01`]],
  conditional: [['line', `${circle(5.5)}M5.2 8.6c1.8-3.2 3.8 2 5.6-1.2`]],
};

export const ICONS = {
  add: 'M8 3v10M3 8h10',
  back: 'M13 8H3M7 4 3 8l4 4',
  chart: 'M2.5 2.5v11h11M5.5 11V8M8.5 11V4.5M11.5 11V6.5',
  check: 'm3.5 8.5 3 3 6-7',
  chevron: 'm6 4 4 4-4 4',
  close: 'm4 4 8 8M12 4l-8 8',
  compare: 'M2.5 3h11v10h-11zM8 3v10',
  down: 'M8 3v10M4 9l4 4 4-4',
  download: 'M8 2.5v8M5 7.5l3 3 3-3M3 13.5h10',
  edit: 'm3 13 .7-3L11 2.7 13.3 5 6 12.3z',
  file: 'M4 1.8h5l3.5 3.5v8.9H4zM9 1.8v3.5h3.5',
  folder: 'M1.8 3.2h4.4l1.5 1.8h6.5v7.8H1.8z',
  forward: 'M3 8h10M9 4l4 4-4 4',
  help: `${circle(6)}M6.3 6.4C6.4 4.3 9.7 4.4 9.7 6.4 9.7 7.6 8 7.6 8 9M8 11.2h.01`,
  inspector: 'M2 3h12v10H2zM10 3v10',
  layers: 'M8 2 14 5 8 8 2 5zM2 8l6 3 6-3M2 11l6 3 6-3',
  lock: 'M3.5 7.5h9v6h-9zM5.5 7.5V5a2.5 2.5 0 0 1 5 0v2.5',
  panel: 'M2 3h12v10H2zM2 9.5h12',
  play: 'M4.5 2.8v10.4L13 8z',
  search: `${circle(4.5, 7, 7)}M10.4 10.4 14 14`,
  settings: `M2 4.5h6M12 4.5h2M2 11.5h2M8 11.5h6${circle(2, 10, 4.5)}${circle(2, 6, 11.5)}`,
  shield: 'M8 1.7 13.3 3.6v4.2c0 3.2-2.2 5.4-5.3 6.5-3.1-1.1-5.3-3.3-5.3-6.5V3.6zM5.7 7.9l1.7 1.7 3-3.3',
  spark: 'M8 2c.5 3.5 2.5 5.5 6 6-3.5.5-5.5 2.5-6 6-.5-3.5-2.5-5.5-6-6 3.5-.5 5.5-2.5 6-6',
  trash: 'M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.6 9h6.8l.6-9',
  up: 'M8 13V3M4 7l4-4 4 4',
} as const;

export type IconName = keyof typeof ICONS;
