// The benchmark's command line.
import { parseArgs } from 'node:util';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string', default: '' }, sizes: { type: 'string' }, seed: { type: 'string', default: '1' } },
});

export const options = {
  sections: positionals,
  sizes: values.sizes?.split(',').map(Number),
  seed: Number(values.seed),
};

/** Whether `--only` keeps this task, or this line of operations.txt, loops.txt or public.tsv. */
export const isChosen = (line) => line.includes(values.only);
