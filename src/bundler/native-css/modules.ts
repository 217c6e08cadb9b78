import path from 'node:path';
import { applyConvention, createNameGenerator, type Naming } from '../../css/class-names';
import { isRemote } from '../../css/references';
import { type ClassMap, renameLocals } from '../../css/rename';
import { Stylesheet, withAbsoluteSources } from '../../css/stylesheet';
import { errorAt, FindingError } from '../../diagnostics/finding';
import { requestFor } from '../../files/paths';
import { PARAM, parseQuery } from '../../sfc/query';
import { getStyleRules } from '../config/style-rules';
import { report } from '../facts';
import { getBlockKey } from '../probe/block-text';
import { probeComposedFile } from '../probe/request';
import { type Context, getVueCompiler, perCompilation } from '../request/context';
import { resolveImport } from '../request/resolve';
import { readRuleMarks } from './settings';

/**
 * CSS Modules on native CSS. webpack's and Rspack's own differ from css-loader's and from each
 * other, so a module block is renamed here, and the bundler gets plain CSS.
 */

/** Limits a chain of `composes … from`, so that files which compose from each other fail. */
const MAX_COMPOSE_DEPTH = 12;

export function readNaming(context: Context): Naming {
  const fromRules = readRuleMarks(context).map(({ naming }) => naming);
  return Object.assign({}, getStyleRules(context).native?.naming, ...fromRules) as Naming;
}

/**
 * Runs Vue's pass for `scoped` and `v-bind()`, as vue-loader 17.4 does.
 * https://github.com/vuejs/vue-loader/blob/main/src/stylePostLoader.ts
 */
export function applyVueScope(context: Context, sheet: Stylesheet, id: string): Stylesheet {
  const { scoped } = parseQuery(context.resourceQuery);
  const [source, given] = sheet.changed
    ? sheet.print(!!context.sourceMap)
    : [sheet.text, sheet.map];
  if (!scoped && !source.includes('v-bind')) return sheet;
  const { code, map, errors } = getVueCompiler(context).compileStyle({
    source,
    filename: sheet.file,
    id: `data-v-${id}`,
    map: context.sourceMap ? given : undefined,
    scoped,
    trim: false,
    isProd: context.mode === 'production' || process.env.NODE_ENV === 'production',
  });
  if (errors[0]) throw errors[0];
  // `compileStyle` shifts columns but keeps line numbers, so map an offset back by its line alone.
  const locate = (offset: number) => {
    const line = code.slice(0, offset).split('\n').length - 1;
    return sheet.locate(sheet.text.split('\n', line).join('\n').length + Number(line > 0));
  };
  return new Stylesheet(sheet.file, code, map && withAbsoluteSources(map, sheet.file), locate);
}

export interface Renamed {
  /** The final names, by the names in the source, before `exportsConvention`. */
  exports: ClassMap;
  /** Addresses for `@import`, of the files that the stylesheet composes from. */
  composed: string[];
}

/**
 * Turns off caching for the module if `localIdentName` is a function. A counter such as `() => 'c'
 * + count++` restarts in each process, and would repeat a cached module's names.
 */
function preventStaleNames(context: Context): void {
  if (getStyleRules(context).native?.hasUncacheableNames) context.cacheable(false);
}

/** Gives the local names of `sheet` their final form, and fills in what it takes from other files. */
export async function renameModule(context: Context, sheet: Stylesheet): Promise<Renamed> {
  const { resourcePath: file, rootContext: root } = context;
  const source = { file, root, uniqueName: getStyleRules(context).uniqueName ?? '' };
  const composed: string[] = [];
  preventStaleNames(context);
  const exports = await renameLocals(
    sheet,
    createNameGenerator(source, readNaming(context)),
    async (url, names) => {
      const place = sheet.locate(Math.max(sheet.text.indexOf(url.replace(/\?.*/s, '')), 0));
      const fail = (problem: string, fix: string) => new FindingError(errorAt(place, problem, fix));
      const target = await resolveImport(context, 'icss', context.context, url);
      if (!target) throw fail(`cannot find \`${url}\``, 'Correct the path.');
      const depth = Number(parseQuery(context.resourceQuery).get(PARAM.depth) ?? 0) + 1;
      if (depth > MAX_COMPOSE_DEPTH) {
        throw fail(
          'the files that it composes from depend on each other',
          'Move what they share into a third file.',
        );
      }
      const query = `${/\?.*/s.exec(url)?.[0].concat('&') ?? '?'}${PARAM.composed}`;
      const { compiled, failure } = await probeComposedFile(context, target, query, depth);
      const map = compiled?.classMap;
      if (!map) {
        context.cacheable(false);
        // In a chain of composed files each adds "cannot compose from …". Keep only the root cause.
        const cause = failure
          ?.trim()
          .split('\n', 1)[0]!
          .replace(/^(?:cannot compose from `.*?`: )+/, '');
        const reason = cause ?? 'no rule compiles it';
        throw fail(`cannot compose from \`${url}\`: ${reason}`, 'Correct that file.');
      }
      composed.push(encodeURI(requestFor(context.context, target)).replaceAll('#', '%23') + query);
      const missing = names.filter((name) => !Object.hasOwn(map, name));
      report(
        context,
        missing.map((name) => ({
          ...errorAt(
            place,
            `\`${url}\` has no \`${name}\``,
            'Correct the name, or define it there.',
          ),
          severity: 'warning',
        })),
      );
      return names.map((name) =>
        missing.includes(name)
          ? 'undefined'
          : rebaseUrls(map[name]!, path.dirname(target), context.context),
      );
    },
  );
  return { exports, composed };
}

/** Makes each relative `url()` in a value from the folder `from` right for the folder `to`. */
const rebaseUrls = (value: string, from: string, to: string) =>
  value.replace(/(?<=\burl\(\s*["']?)[\w.][^"')]*/gi, (url) =>
    isRemote(url) ? url : requestFor(to, path.join(from, url)),
  );

/** The class map of each block, which its probe, pitcher-loader and the check of `cls` names all ask for. */
const getClassMaps = perCompilation(() => new Map<string, ClassMap>());

/** The class map that the current module block or composed file gets, given its compiled CSS. */
export async function readClassMap(context: Context, css: string): Promise<ClassMap> {
  const query = parseQuery(context.resourceQuery);
  const id = query.scoped ? (query.get('id') ?? '') : '';
  const sheet = new Stylesheet(context.resourcePath, css);
  const key = `${getBlockKey(context)} ${id} ${sheet.text}`;
  const known = getClassMaps(context).get(key);
  preventStaleNames(context);
  if (known) return known;

  // Silence findings, which travel through `emitFile`. The request for the block's CSS reports the
  // same ones, with the right lines.
  const quiet = Object.create(context, { emitFile: { value: undefined } }) as Context;
  const scoped = query.scoped ? applyVueScope(context, sheet, id) : sheet;
  const { exports, composed } = await renameModule(quiet, scoped);
  const naming = query.block ? readNaming(context) : {};
  const map = Object.fromEntries(
    Object.entries(exports).flatMap(([name, value]) =>
      applyConvention(name, naming).map((key) => [key, value]),
    ),
  );
  // Do not cache a class map that uses `composes … from`: each request must run `renameModule`
  // itself to get the composed files as dependencies.
  if (composed.length === 0) getClassMaps(context).set(key, map);
  return map;
}
