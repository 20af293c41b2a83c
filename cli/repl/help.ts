// What )help prints.
import { KEYBOARD_ROWS } from '../../compiler/syntax/keyboard.ts';

export const HELP = `Type BQN to see its value. An open bracket or string goes on to the next line.

)time CODE     how long CODE takes; )time:100 CODE gives the mean of 100 runs
)js CODE       the JavaScript that CODE compiles to
)vars          the names that have values
)help          this
)exit          leave, as Ctrl-D does

Ctrl-C stops a computation or drops what you have typed. Up and Down find earlier lines.

Type \\ and a key for its glyph. \\ and a space give ‿, and \\\\ gives a backslash.

${KEYBOARD_ROWS.map((row) => row.map((pair) => pair.join(' ')).join('   ')).join('\n')}`;
