/** Answers the request for a block that is only there for Vue to read. */
export const pitch = (): string => 'export default ""';
