/** Gives an empty module for the style block that we add only to make Vue bind its `v-bind()` calls. */
export const pitch = (): string => 'export default ""';
