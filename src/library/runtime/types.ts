/** One stylesheet that a script adds to the page. */
export interface InjectedSheet {
  /** `<library>:<chunk id>`. With `split` it is `<library>:#<rank>`, and ids sort in cascade order. */
  id: string;
  css: string;
  /** The ids of the sheets that must come after this one. By default, the library's ids that sort later. */
  before?: string[];
}

/** The address of an emitted file in injected CSS. It is known only once the script runs. */
export interface Address {
  url: string;
  /** `url` starts from the script's own address. */
  isRelative?: boolean;
  /** The file's path in the output folder, to put after an assigned `__webpack_public_path__`. */
  file?: string;
  /** The address stands in a source map comment, where it takes no quotes. */
  isUnquoted?: boolean;
}

export type StyleRoot = Document | ShadowRoot;

/** A sheet in one document or shadow root. */
export interface AddedSheet {
  /** The `<style>` element or the adopted stylesheet, which counts the callers that want it there. */
  node: { vueStyleKitUses?: number };
  remove: () => void;
}

/** Adds a sheet to a root, unless it is there already. `precedes` tests the id of a sheet in that root. */
export type AddSheet = (
  root: StyleRoot,
  sheet: InjectedSheet,
  precedes: (otherId: string | null | undefined) => boolean,
  prepends: boolean,
  nonce: string | undefined,
) => AddedSheet;

export interface RegisteredSheet {
  /** The `output.uniqueName` of the library that the sheet belongs to. */
  library: string;
  /** Styles a root, and returns the function that undoes it. */
  add(root: StyleRoot): () => void;
}

/** The sheets of all libraries on the page, for `attachStyles`. It is `document[Symbol.for('vue-style-kit')]`. */
export interface Registry {
  sheets: RegisteredSheet[];
  listeners: ((sheet: RegisteredSheet) => void)[];
}

/** `document`, as the place where the scripts of a library leave values for each other. */
export type SharingDocument = Document &
  Record<symbol, Registry | undefined> &
  Record<SharedName, (() => string | undefined) | undefined>;

/** The property of `document` that gives a library's assigned nonce or public path. */
export type SharedName = `vue-style-kit ${'nonce' | 'path'} ${string}`;
