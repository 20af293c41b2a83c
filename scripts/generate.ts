// The build's first step: each module imported here writes a `*.generated.ts` file of the runtime.
// Each loads parts of the runtime that need the files of those before it, so they cannot be linked together.
await import('./hash.ts');
await import('./text.ts');
await import('./kernels/index.ts');
await import('./arithmetic.ts');
