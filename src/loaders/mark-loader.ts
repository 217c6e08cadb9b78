/**
 * A loader that does nothing. The plugin adds it to a rule with options such as the rule's `type`,
 * so that our other loaders can see in the chain which rules matched the request.
 */
export function pitch(): void {}
