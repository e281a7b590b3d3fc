import type { Application, Feature, Service, Test } from './plan';

export type Files = Record<string, string>;

/** A build's project: an application, or the library that several share. */
export interface Part {
  readonly name: string;
  /** Empty, or ends with a slash. */
  readonly folder: string;
  readonly isLibrary: boolean;
}

/** A source file without its imports. */
export interface Source {
  readonly part: Part;
  /** The folder or package in its part. */
  readonly group: string;
  readonly name: string;
  readonly text: string;
  readonly isTest?: boolean;
}

export interface Language {
  /** The file of an interface. */
  contract(key: string): string;
  /** The names that a source offers to others. */
  declared(source: Source): readonly string[];
  /** Its path, and its text with imports. */
  write(source: Source, imports: readonly Import[]): [path: string, text: string];
  buildFiles(parts: readonly Part[], sources: readonly Source[], dependencies: readonly string[]): Files;
}

export interface Import {
  readonly name: string;
  /** A library's package, or a source. */
  readonly from: string | Source;
}

/** How a team writes each kind of file with one framework. */
export interface Recipe {
  readonly name: string;
  readonly language: Language;
  readonly dependencies: readonly string[];
  /** The names that the texts use, separated by spaces, for each package of a library. */
  readonly imports: Readonly<Record<string, string>>;
  contract?(key: string): string;
  service(service: Service): string;
  module(feature: Feature): string;
  main(application: Application): string;
  /** Absent if the framework's tests have no container. */
  test?(test: Test): string;
  /** Whether all tests share one container. */
  readonly testsShareContainer?: boolean;
  /** Other files of a part, by their paths in it. */
  resources?(application: Application | undefined): Files;
}

export const variableOf = (name: string) => name[0]!.toLowerCase() + name.slice(1);

export const list = <T>(items: readonly T[], write: (item: T) => string) => items.map(write).join(', ');

export const lines = <T>(items: readonly T[], write: (item: T) => string) => items.map(write).join('\n  ');

export const servicesOf = ({ services }: Feature, ...kinds: Service['kind'][]) =>
  services.filter(({ kind }) => kinds.includes(kind));
