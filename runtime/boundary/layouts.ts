// What plain objects with the same keys share once they are namespaces: their names, and the getters of their fields.
import { normalizeName } from '../values/namespaces.ts';
import { Tuning } from '../values/tuning.ts';
import type { Namespace, Value } from '../values/types.ts';

export interface Reader {
  read(index: number): Value;
  /** Fails, for a name that several keys have. */
  clash(name: string): never;
}

let root: Layout | undefined;
let count = 0;

/** A list of keys, in a tree in which each is its parent with one more. */
export class Layout {
  private children: Map<string, Layout> | undefined;
  /** The child that was last asked for, which is nearly always the one that is wanted next. */
  private latest: Layout | undefined;
  private keys: string[] | undefined;
  private Fields: (new (reader: Reader) => object) | undefined;

  constructor(
    private readonly parent?: Layout,
    private readonly name = '',
  ) {
    count = parent ? count + 1 : 0;
  }

  with(name: string): Layout {
    const { latest } = this;
    if (latest?.name === name) return latest;
    if (latest) (this.children ??= new Map()).set(latest.name, latest);
    return (this.latest = this.children?.get(name) ?? new Layout(this, name));
  }

  get names(): readonly string[] {
    if (this.keys) return this.keys;
    const keys = [];
    for (let { parent, name } = this as Layout; parent; { parent, name } = parent) keys.push(name);
    return (this.keys = keys.reverse());
  }

  fieldsOf(reader: Reader): Namespace['fields'] {
    return new (this.Fields ??= fieldsClass(this.names))(reader) as Namespace['fields'];
  }
}

export const emptyLayout = (): Layout => (root && count < Tuning.Layouts ? root : (root = new Layout()));

function fieldsClass(names: readonly string[]): new (reader: Reader) => object {
  const getters = Object.create(null) as PropertyDescriptorMap;
  class Fields {
    // No normalised name has a capital.
    declare readonly Reader: Reader;

    constructor(reader: Reader) {
      this.Reader = reader;
      // `findField` takes an inherited field of this name for none.
      if (hasConstructor) Object.defineProperty(this, 'constructor', getters['constructor' as string]);
    }
  }
  names.map(normalizeName).forEach((name, index) => {
    const clashes = name in getters;
    getters[name] = {
      get(this: Fields): Value {
        return clashes ? this.Reader.clash(name) : this.Reader.read(index);
      },
    };
  });
  const hasConstructor = 'constructor' in getters;
  Object.defineProperties(Fields.prototype, getters);
  return Fields;
}
