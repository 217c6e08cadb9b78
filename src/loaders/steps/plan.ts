import type { Finding } from '../../diagnostics/finding';
import type { Edit } from '../../files/edits';

/** What one feature wants done for an SFC. */
export interface Plan {
  edits: Edit[];
  findings?: Finding[];
  /** Files that every request for the SFC must watch, as they decide its text. */
  dependencies?: string[];
}
