import { listLonghands } from '../css/properties';
import { withMixinCall } from '../css/source/mixins';
import { type Channel, type Finding, formatLocation, type Location } from '../diagnostics/finding';
import { groupBy } from '../utils/collections';

/** A rule whose whole selector is one global class, such as `.card { … }`. */
export interface Definition {
  name: string;
  at: Location;
  /** Where the source map puts a class that `@extend` added to another rule. Release 0.3.0 reported it there. */
  formerAt?: Location;
  /** The call of the mixin that wrote the rule. */
  mixinCall?: Location;
  /** The value of each property that the rule sets. */
  values: Record<string, string>;
  severity: Finding['severity'];
  isAllowed: boolean;
}

export const DEFINITIONS: Channel<Definition> = { name: 'definitions' };

/** One finding for each further file that defines a class, whatever order the files were built in. */
export function findCollisions(definitions: Definition[]): Finding[] {
  const shared = [...groupBy(definitions, ({ name }) => name).values()].filter((list) =>
    list.some(({ at }) => at.file !== list[0]!.at.file),
  );
  if (shared.length === 0) return []; // Creating an Intl.Collator loads ICU data.
  // Sort the definitions: the first file gets no finding, so a change to this order breaks stored
  // baselines. One with an allow comment comes last, where it causes no finding in another file.
  const { compare } = new Intl.Collator('en', { numeric: true });
  const compareDefinitions = (a: Definition, b: Definition) =>
    Number(a.isAllowed) - Number(b.isAllowed) ||
    compare(formatLocation(a.formerAt ?? a.at), formatLocation(b.formerAt ?? b.at)) ||
    compare(formatLocation(a.at), formatLocation(b.at));
  return shared.flatMap((list) => {
    const byFile = [...groupBy(list.sort(compareDefinitions), ({ at }) => at.file).values()];
    return byFile.slice(1).flatMap((own, index) => {
      const earlier = byFile.slice(0, index + 1).flat();
      return describeCollision(own, earlier) ?? [];
    });
  });
}

/**
 * Reports that a class is defined in two files. `own` are one file's rules for the class, and
 * `earlier` are those of the files sorted before it.
 */
function describeCollision(own: Definition[], earlier: Definition[]): Finding | undefined {
  const pairs = own
    .filter(({ isAllowed }) => isAllowed === own[0]!.isAllowed)
    .flatMap((definition) => earlier.map((other) => [definition, other] as const))
    // Skip a pair that comes from `@extend` of the same rule, as both have the same styles.
    .filter(
      ([a, b]) => !a.formerAt || formatLocation(a.formerAt) !== formatLocation(b.formerAt ?? b.at),
    );
  const conflict = pairs.find(([a, b]) => setDifferentValues(a, b));
  const [definition, other] = conflict ?? pairs[0] ?? [];
  if (!definition || !other) return undefined;
  const { name, at, formerAt, mixinCall, severity, isAllowed } = definition;
  const effect = conflict
    ? 'and one overrides the other'
    : 'so an element with this class gets the styles of both';
  return {
    at,
    severity,
    message: `\`.${name}\` is also defined at ${formatLocation(other.at)}, ${effect}`,
    fix: withMixinCall('Rename one, or move it into a scoped or module block.', mixinCall),
    isAllowed,
    key: {
      check: 'collisions',
      subject: `.${name}`,
      formerFile: (own[0]!.formerAt ?? formerAt)?.file,
    },
  };
}

/** Whether two rules give different values to one property, or to a shorthand and its longhand. */
const setDifferentValues = (a: Definition, b: Definition) =>
  Object.entries(a.values).some(([property, value]) =>
    Object.entries(b.values).some(
      ([otherProperty, otherValue]) =>
        value !== otherValue &&
        listLonghands(property).some((name) => listLonghands(otherProperty).includes(name)),
    ),
  );
