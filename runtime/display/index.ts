// How values are shown, character for character as CBQN shows them.
export { format } from './format.ts';
export { formatNumber } from './atoms.ts';
export { repr } from './repr.ts';
