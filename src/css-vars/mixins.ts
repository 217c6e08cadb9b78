import { BARE_URL, blankComments, STRING } from '../css/tokens';

/** A top-level mixin of an SCSS file or, with no name, all the rest of that file. */
export interface Part {
  name?: string;
  binds: boolean;
  includes: string[];
}

const TOKENS = new RegExp(`${STRING}|${BARE_URL}|@mixin\\s+([\\w-]+)(?=[\\s({])|[{}]`, 'g');

/** To Sass, `a_b` and `a-b` are one name. */
const normalize = (name: string) => name.replaceAll('_', '-');

const toPart = (text: string, name?: string): Part => ({
  name: name && normalize(name),
  binds: /v-bind/i.test(text),
  includes: Array.from(text.matchAll(/@include\s*([^\s(;{}]*)/g), ([, one]) => normalize(one!)),
});

export function splitMixins(scss: string): Part[] {
  const text = blankComments(scss, true);
  const mixins: Part[] = [];
  let [rest, done, depth] = ['', 0, 0];
  let open: string | undefined;
  for (const { 0: token, 1: name, index } of text.matchAll(TOKENS)) {
    // Quotes or brackets within an interpolation hide where its string ends.
    if (/#\{[^}]*$/.test(token)) return [toPart(text)];
    if (name && depth === 0) {
      rest += text.slice(done, index);
      [open, done] = [name, index];
    }
    if (token === '{') depth++;
    if (token === '}' && --depth === 0 && open) {
      mixins.push(toPart(text.slice(done, index), open));
      [open, done] = [undefined, index];
    }
  }
  return depth === 0 ? [toPart(rest + text.slice(done)), ...mixins] : [toPart(text)];
}

/** Whether these parts, compiled together, may run a binding or a mixin that is none of them. */
export function mayRunBinding(parts: Part[]): boolean {
  const running = new Set(parts.filter(({ name }) => name === undefined));
  for (const { binds, includes } of running) {
    if (binds) return true;
    for (const written of includes) {
      // A namespace, or the prefix of a `@forward`, may stand before the name.
      const mixins = parts.filter(({ name }) => name !== undefined && written.endsWith(name));
      if (mixins.length === 0) return true;
      for (const mixin of mixins) running.add(mixin);
    }
  }
  return false;
}
