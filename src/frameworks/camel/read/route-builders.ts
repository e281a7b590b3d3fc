import {
  type Call,
  type Handle,
  type Item,
  type Value,
  HOLE,
  UNDEFINED,
  callWith,
  stringOf,
} from '../../../evaluator/values';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { type JavaHandle, classOfValue, isJavaObject, literalOf, typeOf } from '../../../languages/jvm/runtime/values';
import { classOf, isClass } from '../../../languages/jvm/types';
import type { Span } from '../../../model/span';
import { INERT } from './handles';
import { routeLabel } from '../explain/labels';
import { type Application, type Bean, type Use, addConsumer, majorVersionOf, moduleOf } from '../model';
import { PACKAGE } from '../names';
import type { Explorer } from './explorer';
import { References, byType } from './references';

const STARTS_ROUTE =
  /^(from[FV]?|rest|routeTemplate|templatedRoute|routeConfiguration|onException|onCompletion|intercept\w*)$/;
const TAKES_URI = /^(from[FV]?|to[FV]?|inOut|inOnly|deadLetterChannel|endpoint)$/;
/** These resolve their endpoint when a message comes. */
const TAKES_LATE_URI = /^(toD|wireTap|enrich|pollEnrich|poll)$/;
const TAKES_NAME = /^(process|processRef)$/;

/** Runs one route builder of an application, and notes what its routes use. */
export class RouteReading {
  private readonly references: References;
  private route?: Bean;
  private isTemplate = false;
  private readonly definition: Handle = { kind: 'handle', invoke: (name, call) => this.step(name, call) };

  constructor(
    private readonly explorer: Explorer,
    private readonly application: Application,
    private readonly owner?: JavaClass,
  ) {
    this.references = new References((name) => explorer.java.classNamed(name, application.sourceSet));
  }

  /** A lambda gets a builder; an object is one, and its calls of inherited methods come to `invoke`. */
  configure(builder: Value, span: Span): void {
    const { evaluator } = this.explorer.runtime;
    const handle: JavaHandle = {
      kind: 'handle',
      javaClass: `${PACKAGE}.builder.RouteBuilder`,
      invoke: (name, call) => this.invoke(name, call) ?? INERT,
    };
    if (builder.kind === 'function') evaluator.apply(builder, callWith([handle], span));
    else for (const name of ['configuration', 'configure']) evaluator.invoke(builder, name, callWith([], span));
  }

  /** The methods of `RouteBuilder`. */
  invoke(name: string, call: Call): Value | undefined {
    const { explorer, application } = this;
    if (STARTS_ROUTE.test(name)) {
      const uri = name.startsWith('from') ? this.textOf(call.args[0] ?? UNDEFINED) : undefined;
      this.route = this.newRoute(uri ? routeLabel(uri) : name, call.span);
      this.isTemplate = name === 'routeTemplate';
      return this.step(name, call);
    }
    switch (name) {
      case 'getContext':
      case 'getCamelContext':
        return explorer.handles.context(application);
      case 'bindToRegistry':
        return explorer.handles.registry(application.registry).invoke?.('bind', call);
      case 'includeRoutes':
        explorer.addRoutes(application, call.args[0] ?? UNDEFINED, call.span);
        return UNDEFINED;
      // What follows these is an option of the expression or the endpoint, and no step.
      case 'bean':
      case 'method':
      case 'deadLetterChannel':
      case 'endpoint':
      case 'simple':
      case 'simpleF':
        this.step(name, call);
        return INERT;
      default:
        return undefined;
    }
  }

  private step(name: string, call: Call): Value {
    const { evaluator } = this.explorer.runtime;
    const [first, second] = call.items;
    if (!first) return this.definition;
    const isCurrent = (majorVersionOf(this.application) ?? 0) >= 4;
    const add = (uses: readonly Use[]): void =>
      this.add(uses, TAKES_LATE_URI.test(name) && !(isCurrent && name === 'wireTap'));
    if (name === 'routeId' && this.route) this.route.name = stringOf(first.value) ?? this.route.name;
    if (name === 'templateBean')
      this.explorer.bind(this.application.registry, first.value, second?.value ?? UNDEFINED, first.span);
    if (TAKES_URI.test(name) || TAKES_LATE_URI.test(name)) {
      const uris = name.endsWith('F') ? [first] : this.explorer.runtime.spread(call.items);
      const usesIn = (text: string, span: Span): Use[] =>
        this.references.inUri(name.endsWith('F') ? formatted(text, call) : text, span);
      for (const uri of uris) evaluator.forItem(uri, () => this.eachText(uri, (text) => add(usesIn(text, uri.span))));
    } else if (name === 'bean' || name === 'method' || name === 'beanRef') {
      const isCached = !call.args.some((value) => value.kind === 'constant' && value.value === false);
      const more = {
        isCall: true,
        method: stringOf(second?.value),
        demand: isCached ? undefined : ('possible' as const),
      };
      evaluator.each(first.value, (target) => {
        const type = classOf(literalOf(target));
        if (type) add([byType(type, first.span, more)]);
        else
          this.eachText({ ...first, value: target }, (text) => add([this.references.byName(text, first.span, more)]));
      });
    } else {
      this.eachText(first, (text) =>
        add(
          TAKES_NAME.test(name)
            ? [this.references.byName(text, first.span, { isProcessor: true })]
            : this.references.inOption(name, text, first.span),
        ),
      );
      for (const argument of call.items)
        this.eachText(argument, (text) =>
          add(this.references.inExpression(text, argument.span, !isCurrent || name !== 'simple')),
        );
    }
    return this.definition;
  }

  private add(uses: readonly Use[], isLate: boolean): void {
    const { path } = this.explorer.runtime.evaluator;
    for (const use of uses) {
      this.route ??= this.newRoute(this.owner?.name ?? 'routes', use.span);
      this.route.uses.push({
        ...use,
        conditions: path,
        time: this.explorer.tick(),
        demand: isLate || this.isTemplate ? 'possible' : use.demand,
      });
    }
  }

  private newRoute(name: string, span: Span): Bean {
    return addConsumer(this.application, name, span, this.owner && moduleOf(this.owner), true);
  }

  private eachText({ value }: Item, visit: (text: string) => void): void {
    this.explorer.runtime.evaluator.each(value, (option) => {
      const text = this.textOf(option);
      if (text !== undefined) visit(text);
    });
  }

  /** With a hole for each part that is not known. */
  private textOf(value: Value): string | undefined {
    if (value.kind !== 'unknown') return stringOf(value);
    return value.template ?? (isClass(typeOf(value), 'java.lang.String') ? HOLE : undefined);
  }
}

/** The named class that holds a builder's code. */
export function ownerOfBuilder(builder: Value): JavaClass | undefined {
  let owner = isJavaObject(builder) ? classOfValue(builder) : undefined;
  while (owner?.isLocal) owner = owner.outer;
  return owner;
}

function formatted(pattern: string, { args }: Call): string {
  let next = 1;
  return pattern.replace(
    /%[\d$.]*[a-z]/g,
    (specifier) => (specifier === '%s' ? stringOf(args[next++]) : void next++) ?? HOLE,
  );
}
