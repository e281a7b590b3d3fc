import { cached, lazy } from '../../../model/collections';
import { parentOf } from '../../../workspace/paths';
import type { ClassLinks } from '../library-classes';
import type { ClassSyntax } from '../syntax/declarations';
import type { Archive } from './archive';
import type { ClassFile, CompiledMember } from './class-file';
import { classSyntaxOf } from './class-syntax';
import { Zip } from './zip';

/** The entry `index.json` of a summary, which is a zip file. Each library has an entry `<name>.json` with its `LibrarySummary`. */
export interface SummaryIndex {
  /** Of the platform that was summarized. */
  readonly version: string;
  readonly libraries: Readonly<Record<string, LibraryEntry | undefined>>;
  /** Classes that the summarized code asks about, and that none of the libraries has. */
  readonly lacks: readonly string[];
  /** By the qualified name of a type: the libraries that define an object of it. */
  readonly definers: Readonly<Record<string, readonly string[] | undefined>>;
  /** The types and names of what only earlier versions of the platform define. */
  readonly former: readonly string[];
}

export interface LibraryEntry {
  /** The summary holds only for versions that start so. */
  readonly major?: string;
  /** Each is a name, and then its exclusions. */
  readonly dependencies: readonly (readonly [string, ...string[]])[];
  readonly packages: readonly string[];
  /** The paths of its `LibrarySummary.files`. */
  readonly files: readonly string[];
}

export interface LibrarySummary {
  readonly classes: Readonly<Record<string, ClassSummary | undefined>>;
  readonly files: Readonly<Record<string, string | undefined>>;
}

/** Part of a class file. The signature lists the supertypes even where they are not generic. */
export interface ClassSummary extends Pick<ClassFile, 'access'>, Partial<Pick<ClassFile, 'signature' | 'annotations'>> {
  readonly methods?: readonly Omit<CompiledMember, 'parameterAnnotations' | 'slotNames'>[];
  readonly members?: readonly string[];
  readonly mentions?: readonly string[];
}

/** What is known of some libraries without their jars. */
export class Summary {
  readonly index: SummaryIndex;
  private readonly zip: Zip;
  private readonly archives = new Map<string, Archive | undefined>();

  constructor(
    private readonly name: string,
    bytes: Uint8Array,
  ) {
    this.zip = new Zip(
      {
        stat: () => ({ kind: 'file', size: bytes.length }),
        readPart: (_, start, length) => bytes.subarray(start, start + length),
      },
      name,
    );
    this.index = this.json('index') as SummaryIndex;
  }

  archiveOf(library: string): Archive | undefined {
    return cached(this.archives, library, () => {
      const entry = this.index.libraries[library];
      const content = lazy(() => this.json(library) as LibrarySummary);
      return entry && new SummarizedJar(`/${this.name}/${library}`, entry, content);
    });
  }

  private json(name: string): unknown {
    return JSON.parse(String(this.zip.read(`${name}.json`)));
  }
}

class SummarizedJar implements Archive {
  readonly isReadable = true;
  readonly isSummary = true;

  private readonly knownPackages = lazy(() => new Set(this.entry.packages));
  private readonly classes = new Map<string, ClassSyntax | undefined>();

  constructor(
    readonly path: string,
    private readonly entry: LibraryEntry,
    private readonly content: () => LibrarySummary,
  ) {}

  packages(): ReadonlyMap<string, readonly string[]> {
    return new Map();
  }

  packageNames(): readonly string[] {
    return this.entry.packages;
  }

  hasPackage(name: string): boolean {
    return this.knownPackages().has(name);
  }

  has(entry: string): boolean {
    return entry.endsWith('.class') && this.classOf(entry.slice(0, -'.class'.length)) !== undefined;
  }

  text(entry: string): string | undefined {
    return this.entry.files.includes(entry) ? this.content().files[entry] : undefined;
  }

  syntaxOf(className: string): ClassSyntax | undefined {
    return cached(this.classes, className, () => {
      const summary = this.classOf(className);
      const span = { file: `${this.path}!/${className}.class`, start: 0, end: 0 };
      return summary && classSyntaxOf(classFileOf(className, summary), span);
    });
  }

  referencesOf(): undefined {
    return undefined;
  }

  linksOf(className: string): ClassLinks | undefined {
    const summary = this.classOf(className);
    return summary && { members: summary.members ?? [], namesInCode: () => summary.mentions };
  }

  private classOf(className: string): ClassSummary | undefined {
    return this.hasPackage(parentOf(className).replaceAll('/', '.')) ? this.content().classes[className] : undefined;
  }
}

function classFileOf(name: string, { access, signature, annotations = [], methods = [] }: ClassSummary): ClassFile {
  const nesting = name.lastIndexOf('$');
  return {
    name,
    access,
    signature,
    annotations,
    interfaces: [],
    fields: [],
    methods: methods.map((method) => ({ ...method, parameterAnnotations: [], slotNames: new Map() })),
    innerClasses:
      nesting < 0 ? [] : [{ name, access, outer: name.slice(0, nesting), simpleName: name.slice(nesting + 1) }],
    isRecord: false,
    mentionedClasses: () => [],
  };
}
