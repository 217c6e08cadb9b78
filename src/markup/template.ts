import type { TemplateNode, VueCompiler } from '../sfc/descriptor';
import { listAttributeAnimations } from './animations';
import { listBoundNames, splitWords, WILDCARD } from './bound-names';
import type { ElementModel } from './model';

export interface Template {
  elements: ElementModel[];
  /** As code: the attributes that may hold a name for some other element, such as `active-class`. */
  values: string[];
}

type Locate = (offset: number) => { line: number; column: number } | undefined;

/** `router-link`, `RouterLink` and `routerLink` all give `routerlink`. */
export const normalizeTag = (tag: string): string => tag.replaceAll('-', '').toLowerCase();

const GROUPS = /^(?:template|transition|basetransition|keepalive|suspense)$/;
const ROUTER_VIEWS = /^(?:routerview|nuxt(?:page|child|layout)?|ionrouteroutlet)$/;
/** `:[name]`, `className`, and `cls`, whose classes may compose global ones. */
const SETS_ANY_NAME = /^(?:\[|class-?name$|cls$)/;
/** `v-html`, `:innerHTML`, and directives such as `v-dompurify-html`. */
const SETS_HTML = /^(?:v-.*(?:html|markdown)|inner-?html)/;
/** `ref`, and custom directives, whose hooks are given the element. */
const HANDS_OUT =
  /^(?:ref$|v-(?!(?:bind|on|model|slot|if|else|else-if|for|show|html|text|once|memo|pre|cloak|is)(?:$|[:.])))/;
const BOUND = /^(?:v-bind:|[:.])([^.]+)/;

/** Reads a template's syntax tree into the elements of the markup model. */
export function readTemplate(vue: VueCompiler, roots: TemplateNode[], locate: Locate): Template {
  const template: Template = { elements: [], values: [] };
  visit(roots, undefined, vue.major === 2 || isOneNode(roots) ? 'certainly' : undefined);
  return template;

  function visit(nodes: TemplateNode[], parent: number | undefined, root: ElementModel['root']) {
    for (const node of nodes) {
      const element = readElement(vue, node, template.values);
      const isRepeated = 'v-for' in node.attributes && vue.major === 3;
      const own = isRepeated || element.kind === 'teleport' ? undefined : root;
      // Vue 3 renders a slot as a fragment, which only a component such as `<Transition>` unwraps.
      const isFragment = element.kind === 'slot' && vue.major === 3 && parent === undefined;
      if (element.kind !== 'group' && !isFragment) element.root = own;
      const index = template.elements.push({ ...element, parent, ...locate(node.start) }) - 1;
      visit(node.children, index, own && passRoot(element, node, own));
    }
  }
}

/** Whether some siblings render as one node, as those of a `v-if` chain do. */
const isOneNode = (nodes: TemplateNode[]) =>
  !nodes[0]?.isBesideText &&
  nodes.filter(({ attributes }) => !('v-else' in attributes || 'v-else-if' in attributes))
    .length === 1;

/** Whether the children of a root are roots themselves. */
function passRoot(
  { kind }: ElementModel,
  { children }: TemplateNode,
  root: ElementModel['root'],
): ElementModel['root'] {
  if (kind === 'element') return undefined;
  return kind === 'group' && isOneNode(children) ? root : 'perhaps';
}

function readElement(vue: VueCompiler, node: TemplateNode, values: string[]): ElementModel {
  const element: ElementModel = { ...classify(vue, node), names: [], possibleNames: [] };
  for (const [attribute, value = ''] of Object.entries(node.attributes)) {
    const bound = BOUND.exec(attribute)?.[1];
    const name = (bound ?? attribute).toLowerCase();
    const isSpread = /^v-bind(?:\.|$)/.test(attribute);
    const sign = name === 'class' ? '.' : name === 'id' ? '#' : undefined;
    if (sign && !bound) {
      element.names.push(...splitWords(value).map((word) => sign + word));
    } else if ((sign || isSpread) && /^\$attrs(?:\.class|\.id)?$/.test(value.trim())) {
      element.bindsAttrs = true;
    } else if (sign) {
      // Vue 3.4 reads a bare `:id` as `:id="id"`.
      element.possibleNames.push(...listBoundNames(vue, value || name).map((word) => sign + word));
    } else if (isSpread || SETS_ANY_NAME.test(name)) {
      if (element.kind !== 'slot') element.possibleNames.push(`.${WILDCARD}`, `#${WILDCARD}`);
    } else if (SETS_HTML.test(name)) {
      element.hasHtml = true;
    } else if (name === 'style') {
      const animations = listAttributeAnimations(vue, value, !!bound);
      if (animations.length > 0) {
        element.animations = [...(element.animations ?? []), ...animations];
      }
    }
    if (HANDS_OUT.test(name)) element.isReachable = true;
    if (element.kind === 'teleport' && name === 'disabled') element.mayStay = true;
    if (element.kind === 'teleport' && name === 'to') {
      element.target = bound ? /^\s*'([^']*)'\s*$/.exec(value)?.[1] : value.trim();
    }

    if (bound === 'name' && /^transition/i.test(node.tag)) {
      element.transitionNames = listBoundNames(vue, value || name);
    }

    if (sign || /^(?:style|key|ref|slot)$/.test(name)) continue;
    // A directive may take a class as its argument or as a modifier, as in `v-tone.warm`.
    const [, modifiers] = /^v-(?!bind|on|model|slot)[\w-]+[:.](.*)/.exec(attribute) ?? [];
    if (modifiers) values.push(`"${modifiers}";`);
    if (bound ?? /^(?:v-|[@#])/.test(attribute)) values.push(`${name}: ${value};`);
    else if (!node.isNative || /^data-|class/.test(name)) values.push(`"${value}";`);
  }
  return element;
}

function classify(
  { major }: VueCompiler,
  { tag, isNative, attributes }: TemplateNode,
): Pick<ElementModel, 'kind' | 'tag' | 'isDynamic'> {
  const name = normalizeTag(tag);
  const namesAnother = Object.keys(attributes).some((key) => /^(?:v-bind:|:|v-)?is$/.test(key));
  if (tag === 'slot') return { kind: 'slot', tag };
  if (GROUPS.test(name)) return { kind: 'group', tag };
  if (name === 'teleport' && major === 3) return { kind: 'teleport', tag };
  if (name === 'transitiongroup' && !(':tag' in attributes || 'v-bind:tag' in attributes)) {
    const rendered = attributes.tag ?? (major === 2 ? 'span' : undefined);
    return rendered ? { kind: 'element', tag: rendered } : { kind: 'group', tag };
  }
  if (isNative && !('v-is' in attributes)) return { kind: 'element', tag };
  return {
    kind: 'component',
    tag,
    isDynamic: namesAnother || ROUTER_VIEWS.test(name) || undefined,
  };
}
