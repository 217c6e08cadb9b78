const toNumbers = (version: string) => version.split('.', 3).map((part) => parseInt(part));

/** Whether `version` is before `other`. A prerelease counts as its release: 2.3.0-rc.1 as 2.3.0. */
export function isOlder(version: string, other: string): boolean {
  const otherNumbers = toNumbers(other);
  const differences = toNumbers(version).map((number, index) => number - otherNumbers[index]!);
  return (differences.find((difference) => difference !== 0) ?? 0) < 0;
}
