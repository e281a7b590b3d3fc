import { append, cached, lazy, reachable } from '../../../model/collections';
import { decode } from '../../../workspace/decode';
import { nameOf, parentOf } from '../../../workspace/paths';
import type { FileSystem } from '../../../workspace/types';
import type { ClassSyntax } from '../syntax/declarations';
import type { ClassLinks } from '../library-classes';
import type { Archive } from './archive';
import { type ClassFile, readClassFile, readConstantPool } from './class-file';
import { classSyntaxOf } from './class-syntax';
import { qualifiedName } from './signature';
import { Zip } from './zip';

const TOP_LEVEL_CLASS = /^(?!META-INF\/)(?:.*\/)?[^/$-]+\.(?:class|java)$/;
const CLASS_NAME = /^(?:[a-z]\w*\.){2,}[A-Z][\w$]*$/;
const LOCAL_CLASS = /\$\d/;

/** A compiled jar or a source jar, opened on first use. Classes are named as in `java/util/Map$Entry`. It never throws. */
export class Jar implements Archive {
  /** The first thing that could not be read, as a sentence. */
  problem?: string;
  private readonly classes = new Map<string, ClassSyntax | undefined>();
  private readonly links = new Map<string, ClassLinks | undefined>();
  private readonly names = new Map<string, readonly string[]>();
  private readonly references = new Map<string, string[] | undefined>();

  constructor(
    private readonly fileSystem: FileSystem,
    readonly path: string,
  ) {}

  private readonly zip = lazy(() => this.attempt(nameOf(this.path), () => new Zip(this.fileSystem, this.path)));

  get isReadable(): boolean {
    return this.zip() !== undefined;
  }

  /** The simple names of the top-level classes, by package. */
  readonly packages = lazy((): ReadonlyMap<string, readonly string[]> => {
    const byFolder = new Map<string, string[]>();
    for (const entry of this.zip()?.names() ?? []) {
      if (TOP_LEVEL_CLASS.test(entry))
        append(byFolder, parentOf(entry), nameOf(entry.slice(0, entry.lastIndexOf('.'))));
    }
    return new Map([...byFolder].map(([folder, names]) => [folder.replaceAll('/', '.'), names]));
  });

  private readonly packagesWithCode = lazy(() => {
    const folders = new Set<string>();
    for (const entry of this.entries())
      if (entry.endsWith('.class') || entry.endsWith('.java')) folders.add(parentOf(entry));
    return new Set(Array.from(folders, (folder) => folder.replaceAll('/', '.')));
  });

  packageNames(): string[] {
    return [...this.packagesWithCode()].filter((name) => !name.startsWith('META-INF'));
  }

  hasPackage(name: string): boolean {
    return this.packagesWithCode().has(name);
  }

  has(entry: string): boolean {
    return this.zip()?.has(entry) ?? false;
  }

  text(entry: string): string | undefined {
    return this.read(entry, decode);
  }

  syntaxOf(className: string): ClassSyntax | undefined {
    const entry = `${className}.class`;
    const span = { file: `${this.path}!/${entry}`, start: 0, end: 0 };
    return cached(this.classes, className, () =>
      this.read(entry, (bytes) => classSyntaxOf(readClassFile(bytes), span)),
    );
  }

  /** Its anonymous and local classes have files of their own, and are part of its code. */
  referencesOf(className: string): readonly string[] | undefined {
    return cached(this.references, className, () => this.readReferences(className));
  }

  linksOf(className: string): ClassLinks | undefined {
    return cached(this.links, className, () => {
      const inner = this.classFile(className)?.innerClasses;
      const members = inner?.flatMap(({ outer, simpleName }) => (outer === className && simpleName) || []);
      return members && { members, namesInCode: lazy(() => this.mentionsAround(className)) };
    });
  }

  classFile(className: string): ClassFile | undefined {
    return this.read(`${className}.class`, readClassFile);
  }

  entries(): Iterable<string> {
    return this.zip()?.names() ?? [];
  }

  private namedBy(className: string): readonly string[] {
    return cached(this.names, className, () => {
      const names = this.read(`${className}.class`, (bytes) => {
        const pool = readConstantPool(bytes);
        const inStrings = pool.strings().filter((text) => CLASS_NAME.test(text));
        return [...pool.classNames(), ...inStrings.map((text) => text.replaceAll('.', '/'))];
      });
      return [...new Set(names)];
    });
  }

  private mentionsAround(className: string): string[] {
    // A nested class names the classes around it whether it uses them or not.
    const isOther = (name: string): boolean => !`${className}$`.startsWith(`${name}$`) && !name.startsWith('java/');
    const direct = this.namedBy(className).filter(isOther);
    const all = new Set([...direct, ...direct.flatMap((name) => this.namedBy(name))]);
    return [...all].filter((name) => isOther(name) && !LOCAL_CLASS.test(name)).map(qualifiedName);
  }

  private readReferences(className: string): string[] | undefined {
    const mentioned = new Map<string, string[] | undefined>();
    const mentionedBy = (name: string): string[] | undefined =>
      cached(mentioned, name, () => this.read(`${name}.class`, (bytes) => readConstantPool(bytes).classNames()));
    if (!mentionedBy(className)) return undefined;
    const isPart = (name: string): boolean => name.startsWith(`${className}$`) && LOCAL_CLASS.test(name);
    const parts = reachable([className], (part) => mentionedBy(part)?.filter(isPart) ?? []);
    const names = new Set([...parts].flatMap((part) => mentionedBy(part) ?? []));
    return [...names].filter((name) => !LOCAL_CLASS.test(name)).map(qualifiedName);
  }

  private read<V>(entry: string, interpret: (bytes: Buffer) => V): V | undefined {
    return this.attempt(`${entry} in ${nameOf(this.path)}`, () => {
      const bytes = this.zip()?.read(entry);
      return bytes && interpret(bytes);
    });
  }

  private attempt<V>(what: string, action: () => V): V | undefined {
    try {
      return action();
    } catch (error) {
      this.problem ??= `${what} is not analyzed: ${(error as Error).message}.`;
      return undefined;
    }
  }
}
