/** The chunks that load together. */
export interface Group<StyleSource> {
  /** The group's CSS, in the order of the source. */
  styled: StyleSource[];
  /** The chunk whose code runs last. */
  main: StyleSource | undefined;
}

/**
 * The CSS files that a chunk imports, in order. If it imported only its own, that file would load
 * before those of its dependencies, and lose to them in the cascade.
 */
export function cssToImport<StyleSource>(
  chunk: StyleSource,
  groups: Group<StyleSource>[],
  hasComponent: (piece: StyleSource) => boolean,
): StyleSource[] {
  const ledGroups = groups.filter(({ main }) => main === chunk);
  if (ledGroups.length > 0) {
    const all = [...new Set(ledGroups.flatMap(({ styled }) => styled))];
    // Skip CSS that its shared chunk already imports, unless a consumer may drop that chunk for
    // having no component.
    return all.length === 1 && all[0] !== chunk && hasComponent(all[0]!) ? [] : all;
  }
  // A shared chunk must not bring along what only one of its users needs.
  const [first = [], ...others] = groups.map(({ styled }) =>
    styled.slice(0, styled.indexOf(chunk) + 1),
  );
  return first.filter((piece) => others.every((list) => list.includes(piece)));
}

/** The CSS that a chunk injects: its own, and that of the chunks which have no script. */
export function cssToInject<StyleSource>(
  chunk: StyleSource,
  groups: Group<StyleSource>[],
  hasScript: (piece: StyleSource) => boolean,
): { piece: StyleSource; before: StyleSource[] }[] {
  const carried = groups.flatMap(({ styled, main }) =>
    styled.filter((piece) => piece === chunk || (main === chunk && !hasScript(piece))),
  );
  // Chunks arrive in any order, so each says which of the others it must precede.
  const after = (piece: StyleSource) =>
    groups.flatMap(({ styled }) => styled.slice(styled.indexOf(piece) + 1 || Infinity));
  return [...new Set(carried)].map((piece) => ({ piece, before: [...new Set(after(piece))] }));
}
