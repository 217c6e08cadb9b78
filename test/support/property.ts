import fc from 'fast-check';

export const check = (property, numRuns = 300) =>
  fc.assert(property, { seed: 20_240_601, numRuns });

/** Text made of the pieces that scanners trip over. */
export const soup = (pieces) =>
  fc
    .array(fc.constantFrom(...pieces, ...'(){}[]"\'`\\/*;:,.@&#<>= \n'), { maxLength: 30 })
    .map((list) => list.join(''));

/** Gives `agrees` 5,000 texts of `pieces` with some noise between, and counts those that it took. */
export function countAgreeing(pieces, noise, agrees) {
  const gap = fc.oneof({ arbitrary: fc.constant(''), weight: 5 }, { arbitrary: noise, weight: 1 });
  const texts = fc.tuple(...pieces.map((piece) => gap.map((text) => piece + text)));
  let count = 0;
  check(
    fc.property(texts, (list) => void (count += Number(agrees(list.join(''))))),
    5000,
  );
  return count;
}
