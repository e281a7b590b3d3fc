import { type Handle, NULL, type Value, booleanOf, constant, stringOf, unknown } from '../../../evaluator/values';
import { methodsOf } from '../../../languages/jvm/hierarchy';
import { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaMethod } from '../../../languages/jvm/members';
import { classOf } from '../../../languages/jvm/types';
import { cached, remembered } from '../../../model/collections';
import { type Condition, type Conditions, areExclusive, both, negate, without } from '../../../model/condition';
import type { Bean } from '../bean';
import { type Merged, allMerged, merged } from '../classes/merged';
import { CONDITIONAL, PROFILE } from '../classes/names';
import type { Explorer } from '../launch/explorer';
import { newLaunch } from '../launch/launch';
import { activeLibraries } from './class-path';
import type { Context } from './context';
import type { Setting } from '../environment/property-source';

type Element = JavaClass | JavaMethod;
/** Decided, or else what must hold at run time. */
type Verdict = boolean | Conditions;

const ON_BEANS = /^ConditionalOn(Bean|MissingBean|SingleCandidate)$/;

const conditionsOn = remembered((element: Element): readonly Merged[] =>
  allMerged(element).filter(
    ({ annotation }) => annotation.is(PROFILE, CONDITIONAL) || annotation.name.startsWith('Conditional'),
  ),
);

/** Works out `@Profile` and `@Conditional`. Each method gives the conditions that stay open, or undefined if the element is left out. */
export class ConditionReader {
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
      ON_BEANS.test(found.annotation.name) ? this.onBeans(found, element, given, self) : true,
    );
  }

  onProfiles(expressions: readonly string[]): Verdict {
    const setting = this.context.environment.accepts(expressions);
    const [, not, name] = /^(!?)([^\s!&|()]+)$/.exec(expressions.join('|')) ?? [];
    if (name === undefined || setting.isFixed) return this.open(`profile ${expressions.join(', ')}`, setting);
    const isActive = this.open(`profile ${name}`, { ...setting, value: setting.value !== Boolean(not) }) as Conditions;
    return not ? isActive.map(negate) : isActive;
  }

  private decide(element: Element, given: Conditions, verdictOf: (found: Merged) => Verdict): Conditions | undefined {
    let conditions = given;
    for (const found of conditionsOn(element)) {
      const verdict = verdictOf(found);
      if (verdict === true) continue;
      // A library's modules may be used under any settings.
      if (this.context.launch.role === 'library') conditions = both(conditions, verdict || unread(found.root.label));
      else if (verdict && !areExclusive(verdict, conditions)) conditions = both(conditions, verdict);
      else
        return void this.context.leftOut.push({
          element,
          reason: `its ${found.root.label} does not hold`,
          span: found.span,
        });
    }
    return conditions;
  }

  private verdictOf(found: Merged): Verdict {
    const { annotation, via } = found;
    if (annotation.is(PROFILE))
      return found.isUnread('value') ? unread(annotation.label) : this.onProfiles(found.strings('value'));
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
        return unread(annotation.label);
    }
  }

  private asSwitch(verdict: Verdict): Verdict {
    for (const { id } of typeof verdict === 'boolean' ? [] : verdict) this.context.switches.add(id);
    return verdict;
  }

  private onProperty(found: Merged, wanted: string | undefined): Verdict {
    if (found.isUnread('prefix') || found.isUnread('name', 'value')) return unread(found.annotation.label);
    const prefix = found.strings('prefix')[0]?.replace(/\.?$/, '.') ?? '';
    return all(
      found.strings('name', 'value').map((name) => {
        const { value, isFixed } = this.context.environment.property(prefix + name);
        const text = value?.toLowerCase();
        const ifMissing = found.boolean('matchIfMissing') ?? false;
        const holds = text === undefined ? ifMissing : wanted ? text === wanted.toLowerCase() : text !== 'false';
        return this.open(`${prefix}${name} is ${wanted ?? 'on'}${ifMissing ? ' or not set' : ''}`, {
          value: holds,
          isFixed,
        });
      }),
    );
  }

  /** Only a switch, or one comparison of texts, is worked out. */
  private onExpression(found: Merged): Verdict {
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
      ? unread(found.annotation.label)
      : this.open(found.annotation.label, { value: holds, isFixed });
  }

  private onClasses(found: Merged, isWanted: boolean): Verdict {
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

  private onBeans(found: Merged, element: Element, given: Conditions, self: Bean | undefined): Verdict {
    const {
      context,
      context: { program, launch },
    } = this;
    const { name: kind, label } = found.annotation;
    if (
      ['annotation', 'parameterizedContainer', 'ignored', 'ignoredType', 'search'].some((name) =>
        found.annotation.isWritten(name),
      )
    )
      return unread(label);
    const names = found.strings('name');
    const classes = [
      ...found.classes('value'),
      ...found.strings('type').map((name) => program.classNamed(name, launch.sourceSet)),
    ];
    const own = element instanceof JavaClass ? element : classOf(element.returnType);
    if (names.length + classes.length === 0 && own) classes.push(own);
    const subjects = [
      ...names.map((name) => ({
        isOwn: activeLibraries(launch.sourceSet).length === 0 || context.isOwnName(name),
        beans: context.lineage.flatMap((one) => one.named(name)),
      })),
      ...classes.map((wanted) => ({
        isOwn: wanted.isInWorkspace,
        beans: context.lineage.flatMap((one) => one.ofClass(wanted)),
      })),
    ];
    return all(
      subjects.map(({ isOwn, beans }): Verdict => {
        const rivals = beans
          .filter((bean) => bean !== self && !areExclusive(bean.conditions, given))
          .map(({ conditions }) => without(conditions, given));
        const [only] = rivals;
        const isThere = rivals.some(({ length }) => length === 0);
        if (kind !== 'ConditionalOnMissingBean')
          return (
            isThere ||
            (rivals.length === 1 && only) ||
            ((rivals.length > 0 || !isOwn || context.gaps.length > 0) && unread(label))
          );
        if (isThere || !only) return !isThere;
        return rivals.length === 1 && only.length === 1
          ? only.map(negate)
          : unread(`${label} finds no ${own?.name ?? 'bean'}`);
      }),
    );
  }

  private onCustom(found: Merged): Verdict {
    return all(
      found.classes('value').map((declaration) => {
        const run = (isUsual: boolean): boolean | undefined => this.runCondition(declaration, isUsual);
        const { value, isFixed } = cached(this.custom, declaration, () => {
          const always = run(false);
          return { value: always ?? run(true), isFixed: always !== undefined };
        });
        const text = found.via ? found.root.label : `${declaration.name} matches`;
        return value === undefined ? unread(text) : this.open(text, { value, isFixed });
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

  private open(text: string, { value, isFixed }: Setting<boolean>): Verdict {
    if (isFixed) return value;
    this.context.usualTruth.set(text, value);
    return unread(text);
  }
}

/** A bean with such a condition is one of last resort, wherever it stands in the order. */
export const backsOff = remembered(
  (element: Element): boolean =>
    merged(element, 'org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean') !== undefined,
);

/** A condition that only a run decides. */
export function unread(text: string): Condition[] {
  return [{ id: text, holds: true, text }];
}

function all(verdicts: readonly Verdict[]): Verdict {
  const open = verdicts.flatMap((verdict) => (typeof verdict === 'boolean' ? [] : verdict));
  return !verdicts.includes(false) && (open.length === 0 || open);
}
