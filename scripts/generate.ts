// The build's first step: each module imported here writes a `*.generated.ts` file of the runtime.
import './kernels/index.ts';
import './arithmetic.ts';
