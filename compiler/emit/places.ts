// Where each temp and cell is in the JavaScript, as seen from a given function.
import type * as js from 'estree';
import * as b from './builders.ts';

/**
 * Functions that nest in one piece of text. Engines parse only so deep, so a deeper function starts a new region at
 * the top of the module, and is given an object of accessors for the variables that it uses from outside.
 */
export interface Region {
  readonly outer?: Region;
  readonly accessors: js.Property[];
  readonly reached: Set<number>;
}

export const OUTER = b.id('$outer');

export class Places {
  private readonly homes: ({ place: string | number; region?: Region } | undefined)[];

  constructor(ids: number) {
    this.homes = new Array<undefined>(ids);
  }

  /** `place` is a variable, or an index into the function's `$spill`. One with no region is seen everywhere. */
  set(id: number, place: string | number, region?: Region): void {
    this.homes[id] = { place, region };
  }

  get(id: number, from: Region): js.Identifier | js.MemberExpression {
    const home = this.homes[id];
    if (!home) throw new Error(`The value ${id} is used before it is defined`);
    const { place, region } = home;
    const direct = typeof place === 'string' ? b.id(place) : b.index(b.id('$spill'), b.number(place));
    if (!region || region === from) return direct;
    const key = `${place}_${id}`;
    const reach = b.member(OUTER, key);
    for (let inner = from; inner !== region && !inner.reached.has(id); inner = inner.outer as Region) {
      const target = inner.outer === region ? direct : reach;
      const value = b.id('$value');
      inner.reached.add(id);
      inner.accessors.push(
        b.accessor('get', key, [], b.returns(target)),
        b.accessor('set', key, [value], b.statement(b.assign(target, value))),
      );
    }
    return reach;
  }
}
