import { nearest } from '../../diagnostics/nearest';
import { listNames, type Matcher } from '../../markup/match';
import type { PlacedSelector } from '../../markup/meet';
import type { Selector, Step } from '../../markup/selector';
import type { BuildNames } from '../../markup/unseen';
import { findDeepForm } from './deep';

/** Why a selector matches no element, and what to do. */
export interface Reason {
  cause: string;
  fix: string;
}

/** `the class \`card\`` for `.card`. */
const describe = (name: string) => `the ${name[0] === '.' ? 'class' : 'id'} \`${name.slice(1)}\``;

function suggest(name: string, candidates: Iterable<string>): string {
  const others = [...candidates].filter(
    (other) => other[0] === name[0] && other !== name && !other.includes('*'),
  );
  const near = nearest(
    name.slice(1),
    others.sort().map((other) => other.slice(1)),
  );
  const advice = near
    ? `Did you mean \`${name[0]}${near}\`? If not, delete the selector.`
    : 'Delete the selector.';
  return `${advice} If the name comes from outside the build, list it in \`checks.knownClasses\`.`;
}

/** The reason for a class in a library's namespace that neither the library nor the app has. */
export function explainLostClass(name: string, names: BuildNames): Reason | undefined {
  const { packages, mentions } = names;
  const library = packages.findLibrary(name);
  const dotted = `.${name}`;
  if (!library || library.classes.has(name) || names.findElements(dotted).length > 0) {
    return undefined;
  }
  if (names.isGivenByApp(dotted) || mentions.app.inHtml.has(name) || packages.mayRender(name)) {
    return undefined;
  }
  const { version, classes } = mentions.readInstalledClasses(library.directory);
  return {
    cause: `the installed ${[library.name, version].filter(Boolean).join(' ')} has no class \`${name}\``,
    fix: suggest(
      dotted,
      [...new Set([...library.classes, ...classes])].map((other) => `.${other}`),
    ),
  };
}

/**
 * The reason for a scoped selector that the matcher has found no element for. Undefined if none is
 * certain.
 */
export function explainUnused(
  placed: PlacedSelector,
  steps: Selector,
  matcher: Matcher,
  names: BuildNames,
): Reason | undefined {
  const { elements = [] } = matcher.component;
  const isMissing = (step: Partial<Step>) =>
    !matcher.mayMatch([{ combinator: ' ', names: [], choices: [], ...step }]);
  const [missing] = steps.flatMap(({ names: own, scope }) =>
    own.filter((name) => isMissing({ names: [name], scope })).map((name) => ({ name, scope })),
  );
  const deep = findDeepForm(placed, matcher, names);
  if (deep?.isCertain) return deep;

  if (missing) {
    const { name, scope } = missing;
    const lost = name[0] === '.' && explainLostClass(name.slice(1), names);
    const inner =
      scope === 'own'
        ? []
        : elements.flatMap((element) => [
            ...matcher.app.listInner(matcher.component, element).elements,
          ]);
    const fix = suggest(name, new Set([...elements, ...inner].flatMap(listNames)));
    const where =
      scope === 'own' ? 'no element of this component' : 'no element in or around this component';
    return (
      lost || (!fix.startsWith('Did') && deep) || { cause: `${where} has ${describe(name)}`, fix }
    );
  }
  if (deep) return deep;

  const { tag } = steps.find(({ scope }) => scope === 'own') ?? {};
  const isInTemplate = (step: Step) =>
    step.choices.length === 0 &&
    step.names.every(
      (name) =>
        elements.some((element) => listNames(element).includes(name)) &&
        !names.isAddedByScript(name),
    ) &&
    (!step.tag || step.tag === tag || elements.some((element) => element.tag === step.tag));
  // Give no reason if a name may come from outside the template, as a script that uses the name may
  // also move or wrap the element.
  if (!steps.every(isInTemplate) || (tag && !/^[a-z]/.test(tag))) return undefined;
  if (tag && isMissing({ tag, scope: 'own' })) {
    return { cause: `this component has no \`<${tag}>\``, fix: 'Delete the selector.' };
  }
  if (matcher.component.editsDom) return undefined;
  return {
    cause: 'the template has each of its parts, but never in this arrangement',
    fix: 'Make the selector follow the template, or delete it.',
  };
}
