// State that no comparison, copy or inspection of an object sees, and that is still found through a Proxy of it.
// A property that is not enumerable would do, but defining one takes as long as a whole call on a short array.

/** Its subclasses put their private fields on the object that it is given. */
class Given {
  constructor(object: object) {
    return object;
  }
}

class Hidden extends Given {
  readonly #state: object;

  constructor(object: object, state: object) {
    super(object);
    this.#state = state;
  }

  static of(object: object): object | undefined {
    return #state in object ? object.#state : undefined;
  }
}

interface Shaped {
  readonly shape: readonly number[];
}

export function hide(object: Shaped, state: object): void {
  new Hidden(object, state);
  new Hidden(object.shape, state);
}

/** A Proxy has no private fields, but a property's descriptor leads past it, to the shape itself. */
export const reveal = (object: Shaped): object =>
  (Hidden.of(object) ?? Hidden.of(Object.getOwnPropertyDescriptor(object, 'shape')?.value as object)) as object;
