import type { Provenance, SheetModel } from '../../css/model';
import { withMixinCall } from '../../css/source/mixins';
import type { Finding } from '../../diagnostics/finding';
import { inNodeModules } from '../../files/paths';
import type { PlacedSelector } from '../../markup/meet';
import { BuildNames } from '../../markup/unseen';
import { memoize, once } from '../../utils/collections';
import type { BuildFacts } from '../facts';
import { findChildRoots } from './child-roots';
import { findRenamedKeyframes } from './keyframes';
import { findMiscompiled } from './selectors';
import { findTeleported } from './teleports';

/** What each kind of pitfall reports. */
export interface Pitfall {
  /** The selector or the at-rule in the rule model. */
  source: Provenance;
  /** The selector, or `@keyframes` with its name. */
  subject: string;
  /** What follows the subject in the message. */
  problem: string;
  fix: string;
}

/** The app's own selectors in a stylesheet. */
const listSelectors = memoize((sheet: SheetModel): PlacedSelector[] =>
  sheet.rules.flatMap((rule) =>
    rule.selectors
      .filter(({ at }) => !inNodeModules(at.file))
      .map((selector) => ({ sheet, rule, selector })),
  ),
);

export function findPitfalls(
  { sheets, getMarkup, getMentions }: Pick<BuildFacts, 'sheets' | 'getMarkup' | 'getMentions'>,
  severity: Finding['severity'],
): Finding[] {
  const app = getMarkup();
  const getNames = once(() => new BuildNames(app, getMentions(), sheets, []));
  const scoped = sheets.filter(
    ({ scope, file }) => scope.scoped && !scope.modules && !inNodeModules(file),
  );
  const pitfalls = scoped.flatMap((sheet) => {
    const selectors = listSelectors(sheet);
    return [
      ...findMiscompiled(app, selectors),
      ...app
        .findOwners(sheet)
        .flatMap((owner) => [
          ...findChildRoots(app, owner, selectors, sheets),
          ...findTeleported(app, owner, selectors, getNames),
        ]),
    ];
  });
  return [...pitfalls, ...findRenamedKeyframes(app, sheets, getMentions)].map(
    ({ source: { at, isAllowed, mixinCall }, subject, problem, fix }) => ({
      at,
      severity,
      message: `\`${subject}\` ${problem}`,
      fix: withMixinCall(fix, mixinCall),
      key: { check: 'scopedPitfalls', subject },
      isAllowed,
    }),
  );
}
