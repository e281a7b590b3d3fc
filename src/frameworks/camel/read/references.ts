import { HOLE } from '../../../evaluator/values';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { Span } from '../../../model/span';
import { type Use, nameKey, typeKey } from '../model';
import { LIBRARIES } from '../libraries';

/** Options of a step, in any DSL, whose value is the name of a bean. */
const BEAN_OPTION =
  /^(aggregationStrategy|aggregationRepository|idempotentRepository|messageIdRepository|strategy|onPrepare|routePolicy)(Ref)?$/;
const BEAN_IN_SIMPLE = /\$(?:simple)?\{bean:([\w$-]+)(?=[.?:}])/g;

/** Turns the strings of routes into uses of the registry. `find` gives the class that a qualified name means. */
export class References {
  constructor(private readonly find: (qualifiedName: string) => JavaClass) {}

  byName(written: string, span: Span, more: Partial<Use> = {}): Use {
    const [, prefix, name = written] = /^#?(bean|class|type):(.*)$/s.exec(written) ?? /^(#)(.*)$/s.exec(written) ?? [];
    if (isComputed(name)) {
      return {
        key: nameKey(name),
        span,
        via: 'lookup',
        ...more,
        excuse: 'the name is known only at run time',
      };
    }
    if (prefix === 'class' || prefix === 'type')
      return this.byClassName(name, span, { ...more, isCall: prefix === 'class' || more.isCall });
    return { key: nameKey(name), beanName: name, span, via: 'lookup', ...more };
  }

  byClassName(name: string, span: Span, more: Partial<Use> = {}): Use {
    return isComputed(name)
      ? this.byName(name, span, more)
      : byType(this.find(name.replace(/[(#].*/s, '')), span, more);
  }

  /** A use, if a step's option of this name takes a bean. */
  inOption(option: string, value: string, span: Span): Use[] {
    if (/^executorService(Ref)?$/.test(option))
      return [this.byName(value, span, { excuse: 'it may name a thread pool profile' })];
    if (/^(un)?marshal$/.test(option))
      return [this.byName(value, span, { excuse: 'it may name a data format of a library' })];
    if (option === 'policy' || option === 'transacted')
      return [this.byName(value, span, { isInfrastructure: true, demand: 'possible' })];
    return BEAN_OPTION.test(option) ? value.split(',').map((name) => this.byName(name.trim(), span)) : [];
  }

  /** Older versions look up `${bean:name}` only when the expression is first needed. */
  inExpression(text: string, span: Span, isLate = true): Use[] {
    return Array.from(text.matchAll(BEAN_IN_SIMPLE), ([, name = '']) =>
      this.byName(name, span, { demand: isLate ? 'possible' : undefined }),
    );
  }

  inUri(uri: string, span: Span): Use[] {
    const [, scheme = '', path = '', query = ''] = /^\s*([\w-]+):(?:\/\/)?([^?]*)\??(.*)$/s.exec(uri) ?? [];
    const options = new Map(
      query
        .replace(/RAW(\(.*?\)|\{.*?\})(?=&|$)/g, '')
        .split('&')
        .map((pair) => {
          const [name = '', ...value] = pair.split('=');
          return [name.trim(), value.join('=').trim()];
        }),
    );
    const isLate = options.get('cache') === 'false' || /^(Prototype|Request)$/.test(options.get('scope') ?? '');
    const inOptions = [...options].flatMap(([name, value]) => this.inUriOption(name, value, span));
    const uses = [...this.inPath(scheme, path.trim(), options, span), ...inOptions];
    return isLate ? uses.map((use) => ({ ...use, demand: 'possible' })) : uses;
  }

  inUriOption(option: string, value: string, span: Span): Use[] {
    if (!/^#(bean:|type:|[\w$.-]+(,|$))/.test(value) || value === '#autowired') return [];
    const isObject = /^#\w+:/.test(value) || LIBRARIES.objectOptions.test(option);
    return value
      .split(',')
      .filter((part) => /^\s*#(?!class:)/.test(part))
      .map((part) => this.byName(part.trim(), span, isObject ? { isInfrastructure: true } : mayBeText(option)));
  }

  private inPath(scheme: string, path: string, options: ReadonlyMap<string, string>, span: Span): Use[] {
    if (path === '') return [];
    if (scheme === 'bean') return [this.byName(path, span, { isCall: true })];
    if (scheme === 'class') return [this.byClassName(path, span, { isCall: true, demand: 'possible' })];
    if (scheme === 'ref') return [this.byName(path, span)];
    if (
      !LIBRARIES.componentsNamingBeans.test(scheme) ||
      (!isComputed(path) && /[:/@]/.test(path)) ||
      options.has('hosts') ||
      options.has('mongoConnection') ||
      options.has('connectionUriString')
    )
      return [];
    const isDefault = /^(dataSource|default)$/.test(path);
    return [
      this.byName(
        path,
        span,
        isDefault
          ? { excuse: 'the component may find its connection by type' }
          : { demand: 'possible', isInfrastructure: true },
      ),
    ];
  }
}

export function byType(type: JavaClass, span: Span, more: Partial<Use> = {}): Use {
  return { key: typeKey(type), type, span, via: 'lookup', ...more };
}

/** The text may be a password that starts with `#`, so the key is named for the option. */
function mayBeText(option: string): Partial<Use> {
  return {
    key: { id: `option ${option}`, label: `option ${option}` },
    excuse: `the option ${option} may take it as plain text`,
  };
}

function isComputed(text: string): boolean {
  return text.includes(HOLE) || /\{\{|\$\{|\$simple\{/.test(text);
}
