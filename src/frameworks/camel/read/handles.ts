import {
  type Call,
  type Handle,
  type Value,
  UNDEFINED,
  gapOf,
  isNullish,
  stringOf,
  unknown,
} from '../../../evaluator/values';
import { type JavaHandle, classOfValue, literalOf } from '../../../languages/jvm/runtime/values';
import { cached, lazy } from '../../../model/collections';
import type { Span } from '../../../model/span';
import { type Application, type Registry, addConsumer, nameKey } from '../model';
import { CAMEL_CONTEXT, REGISTRY } from '../names';
import type { Explorer } from './explorer';
import { References } from './references';

/** A part of Camel that has no bearing on the registry. */
export const INERT: Handle = { kind: 'handle', invoke: () => INERT };

const CALLS_BACK = /^add(LifecycleStrategy|StartupListener|Service|MainListener)$/;

/** Camel's registries and contexts, as evaluated code sees them. */
export class Handles {
  private readonly registries = new Map<Registry, JavaHandle>();
  private readonly contexts = new Map<Application, JavaHandle>();
  private readonly registryBehind = new Map<Value, Registry>();
  private readonly applicationBehind = new Map<Value, Application>();

  constructor(private readonly explorer: Explorer) {}

  registry(registry: Registry): JavaHandle {
    return cached(this.registries, registry, () => {
      const handle: JavaHandle = {
        kind: 'handle',
        javaClass: REGISTRY,
        invoke: (name, call) => this.onRegistry(registry, name, call),
        escape: (gap) => registry.gaps.push(gap),
      };
      this.registryBehind.set(handle, registry);
      return handle;
    });
  }

  context(application: Application): JavaHandle {
    return cached(this.contexts, application, () => {
      const handle: JavaHandle = {
        kind: 'handle',
        javaClass: CAMEL_CONTEXT,
        invoke: (name, call) => this.onContext(application, name, call),
        escape: (gap) => application.registry.gaps.push(gap),
      };
      this.applicationBehind.set(handle, application);
      return handle;
    });
  }

  applicationOf(context: Value | undefined): Application {
    return (context && this.applicationBehind.get(context)) ?? this.explorer.unseen();
  }

  /** Has a registry ask those that the arguments are. */
  delegate(registry: Registry, { items }: Call): void {
    for (const { value, span } of this.explorer.runtime.spread(items)) {
      const other = this.registryBehind.get(value);
      if (other) registry.delegates.push(other);
      else if (!isNullish(value))
        registry.gaps.push({ reason: `its registry is not known: ${gapOf(value).reason}`, span });
    }
  }

  /** Notes a listener of the workspace's, which Camel will call with the context. */
  noteCallback({ registry }: Application, name: string, { args, span }: Call): void {
    if (
      CALLS_BACK.test(name) &&
      args.some((value) => value.kind === 'function' || classOfValue(value)?.isInWorkspace)
    ) {
      registry.gaps.push({ reason: 'a listener may bind more beans', span });
    }
  }

  start(application: Application): void {
    const { isCaught, path } = this.explorer.runtime.evaluator;
    if (this.explorer.failures.isExpected) application.demand = 'none';
    else if (application.code && !isCaught && path.length === 0) application.demand = 'certain';
    application.startedAt ??= this.explorer.tick();
  }

  private onRegistry(registry: Registry, name: string, call: Call): Value {
    const { args, span } = call;
    const [first = UNDEFINED] = args;
    if (/^(bind|rebind|put|putIfAbsent|bindAsPrototype)$/.test(name)) {
      const type = literalOf(args[1]);
      const isTyped = type !== undefined && args.length > 2;
      const bean = (isTyped ? args[2] : args[1]) ?? UNDEFINED;
      const known =
        isTyped && !classOfValue(bean)?.isInWorkspace ? unknown('it is made at run time', span, type) : bean;
      this.explorer.bind(registry, first, known, span);
    } else if (name === 'addRegistry' || name === 'addBeanRepository' || name === 'putAll') {
      this.delegate(registry, call);
    } else if (name === 'unbind' || name === 'remove') {
      const at = registry.beans.findLastIndex(({ aliases }) => aliases?.[0] === stringOf(first));
      if (at >= 0 && this.explorer.runtime.evaluator.path.length === 0 && !this.explorer.hasStarted(registry))
        registry.beans.splice(at, 1);
    } else if (/^lookup(ByName(AndType)?)?$/.test(name)) {
      return this.lookUp(registry, stringOf(first), args[1], span);
    }
    return unknown(`it depends on what ${name} returns`, span);
  }

  private lookUp(registry: Registry, beanName: string | undefined, type: Value | undefined, span: Span): Value {
    const application = this.explorer.applications.find((one) => one.registry === registry);
    if (application && beanName !== undefined) {
      const { uses } = addConsumer(application, `lookup of ${beanName}`, span);
      uses.push({ key: nameKey(beanName), beanName, span, via: 'lookup', optional: true });
    }
    return unknown('it comes from the registry', span, literalOf(type));
  }

  /** A template makes an endpoint when it first sends to it. */
  private template(application: Application, span: Span): Handle {
    const references = new References((name) => this.explorer.java.classNamed(name, application.sourceSet));
    const consumer = lazy(() => addConsumer(application, 'ProducerTemplate', span));
    const handle: Handle = {
      kind: 'handle',
      invoke: (name, { items: [first, second], span: callSpan }) => {
        const uri = (name === 'to' || second) && !name.startsWith('with') ? stringOf(first?.value) : undefined;
        for (const use of first && uri ? references.inUri(uri, first.span) : [])
          consumer().uses.push({ ...use, demand: 'possible' });
        return name === 'to' || name.startsWith('with') ? handle : unknown('it is the reply to a message', callSpan);
      },
    };
    return handle;
  }

  private onContext(application: Application, name: string, call: Call): Value {
    const { explorer } = this;
    const [first = UNDEFINED] = call.args;
    this.noteCallback(application, name, call);
    if (/^(addRoutes|addRoutesConfigurations|start)$/.test(name) && explorer.canBindOnContext(application)) {
      application.bindingSites.push({ call, method: 'getRegistry().bind' });
    }
    switch (name) {
      case 'getRegistry':
        return this.registry(application.registry);
      case 'adapt':
      case 'getCamelContextExtension':
        return this.context(application);
      case 'createProducerTemplate':
      case 'createFluentProducerTemplate':
        return this.template(application, call.span);
      case 'setRegistry':
      case 'setJndiContext':
        this.delegate(application.registry, call);
        break;
      case 'addRoutes':
      case 'addRoutesConfigurations':
        explorer.addRoutes(application, first, call.span);
        break;
      case 'start':
        this.start(application);
        break;
      default:
    }
    return unknown(`it depends on what ${name} returns`, call.span);
  }
}
