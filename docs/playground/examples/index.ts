// The examples, by title. The first opens with the page.
import { DEFAULT_OPTIONS, type Options, type Program } from '../program.ts';
import life from './life.bqn?raw';
import mandelbrot from './mandelbrot.bqn?raw';
import optimiser from './optimiser.bqn?raw';
import queens from './queens.bqn?raw';
import race from './race.bqn?raw';
import signature from './signature.bqn?raw';
import tour from './tour.bqn?raw';
import words from './words.bqn?raw';

const example = (code: string, options?: Partial<Options>): Program => ({ ...DEFAULT_OPTIONS, ...options, code });

export const EXAMPLES: Readonly<Record<string, Program>> = {
  'A first look': example(tour),
  'Mandelbrot set, as a picture': example(mandelbrot),
  'A signature, and its plain loop': example(signature),
  'SIMD against plain loops': example(race, { timed: true }),
  'What the optimiser does': example(optimiser),
  'Counting words': example(words),
  'Game of Life': example(life),
  'Eight queens, by recursion': example(queens),
};
