// The build writes catalog.js, and a module for each binary, from assembly/bin.

export interface BundledBinary {
  readonly size: number;
  /** The names of its programs, each with the number that selects it. */
  readonly programs: Readonly<Record<string, number>>;
  /** Its bytes, deflated and in base64. A dynamic import is the one form that every bundler can split off. */
  fetch(): Promise<{ default: string }>;
}

export const CATALOG: readonly BundledBinary[];
