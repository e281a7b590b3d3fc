import type { Pausing } from '../../../../db/query';
import { liesIn, type Mention, mentionsIn, mentionsOf, type Step } from '../../../../languages/ecmascript/mentions';
import type { TypeScriptProgram } from '../../../../languages/ecmascript/program';
import type { Runtime } from '../../../../languages/ecmascript/runtime/runtime';
import { append, cached, flatMap } from '../../../../model/collections';
import type { ContainerGraph } from '../../../../model/graph';
import { type Span, spanId } from '../../../../model/span';
import type { Gap, Key } from '../../../../model/wiring';

/** A key or a module, and how code would name it. */
export interface Subject {
  readonly id: string;
  /** A string is written as `'text'`. */
  readonly names: readonly string[];
  /** The file that declares it under these names, if it is a class. */
  readonly file?: string;
  /** The start of its container, if that is only partly read, and so may also hold the consumers that others have. */
  readonly openContainer?: Span;
  /** A test's lists count as a use, since tests' templates are not matched. */
  readonly isKeptByTests?: boolean;
}

/** A name under which a subject is known: its own, or that of a variable which holds it. */
interface Trace {
  readonly name: string;
  readonly file?: string;
  readonly isLocal?: boolean;
  /** The variable holds a list or a provider with the subject in it. */
  readonly isWrapped?: boolean;
}

const LISTS = new Set(['providers', 'viewProviders', 'exports', 'imports', 'declarations']);
const PARTS_OF_A_PROVIDER = new Set(['provide', 'useClass']);
const WRAPPING_CALLS = new Set(['forwardRef', 'makeEnvironmentProviders']);
const REPLACING_CALLS = new Set(['overrideProvider']);
const HARMLESS_MEMBERS = new Set(['push', 'length', 'useFactory']);

const HANDED = 'code that was not followed gets hold of it, and may look it up';
const ASKED = 'a class asks for it at a point that could not be resolved, or that no container was seen to build';
const TESTED = 'a test names its module, and may rely on it';

/** `entry` is where the key is provided. */
export function subjectOf({ index }: TypeScriptProgram, { id, label, declaredAt }: Key, entry?: Span): Subject {
  if (declaredAt && index.nameAt(declaredAt) === label) return { id, names: [label], file: declaredAt.file };
  const written = entry ? index.referencesIn(entry, { part: '', heldBy: 'provide' }) : [];
  return { id, names: [label, ...written.map(({ name }) => name)] };
}

/**
 * Finds where code gets hold of a key other than to list it or to inject it at a resolved point. Whatever was not read can ask
 * only for the keys that reach it that way, so this narrows each doubt to those.
 */
export class Traces {
  private readonly mentions = new Map<string, Mention[]>();
  private readonly points = new Map<string, { readonly span: Span; readonly container?: Span }[]>();
  private readonly doubts = new Map<string, Gap | undefined>();
  private readonly linker: Runtime['linker'];

  constructor(
    private readonly program: TypeScriptProgram,
    graphs: readonly ContainerGraph[],
  ) {
    this.linker = program.createRuntime().linker;
    for (const { container, nodes } of graphs) {
      for (const { point, answer } of flatMap(nodes.values(), ({ needs }) => needs))
        if (answer.status === 'resolved')
          append(this.points, point.key.id, { span: point.span, container: container.span });
    }
  }

  /** Searches the workspace for the subjects, and for the variables that they end up in. */
  *follow(subjects: readonly Subject[]): Pausing {
    let wanted = new Set(subjects.flatMap(({ names }) => names));
    while (wanted.size > 0) {
      for (const name of wanted) this.mentions.set(name, []);
      const holders: string[] = [];
      for (const found of mentionsOf(this.program.db, wanted)) {
        for (const mention of found) append(this.mentions, mention.name, mention);
        for (const step of found.map(({ way }) => decidingStep(way)))
          if (step?.kind === 'variable' && !step.isLocal) holders.push(step.name);
        yield;
      }
      wanted = new Set(holders.filter((name) => !this.mentions.has(name)));
    }
  }

  doubtAbout(subjects: readonly Subject[]): Gap | undefined {
    for (const subject of subjects) {
      const doubt = cached(this.doubts, JSON.stringify(subject), () => this.search(subject));
      if (doubt) return doubt;
    }
    return undefined;
  }

  private search(subject: Subject): Gap | undefined {
    const traces = new Map(subject.names.map((name): [string, Trace] => [name, { name, file: subject.file }]));
    let isSeen = false;
    for (const trace of traces.values()) {
      for (const { range, way } of this.mentionsOfTrace(trace)) {
        isSeen = true;
        const { file } = range;
        if (subject.isKeptByTests && this.program.workspace.sourceSetOf(file).test)
          return { reason: TESTED, span: range };
        const step = decidingStep(way);
        const isWrapped = trace.isWrapped === true || way.length > 1;
        if (step?.kind === 'variable') {
          const { name, isLocal } = step;
          cached(traces, `${name} ${file}`, () => ({ name, file, isLocal, isWrapped }));
        } else if (!isHarmless(step, isWrapped, subject) && !this.isResolved(subject, range)) {
          const isInjected = step?.kind === 'injected type' || (step?.kind === 'argument' && step.name === 'Inject');
          return { reason: isInjected ? ASKED : HANDED, span: range };
        }
      }
    }
    return isSeen || subject.file ? undefined : { reason: 'its token has no name by which its uses could be found' };
  }

  private mentionsOfTrace({ name, file, isLocal }: Trace): readonly Mention[] {
    if (isLocal && file) return mentionsIn(this.program.db, file, [name]).filter(({ isMember }) => !isMember);
    return (this.mentions.get(name) ?? []).filter(({ range, isMember, way: [first] }) => {
      if (file === undefined || isMember || range.file === file) return true;
      const origin = this.linker.importOf(range.file, name)?.origin;
      // What passes for a library may be the workspace's own build output.
      if (origin) return origin.kind !== 'declared' || origin.file === file;
      // It may be renamed as it is imported, or come from `require` or `import()`.
      return first?.kind === 'variable' || this.program.lazyImportsOf(range.file).length > 0;
    });
  }

  /** The graph then tells which provider is used there. */
  private isResolved({ id, openContainer }: Subject, range: Span): boolean {
    return (this.points.get(id) ?? []).some(
      ({ span, container }) =>
        (!openContainer || (container !== undefined && spanId(container) === spanId(openContainer))) &&
        liesIn(this.program.db, range, span),
    );
  }
}

/** The first step that does more than wrap the value as an entry of a list. */
function decidingStep(way: readonly Step[]): Step | undefined {
  return way.find((step, index) => {
    const next = way[index + 1];
    if (step.kind === 'result') return next?.kind !== 'argument' || !WRAPPING_CALLS.has(next.name);
    if (step.kind === 'argument') return !WRAPPING_CALLS.has(step.name);
    return step.kind === 'property' ? !PARTS_OF_A_PROVIDER.has(step.name) : step.kind !== 'element';
  });
}

function isHarmless(step: Step | undefined, isWrapped: boolean, { names }: Subject): boolean {
  switch (step?.kind) {
    // A token may be declared as a property of an object of tokens.
    case 'property':
      return LISTS.has(step.name) || names.includes(step.name);
    case 'argument':
      return REPLACING_CALLS.has(step.name);
    case 'member':
      return !isWrapped || HARMLESS_MEMBERS.has(step.name);
    default:
      return false;
  }
}
