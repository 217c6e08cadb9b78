// Finds the other names that scripts give to components. Like the rest of the mentions, they are
// found without parsing, and one too many only makes a check say less.
import path from 'node:path';
import { normalizeTag } from './template';

/** The tag that a file most likely has: `usercard` for `UserCard.vue` and `user-card/index.vue`. */
export const toLikelyTag = (file: string): string =>
  normalizeTag(path.posix.basename(file.replace(/(?:\/index)?\.\w+$/, '')));

const REQUEST = /["'](?<file>[^"'\n]+)["']/.source;
const LAZY = String.raw`(?:[\w$]+\(\s*)?(?:\(\)\s*=>\s*import|require)\([^"'()]*${REQUEST}`;
const ALIASES = [
  // `import Badge from './Label.vue'` and `export { default as UiPill } from './Pill.vue'`
  String.raw`\b(?:import|default\s+as)\s+(?<alias>[\w$]+)[^;"']{0,200}?\bfrom\s*${REQUEST}`,
  // `export { Pill as UiPill }`
  String.raw`\b(?<name>[A-Z][\w$]*)\s+as\s+(?<alias>[\w$]+)`,
  // `app.component('AppBadge', Badge)`, `{ AppBadge: Badge }` and `const AppBadge = install(Badge)`
  String.raw`(?:\bcomponent\(\s*["'\x60](?=[\w-]+.\s*,)|\b(?=[A-Z][\w$]{0,80}["']?\s*[:=])|["'](?=[\w-]{1,80}["']\s*:))` +
    String.raw`(?<alias>[\w$-]+)["'\x60]?\s*[,:=]\s*(?:${LAZY}|(?:[\w$]+[(.]\s*)?(?<name>[\w$]+))`,
].map((pattern) => new RegExp(pattern, 'g'));

/** Each alias with the name or the file that it stands for, both as tags: `appbadge badge`. */
export const listAliases = (script: string): string[] =>
  ALIASES.flatMap((pattern) => [...script.matchAll(pattern)]).flatMap(({ groups }) => {
    const alias = normalizeTag(groups!.alias!);
    const original = groups!.file ? toLikelyTag(groups!.file) : normalizeTag(groups!.name!);
    return alias === original ? [] : `${alias} ${original}`;
  });

/** The names that a component's script may give to itself, as in `name: 'TreeItem'`, as tags. */
export const listOwnNames = (script: string): string[] =>
  Array.from(
    script.matchAll(/\bname["']?\s*:\s*["'`]([\w-]+)["'`]|\bdefault\s+class\s+(\w+)/g),
    (match) => normalizeTag(match[1] ?? match[2]!),
  );
