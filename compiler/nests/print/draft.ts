// Only writing a nest shows that it can be written, and that must be known before there is a module to put it in.
import type * as js from 'estree';
import type { Source } from '../../../runtime/values/errors.ts';
import * as b from '../../emit/builders.ts';
import type { Linker } from '../../ir/nodes.ts';

/** Stands for a module. The names that it gives get their spellings from `link`. */
export class Draft implements Linker {
  private readonly names: [js.Identifier, (module: Linker) => string][] = [];
  private readonly shared = new Map<unknown, js.Identifier>();

  private later(hint: string, spell: (module: Linker) => string): js.Identifier {
    const name = b.id(hint);
    this.names.push([name, spell]);
    return name;
  }

  runtime(name: string): js.Identifier {
    return this.later(name, (module) => module.runtime(name).name);
  }

  source(source: Source): js.Identifier {
    return this.later('source', (module) => module.source(source).name);
  }

  hoist(hint: string, value: js.Expression, key?: unknown): js.Identifier {
    const name = this.shared.get(key) ?? this.later(hint, (module) => module.hoist(hint, value, value).name);
    if (key !== undefined) this.shared.set(key, name);
    return name;
  }

  localName(hint: string): string {
    return hint;
  }

  /** A variable of the function, which must hide none of the module's. */
  local(hint: string): js.Identifier {
    return this.later(hint, (module) => module.localName(hint));
  }

  link(module: Linker): void {
    for (const [name, spell] of this.names) name.name = spell(module);
  }
}
