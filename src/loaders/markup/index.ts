import path from 'node:path';
import { sendFacts } from '../../bundler/facts';
import { type Context, getVueCompiler, hasPlugin } from '../../bundler/request/context';
import { loadFile } from '../../bundler/request/files';
import type { Feature, SfcJob } from '../../bundler/request/job';
import { resolveSrc } from '../../bundler/request/resolve';
import { inNodeModules, relativePath } from '../../files/paths';
import { listOwnNames } from '../../markup/aliases';
import { listScriptAnimations } from '../../markup/animations';
import { WILDCARD } from '../../markup/bound-names';
import { findUnknownClasses, readDataMentions, readScriptMentions } from '../../markup/mentions';
import { type ComponentModel, COMPONENTS, type MarkupLevel } from '../../markup/model';
import { findComponentImport, readScripts } from '../../markup/script';
import { normalizeTag, readTemplate, type Template } from '../../markup/template';
import type { Descriptor } from '../../sfc/descriptor';
import { isPug, renderPug } from '../../sfc/pug';
import { Excerpt, type Place } from '../../text/source-file';
import { remember } from '../../utils/collections';

const EDITS_DOM =
  /\b(?:(?:inner|outer)HTML|insertAdjacent\w+|appendChild|insertBefore|replaceChild(?:ren)?|replaceWith)\b|\.(?:append|prepend)\((?!['"`])/;

/** Code that gets hold of an element without a `ref`. */
const FINDS_ELEMENT =
  /\$el\b|\.(?:currentTarget|target)\b(?!\??\.(?:value|checked|files))|\b(?:querySelector|getElements?By)/;
/** A listener that is only a name, as `Template.values` has it: `@click: ripple;`. */
const NAMED_LISTENER = /^(?:@|v-on:)\S+: ([\w$]+)(?:\(\$event\b.*)?;$/gm;

/** Reads an SFC into the markup model, for the checks. It changes nothing. */
export const markupFeature: Feature<MarkupLevel> = {
  async editSfc(job, level) {
    const sfc = !job.query.block && hasPlugin(job.context) && job.parse();
    if (sfc) sendFacts(job.context, COMPONENTS, [await readComponent(job, sfc, level)]);
    return [];
  },
  hasWork: () => false,
  editStylesheet() {},
};

async function readComponent(
  job: SfcJob,
  sfc: Descriptor,
  level: MarkupLevel,
): Promise<ComponentModel> {
  const { context } = job;
  const vue = getVueCompiler(context);
  const resolved = new Map<string, Promise<string | undefined>>();
  const findFile = (request: string) =>
    remember(resolved, request, () => resolveFile(context, request));
  const findFiles = async (requests: string[]) =>
    (await Promise.all(requests.map(findFile))).flatMap((file) => file ?? []);

  const template = sfc.template && (await loadTemplate(job, sfc));
  const children = template?.elements.filter(
    ({ kind, isDynamic }) => kind === 'component' && !isDynamic,
  );
  const script = readScripts(vue, sfc.scripts, !!children?.length);
  if (sfc.scripts.some(({ content }) => findUnknownClasses(content).onElements)) {
    for (const element of template?.elements ?? []) element.possibleNames.push(`.${WILDCARD}`);
  }
  await Promise.all(
    (children ?? []).map(async (element) => {
      const { request, isNamed } = findComponentImport(script, element.tag) ?? {};
      const file = request && (await findFile(request));
      // A named export is not the component of its file, and tells only that it is a package's.
      const isKnown = !isNamed || (file && inNodeModules(file) && !file.endsWith('.vue'));
      element.importedFrom = isKnown ? file : undefined;
    }),
  );
  return {
    file: relativePath(context.rootContext, context.resourcePath),
    vue: vue.major,
    elements: template?.elements,
    templateFile: template && sfc.template!.src && (await findFile(sfc.template!.src)),
    styleFiles: await findFiles(
      sfc.styles.flatMap(({ attrs, src }) => (attrs.scoped && src) || []),
    ),
    bases: await findFiles(script.bases),
    rendersInScript: script.rendersInScript || undefined,
    isFunctional: !!sfc.template?.attrs.functional || undefined,
    ...(level === 'all' && readScriptDetails(job, sfc, template)),
  };
}

function readScriptDetails(
  { source }: SfcJob,
  { scripts, customBlocks, template: block }: Descriptor,
  template: Template | undefined,
): Pick<ComponentModel, 'mentions' | 'editsDom' | 'animations' | 'ownNames'> {
  const code = [...scripts.map(({ content }) => content), ...(template?.values ?? [])].join('\n');
  const mentions = readScriptMentions(code, true);
  // The classes that an SFC's own script adds are in the `possibleNames` of its elements.
  mentions.classTargets = [];
  if (FINDS_ELEMENT.test(code) || hasImportedListener(code)) {
    for (const element of template?.elements ?? []) element.isReachable = true;
  }
  // If the template could not be parsed, count each of its words as a possible class name, as for a
  // custom block.
  for (const { content } of block && !template ? [block, ...customBlocks] : customBlocks) {
    mentions.names = mentions.names.concat(readDataMentions(content).names);
  }
  return {
    mentions,
    ownNames: scripts.flatMap(({ content, attrs: { name } }) => [
      ...listOwnNames(content),
      ...(typeof name === 'string' ? [normalizeTag(name)] : []),
    ]),
    editsDom: EDITS_DOM.test(code) || undefined,
    animations: scripts.flatMap(({ content, start }) =>
      listScriptAnimations(content).map(({ value, offset }) => ({
        value,
        ...source.positionAt(start + offset),
      })),
    ),
  };
}

/** Whether a function of another file gets an event, and with it the element. */
function hasImportedListener(code: string): boolean {
  const imported = new Set(
    code
      .match(/\bimport\b[^"'(]*/g)
      ?.join()
      .match(/[\w$]+/g),
  );
  return [...code.matchAll(NAMED_LISTENER)].some(([, name]) => imported.has(name!));
}

/**
 * Resolves an import to a path from the project root. A request such as `./Card.vue`, the usual
 * case, skips the bundler's resolver for speed.
 */
async function resolveFile(context: Context, request: string): Promise<string | undefined> {
  const file = /^\.\.?\/.*\.vue$/.test(request)
    ? path.resolve(context.context, request)
    : await resolveSrc(context, request);
  return file && relativePath(context.rootContext, file);
}

async function loadTemplate(job: SfcJob, sfc: Descriptor): Promise<Template | undefined> {
  const { context, source } = job;
  const { src, lang = 'html', content, start } = sfc.template!;
  if (src) {
    const file = await resolveSrc(context, src);
    if (!file) return undefined;
    context.addDependency(file);
    const external = await loadFile(context, file);
    return parse(
      context,
      external.text,
      external.at(0),
      /\.(?:pug|jade)$/.test(file) ? 'pug' : lang,
    );
  }
  return lang === 'html'
    ? readTemplate(getVueCompiler(context), sfc.tree(), (offset) => source.positionAt(offset))
    : parse(context, content, source.at(start), lang);
}

function parse(context: Context, text: string, start: Place, lang: string): Template | undefined {
  const vue = getVueCompiler(context);
  const isHtml = lang === 'html';
  const html = isHtml
    ? text
    : isPug(lang) && renderWithoutData(context, new Excerpt(text, start, true));
  const roots = html && vue.parseTree(html);
  const locate = (offset: number) =>
    isHtml ? start.source.positionAt(start.offset + offset) : undefined;
  return roots ? readTemplate(vue, roots, locate) : undefined;
}

/**
 * Renders Pug to HTML with no variables. Undefined if the template is broken, or reads variables
 * that only the options of Pug's loader set.
 */
function renderWithoutData(context: Context, { text, path }: Excerpt): string | undefined {
  let readsData = false;
  const has = (_: object, name: string | symbol) => {
    readsData ||= !(name in globalThis);
    return false;
  };
  try {
    const { html, dependencies } = renderPug(
      text,
      path,
      context.rootContext,
      new Proxy({}, { has }),
    );
    for (const file of dependencies) context.addDependency(file);
    return readsData ? undefined : html;
  } catch (error) {
    // Pug's loader will report the error. Watch the file that has it, which may be an included one,
    // so that a fix triggers a rebuild.
    const { filename } = error as { filename?: string };
    if (filename) context.addDependency(filename);
    return undefined;
  }
}
