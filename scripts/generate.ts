// The build's first step: each module imported here writes a `*.generated.ts` file of the runtime.
// The second loads parts of the runtime that need the first one's file, so they cannot be linked together.
await import('./kernels/index.ts');
await import('./arithmetic.ts');
