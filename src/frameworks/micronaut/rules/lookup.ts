import type { Resolution } from '../../../graph/wiring';
import { type JavaType, classOf } from '../../../languages/jvm/types';
import { cached } from '../../../model/collections';
import type { Gap } from '../../../model/wiring';
import { explainAmbiguous } from '../explain/ambiguous';
import { explainMissing } from '../explain/missing';
import { LIBRARIES } from '../libraries';
import { type Bean, type Candidate, type Definition, type Point, isUsual, keyOf } from '../model';
import { definitionsIn } from '../read/definitions';
import { doubtAbout } from './absence';
import { choose, withoutReplaced } from './choosing';
import type { Context } from './context';
import { fits, isCollectionOf, qualifies } from './matching';

/** Micronaut's answer at each point of one context. */
export class Lookup {
  /** For the points that only beans serve which are off unless the environment switches them on. */
  readonly switchedOff = new Map<Point, readonly Candidate[]>();
  private readonly libraryBeans = new Map<string, Bean | undefined>();

  constructor(
    private readonly context: Context,
    private readonly beanOf: (definition: Definition) => Bean,
  ) {}

  answer(point: Point, consumer: Bean): Resolution<Bean> {
    const { type, target, takes, map } = point;
    if (target) return { status: 'resolved', bindings: [this.beanOf(target)] };
    if (!type) return { status: 'unknown', reason: 'the wanted type is known only at run time', span: point.span };
    if (map && this.context.candidatesOf(map).some((one) => qualifies(one, point.qualifiers, classOf(map)) !== false))
      return this.answer({ ...point, type: map, map: undefined, takes: undefined }, consumer);
    const wanted = classOf(type);
    // A decorator of a library's type may well be handed the library's own bean.
    const mayBeOwn = (one: Definition): boolean =>
      one !== consumer.source ||
      wanted?.isInWorkspace === true ||
      one.qualifiers.some(({ kind }) => kind === 'primary');
    const all = this.context.candidatesOf(type, mayBeOwn);
    const sure = all.filter(({ verdicts }) => verdicts.length === 0);
    const qualifiers = takes === 'each' ? [] : point.qualifiers;
    const qualified = withoutReplaced(all, sure).filter((one) => qualifies(one, qualifiers, wanted) !== false);
    const matches = qualified.filter(
      (one) => !one.isWildcard || !qualified.some((other) => other.definition === one.definition && !other.isWildcard),
    );
    const library = this.libraryBeanOf(type, all);

    if (takes === 'all' || takes === 'each') {
      // A composite is not among its own parts.
      const others = matches.filter(({ definition }) => definition !== consumer.source);
      if (takes === 'all' || others.length > 0 || library)
        return this.resolved(others, takes === 'each' ? library : undefined);
    }
    if (matches.length === 0) return library ? this.resolved([], library) : this.absent(point, type, consumer);
    const collection = matches.find(({ definition }) => isCollectionOf(definition, type))?.definition;
    if (collection)
      return { status: 'unknown', reason: `${collection.name} gives a collection of beans`, span: collection.span };
    if (!library && !point.optional && matches.every((one) => isUsual(one) === false) && !this.doubt(type))
      this.switchedOff.set(point, matches);
    return this.chosen(point, type, consumer, all, matches, library);
  }

  /** Tries the usual run, the one with only the sure beans, and that with each other bean added. */
  private chosen(
    point: Point,
    type: JavaType,
    consumer: Bean,
    all: readonly Candidate[],
    matches: readonly Candidate[],
    library: Bean | undefined,
  ): Resolution<Bean> {
    const wanted = classOf(type);
    const isSure = (one: Candidate): boolean =>
      one.verdicts.length === 0 && qualifies(one, point.qualifiers, wanted) !== undefined;
    const outcome = (present: readonly Candidate[]): readonly Candidate[] =>
      choose(
        withoutReplaced(present).filter((one) => matches.includes(one)),
        wanted,
      );
    const sure = all.filter(isSure);
    const others = all.filter((one) => !isSure(one));
    const usual = outcome([
      ...sure,
      ...others.filter((one) => one.verdicts.length > 0 && isUsual(one) && qualifies(one, point.qualifiers, wanted)),
    ]);
    const variants = others.map((one) => ({ one, left: outcome([...sure, one]) }));
    const outcomes = [usual, outcome(sure), ...variants.map(({ left }) => left)];
    const winners = outcomes.filter(({ length }) => length === 1).flat();

    const mayChoose = point.takes === 'some' || point.qualifiers.some(({ kind }) => kind === 'any');
    const isMended = variants.some(
      ({ one, left }) => left.length === 1 && isUsual(one) !== false && !usual.includes(one),
    );
    if (mayChoose && usual.length !== 1) return this.resolved(matches, library);
    if (usual.length <= 1 || isMended) {
      const isOverridden = winners.some(
        (one) =>
          isSure(one) &&
          (one.qualifiers.length > 0 || one.definition.stereotypes.some(({ name }) => name === 'Replaces')),
      );
      return this.resolved(winners.length > 0 ? winners : matches, isOverridden ? undefined : library);
    }
    const doubt = this.context.launch.sourceSet.hasGuessedClassPath
      ? { reason: 'the class path was not read in full' }
      : this.doubt(type);
    if (doubt) return { status: 'unknown', ...doubt };
    return {
      status: 'missing',
      code: 'ambiguous-binding',
      demand: outcomes.every(({ length }) => length > 1) && !point.deferred ? 'certain' : 'possible',
      candidates: this.beansOf(usual),
      explain: () => explainAmbiguous(this.context, point, consumer, usual),
    };
  }

  private absent(point: Point, type: JavaType, consumer: Bean): Resolution<Bean> {
    const doubt = this.doubt(type) ?? this.hostSupplying(type);
    if (doubt) return { status: 'unknown', ...doubt };
    if (point.optional) return { status: 'resolved', bindings: [] };
    // A value may still carry the type to a factory whose file does not name it.
    const demand = this.context.classPath.uninferred.length > 0 ? 'possible' : 'certain';
    return { status: 'missing', demand, explain: () => explainMissing(this.context, point, type, consumer) };
  }

  private doubt(type: JavaType): Gap | undefined {
    const wanted = classOf(type);
    return wanted && doubtAbout(this.context, wanted);
  }

  /** A project that another application includes need not be whole by itself. */
  private hostSupplying(type: JavaType): Gap | undefined {
    const wanted = classOf(type);
    const { visible } = this.context.launch.sourceSet;
    for (const host of wanted ? this.context.hosts() : []) {
      const supplier = (wanted ? host.definitionsOf(wanted) : []).find(
        (one) => fits(one.type, type) && !visible.has(this.context.program.workspace.sourceSetOf(one.span.file)),
      );
      if (supplier)
        return { reason: `its bean comes with the application in ${host.sourceSet.project.name}`, span: supplier.span };
    }
    return undefined;
  }

  private resolved(candidates: readonly Candidate[], library?: Bean): Resolution<Bean> {
    return { status: 'resolved', bindings: [...this.beansOf(candidates), ...(library ? [library] : [])] };
  }

  private beansOf(candidates: readonly Candidate[]): Bean[] {
    return [...new Set(candidates.map(({ definition }) => this.beanOf(definition)))];
  }

  /** From the table, or else a library's class that is annotated as a bean. */
  private libraryBeanOf(type: JavaType, own: readonly Candidate[]): Bean | undefined {
    const wanted = classOf(type);
    if (!wanted || wanted.isInWorkspace) return undefined;
    return cached(this.libraryBeans, wanted.id, (): Bean | undefined => {
      const known = LIBRARIES.beans.get(wanted.qualifiedName);
      const { libraries } = this.context.launch.sourceSet;
      const bean = { key: keyOf(wanted.rawType), kind: 'library', name: wanted.name } as const;
      if (!known)
        return own.length === 0 && wanted.origin === 'library' && definitionsIn(wanted).length > 0
          ? { ...bean, library: wanted.library }
          : undefined;
      const { library, artifacts, property } = known;
      const isPresent =
        !artifacts ||
        wanted.packageName.startsWith('io.micronaut.') ||
        libraries.some(({ name }) => artifacts.test(name));
      if (!isPresent) return undefined;
      const isSet = property === undefined || this.context.environment.contains(property).holds === true;
      const text = `${property} is set`;
      return { ...bean, library, conditions: isSet ? undefined : [{ id: text, holds: true, text }] };
    });
  }
}
