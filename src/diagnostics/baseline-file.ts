import { existsSync, readFileSync } from 'node:fs';
import { replaceFile } from '../files/writing';
import { detectEncoding, stripBom } from '../text/source-file';
import { type BaselineEntry, BaselineError, parseBaseline, printBaseline } from './baseline';

/** What one compiler's latest build found, and the baseline's entries that it no longer finds. */
interface Result {
  found: Set<BaselineEntry>;
  gone: Set<BaselineEntry>;
}

/** A baseline file, shared by all compilers of this process, such as a client and a server. */
export class BaselineFile {
  /** Each compiler's result, which is undefined until its first build ends. */
  readonly results = new Map<string, Result | undefined>();
  /** The ids of the compilers that are still running. */
  readonly open = new Set<string>();
  /**
   * The file's entries, plus those that we have pruned: a compiler that runs later may still find
   * them.
   */
  accepted = new Set<BaselineEntry>();
  /** The file's text. Undefined while it does not exist. */
  text?: string;
  #dropped: BaselineEntry[] = [];

  constructor(readonly file: string) {}

  read(): void {
    const bytes = existsSync(this.file) ? readFileSync(this.file) : undefined;
    if (bytes && detectEncoding(bytes) !== 'utf-8') {
      throw new BaselineError(
        `it is in ${detectEncoding(bytes).toUpperCase()}`,
        'Save it as UTF-8.',
      );
    }
    const text = bytes && stripBom(bytes.toString());
    if (text === this.text) return;
    this.accepted = new Set(text === undefined ? [] : [...parseBaseline(text), ...this.#dropped]);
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

  /** Drops the stale entries, and may add those found. Returns the counts of what it wrote. */
  write(addsFound: boolean): Record<'total' | 'added' | 'dropped', number> {
    const counts = { total: 0, added: 0, dropped: 0 };
    let written: string | undefined;
    replaceFile(this.file, () => {
      // Read the file again, as another process may have added entries since this build began.
      this.read();
      const { stale, text } = this;
      const before = text === undefined ? new Set<BaselineEntry>() : parseBaseline(text);
      const kept = [...this.accepted].filter((entry) => !stale.has(entry));
      const after = new Set([...kept, ...(addsFound ? this.found : [])]);
      counts.total = after.size;
      counts.added = [...after].filter((entry) => !before.has(entry)).length;
      counts.dropped = before.size + counts.added - after.size;
      this.#dropped = [...stale];
      const printed = printBaseline(after);
      return (written = printed === text?.replaceAll('\r\n', '\n') ? undefined : printed);
    });
    this.text = written ?? this.text;
    return counts;
  }
}
