import { withSupertypes } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { type JavaType, boxed, classOf, erasure } from '../../../languages/jvm/types';
import { append, cached, mapDefined } from '../../../model/collections';
import type { Bean, Point } from '../model';
import { elementOf, isNameLost } from '../read/classes/points';
import { idsOfSupertypes } from '../read/loading/registry';
import { type Outcome, signatureOfAnswer } from './outcome';

/** Points that ask alike and got the same answer. Whatever changes the answer of one changes that of all. */
export interface Question {
  readonly askers: { readonly consumer: Bean; readonly point: Point }[];
  readonly answer: string;
}

/** What a test changes in a context. */
export interface Change {
  /** Of the beans that it adds, removes or mocks. Undefined for one of no known class. */
  readonly classes: readonly (JavaClass | undefined)[];
  readonly names: readonly string[];
  /** Libraries may define other beans for it. */
  readonly concernsLibraries: boolean;
}

const OBJECT = 'java.lang.Object';

/** All that a context's beans ask for, by what could change the answer. */
export class Questions {
  private readonly all = new Map<string, Question>();
  private readonly byClass = new Map<string, Question[]>();
  private readonly bySupertype = new Map<string, Question[]>();
  private readonly byName = new Map<string, Question[]>();
  private readonly ofLibraries: Question[] = [];
  private readonly ofAnything: Question[] = [];

  constructor({ beans, creation }: Outcome) {
    const { version, environment } = creation.context;
    for (const consumer of beans) {
      for (const [point, resolution] of consumer.kind === 'entry' ? [] : creation.answersTo(consumer)) {
        if (point.target ?? point.fault) continue;
        const answer = signatureOfAnswer(resolution);
        const id = `${signatureOfPoint(point, consumer)} ${isNameLost(point, version)} ${answer}`;
        const { askers } = cached(this.all, id, () => {
          const question: Question = { askers: [], answer };
          const name = point.beanName && environment.resolve(point.beanName).value?.replace(/^&/, '');
          this.file(question, point, name, resolution.status === 'resolved' && resolution.bindings.length > 0);
          return question;
        });
        askers.push({ consumer, point });
      }
    }
  }

  /** Those that may have another answer. */
  touchedBy({ classes, names, concernsLibraries }: Change): Set<Question> {
    const known = mapDefined(classes, (one) => (one?.is(OBJECT) ? undefined : one));
    if (known.length < classes.length) return new Set(this.all.values());
    return new Set([
      ...this.ofAnything,
      ...(concernsLibraries || known.some(({ isHierarchyKnown }) => !isHierarchyKnown) ? this.ofLibraries : []),
      ...known.flatMap(idsOfSupertypes).flatMap((id) => this.byClass.get(id) ?? []),
      ...known.flatMap(({ id }) => this.bySupertype.get(id) ?? []),
      ...names.flatMap((name) => this.byName.get(name) ?? []),
    ]);
  }

  private file(
    question: Question,
    { type, qualifiers = [] }: Point,
    name: string | undefined,
    isServed: boolean,
  ): void {
    for (const one of [name, ...qualifiers.map((qualifier) => qualifier.string())])
      if (one) append(this.byName, one, question);
    const wanted = type ? [type, elementOf(type)].flatMap((one) => (one ? [classOfWanted(one)] : [])) : [];
    if (wanted.some((one) => !one || one.is(OBJECT)) || (!type && !isServed)) this.ofAnything.push(question);
    if (!wanted.at(-1)?.isInWorkspace) this.ofLibraries.push(question);
    for (const declaration of mapDefined(wanted, (one) => one)) {
      append(this.byClass, declaration.id, question);
      for (const { id } of withSupertypes(declaration)) append(this.bySupertype, id, question);
    }
  }
}

function classOfWanted(type: JavaType): JavaClass | undefined {
  return classOf(erasure(boxed(type)));
}

/** All that the rules of lookup read. */
function signatureOfPoint(point: Point, { scope, isLazy, conditions }: Bean): string {
  const { key, name, via, phase, beanName, fallsBackToType } = point;
  const { optional, deferred, allowsEmpty, allowsSeveral, takesAll } = point;
  return [
    [key.id, name, via, phase, beanName, fallsBackToType],
    [optional, deferred, allowsEmpty, allowsSeveral, takesAll],
    [scope, isLazy, ...conditions.map(({ id, holds }) => `${holds} ${id}`)],
  ].join(' ');
}
