import type { Edit } from '../text/edits';

/**
 * Whether anything reads a component's class map shows only in the whole build, as a global mixin
 * may. So a loader marks the map, and the plugin takes it out of the emitted scripts.
 */

/**
 * The code with which vue-loader 17.4 attaches a component's only class map.
 * https://github.com/vuejs/vue-loader/blob/main/src/cssModules.ts
 */
const ATTACHMENT =
  /\nconst cssModules = \{\}(\nimport (style\d+) from .*)\ncssModules\["\$style"\] = \2$((?:(?!\ncssModules\[)[^])*?)\['__cssModules',cssModules\],?/m;

/** Marks the class map in the module that vue-loader makes of an SFC. `id` stands for the file. */
export function markClassMap(code: string, id: string): string {
  const [all, statement, name, between] = ATTACHMENT.exec(code) ?? [];
  // Another block's map would be set on the object that goes away.
  if (!all || code.match(/\ncssModules\[/g)!.length > 1) return code;
  const mark = (text: string) => `/*vsk-map ${id}*/${text}/*vsk-end*/`;
  const entry = `['__cssModules',{$style:${name}}],`;
  const direct = code.replace(all, () => `\n${statement}\n${between}${entry}`);
  // Where the map is all that there is to attach, the call that attaches it goes too.
  const call = `exportComponent(script, [${entry}])`;
  return direct.includes(call)
    ? direct.replace(call, () => `${mark('exportComponent')}(script${mark(`, [${entry}]`)})`)
    : direct.replace(entry, mark);
}

/** Removes the marks from a script, and with them each map that `isRead` refuses. */
export const removeUnreadMaps = (code: string, isRead: (id: string) => boolean): Edit[] =>
  [...code.matchAll(/\/\*vsk-map (\w+)\*\/([^]*?)\/\*vsk-end\*\//g)].map((match) => ({
    start: match.index,
    end: match.index + match[0].length,
    text: isRead(match[1]!) ? match[2]! : '',
  }));

/** Whose class map a module's code may read. A compiled template reads its own component's. */
export function findMapReader(code: string): 'none' | 'own' | 'any' {
  if (!/\$style|useCssModule|__cssModules/.test(code)) return 'none';
  const rest = code.replace(/\b_ctx\.\$style\b|\/\*vsk-map [^]*?vsk-end\*\//g, '');
  if (/\$style|useCssModule|__cssModules/.test(rest)) return 'any';
  return code.includes('_ctx.$style') ? 'own' : 'none';
}
