// The build's first step: each module imported here writes a `*.generated.ts` file of the runtime.

import './arithmetic.ts';
import './modifiers.ts';
import './kernels.ts';
import './kernels-loops.ts';
