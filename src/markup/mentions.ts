import { listAliases } from './aliases';
import { splitWords, WILDCARD } from './bound-names';

/**
 * The names that a script, a page or a data file may give to an element. They are found without
 * parsing, in a way that may list too many names and never too few.
 */
export interface Mentions {
  /** The words in strings, and the keys of objects that may be class lists. */
  names: string[];
  /** The classes and ids in HTML, as `note` for `'<p class="note">'`. Vue scopes no such element.
   * `*` means that a script gives `<html>` or `<body>` a class that is not written out. */
  inHtml: string[];
  /** The starts of names that a script completes, as `tone-` for `` `tone-${kind}` ``. */
  prefixes: string[];
  /** The ends of such names, as `__head` for `` `${block}__head` ``. */
  suffixes: string[];
  /** The names of the `@keyframes` in its strings of CSS. */
  keyframes: string[];
  /** The other names that it gives to components. See `listAliases`. */
  aliases: string[];
  /**
   * Empty unless it gives elements a class that is not written out. Then it has `*`, for the
   * elements that it is handed, and the words by which it may look others up.
   */
  classTargets: string[];
}

const WORD = /[\w\u00a1-\uffff-]+/g;
/** A word with a hyphen is no identifier, so it counts wherever it stands. */
const HYPHENATED = /\b[a-z_]\w*(?:-+\w+)+/gi;
/** Only the comments that are plain to see: `//` in a URL or in a regular expression is none. */
const COMMENT = /^[ \t]*(?:\/\/.*|\/\*[^]*?\*\/)|[ \t]\/\/ [^'"`\n]*$|\s\/\* [^'"`*\n]* \*\//gm;
const HTML_COMMENT = /<!--[^]*?-->/g;
const HTML_TAG = /<[a-z][a-z\d]*\s[^<>]{1,500}>/g;
const HTML_NAMES = /\s(?:class|id)=(?:\\?["']([^"'`<>\\${}+]*)\\?["']|([\w-]+))/g;
/** The text between two quotes. It may lie between two strings too, unless it looks like code. */
const QUOTED = /(["'`}])([^"'`{}=;()$]{1,2000})(?=["'`]|\$\{)/g;
const PATH_OR_CODE = /^(?:\.\.?|[@~])\/|(?:[,:]|\bfrom|\bimport)\s*$/;
const SENTENCE = /\s(?:the|is|are|was|be|to|of|for|not|must|should|with|and|you)\s/i;
const JOINS_ON = /\$\{|["'`]\s*(?:\+|\.concat\()/y;
/** The code that follows `class:`, `classes =` or `clsx(`, where the keys of an object are classes. */
const CLASS_CODE =
  /(?:class(?:es|names?|list|obj\w*)?|\bclsx|\bcx|\bcn)["']?\s*[:=(](?=([^]{0,400}))/gi;
const KEY = /(?<=[{,]\s{0,80})[a-z_]\w*(?=\s*[:,}])/gi;
/** `` `${block}-${part}` `` and `parts.join('__')` make names of which no string shows the start. */
const SEPARATOR = /\}([-_]{1,2})\$\{|(?:\+\s*|join\(|concat\([\w.]+,\s*)["'`]([-_]{1,2})["'`]/g;

/** A class that `Mentions` holds: a whole string, or a start such as `` `tone-${kind}` ``. */
const WRITTEN =
  /\s*(?:'[^'\n]*'|"[^"\n]*"|`[^`$]*`|`[\w -]*\w[-_]+\$\{[^{}`]*\}`|["'][\w -]*\w[-_]+["']\s*\+\s*[\w$.]+)\s*/
    .source;
/** The ways to give a class, each where the class is not `WRITTEN`. */
const UNKNOWN_SETTERS = [
  String.raw`classList\??\.(?:add|replace)\((?!${WRITTEN}(?:,${WRITTEN})*,?\s*\))`,
  String.raw`classList(?:\??\.toggle|\[[^\]]*\])\((?!${WRITTEN}[,)])`,
  String.raw`(?<=\.)className\s*\+?=(?!=|${WRITTEN}(?![\s+.?|]))`,
  String.raw`setAttribute\(\s*["']class["'],(?!${WRITTEN}\))`,
];
/** A class that is not written out, as in `classList.add(name)`, with what stands before it. */
const UNKNOWN_CLASS = new RegExp(
  String.raw`(?:(documentElement|body)\??\.)?(?:${UNKNOWN_SETTERS.join('|')})`,
  'g',
);
/** `const root = document.documentElement`, after which any variable may be the page's root. */
const HOLDS_PAGE = /=\s*document\.(?:documentElement|body)\b(?!\??\.)/;

/** Whether a script gives a class that is not written out to the page's root, or to other elements. */
export function findUnknownClasses(script: string): { onPage: boolean; onElements: boolean } {
  const targets = /class/.test(script) ? listMatches(script, UNKNOWN_CLASS) : [];
  const onElements = targets.includes('');
  return { onPage: targets.some(Boolean) || (onElements && HOLDS_PAGE.test(script)), onElements };
}

/** The variable whose classes a statement sets: `tip` in `tip.classList.add(name)`. */
const CLASS_RECEIVER = /(?<![\w.$])(\w+)\.(?:classList|className)\b/g;

/**
 * Takes the classes out of view that a script gives to an element which it has just created, such
 * as a tooltip or a toast. That element is in no template, so it has no scope attribute.
 */
function withoutNewElements(script: string): string {
  if (!script.includes('createElement')) return script;
  return script.replace(CLASS_RECEIVER, (statement, name: string, offset: number) => {
    // The nearest assignment to the variable, or parameter or loop variable of its name.
    const binding = new RegExp(
      String.raw`(?<![\w.$])${name}\b(?:\s*=(?!=)\s*(document\.createElement)?|\s+of\b|[^();]*\)\s*(?::[^={;]*)?(?:=>|\{)|[^=;]*[}\]]\s*=(?!=))`,
      'g',
    );
    return [...script.slice(0, offset).matchAll(binding)].at(-1)?.[1] ? name : statement;
  });
}

export const removeComments = (script: string): string => script.replace(COMMENT, '');

/**
 * Reads a script. A package's is large and joins many strings that are no classes, so `isOwn` reads
 * more.
 */
export function readScriptMentions(script: string, isOwn: boolean): Mentions {
  const inHtml = new Set<string>();
  const text = removeComments(script)
    // In a string, `\nfoo` holds the word `foo`.
    .replace(/\\[nrt]/g, ' ')
    .replace(HTML_TAG, (tag) => takeHtmlNames(tag, inHtml));

  const names = new Set<string>(text.match(HYPHENATED));
  const unknown = isOwn ? findUnknownClasses(withoutNewElements(text)) : undefined;
  if (unknown?.onPage) inHtml.add(WILDCARD);
  const prefixes = new Set<string>();
  const suffixes = new Set<string>();
  const separators = isOwn && /class/i.test(text) ? listMatches(text, SEPARATOR) : [];
  for (const { 0: whole, 1: opening, 2: content = '', index } of text.matchAll(QUOTED)) {
    const words = PATH_OR_CODE.test(content) || SENTENCE.test(content) ? null : content.match(WORD);
    if (!words) continue;
    for (const word of words) names.add(word);
    // An escaped class, as `md:flex` or `w-1/2`, is more than one word.
    if (isOwn) for (const word of splitWords(content)) names.add(word);
    const [first, last] = [words[0], words.at(-1)!];
    if (/^[-_]+[^-_]/.test(first) && content.startsWith(first)) suffixes.add(first);
    if (!content.endsWith(last) || !/^[^-_]/.test(last)) continue;
    JOINS_ON.lastIndex = index + whole.length;
    if (/[-_]$/.test(last) || (isOwn && JOINS_ON.test(text))) prefixes.add(last);
    for (const separator of opening === '}' ? [] : separators) prefixes.add(last + separator);
  }
  // A start inside a string of HTML or CSS, as in `<p class="tone-${kind}" style="top: 0;">`.
  for (const prefix of listMatches(text, /\b([a-z][\w-]*[-_])\$\{/gi)) prefixes.add(prefix);
  for (const code of listMatches(text, CLASS_CODE)) {
    for (const key of code.match(KEY) ?? []) names.add(key);
  }
  return {
    names: [...names],
    inHtml: [...inHtml],
    prefixes: [...prefixes],
    suffixes: [...suffixes],
    keyframes: listMatches(text, /keyframes\s+([\w-]+)/g),
    aliases: isOwn ? listAliases(text) : [],
    classTargets: unknown?.onElements ? [WILDCARD, ...names] : [],
  };
}

/** Reads an HTML page or an SVG image, with its inline scripts. */
export function readPageMentions(page: string): Mentions {
  const html = page.replace(HTML_COMMENT, '');
  const code =
    /<script\b[^>]*>([^]*?)<\/script|\s(?:on\w+|data-[\w-]+|[:@v][\w:.-]+)=("[^"]*"|'[^']*')/gi;
  const attributes = listMatches(html, /\s(?:class|id)=("[^"]*"|'[^']*'|[\w-]+)/gi);
  const scripts = readScriptMentions(listMatches(html, code).join(';\n'), true);
  return {
    ...scripts,
    inHtml: [...scripts.inHtml, ...listWords(attributes.join(' '))],
    keyframes: listMatches(html, /keyframes\s+([\w-]+)/g),
  };
}

/** Reads a file in any other syntax, such as JSON, YAML or Markdown. Each of its words counts. */
export const readDataMentions = (text: string): Mentions => ({
  names: listWords(text.replace(/\\[nrt]/g, ' ')),
  inHtml: [],
  prefixes: [],
  suffixes: [],
  keyframes: [],
  aliases: [],
  classTargets: [],
});

const listWords = (text: string) => [...new Set(text.match(WORD))];

/** The first group that took part in each match, without repeats. */
const listMatches = (text: string, pattern: RegExp) => [
  ...new Set(Array.from(text.matchAll(pattern), (match) => match[1] ?? match[2] ?? '')),
];

/** Moves the written-out classes and the id of an opening tag to `names`, and returns the rest. */
const takeHtmlNames = (tag: string, names: Set<string>) =>
  tag.replace(HTML_NAMES, (_, quoted: string | undefined, bare: string) => {
    for (const name of splitWords(quoted ?? bare)) names.add(name);
    return '';
  });

const KEYS = [
  'names',
  'inHtml',
  'prefixes',
  'suffixes',
  'keyframes',
  'aliases',
  'classTargets',
] as const;

/** The mentions of many files, for looking names up. */
export class MentionIndex {
  readonly names = new Set<string>();
  readonly inHtml = new Set<string>();
  readonly prefixes = new Set<string>();
  readonly suffixes = new Set<string>();
  readonly keyframes = new Set<string>();
  readonly aliases = new Set<string>();
  readonly classTargets = new Set<string>();

  constructor(files: Mentions[]) {
    for (const key of KEYS) {
      for (const file of files) for (const word of file[key]) this[key].add(word);
    }
  }

  /**
   * Whether a script has the name whole, completes a start of it, or joins an end to a name that
   * `isKnown` takes. A start must be longer than `shortest`.
   */
  mayGive(name: string, shortest = 0, isKnown = (start: string) => this.names.has(start)): boolean {
    if (this.names.has(name)) return true;
    for (let length = 1; length < name.length; length++) {
      const [start, end] = [name.slice(0, length), name.slice(length)];
      // `h${level}` gives `h2`, and not `header`.
      const fits = length > 2 || /[-_]$/.test(start) || /^\d/.test(end);
      if (length > shortest && fits && this.prefixes.has(start)) return true;
      if (this.suffixes.has(end) && isKnown(start)) return true;
    }
    return false;
  }
}

/** What the files of a build may give to its elements. plugins/checks/markup.ts reads them. */
export interface BuildMentions {
  /** The app's scripts, pages, data files and copied files. */
  app: MentionIndex;
  /** The scripts of each package in the build. They are read on the first call. */
  listPackages: () => MentionIndex[];
  /** The classes in all CSS files of an installed package, also those that the build does not use. */
  readInstalledClasses: (directory: string) => { version?: string; classes: Set<string> };
  /** The build is a library, so templates that it does not hold render its components. */
  isLibrary: boolean;
}
