// What `•ParseFloat` takes for a number. Loop nests read it too.

/** NaN if it is no such numeral. */
export const parseDecimal = (text: string): number =>
  /^-?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?$/.test(text) ? Number(text) : NaN;
