// V8 optimises code and collects garbage on four helper threads, however few cores there are. Left as they are, they take
// turns with the program's own thread, which then runs for up to a fifth longer.

const HELPERS = 4;
/** A helper gets a quarter of a core that the program wants too. With less, the program waits for it on a busy machine. */
const NICENESS = 5;

/** Lowers the priority of every thread but this one. Only Linux has a priority for each, and a thread passes its own on. */
export function favourThisThread(): void {
  if (process.platform !== 'linux') return;
  const os = process.getBuiltinModule('node:os');
  if (os.availableParallelism() > HELPERS) return;
  try {
    const lower = Math.min(os.getPriority() + NICENESS, 19);
    for (const thread of process.getBuiltinModule('node:fs').readdirSync('/proc/self/task'))
      if (+thread !== process.pid) os.setPriority(+thread, lower);
  } catch {
    // Without /proc, or the right to do this, the program only runs more slowly.
  }
}
