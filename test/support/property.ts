import fc from 'fast-check';

export const check = (property, numRuns = 300) =>
  fc.assert(property, { seed: 20_240_601, numRuns });

/** Text made of the pieces that scanners trip over. */
export const soup = (pieces) =>
  fc
    .array(fc.constantFrom(...pieces, ...'(){}[]"\'`\\/*;:,.@&#<>= \n'), { maxLength: 30 })
    .map((list) => list.join(''));
