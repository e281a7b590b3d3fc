import type { Advice } from '../../../graph/wiring';
import { code } from '../../../languages/jvm/editing/new-code';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../languages/jvm/program';
import { uniqueBy } from '../../../model/collections';
import type { Fix, Note } from '../../../model/finding';
import { literally } from '../../../model/patterns';
import { spanId } from '../../../model/span';
import { nearNames } from '../../../model/near-names';
import { decapitalize } from '../../shared/jvm/jsr330';
import { type OtherRegistries } from '../rules/other-registries';
import { type Application, type Bean, type Use, majorVersionOf } from '../model';

const MOST_NEAR_MATCHES = 5;

export function hasDefaultConstructor({ isAbstract, isInner, constructors }: JavaClass): boolean {
  return (
    !isAbstract &&
    !isInner &&
    constructors.some(({ parameters, visibility }) => parameters.length === 0 && visibility === 'public')
  );
}

/** Words the faults of one application, and offers fixes. */
export class Explainer {
  constructor(
    private readonly java: JavaProgram,
    private readonly application: Application,
    private readonly beans: readonly Bean[],
    private readonly otherRegistries: OtherRegistries,
  ) {}

  /** The class of the workspace that a bean of this name would usually be. */
  classNamedLike(name: string): JavaClass | undefined {
    const className = name.charAt(0).toUpperCase() + name.slice(1);
    if (!/^\w+$/.test(name)) return undefined;
    return this.java.classesNamed(className).find((one) => one.kind === 'class' && this.isVisible(one));
  }

  missing(use: Use, consumer: Bean): Advice {
    const { beanName, type } = use;
    const implementations = (
      type?.isInWorkspace ? [type, ...this.java.index.subtypesOf(type)] : [this.classNamedLike(beanName ?? '')]
    ).filter((one): one is JavaClass => one !== undefined && !one.isAbstract && this.isVisible(one));
    const similar =
      beanName === undefined ? [] : this.beans.filter((bean) => isSimilar(bean, beanName, implementations));
    const isByClassOnly = use.isCall && type !== undefined && majorVersionOf(this.application) === 2;
    const unbound = type ? implementations.filter((one) => one !== type) : [];
    const makeable = implementations.filter(hasDefaultConstructor).slice(0, MOST_NEAR_MATCHES);
    return {
      message: `${subjectOf(consumer)} needs ${isByClassOnly ? `${use.key.label}, which Camel 2 cannot make and does not look up by type` : whatIsMissing(use)}.`,
      notes: [
        ...(beanName === undefined ? [] : this.namesakes(beanName, type)),
        ...similar.map(({ key, span }) => ({ text: `The registry has ${key.label}; names must match exactly.`, span })),
        ...unbound.map(({ name, nameSpan }) => ({
          text: `${name} implements it${isByClassOnly ? '' : ', but is not bound'}.`,
          span: nameSpan,
        })),
      ].slice(0, MOST_NEAR_MATCHES),
      fixes: () => [
        ...similar.flatMap(({ aliases: [alias = ''] = [] }) =>
          this.replacing(use, beanName ?? '', alias, `Use "${alias}"`),
        ),
        ...(isByClassOnly ? [] : makeable.flatMap((one) => this.binding(beanName ?? decapitalize(one.name), one))),
        ...(use.isCall && type ? makeable.flatMap((one) => this.naming(use, one)) : []),
      ],
    };
  }

  ambiguous({ key }: Use, consumer: Bean, candidates: readonly Bean[]): Advice {
    return {
      message: `${subjectOf(consumer)} needs one ${key.label}, but the registry has ${candidates.length}: name the one that is meant.`,
      notes: candidates.map((bean) => ({ text: `${bean.key.label} is one.`, span: bean.span })),
    };
  }

  noMethod({ method }: Use, consumer: Bean, { type }: Bean): Advice {
    const offered = type?.methods.filter(({ visibility }) => visibility === 'public') ?? [];
    return {
      message: `${subjectOf(consumer)} calls ${method}, which ${type?.name} does not have.`,
      notes: offered
        .slice(0, MOST_NEAR_MATCHES)
        .map(({ name, nameSpan }) => ({ text: `It has ${name}.`, span: nameSpan })),
    };
  }

  noProcessor(consumer: Bean, { key, type }: Bean): Advice {
    return {
      message: `${subjectOf(consumer)} needs a Processor, but the bean ${key.label} is a ${type?.name}.`,
      notes: [
        { text: `Implement Processor in ${type?.name}, or call it with bean(${key.label}).`, span: type?.declaredAt },
      ],
    };
  }

  /** Has a route name a class that Camel can make. */
  private naming({ span }: Use, { name, rawType }: JavaClass): Fix[] {
    const { editing, index } = this.java;
    return index.has(span, { classLiteral: '*' })
      ? editing.replaceExpression(span, code.classLiteral(rawType)).fix(`Call ${name} instead`)
      : [];
  }

  private namesakes(name: string, wanted: JavaClass | undefined): Note[] {
    const isNamed = ({ aliases, span }: Bean): boolean => span !== undefined && (aliases?.includes(name) ?? false);
    const notes = [
      ...this.beans.filter(isNamed).map(({ span, type }) => ({
        span,
        text:
          wanted && type && !type.isSubclassOf(wanted)
            ? `The bean of that name has the type ${type.name}.`
            : 'It is bound here, after the route has started.',
      })),
      ...this.otherRegistries
        .everything()
        .filter(isNamed)
        .map(({ span }) => ({ span, text: 'It is declared here, but not for this context.' })),
    ];
    return uniqueBy(notes, ({ span }) => span && spanId(span));
  }

  private replacing(use: Use, old: string, fresh: string, title: string): Fix[] {
    const span = this.java.rangeOf(use.span);
    const written = this.java.workspace.text(span.file)?.slice(span.start, span.end) ?? '';
    const at = written.search(new RegExp(`(?<=^|["#:/])${literally(old)}(?![\\w:])`));
    return at < 0
      ? []
      : [
          {
            title,
            edits: [{ span: { ...span, start: span.start + at, end: span.start + at + old.length }, text: fresh }],
          },
        ];
  }

  private binding(name: string, { name: className, rawType }: JavaClass): Fix[] {
    const { editing } = this.java;
    const [site] = this.application.bindingSites.flatMap(({ call: { span, nameSpan }, argument, method }) => {
      const receiver = argument
        ? /^[a-z]\w*$/.exec(this.java.textOf(argument))?.[0]
        : /^([\w.]+)\.$/.exec(this.java.textOf({ ...span, end: nameSpan.start }))?.[1];
      return receiver ? [{ before: span, receiver, method }] : [];
    });
    if (!site) return [];
    const call = code.call(code.variable(site.receiver), site.method, code.constant(name), code.construct(rawType));
    return editing.addStatementBefore(site.before, call).fix(`Bind a new ${className} as "${name}"`);
  }

  private isVisible({ sourceSet }: JavaClass): boolean {
    return this.application.sourceSet.visible.has(sourceSet);
  }
}

function whatIsMissing({ beanName, type, key, isCall }: Use): string {
  if (beanName !== undefined)
    return `the bean ${key.label}, which is not in the registry${type ? ` with the type ${type.name}` : ''}`;
  const absent = `${key.label}, but the registry has no bean of that type`;
  if (!isCall) return absent;
  return `${absent}, and Camel cannot make one of ${type?.isInterface ? 'an interface' : 'a class with no public default constructor'}`;
}

function subjectOf({ name, isRoute }: Bean): string {
  return isRoute ? `The route ${name}` : name;
}

/** Its name is spelled much the same, or it is of the class that is meant. */
function isSimilar({ aliases = [], type }: Bean, name: string, meant: readonly JavaClass[]): boolean {
  const [alias] = aliases;
  if (alias === undefined || aliases.includes(name)) return false;
  return nearNames(name, [alias]).length > 0 || (type !== undefined && meant.includes(type));
}
