import { normalizeSelector } from '../../css/origins';
import { type Finding, formatLocation } from '../../diagnostics/finding';
import { shortenPath } from '../../files/paths';
import type { Change } from './changes';
import type { Contender } from './contenders';

export type Level = Finding['severity'];

const MAX_PROPERTIES = 5;

function listProperties(properties: string[]): string {
  const rest = properties.length - MAX_PROPERTIES;
  const shown = properties.slice(0, MAX_PROPERTIES).map((name) => `\`${name}\``);
  return shown.join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

function nameRule({ selector, rule }: Contender): string {
  const conditions = rule.conditions.map(({ name, params }) => `@${name} ${params}`).join(' ');
  return `\`${selector.text}\`${conditions && ` in \`${conditions}\``}`;
}

function nameRivals({ rivals, isSameElement }: Change): string {
  const first = rivals[0]!;
  if (isSameElement) {
    return `${nameRule(first)} (${shortenPath(formatLocation(first.selector.at))})`;
  }
  const { size } = new Set(rivals.map(({ rule }) => rule));
  const layers = [...new Set(rivals.map(({ layer }) => `\`${layer}\``))];
  return `${size} rule${size === 1 ? '' : 's'} of ${layers.join(' and ')}`;
}

function describeOutcome(change: Change): string {
  const { kind, properties, isSameElement } = change;
  const [rivals, names] = [nameRivals(change), listProperties(properties)];
  const where = isSameElement ? '' : ' wherever they meet';
  if (kind === 'beats') {
    return `now beats ${rivals} for ${names}${where}, only because of its layer`;
  }
  return kind === 'loses'
    ? `used to beat ${rivals} for ${names}, and now loses to it, only because of its layer`
    : `now loses its important ${names} to ${rivals}${where}, as \`!important\` reverses the order of layers`;
}

export function describeChange(change: Change, fix: string, severity: Level): Finding {
  const { kind, own } = change;
  const { text, formerTexts, at, isAllowed, mixinCall } = own.selector;
  // For a library's rule, point at the app's stylesheet that inlined it into the wrong layer.
  const place = own.isLibrary ? { file: own.sheet.file } : at;
  const rule = own.isLibrary
    ? `inlines ${shortenPath(at.file)} into its own layer, so that ${nameRule(own)}`
    : nameRule(own);
  const call =
    mixinCall && !own.isLibrary ? `, from the mixin called at ${formatLocation(mixinCall)},` : '';
  const suffix = { beats: '', loses: ' (loses)', 'loses-important': ' !important' }[kind];
  const toSubject = (selector: string) => normalizeSelector(selector) + suffix;
  return {
    severity,
    at: place,
    message: `${rule}${call} ${describeOutcome(change)}`,
    fix,
    key: {
      check: 'layering',
      subject: toSubject(text),
      formerSubjects: formerTexts?.map(toSubject),
    },
    isAllowed,
    hasNoRule: place.line === undefined,
  };
}
