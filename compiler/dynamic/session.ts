// Programs that run one after another and keep their variables: the REPL, and `•ReBQN` with `repl`.
import type { Script } from '../../runtime/values/script.ts';
import type { Value } from '../../runtime/values/types.ts';
import type { SourceFile } from '../syntax/source.ts';
import type { Variables } from './link.ts';
import { load } from './load.ts';
import { settingsOf } from './scripts.ts';

export class Session {
  private readonly variables = Object.create(null) as Variables;
  private names: readonly string[] = [];

  /** If `loose`, a name may be defined again. */
  constructor(private readonly loose: boolean) {}

  /** The normalised names of the variables that have a value. */
  get defined(): string[] {
    return Object.keys(this.variables);
  }

  /** Compiles a program. Its definitions are known to later ones from now on, and have values once it has run. */
  prepare(source: SourceFile, script: Script): () => Value {
    const { file, instantiate } = load(source, settingsOf(script), {
      persistent: { names: this.names, loose: this.loose },
    });
    this.names = [...(file.body.scope?.variables.values() ?? [])].map(({ spelling }) => spelling);
    return instantiate(script, this.variables);
  }
}
