import { readFileSync } from 'node:fs';
import path from 'node:path';
import { root } from './project';

/** The first code block in a language under a heading of a Markdown page. */
export function snippetOf(page, heading, language = 'js') {
  const text = readFileSync(path.join(root, page), 'utf8');
  const start = text.search(new RegExp(`^#+ ${heading}$`, 'm'));
  if (start === -1) throw new Error(`${page} has no heading "${heading}"`);
  return new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'ms').exec(text.slice(start))[1];
}

/** The options of a snippet that is one `new VueStyleKitPlugin(…)`. */
export const optionsOf = (page, heading) =>
  new Function(`return ${snippetOf(page, heading).replace('new VueStyleKitPlugin', '')}`)();

/** The files under a heading, up to the next: the code blocks that start with their path in a comment. */
export function filesOf(page, heading) {
  const text = readFileSync(path.join(root, page), 'utf8');
  const section = text.split(/^#+ /m).find((part) => part.startsWith(`${heading}\n`));
  const blocks = section.matchAll(/^```\w+\n((?:<!--|\/\*|\/\/) (\S+).*?)^```/gms);
  return Object.fromEntries([...blocks].map(([, code, file]) => [file, code]));
}
