import type { LibraryValue } from '../../../evaluator/values';
import type { Advice, Resolution } from '../../../graph/wiring';
import { isClass } from '../../../languages/ecmascript/runtime/class';
import { GLOBAL } from '../../../languages/ecmascript/runtime/library';
import { cached, lazy } from '../../../model/collections';
import type { Fix } from '../../../model/finding';
import { type Span, spanId } from '../../../model/span';
import { isSyntaxError } from '../../../model/syntax-errors';
import { type Demand, exceeds, type Gap, lowestDemand } from '../../../model/wiring';
import { filesLoadedBy } from '../../shared/ecmascript/entry-points';
import { explainMissing } from '../explain/messages';
import { invalidInjectionFixes } from '../explain/fixes';
import { ALWAYS_PROVIDED, OF_UNMATCHED_DIRECTIVES, SERVER } from '../libraries';
import { type AngularBinding, type AngularKey, CORE, type DeadEnd, type Place, type Request } from '../model';
import { isInjectionToken } from '../read/keys';
import { isLibraryItem, type LibraryItem } from '../read/libraries/catalogue';
import { listedIn, metadataOf } from '../read/metadata';
import { ProviderList } from '../read/providers';
import { DEFINES_MODULE, isProduction, listingOf, STARTS, usesAngular } from '../read/uses';
import type { Application } from './application';
import { instantiationOf } from './bindings';
import { describesElement, isFramework } from './built-ins';
import { Environment } from './environment';
import { remediesFor, type Remedy } from './remedies';

/** A point with one of its answers. A class that is served in one template and not in another has two for the same request. */
export interface Point extends Pick<
  Request,
  'key' | 'span' | 'via' | 'name' | 'optional' | 'deferred' | 'demand' | 'conditions'
> {
  readonly answer: Resolution<AngularBinding>;
  readonly isOutward?: boolean;
  readonly isOfLibrary?: boolean;
  readonly sends?: boolean;
}

/** The outcome of a lookup that no injector answers: Angular itself serves the key, something unread may, or nothing does. */
type Verdict =
  { readonly builtIn: LibraryValue } | { readonly gap: Gap } | { readonly end: DeadEnd; readonly demand: Demand };

/** Turns the searches of one application into answers. */
export class Answers {
  private readonly points = new Map<AngularBinding, readonly Point[]>();
  private readonly builtIns = new Map<string, AngularBinding>();
  private readonly assumed = new Map<string, AngularBinding | undefined>();
  private readonly remedies = new Map<LibraryItem, readonly Remedy[]>();
  private readonly listings = new Map<string, readonly string[]>();
  private readonly foreignFiles = lazy(() => this.findForeignFiles());
  private readonly templateInjector = lazy((): Gap | undefined => {
    const { tree, templates } = this.application;
    const giver = [...tree.directives.keys()].filter(isClass).find((type) => templates.handsInjector(type));
    return giver && { reason: `${giver.name} may show its template with another injector`, span: giver.span };
  });

  /** What a library leaves open is for its users to provide. */
  constructor(
    protected readonly application: Application,
    private readonly isLibrary: boolean,
  ) {}

  pointsOf(binding: AngularBinding): readonly Point[] {
    return cached(this.points, binding, () => [
      ...(binding.elements ?? []).flatMap((element): Point[] =>
        element.span
          ? [{ key: binding.key, span: element.span, via: 'link', answer: { status: 'resolved', bindings: [element] } }]
          : [],
      ),
      ...binding.requests().flatMap((request) => this.answer(request, binding)),
    ]);
  }

  private answer(request: Request, consumer: AngularBinding): Point[] {
    const { key, span, via, name, optional, deferred, demand, conditions, fault, gap, isOfLibrary, sends } = request;
    const point = (answer: Resolution<AngularBinding>, isOutward?: boolean): Point => ({
      key,
      span,
      via,
      name,
      optional,
      deferred,
      demand,
      conditions,
      answer,
      isOutward,
      isOfLibrary,
      sends,
    });
    const place = this.placeOf(request, consumer);
    // An optional need of a library can only fail, or matter, in code that the workspace provides.
    if (!place || (isOfLibrary && optional && !this.application.isProvidedByWorkspace(key))) return [];
    if (sends) {
      const bindings = place
        .search(key, {})
        .found.flatMap(({ place: own }) => (own instanceof Environment ? this.application.interceptorsOf(own) : []));
      return bindings.length > 0 ? [point({ status: 'resolved', bindings })] : [];
    }
    if (fault) {
      const fixes = (): Fix[] => invalidInjectionFixes(this.application.api, request, consumer);
      return [
        point({
          status: 'missing',
          code: 'invalid-injection',
          fault: spanId(span),
          explain: () => ({ message: fault, fixes }),
        }),
      ];
    }
    if (gap) return [point({ status: 'unknown', ...gap })];

    const { found, deadEnds, isOutward } = place.search(key, request);
    const bindings = new Set(found);
    let uncertainty: Gap | undefined;
    let failure: Extract<Verdict, { end: DeadEnd }> | undefined;
    for (const verdict of deadEnds.map((end) => this.judge(end, request, consumer, place))) {
      if ('builtIn' in verdict) bindings.add(this.builtIn(key, verdict.builtIn));
      else if ('gap' in verdict) uncertainty ??= verdict.gap;
      else if (!optional && (!failure || exceeds(verdict.demand, failure.demand))) failure = verdict;
    }
    const isOpen = uncertainty && bindings.size === 0 && !failure && !optional;
    const assumed = isOpen && !this.application.bootstrap.test ? this.soleProviderOf(key) : undefined;
    if (assumed) bindings.add(assumed);
    const points = bindings.size > 0 ? [point({ status: 'resolved', bindings: [...bindings] }, isOutward)] : [];
    if (failure) {
      const { end } = failure;
      const explain = (): Advice => explainMissing(this.application, request, consumer, end);
      const missing = point({ status: 'missing', demand: failure.demand, explain });
      const use = isOfLibrary && consumer.isInternal && end.use;
      return [...points, use ? { ...missing, span: use.span } : missing];
    }
    return points.length > 0
      ? points
      : [point(uncertainty ? { status: 'unknown', ...uncertainty } : { status: 'resolved', bindings: [] })];
  }

  /** Undefined if the request is not made in this application. */
  private placeOf({ from, through }: Request, consumer: AngularBinding): Place | undefined {
    if (!through) return this.application.placeOf(from, consumer);
    const { request, type } = through;
    const service = this.placeOf(request, consumer)
      ?.search(request.key, request)
      .found.find((binding) => binding.type === type);
    return service && this.application.placeOf(from, 'owner' in from && from.owner === type ? service : consumer);
  }

  private judge(end: DeadEnd, request: Request, consumer: AngularBinding, place: Place): Verdict {
    const { key } = request;
    const { value } = key;
    const isImported = value.kind === 'library' && value.library !== GLOBAL && !key.declaredAt;
    const foreign = isImported && this.judgeLibraryKey(value, end, request, consumer, place);
    if (foreign) return foreign;
    const gap =
      end.searched.map(({ handed }) => handed.get(key.id)).find(Boolean) ??
      this.hiddenProvider(key, end) ??
      this.providerOfHost(key);
    if (gap) return { gap };
    if (this.isLibrary)
      return { gap: { reason: 'it is left to the application that uses this library', span: key.declaredAt } };
    const unread = end.searched.flatMap(({ gaps }) => gaps).find(({ isString }) => !isString || !key.declaredAt);
    // A template that is surely shown has an outlet with no injector.
    const mayGetInjector = end.isEmbedded && end.demand !== 'certain';
    const uncertainty = unread ?? end.uncertainty ?? (mayGetInjector ? this.templateInjector() : undefined);
    if (uncertainty && (!key.declaredAt || isSyntaxError(uncertainty) || this.mayBeListed(key, uncertainty)))
      return { gap: uncertainty };
    return {
      end,
      demand: lowestDemand(
        end.demand,
        unread || (uncertainty && (request.self || request.host)) ? 'possible' : 'certain',
      ),
    };
  }

  /** Undefined if it is provided only where the workspace says so. */
  private judgeLibraryKey(
    value: LibraryValue,
    end: DeadEnd,
    { key, span }: Request,
    consumer: AngularBinding,
    place: Place,
  ): Verdict | undefined {
    if (describesElement(key))
      return this.isOnFittingElement(key, consumer, place) || end.uncertainty ? { builtIn: value } : undefined;
    if (end.opener || ALWAYS_PROVIDED.test(key.id)) return { builtIn: value };
    if (OF_UNMATCHED_DIRECTIVES.test(key.id))
      return { gap: { reason: `it comes from the directives of ${value.library}`, span } };
    const gap = isLibraryItem(value)
      ? this.unseenProviderOf(value, end, span)
      : { reason: `it comes from the library ${value.library}`, span };
    return gap && { gap };
  }

  /** A way in which a key of a library that was read may be provided all the same. */
  private unseenProviderOf(key: LibraryItem, { searched, isEmbedded }: DeadEnd, span: Span): Gap | undefined {
    const { runtime } = this.application.api;
    const { library, source } = key;
    const mayProvide = (other: LibraryValue): boolean =>
      isFramework(other) && other.library !== SERVER
        ? other.library === library
        : runtime.libraries.mayProvide(other.library, library);
    const unread = searched.flatMap((list) => list.unread).find(({ value }) => mayProvide(value));
    if (unread) return { reason: `${unread.value.name} of ${unread.value.library} may provide it`, span: unread.span };
    const isInUse = (): boolean =>
      searched.some(({ libraries }) => libraries.some(({ value }) => value.library === library));
    if (source.fit !== 'same' && !isFramework(key) && (source.fit === 'newer' || isInUse()))
      return { reason: `this version of ${library} is not installed`, span };
    const isContextual = isEmbedded && cached(this.remedies, key, () => remediesFor(runtime, key, span)).length === 0;
    return isContextual ? { reason: 'the code that shows the template may provide it', span } : undefined;
  }

  private isOnFittingElement({ label }: AngularKey, { type }: AngularBinding, place: Place): boolean {
    // An injector made by code may have an element as its parent.
    if (!place.environment) return place !== this.application.root;
    const elements = label === 'TemplateRef' && type ? this.application.tree.directives.get(type)?.elements : undefined;
    return !elements || elements.every((element) => 'environment' in element || element.isTemplate);
  }

  /** A way in which the key may be provided by code that is not read. */
  private hiddenProvider({ value, declaredAt }: AngularKey, { searched }: DeadEnd): Gap | undefined {
    if (isClass(value)) {
      const { libraries } = this.application.api.runtime;
      const base = metadataOf(value) ? undefined : value.lineage().at(-1)?.base();
      if (base && (libraries.isMadeClass(base) || libraries.find(base)?.declaration.providedIn))
        return { reason: `${value.name} may inherit its provider from a library's class`, span: value.span };
      const foreign = value.decorations().find(({ library }) => library !== CORE);
      const isUnclear = foreign && (foreign.gap || !metadataOf(value));
      return isUnclear
        ? { reason: `${value.name} has a decorator that is not understood`, span: foreign.span }
        : undefined;
    }
    // A string or a global has no owner, so any library can name it.
    const library =
      declaredAt || (value.kind === 'library' && value.library !== GLOBAL)
        ? undefined
        : searched.flatMap(({ unread }) => unread).find((given) => !isFramework(given.value));
    return library && { reason: `the library ${library.value.library} may provide it`, span: library.span };
  }

  /** A server imports the entry and hands it to a rendering engine, with providers for the platform. */
  private providerOfHost({ label, declaredAt }: AngularKey): Gap | undefined {
    const {
      api: { program },
      bootstrap: { span, test },
    } = this.application;
    if (test || this.isLibrary || !declaredAt) return undefined;
    const host = program.index
      .filesWith({ name: label, heldBy: 'provide' })
      .find((file) => isProduction(program, file) && program.importsOf(file).includes(span.file));
    return host === undefined ? undefined : { reason: `${host} starts the application and may provide it`, span };
  }

  /** Whether a production source seems to provide a key, in code that may not have been run. */
  private mayBeListed({ id, label, value }: AngularKey, doubt: Gap): boolean {
    const { api, unfoundOutlets } = this.application;
    const isNamed = isClass(value)
      ? !metadataOf(value, ['Component', 'Directive'])
      : isInjectionToken(value) && value.variable;
    if (!isNamed) return true;
    const files = cached(this.listings, id, () =>
      api.program.index.filesWith(listingOf(label)).filter((file) => isProduction(api.program, file)),
    );
    return files.some((file) => !unfoundOutlets.has(doubt) || !this.foreignFiles().has(file));
  }

  /** What only the workspace's other applications load, such as the browser's providers for the server. */
  private findForeignFiles(): Set<string> {
    const { api, bootstrap, tree } = this.application;
    const { program } = api;
    const own = filesLoadedBy(
      program,
      [bootstrap, ...tree.directives.keys()].map(({ span }) => span.file),
    );
    const entries = program.index.filesWith(STARTS).filter((file) => usesAngular(program, file));
    return new Set([...filesLoadedBy(program, entries)].filter((file) => !own.has(file)));
  }

  /** What the workspace's NgModules provide for a key, if that is one thing. Its own needs are checked where that module is. */
  private soleProviderOf(key: AngularKey): AngularBinding | undefined {
    const {
      root,
      api,
      api: { program, runtime },
    } = this.application;
    return cached(this.assumed, key.id, () => {
      const files = key.declaredAt ? program.index.filesWith({ name: key.label }) : [];
      const [only, ...others] = files
        .filter((file) => program.index.has(file, DEFINES_MODULE) && isProduction(program, file))
        .flatMap((file) => runtime.classesIn(file))
        .flatMap((module) => listedIn(runtime, module, 'providers'))
        .flatMap((listed) => new ProviderList(runtime).addProviders(listed).providers)
        .filter((provider) => provider.key.id === key.id);
      if (!only || others.length > 0 || only.form === 'useExisting') return undefined;
      return {
        ...instantiationOf(api, key, only),
        key,
        span: only.span,
        place: root,
        assumed: true,
        type: undefined,
        requests: () => [],
      };
    });
  }

  private builtIn(key: AngularKey, { library }: LibraryValue): AngularBinding {
    const place = this.application.root;
    return cached(this.builtIns, key.id, () => ({
      key,
      kind: 'library',
      name: key.label,
      library,
      isInternal: true,
      place,
      requests: () => [],
    }));
  }
}
