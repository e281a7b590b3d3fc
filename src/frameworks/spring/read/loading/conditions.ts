import { type Handle, NULL, type Value, booleanOf, constant, stringOf, unknown } from '../../../../evaluator/values';
import type { Annotation } from '../../../../languages/jvm/annotations';
import { methodsOf } from '../../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import { type JavaMethod, declaredFact } from '../../../../languages/jvm/members';
import { cached } from '../../../../model/collections';
import { type Conditions, areExclusive, both, negate } from '../../../../model/condition';
import type { Bean } from '../../model';
import { type MergedAnnotation, allMerged, merged } from '../classes/merged';
import { CONDITIONAL, PROFILE } from '../../names';
import type { Explorer } from '../launch/explorer';
import { newLaunch } from '../launch/launch';
import { conditionLabel } from '../../explain/labels';
import { ON_BEANS, onBeans } from './bean-conditions';
import { activeLibraries } from './class-path';
import type { Context } from './context';
import type { Setting } from '../environment/property-source';
import { type Verdict, all, unread } from './verdicts';

type Element = JavaClass | JavaMethod;

const conditionsOn = declaredFact((element: Element): readonly MergedAnnotation[] =>
  allMerged(element).filter(
    ({ annotation }) => annotation.is(PROFILE, CONDITIONAL) || annotation.name.startsWith('Conditional'),
  ),
);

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

  onProfiles(expressions: readonly string[]): Verdict {
    const setting = this.context.environment.accepts(expressions);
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

  private verdictOf(found: MergedAnnotation): Verdict {
    const { annotation, via } = found;
    if (annotation.is(PROFILE))
      return found.isUnread('value') ? unreadOf(annotation) : this.onProfiles(found.strings('value'));
    // A library's condition is known by the annotation that carries it.
    if (annotation.is(CONDITIONAL))
      return via && !via.annotation.type.isInWorkspace && /^(Profile$|Conditional)/.test(via.annotation.name)
        ? true
        : this.onCustom(found);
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
      default:
        return unreadOf(annotation);
    }
  }

  private asSwitch(verdict: Verdict): Verdict {
    for (const { id } of typeof verdict === 'boolean' ? [] : verdict) this.context.switches.add(id);
    return verdict;
  }

  private onProperty(found: MergedAnnotation, wanted: string | undefined): Verdict {
    if (found.isUnread('prefix') || found.isUnread('name', 'value')) return unreadOf(found.annotation);
    const prefix = found.strings('prefix')[0]?.replace(/\.?$/, '.') ?? '';
    return all(
      found.strings('name', 'value').map((name) => {
        const { value, isFixed } = this.context.environment.property(prefix + name);
        const text = value?.toLowerCase();
        const ifMissing = found.boolean('matchIfMissing') ?? false;
        const holds = text === undefined ? ifMissing : wanted ? text === wanted.toLowerCase() : text !== 'false';
        const describe = (state: string): string => `${prefix}${name} ${state}${ifMissing ? ' or not set' : ''}`;
        const id = describe(`is ${wanted ?? 'on'}`);
        const isSwitch = wanted === undefined || /^(true|false)$/i.test(wanted);
        return this.open(isSwitch ? id : describe('has the wanted value'), { value: holds, isFixed }, id);
      }),
    );
  }

  /** Only a switch, or one comparison of texts, is worked out. */
  private onExpression(found: MergedAnnotation): Verdict {
    const { value = '', isFixed } = this.context.environment.resolve(found.strings('value')[0] ?? '');
    const expression = value
      .trim()
      .replace(/^#\{(.*)\}$/s, '$1')
      .trim();
    const [, not, flag] = /^(!?)\s*(true|false)$/i.exec(expression) ?? [];
    const [, left, operator, right] = /^'([^']*)'\s*(==|!=|\.equals\()\s*'([^']*)'\)?$/.exec(expression) ?? [];
    const holds = flag
      ? (flag.toLowerCase() === 'true') !== Boolean(not)
      : operator === undefined
        ? undefined
        : (left === right) === (operator !== '!=');
    return holds === undefined
      ? unreadOf(found.annotation)
      : this.open(conditionLabel(found.annotation), { value: holds, isFixed }, found.annotation.label);
  }

  private onClasses(found: MergedAnnotation, isWanted: boolean): Verdict {
    const {
      program,
      launch: { sourceSet },
    } = this.context;
    const literals = found.classes('value');
    return all(
      [
        ...literals,
        ...[...found.strings('name'), ...found.strings('value')].map((name) => program.classNamed(name, sourceSet)),
      ].map((wanted) => {
        const { isInWorkspace, packageName, qualifiedName } = wanted;
        if (isInWorkspace) return sourceSet.visible.has(wanted.sourceSet) === isWanted;
        if (packageName.startsWith('java.') || wanted.origin === 'library') return isWanted;
        const couldBeThere =
          literals.includes(wanted) ||
          activeLibraries(sourceSet).length > 0 ||
          packageName.startsWith('org.springframework') ||
          sourceSet.libraries.some(({ name }) =>
            packageName.split('.').some((part) => part.length > 3 && name.includes(part)),
          );
        if (!couldBeThere || (sourceSet.libraries.length > 0 && program.libraries.absent(sourceSet).length === 0))
          return !isWanted;
        const isThere = unread(`${qualifiedName} is on the class path`);
        return isWanted ? isThere : isThere.map(negate);
      }),
    );
  }

  private onCustom(found: MergedAnnotation): Verdict {
    return all(
      found.classes('value').map((declaration) => {
        const run = (isUsual: boolean): boolean | undefined => this.runCondition(declaration, isUsual);
        const { value, isFixed } = cached(this.custom, declaration, () => {
          const always = run(false);
          return { value: always ?? run(true), isFixed: always !== undefined };
        });
        const id = found.via ? found.root.label : `${declaration.name} matches`;
        const text = found.via ? conditionLabel(found.root) : id;
        return value === undefined ? unread(text, id) : this.open(text, { value, isFixed }, id);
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
    if (isFixed) return value;
    this.context.usualTruth.set(id, value);
    return unread(text, id);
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
