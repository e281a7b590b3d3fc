import type { Evaluator } from '../../../evaluator/evaluator';
import {
  booleanOf,
  gapOf,
  isNullish,
  isOpaque,
  item,
  type Item,
  numberOf,
  stringOf,
  unknown,
  type Value,
} from '../../../evaluator/values';
import type { Uses } from '../../../languages/ecmascript/index/code-index';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import { isClass, type TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { ClassMember, ClassParameter } from '../../../languages/ecmascript/runtime/class-parts';
import type { Decoration } from '../../../languages/ecmascript/runtime/decorators';
import { GLOBAL } from '../../../languages/ecmascript/runtime/library';
import { cached, uniqueBy } from '../../../model/collections';
import { both } from '../../../model/condition';
import type { Span } from '../../../model/span';
import { COMMON, HOOKS, PLAIN_BASES } from '../libraries';
import type { Need, Scope } from '../model';
import { libraryExport, tokenOf } from '../tokens';
import type { Libraries } from './libraries/libraries';
import { isLibraryClass, type LibraryClass } from './libraries/package';
import { fieldOf, listIn, unwrapped } from './values';

const ENHANCER_DECORATORS = ['UseGuards', 'UseInterceptors', 'UseFilters', 'UsePipes'];
const FORWARD_REF: Uses = { name: 'forwardRef' };
/** A need of a library's class. A parameter has an `index`, and passes its token on to subclasses if that `isExplicit`. */
interface LibraryNeed extends Need {
  readonly index?: number;
  readonly isExplicit: boolean;
}

type Target = ClassParameter | ClassMember;

export function isCommon({ library, name }: Decoration, ...names: readonly string[]): boolean {
  return library === COMMON && names.includes(name);
}

/** Those of a class and its bases, the nearest and latest first, which is how `Reflect.getMetadata` ranks them. */
export function inheritedDecorations(type: TypeScriptClass): Decoration[] {
  return type.lineage().flatMap((owner) => owner.decorations().toReversed());
}

export function scopeIn(evaluator: Evaluator, options: Value | undefined, span: Span): Scope | undefined {
  return scopeNamed(fieldOf(evaluator, options?.kind === 'object' ? options : undefined, 'scope', span).value);
}

export function scopeNamed(value: Value | undefined): Scope | undefined {
  if (!value || isNullish(value)) return undefined;
  const written = value.kind === 'library' ? value.name : '';
  return written === 'Scope.REQUEST' ? 'request' : written === 'Scope.TRANSIENT' ? 'transient' : 'singleton';
}

/** What Nest reads from a class's metadata. */
export class Classes {
  private readonly evaluator: Evaluator;
  private readonly injections = new Map<Decoration, Value | undefined>();
  private readonly needs = new Map<string, readonly Need[]>();
  private readonly enhancers = new Map<TypeScriptClass, readonly Item[]>();
  private readonly scopes = new Map<TypeScriptClass, Scope | undefined>();
  private readonly starters = new Map<TypeScriptClass, boolean>();

  constructor(
    private readonly program: TypeScriptProgram,
    private readonly libraries: Libraries,
  ) {
    this.evaluator = libraries.evaluator;
  }

  needsOf(type: TypeScriptClass, inheritsOptional: boolean): readonly Need[] {
    return cached(this.needs, `${inheritsOptional} ${type.id}`, () => [
      ...this.parameterNeeds(type, inheritsOptional),
      ...this.propertyNeeds(type),
      ...this.inheritedNeeds(type).filter(({ index }) => index === undefined),
    ]);
  }

  /** They lie at `span`, which is the code that brought the class in. */
  needsOfLibraryClass(type: LibraryClass, span: Span): LibraryNeed[] {
    const { evaluator, libraries } = this;
    const metadata = type.metadataAt(span);
    return listIn(evaluator, metadata, 'inject', span).flatMap((entry) => {
      const field = (name: string): Value => fieldOf(evaluator, entry.value, name, span).value;
      const [index, isExplicit] = [numberOf(field('index')), booleanOf(field('isExplicit')) === true];
      const needs = listedNeeds(libraries, [entry], metadata.fields.has('isUncertain'));
      return needs.map((need): LibraryNeed => ({ ...need, span, via: 'link', written: undefined, index, isExplicit }));
    });
  }

  scopeOfLibraryClass(type: LibraryClass, span: Span): Scope | undefined {
    return scopeIn(this.evaluator, type.metadataAt(span), span);
  }

  /** The workspace's classes, and those of libraries whose needs could fail. */
  builtAmong(items: readonly Item[]): Item[] {
    return this.libraries
      .alternatives(items)
      .filter(
        ({ value, span }) =>
          isClass(value) ||
          (isLibraryClass(value) && this.needsOfLibraryClass(value, span).some(({ optional }) => !optional)),
      );
  }

  /** The class of a library that it extends, if that can be read. */
  libraryBaseOf(type: TypeScriptClass): { readonly base: LibraryClass; readonly span: Span } | undefined {
    const last = type.lineage().at(-1);
    const [beyond, span] = [last?.base(), last?.syntax.base?.span];
    if (!beyond || !span || PLAIN_BASES.test(tokenOf(beyond).id)) return undefined;
    const base = this.libraries.meaningOf(beyond, span);
    return isLibraryClass(base) ? { base, span } : undefined;
  }

  scopeOf(type: TypeScriptClass): Scope | undefined {
    return cached(this.scopes, type, () => {
      const decoration = inheritedDecorations(type).find((candidate) =>
        isCommon(candidate, 'Injectable', 'Controller'),
      );
      if (decoration) return scopeIn(this.evaluator, decoration.args[0], decoration.span);
      const inherited = this.libraryBaseOf(type);
      return inherited && this.scopeOfLibraryClass(inherited.base, inherited.span);
    });
  }

  /** The guards, interceptors, filters and pipes that are given as classes, and so are built in the module of this class. */
  enhancersOf(type: TypeScriptClass): readonly Item[] {
    return cached(this.enhancers, type, () => {
      const methods = uniqueBy(
        type
          .lineage()
          .flatMap((owner) => owner.members())
          .filter(({ kind, isStatic }) => kind === 'method' && !isStatic),
        ({ name }) => name,
      );
      const used = [
        ...inheritedDecorations(type),
        ...methods.filter(({ isDecorated }) => isDecorated).flatMap((method) => method.decorations()),
      ].filter((decoration) => isCommon(decoration, ...ENHANCER_DECORATORS));
      const piped = methods
        .flatMap(({ decoratedParameters }) => decoratedParameters)
        .flatMap((own) => own.decorations());
      const classesIn = (decorations: readonly Decoration[]): Item[] =>
        this.builtAmong(
          decorations.flatMap(({ items, when }) => items.map((found) => ({ ...found, when: both(when, found.when) }))),
        );
      const isPipe = ({ value, span }: Item): boolean =>
        isLibraryClass(value)
          ? value.metadataAt(span).fields.has('isPipe')
          : isClass(value) && hasMember(value, ['transform']);
      return [...classesIn(used), ...classesIn(piped).filter(isPipe)];
    });
  }

  /** It has work to do even if nothing injects it: a hook, a decorated method, a role that a library looks for. */
  startsItself(type: TypeScriptClass): boolean {
    return cached(
      this.starters,
      type,
      () =>
        hasMember(type, HOOKS) ||
        type.lineage().at(-1)?.base() !== undefined ||
        type
          .lineage()
          .some((owner) => owner.members().some(({ kind, isDecorated }) => kind === 'method' && isDecorated)) ||
        inheritedDecorations(type).some((decoration) => !isCommon(decoration, 'Injectable')),
    );
  }

  /** The parameters that Nest fills: those of the nearest constructor that has metadata. */
  injectedParameters(type: TypeScriptClass): readonly ClassParameter[] {
    return (
      type
        .lineage()
        .find((owner) => owner.emitsParameterTypes)
        ?.parameters() ?? []
    );
  }

  /** Tokens and `@Optional` are inherited by position, even past a subclass's own constructor. */
  private parameterNeeds(type: TypeScriptClass, inheritsOptional: boolean): Need[] {
    const lineage = type.lineage();
    const own = this.injectedParameters(type);
    const all = lineage.flatMap((owner) => owner.parameters() ?? []);
    const beyond = lineage.at(-1)?.base();
    const isBaseUnread =
      beyond !== undefined && isOpaque(beyond) && !PLAIN_BASES.test(tokenOf(beyond).id) && !this.libraryBaseOf(type);
    const hasTypes = lineage.some((owner) => owner.emitsParameterTypes);
    const inherited = this.inheritedNeeds(type);
    const declared = inheritedDecorations(type).find((decoration) => isCommon(decoration, 'Dependencies'));
    if (declared) {
      return listedNeeds(
        this.libraries,
        declared.items.flatMap((found) => (found.value.kind === 'list' ? found.value.items : [found])),
      );
    }

    const rewriting = inheritedDecorations(type).find(
      ({ library, args }) => library === GLOBAL && stringOf(args[0])?.endsWith(':paramtypes'),
    );
    const positions = new Set(
      [...own, ...all.filter((parameter) => this.tokenFor(parameter))].map(({ index }) => index),
    );
    for (const { index, isExplicit } of inherited)
      if (index !== undefined && (isExplicit || !hasTypes)) positions.add(index);
    return [...positions]
      .sort((a, b) => a - b)
      .flatMap((index) => {
        const here = all.filter((parameter) => parameter.index === index);
        const above = inherited.filter((need) => need.index === index);
        const optional =
          (inheritsOptional ? here : own.slice(index, index + 1)).some((one) => this.isOptional(one)) ||
          ((inheritsOptional || !hasTypes) && above.some((need) => need.optional));
        const named = here.find((parameter) => this.tokenFor(parameter));
        if (!named && above.some(({ isExplicit }) => isExplicit || !hasTypes)) {
          const place = own[index] && { span: own[index].span, name: own[index].name, via: 'constructor' as const };
          return above.map((need): Need => ({ ...need, ...place, optional }));
        }
        const source = named ?? own[index];
        if (!source) return [];
        const needs = this.needsAt(source, own[index] ?? source, 'constructor', optional);
        if (rewriting)
          return needs.map((need) =>
            unknownNeed(need, 'a decorator rewrites the metadata of the parameters', rewriting.span),
          );
        if (!isBaseUnread) return needs;
        const reason = `the base class may name another token for this position, and ${gapOf(beyond).reason}`;
        return needs.map((need) =>
          need.type?.kind === 'erased' ? unknownNeed(need, reason, source.span) : { ...need, isUncertain: true },
        );
      });
  }

  private inheritedNeeds(type: TypeScriptClass): LibraryNeed[] {
    const inherited = this.libraryBaseOf(type);
    return inherited ? this.needsOfLibraryClass(inherited.base, inherited.span) : [];
  }

  private isOptional(target: Target): boolean {
    return target
      .decorations()
      .some((one) => isCommon(one, 'Optional') || booleanOf(this.injectedBy(one, target, 'optional')));
  }

  /** A field of what a library's decorator passes on to `@Inject` and `@Optional`. */
  private injectedBy(decoration: Decoration, target: Target, name: 'token' | 'optional'): Value | undefined {
    const { value, span } = decoration;
    if (!value || !mayInject(decoration, target)) return undefined;
    const injection = cached(this.injections, decoration, () => this.libraries.injectionOf(value, span));
    return injection && fieldOf(this.evaluator, injection, name, span).value;
  }

  private propertyNeeds(type: TypeScriptClass): Need[] {
    const fields = type
      .lineage()
      .flatMap((owner) => owner.members())
      .filter(({ kind, isStatic, isDecorated }) => kind !== 'method' && !isStatic && isDecorated);
    return fields
      .filter((field) => this.tokenFor(field))
      .flatMap((field) =>
        this.needsAt(
          field,
          field,
          'field',
          fields.some((other) => other.name === field.name && this.isOptional(other)),
        ),
      );
  }

  /** `source` has the token, and `target` gets the object. They differ where a token is inherited. */
  private needsAt(source: Target, target: Target, via: Need['via'], optional: boolean): Need[] {
    const given = this.tokenFor(source);
    const common = { span: source.span, via, name: target.name, optional };
    const emitted = given && this.program.index.has(target.span, FORWARD_REF) ? target.type().span : undefined;
    if (given && given !== 'type') {
      return tokensIn(this.libraries, given).map((token) => ({ ...common, ...token, emitted }));
    }
    const type = source.type();
    const key =
      type.kind === 'erased'
        ? { ...tokenOf(libraryExport(GLOBAL, type.emitted)), label: type.text || source.name }
        : {
            ...tokenOf(this.libraries.meaningOf(type.value, type.span), type.span),
            ...(type.kind === 'unknown' && { label: type.text }),
          };
    const isUncertain = !this.program.emitsMetadata(source.span.file);
    return [{ ...common, key, type, isUncertain, written: type.kind === 'class' ? type.span : undefined }];
  }

  /** `type` stands for a bare `@Inject()`. */
  private tokenFor(target: Target): Item | 'type' | undefined {
    let token: Item | 'type' | undefined;
    for (const decoration of target.decorations()) {
      const {
        library,
        name,
        items: [first],
        span,
        gap,
      } = decoration;
      if (isCommon(decoration, 'Inject')) {
        token = first && !isNullish(first.value) ? first : 'type';
        continue;
      }
      const known = this.injectedBy(decoration, target, 'token');
      if (known) token = item(known, span);
      else if (mayInject(decoration, target))
        token ??= item(unknown(gap?.reason ?? `@${name} comes from the library ${library}`, span), span);
    }
    return token;
  }
}

/** The needs of an `inject` list. */
export function listedNeeds(libraries: Libraries, items: readonly Item[], isUncertain = false): Need[] {
  const { evaluator } = libraries;
  return evaluator.alternatives(items).flatMap((entry) => {
    const options = entry.value.kind === 'object' && entry.value.fields.has('token') ? entry.value : undefined;
    const optional =
      options && evaluator.truthOf(fieldOf(evaluator, options, 'optional', entry.span).value, entry.span) !== false;
    const named = options ? { ...fieldOf(evaluator, options, 'token', entry.span), when: entry.when } : entry;
    return tokensIn(libraries, named).map((token): Need => ({
      ...token,
      span: entry.span,
      via: 'method',
      optional,
      isUncertain,
    }));
  });
}

function tokensIn(libraries: Libraries, given: Item): Omit<Need, 'span' | 'via'>[] {
  return unwrapped(libraries, [given]).map(({ value, span, when, isForward }) => ({
    key: tokenOf(value, span),
    conditions: when,
    isForward,
    deferred: isForward,
    written: isForward ? undefined : span,
  }));
}

export function hasMember(type: TypeScriptClass, names: readonly string[]): boolean {
  return type.lineage().some((owner) => owner.members().some(({ name }) => names.includes(name)));
}

export function isRequired({
  isOptional: isMarked,
  hasDefault,
  isRest,
}: Pick<ClassParameter, 'isOptional' | 'hasDefault' | 'isRest'>): boolean {
  return !isMarked && !hasDefault && !isRest;
}

function unknownNeed(need: Need, reason: string, span: Span): Need {
  return {
    ...need,
    type: undefined,
    written: undefined,
    key: { ...tokenOf(unknown(reason, span)), label: need.key.label },
  };
}

/** Any decorator on a constructor's parameter is there for injection. */
function mayInject({ library, name }: Decoration, target: Target): boolean {
  return library !== COMMON && library !== GLOBAL && ('index' in target || name.startsWith('Inject'));
}
