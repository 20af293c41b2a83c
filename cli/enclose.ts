// Puts a bundle's code inside a function. V8 takes any name at the top of a module for one that may change, and looks
// it up at each use. Inside a function it sees which never do, and the runtime's short calls take a sixth less time.

/** What comes before the bundle. A source map must allow for it. */
export const OPENING = 'const $locals = (function () {';

/** Ends the function in a bundle that starts with `OPENING`, imports nothing, and exports only constants. */
export function closeBundle(code: string): string {
  // Only licences come after the exports.
  const { index, 1: list } = [...code.matchAll(/export ?\{([^{}]*)\};/g)].at(-1) as RegExpExecArray;
  const locals = [...new Set(list.split(',').map((entry) => entry.trim().split(' ')[0]))].join(', ');
  return `${code.slice(0, index)}return [${locals}];\n})();\nconst [${locals}] = $locals;\n${code.slice(index)}`;
}
