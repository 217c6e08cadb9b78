import type { Finding } from '../diagnostics/finding';
import type { Schema } from '../diagnostics/schema';
import type { BuildFacts, Need } from './facts';
import type { FeatureSettings } from './settings';

/** How early the terminal and the report show a check's findings. */
export const PRIORITY = {
  /** A style is wrong on the page today, such as a rule that never applies. */
  wrongStyle: 1,
  /** The page looks right, but users download CSS for nothing. */
  wastedBytes: 2,
  /** A style may be wrong, or may go wrong with the next edit. */
  risk: 3,
} as const;

/** What every check says about itself. */
interface Description<Name extends string> {
  /** The name in messages, in the baseline and in the report. Stored baselines depend on it. */
  name: Name;
  /** One sentence for the report, such as "CSS that ships twice." */
  summary: string;
  priority: (typeof PRIORITY)[keyof typeof PRIORITY];
}

/** An entry of list.ts. `Settings` are the options that it adds to `checks`, beside its severity. */
export interface Check<Name extends string = string, Settings = object> extends Description<Name> {
  /** The option that turns it on, such as `checks.duplicates` or `layering.check`. */
  option: string;
  /** Never set. It carries the type. */
  settings?: Settings;
  /** @internal The schema of `Settings`. */
  schema?: Record<string, Schema>;
  /** @internal The facts that the build must collect while the check is on. */
  needs: readonly Need[];
  /** @internal Makes the function that judges each build. Undefined while the check is off. */
  start(options: FeatureSettings): ((facts: BuildFacts) => Finding[]) | undefined;
}

/** A check that the `checks` option turns on, and so has a severity there. */
export interface OptionalCheck<Name extends string, Settings = object> extends Check<
  Name,
  Settings
> {
  option: `checks.${Name}`;
}

/**
 * @internal Defines a check that users turn on with `checks: { [name]: 'warning' }`. After each
 * build, `find` gets the facts that `needs` names, and the user's severity and settings.
 */
export function defineCheck<Name extends string, Needs extends Need, Settings = object>(
  definition: Description<Name> & {
    needs: Needs[];
    schema?: Record<keyof Settings, Schema>;
    find: (facts: Pick<BuildFacts, Needs>, settings: WithSeverity<Settings>) => Finding[];
  },
): OptionalCheck<Name, Settings> {
  const { name, find } = definition;
  return {
    ...definition,
    option: `checks.${name}`,
    start({ checks }) {
      const severity = (checks as Record<string, unknown> | undefined)?.[name];
      if (severity !== 'warning' && severity !== 'error') return undefined;
      return (facts) => find(facts, { ...(checks as Settings), severity });
    },
  };
}

/** @internal */
export type WithSeverity<Settings = object> = Settings & { severity: Finding['severity'] };

/**
 * @internal Defines a check that the options of another feature turn on, such as `layering.check`.
 * `configure` reads those options once, and returns undefined if the check is off.
 */
export function defineFeatureCheck<Name extends string, Needs extends Need, Settings>(
  definition: Description<Name> & {
    option: string;
    needs: Needs[];
    configure: (options: FeatureSettings) => Settings | undefined;
    find: (facts: Pick<BuildFacts, Needs>, settings: Settings) => Finding[];
  },
): Check<Name> {
  return {
    ...definition,
    start(options) {
      const settings = definition.configure(options);
      return settings === undefined ? undefined : (facts) => definition.find(facts, settings);
    },
  };
}

/**
 * @internal Defines a check that needs only one file at a time. A loader runs it and reports what it
 * finds, so it also works where a loader is placed by hand, without the plugin.
 */
export function defineLoaderCheck<Name extends string>(
  definition: Description<Name> & { option: string },
): Check<Name> {
  return { ...definition, needs: [], start: () => undefined };
}
