import { type Handle, NULL, type Value, booleanOf, constant, stringOf, unknown } from '../../../../evaluator/values';
import type { Annotation } from '../../../../languages/jvm/annotations';
import { methodsOf } from '../../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import { type JavaMethod, declaredFact } from '../../../../languages/jvm/members';
import { cached } from '../../../../model/collections';
import { type Conditions, areExclusive, both, negate } from '../../../../model/condition';
import { LIBRARIES } from '../../libraries';
import type { Bean } from '../../model';
import { type MergedAnnotation, allMerged, merged } from '../classes/merged';
import { CONDITIONAL, PROFILE } from '../../names';
import type { Explorer } from '../launch/explorer';
import { newLaunch } from '../launch/launch';
import { conditionLabel } from '../../explain/labels';
import { classPathOf, isReadable } from '../libraries/classes';
import { type LibraryRegistry, ON_BEANS, onBeans, onBeansOfLibrary } from './bean-conditions';
import type { Context } from './context';
import type { Setting } from '../../../shared/jvm/properties/property-source';
import { ACTIVE_PROFILES, isSettledInTest } from '../environment/test-settings';
import { onResources, onThreading, onWebApplication } from './platform-conditions';
import { type Verdict, all, unread } from './verdicts';

type Element = JavaClass | JavaMethod;

const conditionsOn = declaredFact((element: Element): readonly MergedAnnotation[] =>
  allMerged(element).filter(
    ({ annotation }) => annotation.is(PROFILE, CONDITIONAL) || annotation.name.startsWith('Conditional'),
  ),
);

/** Boot's annotations that are worked out here, and not through their `Condition` classes. */
const MODELLED =
  /^(Profile|ConditionalOn((Boolean)?Propert(y|ies)|(Missing)?(Class|Bean)|SingleCandidate|Expression|Resource|(Not)?WebApplication|Threading))$/;
const NESTING = ['AnyNestedCondition', 'AllNestedConditions', 'NoneNestedConditions'];

/** Judges one annotation of an element. */
type Judge = (found: MergedAnnotation, element: Element) => Verdict;

function isModelled({ name, type }: Annotation): boolean {
  return !type.isInWorkspace && (MODELLED.test(name) || LIBRARIES.unusualConditions.includes(name));
}

/** Works out `@Profile` and `@Conditional`. Each method gives the conditions that stay open, or undefined if the element is left out. */
export class ConditionEvaluator {
  private readonly custom = new Map<JavaClass, Setting<boolean | undefined>>();

  constructor(
    private readonly context: Context,
    private readonly explorer: Explorer,
  ) {}

  /** The conditions that do not look at other beans. */
  early(element: Element, given: Conditions): Conditions | undefined {
    return this.decide(element, given, (found) =>
      ON_BEANS.test(found.annotation.name) ? true : this.verdictOf(found),
    );
  }

  /** The conditions on the beans that are registered by now. */
  late(element: Element, given: Conditions, self?: Bean): Conditions | undefined {
    return this.decide(element, given, (found) =>
      ON_BEANS.test(found.annotation.name) ? onBeans(this.context, found, element, given, self) : true,
    );
  }

  /** All the conditions of a library's element. Gives the annotation that leaves it out, if one does. */
  whole(element: Element, given: Conditions, registry: LibraryRegistry): Conditions | MergedAnnotation {
    let conditions = given;
    const judge: Judge = (found, holder) =>
      ON_BEANS.test(found.annotation.name)
        ? onBeansOfLibrary(this.context, found, holder, conditions, registry)
        : this.verdictOf(found, judge);
    const isLate = ({ annotation }: MergedAnnotation): number => Number(ON_BEANS.test(annotation.name));
    for (const found of conditionsOn(element).toSorted((a, b) => isLate(a) - isLate(b))) {
      const verdict = judge(found, element);
      if (verdict === true) continue;
      if (!verdict || areExclusive(verdict, conditions)) return found;
      conditions = both(conditions, verdict);
    }
    return conditions;
  }

  onProfiles(expressions: readonly string[]): Verdict {
    const usual = this.context.environment.accepts(expressions);
    const setting = { ...usual, isFixed: usual.isFixed || isSettledInTest(this.context, ACTIVE_PROFILES) };
    const [, not, name] = /^(!?)([^\s!&|()]+)$/.exec(expressions.join('|')) ?? [];
    if (name === undefined || setting.isFixed) return this.open(`profile ${expressions.join(', ')}`, setting);
    const isActive = this.open(`profile ${name}`, { ...setting, value: setting.value !== Boolean(not) }) as Conditions;
    return not ? isActive.map(negate) : isActive;
  }

  private decide(
    element: Element,
    given: Conditions,
    verdictOf: (found: MergedAnnotation) => Verdict,
  ): Conditions | undefined {
    let conditions = given;
    for (const found of conditionsOn(element)) {
      const verdict = verdictOf(found);
      if (verdict === true) continue;
      // A library's modules may be used under any settings.
      if (this.context.launch.role === 'library') conditions = both(conditions, verdict || unreadOf(found.root));
      else if (verdict && !areExclusive(verdict, conditions)) conditions = both(conditions, verdict);
      else
        return void this.context.leftOut.push({
          element,
          reason: `its ${conditionLabel(found.root)} does not hold`,
          span: found.span,
        });
    }
    return conditions;
  }

  /** `judge` is for the members of a nested condition. */
  private verdictOf(found: MergedAnnotation, judge: Judge = (inner) => this.verdictOf(inner)): Verdict {
    const { annotation, via } = found;
    if (annotation.is(PROFILE))
      return found.isUnread('value') ? unreadOf(annotation) : this.onProfiles(found.strings('value'));
    if (annotation.is(CONDITIONAL)) return via && isModelled(via.annotation) ? true : this.onCustom(found, judge);
    if (annotation.type.isInWorkspace || !annotation.name.startsWith('Conditional')) return true;
    switch (annotation.name) {
      case 'ConditionalOnProperty':
        return this.asSwitch(this.onProperty(found, found.strings('havingValue')[0]));
      case 'ConditionalOnBooleanProperty':
        return this.asSwitch(this.onProperty(found, String(found.boolean('havingValue') ?? true)));
      case 'ConditionalOnClass':
        return this.onClasses(found, true);
      case 'ConditionalOnMissingClass':
        return this.onClasses(found, false);
      case 'ConditionalOnExpression':
        return this.asSwitch(this.onExpression(found));
      case 'ConditionalOnProperties':
      case 'ConditionalOnBooleanProperties':
        return true;
      case 'ConditionalOnResource':
        return onResources(this.context, found);
      case 'ConditionalOnWebApplication':
        return onWebApplication(this.context, found.constantName('type') ?? 'ANY');
      case 'ConditionalOnNotWebApplication':
        return this.context.truths.not(onWebApplication(this.context, 'ANY'), 'it is a web application', 'web');
      case 'ConditionalOnThreading':
        return onThreading(this.context, found.constantName('value') === 'VIRTUAL');
      default:
        if (LIBRARIES.unusualConditions.includes(annotation.name))
          return this.context.truths.open(conditionLabel(annotation), false, annotation.label);
        // What an annotation is composed of is judged in its turn.
        return (!isModelled(annotation) && isReadable(annotation.type)) || unreadOf(annotation);
    }
  }

  private asSwitch(verdict: Verdict): Verdict {
    for (const { id } of typeof verdict === 'boolean' ? [] : verdict) this.context.switches.add(id);
    return verdict;
  }

  private onProperty(found: MergedAnnotation, wanted: string | undefined): Verdict {
    if (found.isUnread('prefix') || found.isUnread('name', 'value')) return unreadOf(found.annotation);
    const prefix = found.strings('prefix')[0]?.trim().replace(/\.?$/, '.') ?? '';
    return all(
      found.strings('name', 'value').map((name) => {
        const { value, isFixed: isAlways } = this.context.environment.property(prefix + name);
        const isFixed = isAlways || (!found.span.file.includes('!/') && isSettledInTest(this.context, prefix + name));
        const text = value?.toLowerCase();
        const ifMissing = found.boolean('matchIfMissing') ?? false;
        const holds = text === undefined ? ifMissing : wanted ? text === wanted.toLowerCase() : text !== 'false';
        const describe = (state: string): string => `${prefix}${name} ${state}${ifMissing ? ' or not set' : ''}`;
        const id = describe(`is ${wanted ?? 'on'}`);
        if (!holds && this.context.environment.isUnset(prefix + name))
          this.context.truths.unset.set(id, [prefix + name]);
        const isSwitch = wanted === undefined || /^(true|false)$/i.test(wanted);
        return this.open(isSwitch ? id : describe('has the wanted value'), { value: holds, isFixed }, id);
      }),
    );
  }

  /** Only switches and comparisons of texts, joined by `&&` and `||`, are worked out. */
  private onExpression(found: MergedAnnotation): Verdict {
    const written = (found.strings('value')[0] ?? '').trim().replace(/^#\{(.*)\}$/s, '$1');
    if (/\?|\bor\b/i.test(written)) return unreadOf(found.annotation);
    let count = 0;
    const alternatives = written
      .split('||')
      .map((alternative) => alternative.split('&&').map((term) => this.onTerm(found, term.trim(), count++)));
    const known = alternatives.filter((terms): terms is Verdict[] => !terms.includes(undefined));
    if (known.length < alternatives.length) return unreadOf(found.annotation);
    return this.context.truths.any(known.map(all), conditionLabel(found.annotation), found.annotation.label);
  }

  private onTerm(found: MergedAnnotation, term: string, index: number): Verdict | undefined {
    const { value = '', isFixed } = this.context.environment.resolve(term);
    const expression = value.trim();
    const [, not, flag] = /^(!?)\s*(true|false)$/i.exec(expression) ?? [];
    const [, left, operator, right] = /^'([^']*)'\s*(==|!=|\.equals\()\s*'([^']*)'\)?$/.exec(expression) ?? [];
    const holds = flag
      ? (flag.toLowerCase() === 'true') !== Boolean(not)
      : operator === undefined
        ? undefined
        : (left === right) === (operator !== '!=');
    // A comparison of a property is the same condition as the `@ConditionalOnProperty` that makes it.
    const [, name, fallback, wanted] = /^'\$\{([^:{}]+)(?::([^{}]*))?\}'\s*==\s*'([^'$]+)'$/.exec(term) ?? [];
    const id = name && fallback !== wanted ? `${name} is ${wanted}` : `${found.annotation.label} ${index}`;
    const text = `${index > 0 ? `term ${index + 1} of ` : ''}${conditionLabel(found.annotation)}`;
    return holds === undefined ? undefined : this.open(text, { value: holds, isFixed }, id);
  }

  private onClasses(found: MergedAnnotation, isWanted: boolean): Verdict {
    const { program, launch, truths } = this.context;
    const classPath = classPathOf(program, launch.sourceSet, null);
    const literals = found.classes('value');
    return all(
      [...literals.map(({ qualifiedName }) => qualifiedName), ...found.strings('name'), ...found.strings('value')].map(
        (name, index) => {
          const known = classPath.presenceOf(name);
          // The workspace is compiled against its literals, if only through a dependency that is not passed on.
          const isCompiled =
            index < literals.length && !literals[index]?.isInWorkspace && !found.span.file.includes('!/');
          const presence = known !== true && isCompiled && classPath.unread().length > 0 ? { usual: undefined } : known;
          if (typeof presence === 'boolean') return presence === isWanted;
          const isThere = truths.open(`${name} is on the class path`, presence.usual);
          return isWanted ? isThere : isThere.map(negate);
        },
      ),
    );
  }

  /** Boot's conditions that combine the conditions of their member classes and methods. */
  private onNested(declaration: JavaClass, kind: string, text: string, judge: Judge): Verdict {
    const { program, launch, truths } = this.context;
    const names = declaration.isInWorkspace
      ? undefined
      : classPathOf(program, launch.sourceSet, null).linksOf(declaration)?.members;
    const members = [
      ...(names?.map((name) => program.classes.memberOf(declaration, name)) ?? declaration.nested),
      ...declaration.methods,
    ];
    const conditional = members.filter((member) => conditionsOn(member).length > 0);
    const verdicts = conditional.map((member) => all(conditionsOn(member).map((found) => judge(found, member))));
    if (verdicts.length === 0) return unread(text);
    if (kind === 'AllNestedConditions') return all(verdicts);
    const id = `${declaration.id} ${JSON.stringify(verdicts.map((one) => typeof one === 'boolean' || one.map((part) => part.id)))}`;
    const isAnyMet = truths.any(verdicts, kind === 'AnyNestedCondition' ? text : `!(${text})`, id);
    const ruledOut = conditional.filter((_, index) => verdicts[index] === false).flatMap(conditionsOn);
    for (const left of typeof isAnyMet === 'boolean' ? [] : isAnyMet)
      truths.ruledOut.set(
        left.id,
        ruledOut.map(({ annotation }) => conditionLabel(annotation)),
      );
    return kind === 'AnyNestedCondition' ? isAnyMet : truths.not(isAnyMet, `!(${text})`, `${id} at all`);
  }

  private onCustom(found: MergedAnnotation, judge: Judge): Verdict {
    return all(
      found.classes('value').map((declaration) => {
        const nesting = declaration.superclass?.declaration.name ?? '';
        if (NESTING.includes(nesting)) return this.onNested(declaration, nesting, `${declaration.name} matches`, judge);
        const run = (isUsual: boolean): boolean | undefined => this.runCondition(declaration, isUsual);
        const { value, isFixed } = cached(this.custom, declaration, () => {
          const always = run(false);
          return { value: always ?? run(true), isFixed: always !== undefined };
        });
        const text = found.via ? conditionLabel(found.root) : `${declaration.name} matches`;
        // A library's condition often looks at the element that it is on.
        const id = `${found.via ? found.root.label : text}${declaration.isInWorkspace ? '' : ` ${found.span.file}`}`;
        const usual = LIBRARIES.usualConditions.get(`${declaration.outer?.name}.${declaration.name}`);
        return value === undefined
          ? this.context.truths.open(text, usual, id)
          : this.open(text, { value, isFixed }, id);
      }),
    );
  }

  /** Runs a `Condition` of the workspace on the settings that are fixed, or on those of a run that is given nothing from outside. */
  private runCondition(declaration: JavaClass, isUsual: boolean): boolean | undefined {
    const method = declaration.isInWorkspace
      ? methodsOf(declaration, true).find(({ name, parameters }) => name === 'matches' && parameters.length === 2)
      : undefined;
    if (!method) return undefined;
    const { environment, launch } = this.context;
    const { evaluator } = this.explorer.runtime;
    const settings: Handle = {
      kind: 'handle',
      invoke(name, { args: [first, second], span }): Value {
        const key = name === 'getProperty' && second?.kind !== 'class' ? stringOf(first) : undefined;
        const property = key === undefined ? undefined : environment.property(key);
        if (name === 'getEnvironment') return settings;
        if (property && (property.isFixed || isUsual))
          return property.value === undefined ? (second ?? NULL) : constant(property.value);
        if (name !== 'getActiveProfiles' || !environment.accepts([]).isFixed)
          return unknown(`${name} is answered at run time`, span);
        return evaluator.list(
          environment.profiles.map((profile) => ({ value: constant(profile), when: [], span })),
          span,
        );
      },
    };
    const scratch = newLaunch({ id: launch.id, name: launch.name, sourceSet: launch.sourceSet });
    return booleanOf(
      this.explorer.callBack(declaration, method, scratch, (type) =>
        type === 'ConditionContext' ? settings : undefined,
      ),
    );
  }

  private open(text: string, { value, isFixed }: Setting<boolean>, id = text): Verdict {
    return isFixed ? value : this.context.truths.open(text, value, id);
  }
}

/** A bean with such a condition is one of last resort, wherever it stands in the order. */
export const backsOff = declaredFact(
  (element: Element): boolean =>
    merged(element, 'org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean') !== undefined,
);

function unreadOf(annotation: Annotation): Conditions {
  return unread(conditionLabel(annotation), annotation.label);
}
