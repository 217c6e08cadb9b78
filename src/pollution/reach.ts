import type { Choice, Part } from '../css/selectors';
import { memoize } from '../utils/collections';
import type { FindOwner } from './public-classes';

/** Whether a selector can match without any class of the project's own, and how. */
export interface Reach {
  /** The selector can match with no class at all, as `button` does. */
  free: boolean;
  /** A public class through which the selector can match, as `el-table` in `.el-table th`. */
  through: string | undefined;
  /** The selector names a class somewhere, even if only in `:not()`. */
  hasClass: boolean;
}

const ANYWHERE: Reach = { free: true, through: undefined, hasClass: false };
const CONFINED: Reach = { free: false, through: undefined, hasClass: true };

/** Makes the function that tells how far a selector reaches. */
export function createReachReader(findOwner: FindOwner): (parts: Part[]) => Reach {
  const readChoice = memoize(({ options }: Choice): Reach => {
    const reaches = options.map(readParts);
    return {
      free: reaches.length === 0 || reaches.some(({ free }) => free),
      through: reaches.find(({ through }) => through)?.through,
      hasClass: reaches.some(({ hasClass }) => hasClass),
    };
  });
  return readParts;

  /**
   * The reach of parts that must all match. Of several public classes, it names the last, which is
   * nearest to the styled element.
   */
  function readParts(parts: Part[]): Reach {
    const reaches = parts.map(readPart);
    if (reaches.some(({ free, through }) => !free && !through)) return CONFINED;
    return {
      free: reaches.every(({ free }) => free),
      through: reaches.findLast(({ through }) => through)?.through,
      hasClass: reaches.some(({ hasClass }) => hasClass),
    };
  }

  function readPart(part: Part): Reach {
    if (part.kind === 'scope-attribute' || ('isLocal' in part && part.isLocal)) return CONFINED;
    if (part.kind === 'class') {
      return { ...CONFINED, through: findOwner(part.name) === undefined ? undefined : part.name };
    }
    if (part.kind === 'not') return { ...ANYWHERE, hasClass: readChoice(part).hasClass };
    return 'options' in part ? readChoice(part) : ANYWHERE;
  }
}
