import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Compilation, Compiler } from 'webpack';
import { remember } from '../bundler/context';
import {
  type BaselineEntry,
  entryOf,
  parseBaseline,
  partsOf,
  printBaseline,
} from '../diagnostics/baseline';
import {
  configError,
  type Diagnostic,
  messageOf,
  userError,
  warning,
} from '../diagnostics/finding';
import { stripBom } from '../files/source-file';
import { addDiagnostic, NAME } from './hooks';

const VARIABLE = 'VUE_STYLE_KIT_BASELINE';

/** What one compiler's latest build found, and which accepted findings it shows to be gone. */
interface Result {
  found: Set<BaselineEntry>;
  gone: Set<BaselineEntry>;
}

/** One baseline file, as all the compilers of this process see it. */
class BaselineFile {
  /** By compiler. Undefined until its first build ends. */
  readonly results = new Map<string, Result | undefined>();
  /** The compilers that are not closed. */
  readonly open = new Set<string>();
  /** The entries before our own writes, as one compiler may need what another has dropped. */
  accepted = new Set<BaselineEntry>();
  text?: string;

  constructor(readonly file: string) {}

  read(): void {
    const text = existsSync(this.file) ? stripBom(readFileSync(this.file, 'utf8')) : undefined;
    if (text !== this.text) this.accepted = text === undefined ? new Set() : parseBaseline(text);
    this.text = text;
  }

  get found(): Set<BaselineEntry> {
    return new Set([...this.results.values()].flatMap((result) => [...(result?.found ?? [])]));
  }

  get stale(): Set<BaselineEntry> {
    const { found } = this;
    const gone = [...this.results.values()].flatMap((result) => [...(result?.gone ?? [])]);
    return new Set(gone.filter((entry) => !found.has(entry)));
  }

  write(addsFound: boolean): void {
    const { stale } = this;
    const text = printBaseline([
      ...[...this.accepted].filter((entry) => !stale.has(entry)),
      ...(addsFound ? this.found : []),
    ]);
    if (text === this.text?.replaceAll('\r\n', '\n')) return;
    const temporary = `${this.file}.${process.pid}.tmp`;
    mkdirSync(path.dirname(this.file), { recursive: true });
    try {
      writeFileSync(temporary, text);
      renameSync(temporary, this.file);
    } finally {
      rmSync(temporary, { force: true });
    }
    this.text = text;
  }
}

const files = new Map<string, BaselineFile>();

/** Tells whether the baseline accepts a finding. */
export type Accepts = (diagnostic: Diagnostic) => boolean;

export interface Baseline {
  /** Takes all the diagnostics of a compilation. */
  judge: (compilation: Compilation, found: Diagnostic[]) => Accepts;
  /** The entries that no build finds any more. They are known from `afterCompile` on. */
  listStale: () => BaselineEntry[];
}

export function applyBaseline(compiler: Compiler, name: string | undefined): Baseline {
  const command = process.env[VARIABLE] || undefined;
  if (command && command !== 'update' && command !== 'prune') {
    throw userError(`${VARIABLE} is "${command}". Set it to \`update\` or \`prune\`.`);
  }
  if (!name) {
    const judge: Baseline['judge'] = (compilation) => {
      if (command) {
        addDiagnostic(
          compilation,
          warning(
            `${VARIABLE} is set, but there is no file to write. Add \`baseline: 'style-baseline.json'\` to the plugin's options.`,
          ),
        );
      }
      return () => false;
    };
    return { judge, listStale: () => [] };
  }

  const file = path.resolve(compiler.context, name);
  const baseline = remember(files, file, () => new BaselineFile(file));
  const { name: label, target, output, entry } = compiler.options;
  const id = JSON.stringify([label, target, output.path, output.filename, entry]);
  baseline.results.set(id, undefined);
  baseline.open.add(id);
  compiler.hooks.shutdown.tap(NAME, () => {
    baseline.open.delete(id);
    if (baseline.open.size === 0 && files.get(file) === baseline) files.delete(file);
  });

  let pending: { found: Set<BaselineEntry>; isComplete: boolean } | undefined;
  // Only by now does a compilation list all the files that it read.
  compiler.hooks.afterCompile.tap(NAME, (compilation) => {
    if (compilation.compiler !== compiler) return;
    (existsSync(file) ? compilation.fileDependencies : compilation.missingDependencies).add(file);
    if (!pending) return;
    const { found, isComplete } = pending;
    // A file that this build did not read may belong to another build, or to a route not yet compiled.
    const isGone = (entry: BaselineEntry) => {
      const source = path.resolve(compiler.context, partsOf(entry)[0]);
      return !found.has(entry) && (compilation.fileDependencies.has(source) || !existsSync(source));
    };
    baseline.results.set(id, {
      found,
      gone: new Set(isComplete ? [...baseline.accepted].filter(isGone) : []),
    });
    const problem = finish(baseline, command, name);
    if (problem) addDiagnostic(compilation, problem);
  });

  const judge: Baseline['judge'] = (compilation, diagnostics) => {
    pending = undefined;
    try {
      baseline.read();
    } catch (error) {
      const fix =
        error instanceof RangeError
          ? 'Upgrade vue-style-kit.'
          : `Restore it, or delete it and build once with ${VARIABLE}=update.`;
      addDiagnostic(
        compilation,
        configError(`Cannot read the baseline ${name}: ${messageOf(error)}.\n\n${fix}`),
      );
      return () => false;
    }
    // A module that failed has had no check, so its entries are not stale.
    const isComplete =
      compilation.errors.length === 0 &&
      !diagnostics.some(({ entry, severity }) => !entry && severity === 'error');
    pending = {
      found: new Set(diagnostics.flatMap(({ entry }) => (entry ? entryOf(entry) : []))),
      isComplete,
    };
    return ({ entry }) =>
      !!entry && (command === 'update' || baseline.accepted.has(entryOf(entry)));
  };
  return { judge, listStale: () => (command ? [] : [...baseline.stale]) };
}

/** Writes the file if the command asks for that, and returns what there is to say about it. */
function finish(
  baseline: BaselineFile,
  command: string | undefined,
  name: string,
): Diagnostic | undefined {
  if (baseline.text === undefined && command !== 'update') {
    return warning(
      `The baseline ${name} does not exist. Build once with ${VARIABLE}=update to make it.`,
    );
  }
  try {
    if (command) baseline.write(command === 'update');
  } catch (error) {
    return configError(`Cannot write the baseline ${name}: ${messageOf(error)}`);
  }
  const { size } = baseline.stale;
  if (command || size === 0 || [...baseline.results.values()].includes(undefined)) return undefined;
  return warning(
    `${size} ${size === 1 ? 'entry of the baseline ' + name + ' is' : 'entries of the baseline ' + name + ' are'} stale. Build once with ${VARIABLE}=prune to drop ${size === 1 ? 'it' : 'them'}.`,
  );
}
