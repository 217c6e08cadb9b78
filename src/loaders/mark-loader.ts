/** Does nothing. Its options tell our other loaders what a rule that matches the request says. */
export function pitch(): void {}
