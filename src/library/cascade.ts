/** The chunks that load together. */
export interface Group<Piece> {
  /** Those that have CSS, in the order of the source. */
  styled: Piece[];
  /** The chunk whose code runs last. */
  main: Piece | undefined;
}

/**
 * The CSS that a chunk imports, in order. With only its own at its top, it would come before that
 * of the chunks which it builds on, and lose to them.
 */
export function cssToImport<Piece>(
  chunk: Piece,
  groups: Group<Piece>[],
  hasComponent: (piece: Piece) => boolean,
): Piece[] {
  const led = groups.filter(({ main }) => main === chunk);
  if (led.length > 0) {
    const all = [...new Set(led.flatMap(({ styled }) => styled))];
    // A lone shared chunk imports its own. One without components may be dropped by a consumer.
    return all.length === 1 && all[0] !== chunk && hasComponent(all[0]!) ? [] : all;
  }
  // A shared chunk must not bring along what only one of its users needs.
  const [first = [], ...others] = groups.map(({ styled }) =>
    styled.slice(0, styled.indexOf(chunk) + 1),
  );
  return first.filter((piece) => others.every((list) => list.includes(piece)));
}

/** The CSS that a chunk injects: its own, and that of the chunks which have no script. */
export function cssToInject<Piece>(
  chunk: Piece,
  groups: Group<Piece>[],
  hasScript: (piece: Piece) => boolean,
): { piece: Piece; before: Piece[] }[] {
  const carried = groups.flatMap(({ styled, main }) =>
    styled.filter((piece) => piece === chunk || (main === chunk && !hasScript(piece))),
  );
  // Chunks arrive in any order, so each says which of the others it must precede.
  const after = (piece: Piece) =>
    groups.flatMap(({ styled }) => styled.slice(styled.indexOf(piece) + 1 || Infinity));
  return [...new Set(carried)].map((piece) => ({ piece, before: [...new Set(after(piece))] }));
}
