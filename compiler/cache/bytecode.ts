// Evaluates JavaScript with V8's code cache, which spares it the parsing and the making of bytecode.

export interface Evaluation {
  readonly filename?: string;
  /** From an earlier evaluation of the same text. V8 refuses it if its own version or flags were different. */
  readonly bytecode: Uint8Array | undefined;
  /** Is given new bytecode, if that could not be used. */
  save(bytecode: Uint8Array): void;
}

export function evaluateScript(text: string, { filename, bytecode, save }: Evaluation): unknown {
  const { Script } = process.getBuiltinModule('node:vm');
  const script = new Script(text, { filename, cachedData: bytecode });
  if (!bytecode || script.cachedDataRejected) {
    // A function is compiled when it is first called, so this waits until the code that is now running has ended.
    setImmediate(() => {
      try {
        save(script.createCachedData());
      } catch {
        // Not every host that has `node:vm` can make bytecode.
      }
    });
  }
  return script.runInThisContext();
}
