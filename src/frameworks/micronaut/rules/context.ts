import type { JavaProgram } from '../../../languages/jvm/program';
import { type JavaType, classOf } from '../../../languages/jvm/types';
import { cached, flatMap } from '../../../model/collections';
import { type Candidate, type Definition, type Launch, type Verdict, isRuledOut } from '../model';
import { EACH_BEAN, EACH_PROPERTY } from '../names';
import { type ClassPath, servedBy } from '../read/class-path';
import { Environment, MAYBE, type Truth } from '../read/environment';
import { isForEachEntry, prefixOf } from '../read/prefixes';
import { PRIMARY_QUALIFIER, named } from '../read/qualifiers';
import { find, textOf } from '../read/stereotypes';
import { doubtAbout } from './absence';
import { fits } from './matching';
import { requirementsOf } from './requirements';
import { presentIn } from './test-beans';

/** The beans of one launch: the definitions on its class path, with their requirements judged. */
export class Context {
  readonly environment: Environment;
  private readonly verdicts = new Map<Definition, readonly Verdict[]>();
  private readonly instances = new Map<Definition, readonly Candidate[]>();

  /** `hosts` are the class paths of the applications that have this one's project on them. */
  constructor(
    readonly program: JavaProgram,
    readonly launch: Launch,
    readonly classPath: ClassPath,
    readonly hosts: () => readonly ClassPath[],
  ) {
    this.environment = new Environment(program, launch);
  }

  /** The definitions that serve a type, whatever they require. */
  definitionsOf(type: JavaType, narrow = (all: readonly Definition[]) => all): Definition[] {
    const wanted = classOf(type);
    const { classPath, launch } = this;
    const all = wanted
      ? [...launch.singletons.filter((one) => servedBy(one).has(wanted.id)), ...narrow(classPath.definitionsOf(wanted))]
      : classPath.definitions.filter((one) => one.type.kind === type.kind);
    return all.filter((one) => fits(one.type, type));
  }

  /** The beans of a type that some run has. */
  candidatesOf(type: JavaType, accepts: (definition: Definition) => boolean = () => true): Candidate[] {
    const present = this.definitionsOf(type, (all) => presentIn(this.launch, all));
    return flatMap(present.filter(accepts), (one) => this.instancesOf(one)).filter((one) => !isRuledOut(one));
  }

  /** Its requirements and its factory's that do not hold in every run. */
  verdictsOf(definition: Definition): readonly Verdict[] {
    return cached(this.verdicts, definition, () => {
      // What a requirement finds that leads back to this definition.
      this.verdicts.set(definition, [{ ...MAYBE, text: 'its requirements hold' }]);
      const doubt = definition.doubt ?? this.classPath.doubtAround(definition);
      return [
        ...(definition.factory ? this.verdictsOf(definition.factory) : []),
        ...requirementsOf(this, definition),
        ...(doubt ? [{ ...MAYBE, text: doubt }] : []),
      ].filter(isOpen);
    });
  }

  instancesOf(definition: Definition): readonly Candidate[] {
    const known = this.instances.get(definition);
    if (known) return known;
    const isUnderWay = this.verdicts.has(definition);
    const plain: Candidate = { definition, qualifiers: definition.qualifiers, verdicts: this.verdictsOf(definition) };
    const isIterable = find(definition.stereotypes, EACH_BEAN) !== undefined || isForEachEntry(definition);
    if (!isIterable || isRuledOut(plain)) {
      if (!isUnderWay) this.instances.set(definition, [plain]);
      return [plain];
    }
    this.instances.set(definition, []);
    const made = isForEachEntry(definition) ? this.forEachEntry(plain) : this.forEachBean(plain);
    this.instances.set(definition, made);
    return made;
  }

  private forEachEntry(plain: Candidate): Candidate[] {
    const prefix = prefixOf(plain.definition)?.text;
    if (prefix === undefined) return [wildcard(plain, MAYBE, 'the configuration has an entry for it')];
    const mark = find(plain.definition.stereotypes, EACH_PROPERTY);
    const primary = mark && textOf(mark, 'primary');
    const { names, others } = this.environment.entriesOf(prefix);
    const known = Array.from(names, ([name, truth]) => ({
      ...plain,
      qualifiers: [...plain.qualifiers, named(name), ...(name === (primary ?? name) ? [PRIMARY_QUALIFIER] : [])],
      verdicts: [...plain.verdicts, { ...truth, text: `${prefix}.${name} is set` }].filter(isOpen),
    }));
    return [...known, wildcard(plain, others, `${prefix} has an entry for it`)];
  }

  private forEachBean(plain: Candidate): Candidate[] {
    const [source] = find(plain.definition.stereotypes, EACH_BEAN)?.classes() ?? [];
    const known = (source ? this.candidatesOf(source.rawType) : []).map((each) => ({
      ...each,
      definition: plain.definition,
      qualifiers: [...plain.qualifiers, ...each.qualifiers],
      verdicts: [...plain.verdicts, ...each.verdicts],
    }));
    const hasOthers = !source || doubtAbout(this, source) !== undefined;
    return hasOthers ? [...known, wildcard(plain, MAYBE, `there is a ${source?.name ?? 'bean'} for it`)] : known;
  }
}

function isOpen({ holds, isFixed }: Verdict): boolean {
  return !holds || !isFixed;
}

function wildcard(plain: Candidate, truth: Truth, text: string): Candidate {
  return { ...plain, verdicts: [...plain.verdicts, { ...truth, text }], isWildcard: true };
}
