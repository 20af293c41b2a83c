// What the page and its workers say to each other.
import type { Explanation } from '../../../compiler/explain.ts';
import type { Hover } from '../../../compiler/language/index.ts';
import type { Program } from '../program.ts';

/** Only `run` runs anything. */
export type Request =
  | { readonly kind: 'explain' | 'run'; readonly program: Program }
  | { readonly kind: 'hover'; readonly code: string; readonly offset: number };

export interface Fault {
  readonly message: string;
  /** The message with its places, as the command prints it. */
  readonly report: string;
  /** "line:column" in the program, if it has a place there. */
  readonly at?: string;
}

export interface Picture {
  readonly width: number;
  readonly height: number;
  /** Red, green, blue and opacity for each pixel. */
  readonly pixels: Uint8ClampedArray<ArrayBuffer>;
  readonly caption: string;
}

export interface Timing {
  readonly mode: string;
  readonly milliseconds: number;
}

/** Any number of these answer a request, and then `done`. */
export type Reply =
  | { readonly kind: 'explanation'; readonly explanation: Explanation }
  | { readonly kind: 'hover'; readonly hover?: Hover }
  | { readonly kind: 'output'; readonly text: string }
  | { readonly kind: 'note'; readonly text: string }
  | { readonly kind: 'value'; readonly text: string; readonly note?: string; readonly picture?: Picture }
  | { readonly kind: 'timings'; readonly timings: readonly Timing[] }
  | { readonly kind: 'fault'; readonly fault: Fault }
  | { readonly kind: 'done'; readonly milliseconds?: number };
