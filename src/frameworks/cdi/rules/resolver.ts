import type { Resolution } from '../../../graph/wiring';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { classOf, isClass } from '../../../languages/jvm/types';
import { cached, lazy, mapDefined } from '../../../model/collections';
import type { Demand, Gap } from '../../../model/wiring';
import { PROVIDER } from '../../shared/jvm/jsr330';
import { isSetByDeployment } from '../../shared/jvm/properties/deployment-files';
import { explainAmbiguity, explainMissing, explainRemoved, explainSetting } from '../explain/messages';
import type { Bean, Point } from '../model';
import { INSTANCE, LOOKUP_CONDITIONS } from '../names';
import { DEFAULT_QUALIFIER, isOnlySupposed } from '../read/annotations';
import { closureOf } from '../read/bean-types';
import { type Catalogue, classAround, typeOf } from '../read/catalogue';
import { hasType } from './assignability';
import { BeanIndex, choose } from './choosing';
import { Doubts } from './doubts';
import { removedBeans } from './removal';
import { Suppliers } from './suppliers';

const GUESSED_CLASS_PATH: Gap = { reason: 'the build does not tell which of its projects are on the class path' };

const resolved = (bindings: readonly Bean[]): Resolution<Bean> => ({ status: 'resolved', bindings });
const unknown = (gap: Gap): Resolution<Bean> => ({ status: 'unknown', ...gap });

/** Typesafe resolution. */
export class Resolver {
  readonly index: BeanIndex;
  readonly doubts: Doubts;
  readonly removed = lazy(() => removedBeans(this.catalogue, this.index));
  private readonly suppliers: Suppliers;
  private readonly relatives = new Map<JavaClass, JavaClass[]>();

  constructor(readonly catalogue: Catalogue) {
    this.index = new BeanIndex(catalogue.beans);
    this.doubts = new Doubts(catalogue);
    this.suppliers = new Suppliers(catalogue.deployment);
  }

  lookup(point: Point, consumer: Bean): Resolution<Bean> {
    const { wants, type } = point;
    if (wants === 'declaring') return resolved(consumer.declaring ? [consumer.declaring] : []);
    if (wants === 'setting') return this.setting(point, consumer);
    if (type.kind === 'variable' || isClass(type, ...INSTANCE, ...PROVIDER))
      return unknown({ reason: `${point.key.label} does not say which type it asks for` });
    const matching = this.index.matching(point, consumer.archive);
    if (wants === 'delegate') return resolved(matching);
    if (wants === 'ejb') {
      const sessions = this.index.ofType(type).filter(({ isSession }) => isSession);
      return sessions.length === 1 ? resolved(sessions) : unknown({ reason: 'the server resolves @EJB by name' });
    }
    if (matching.length === 0) return this.unmatched(point, consumer);
    const chosen = choose(matching);
    const [only, other] = chosen;
    if (wants === 'any' || !only) return resolved(chosen);
    if (other) return this.ambiguous(point, chosen);
    return point.via === 'lookup' && this.removed().has(only)
      ? { status: 'missing', demand: 'possible', explain: () => explainRemoved(this.catalogue, only) }
      : resolved(chosen);
  }

  /** The workspace's classes of a point's type, beans or not. */
  relativesOf({ type }: Point): JavaClass[] {
    const wanted = classOf(type);
    if (!wanted || wanted.packageName.startsWith('java.')) return [];
    const { program } = this.catalogue.deployment;
    const all = cached(this.relatives, wanted, () => [
      ...(wanted.isInWorkspace ? [wanted] : []),
      ...program.subclassesOf(wanted),
    ]);
    return all.filter((one) => one === wanted || hasType(closureOf(one.type), type));
  }

  private unmatched(point: Point, consumer: Bean): Resolution<Bean> {
    const { catalogue, doubts, index } = this;
    const { container, isClosed, sourceSet } = catalogue.deployment;
    const supplied = this.suppliers.beanFor(point);
    if (supplied) return resolved([supplied]);
    const ofType = index.ofType(point.type);
    const relatives = this.relativesOf(point);
    const doubt = doubts.aboutMissing(point, consumer, relatives, ofType);
    if (doubt) return unknown(doubt);
    if (point.wants === 'any' && !this.isTakenAtOnce(point)) return resolved([]);
    const isSwitchedOff = [...catalogue.disabled].some(
      ([declaration, { dependsOnSettings }]) =>
        dependsOnSettings &&
        [
          declaration,
          ...(declaration === classAround(declaration)
            ? catalogue.discovery.producersOf(classAround(declaration))
            : []),
        ].some((one) => hasType(closureOf(typeOf(one)), point.type)),
    );
    if (isSwitchedOff && sourceSet.test) return unknown({ reason: 'a test profile may switch a bean of it on' });
    if (
      sourceSet.hasGuessedClassPath &&
      consumer.archive?.sourceSet &&
      consumer.archive.sourceSet.project !== sourceSet.project
    )
      return unknown(GUESSED_CLASS_PATH);
    const isSure = isClosed && point.wants === 'one' && !isSwitchedOff && !consumer.doubt && !doubts.isRewritten;
    const demand: Demand = container.role === 'library' ? 'none' : isSure ? 'certain' : 'possible';
    return { status: 'missing', demand, explain: () => explainMissing(catalogue, point, consumer, relatives, ofType) };
  }

  /** Its class calls `get` on the `Instance` or `Provider` and nothing else, so it counts on a bean. */
  private isTakenAtOnce({ variable }: Point): boolean {
    if (!variable || variable.kind !== 'field' || !isClass(variable.type, ...INSTANCE, ...PROVIDER)) return false;
    const { index } = this.catalogue.deployment.program;
    const { owner, name } = variable;
    const calls = owner.code.flatMap((code) => index.usesIn(code, { calls: { name: '*', on: name } }));
    return calls.length > 0 && calls.every((call) => call.name === 'get');
  }

  private ambiguous(point: Point, candidates: readonly Bean[]): Resolution<Bean> {
    const { catalogue, doubts } = this;
    const { sourceSet } = catalogue.deployment;
    const unread = candidates.find(({ priority }) => Number.isNaN(priority));
    if (unread) return unknown({ reason: `the priority of ${unread.name} cannot be read`, span: unread.span });
    const byProfile = doubts.aboutTestProfiles(this.relativesOf(point));
    if (byProfile) return unknown(byProfile);
    const isAlwaysFound = ({ declaration }: Bean): boolean => !declaration?.annotation(...LOOKUP_CONDITIONS);
    if (point.via === 'lookup' && candidates.filter(isAlwaysFound).length < 2)
      return unknown({ reason: 'a property decides at run time which bean the lookup finds' });
    const sure = candidates.filter((bean) => !doubts.aboutBean(bean));
    const [doubt] = mapDefined(candidates, (bean) => doubts.aboutBean(bean));
    if (doubt && (sure.length < 2 || point.qualifiers.some(isOnlySupposed))) return unknown(doubt);
    if (sourceSet.hasGuessedClassPath && new Set(sure.map(({ archive }) => archive)).size > 1)
      return unknown(GUESSED_CLASS_PATH);
    // Quarkus registers a mapping only for the points that name it.
    if (
      candidates.some(({ declaration }) => declaration?.kind === 'interface') &&
      point.qualifiers.includes(DEFAULT_QUALIFIER)
    ) {
      const exact = candidates.filter(({ declaration }) => declaration === classOf(point.type));
      return exact.length === 1
        ? resolved(exact)
        : unknown({ reason: `several interfaces that a library implements extend ${point.key.label}` });
    }
    const isSure = !doubt && !doubts.isRewritten && !candidates.some(({ dependsOnSettings }) => dependsOnSettings);
    return {
      status: 'missing',
      code: 'ambiguous-binding',
      candidates,
      demand: isSure ? 'certain' : 'possible',
      explain: () => explainAmbiguity(catalogue, point, candidates),
    };
  }

  /** The environment can set any property, so one that is missing is a warning. */
  private setting(point: Point, consumer: Bean): Resolution<Bean> {
    const { settings, container, program, sourceSet } = this.catalogue.deployment;
    const { key, optional, setting } = point;
    if (setting?.name === undefined) return unknown({ reason: 'the name of the property cannot be read' });
    const { name, hasDefault } = setting;
    const found = settings.get(name);
    // An empty value counts as none.
    if (found?.value) return resolved([this.suppliers.bean(key, { kind: 'value', span: found.span })]);
    if (hasDefault) return resolved([this.suppliers.bean(key, { kind: 'value', detail: 'default' })]);
    if (optional) return resolved([]);
    const doubt = name.startsWith('quarkus.')
      ? { reason: 'Quarkus may have a default for it' }
      : this.doubts.aboutSettings();
    if (doubt) return unknown(doubt);
    if (isSetByDeployment(program, sourceSet, { name })) return unknown({ reason: 'a deployment file sets it' });
    // Quarkus checks the properties of only those beans that it keeps.
    const isUnused = this.removed().has(consumer);
    return {
      status: 'missing',
      demand: container.role === 'library' || isUnused ? 'none' : 'possible',
      explain: () => explainSetting(this.catalogue, point, consumer),
    };
  }
}
