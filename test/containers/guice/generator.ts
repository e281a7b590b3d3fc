import type { Generator } from '../judge';
import {
  type BindingPlan,
  type KeyPlan,
  type NeedPlan,
  type Plan,
  isCollection,
  planProgram,
  smallerPlans,
} from './plan';

const PREAMBLE = `about: A generated program.
container: guice 7.0.0
-- pom.xml --
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>generated</artifactId>
  <version>1.0</version>
  <dependencies>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
      <version>7.0.0</version>
    </dependency>
  </dependencies>
</project>
-- src/main/java/app/Main.java --
package app;

import com.google.inject.*;
import com.google.inject.Module;
import com.google.inject.multibindings.*;
import com.google.inject.name.*;
import com.google.inject.util.Modules;
import java.lang.annotation.*;
import java.util.*;

@BindingAnnotation @Retention(RetentionPolicy.RUNTIME) @interface Blue {}
interface Store<T> {}
class Wires {
  static <T> com.google.inject.binder.LinkedBindingBuilder<T> wire(Binder binder, Key<T> key) {
    return binder.bind(key);
  }
}`;

const SCOPES = { none: '', singleton: '.in(Singleton.class)', eager: '.asEagerSingleton()' };
const indent = (lines: string[]) => lines.map((line) => `  ${line}`);
const annotationOf = ({ qualifier }: KeyPlan) =>
  qualifier ? `${qualifier === 'Blue' ? '@Blue' : `@Named("${qualifier}")`} ` : '';
const qualifierOf = ({ qualifier }: KeyPlan) =>
  qualifier === 'Blue' ? 'Blue.class' : qualifier && `Names.named("${qualifier}")`;
const literalOf = (type: string) => (type.includes('<') ? `new TypeLiteral<${type}>() {}` : `${type}.class`);

class ProgramWriter {
  constructor(private readonly plan: Plan) {}

  write() {
    const { services, bindings, modules } = this.plan;
    return [
      PREAMBLE,
      ...services.flatMap((_, index) => this.service(index)),
      ...bindings.flatMap((binding, index) => (binding.form === 'provider' ? this.providerClass(binding, index) : [])),
      ...modules.flatMap((_, index) => this.module(index)),
      ...this.main(),
      '',
    ].join('\n');
  }

  /** The type that one binding of the key supplies. */
  private elementType({ shape, service }: KeyPlan) {
    const { family } = this.plan.services[service]!;
    if (shape === 'number') return 'Integer';
    return shape === 'class' ? `Impl${service}` : shape === 'generic' ? `Store<Item${family}>` : `Api${family}`;
  }

  private type(key: KeyPlan) {
    const element = this.elementType(key);
    if (key.shape === 'map') return `Map<String, ${element}>`;
    return key.shape === 'set' ? `Set<${element}>` : key.shape === 'optional' ? `Optional<${element}>` : element;
  }

  private key(key: KeyPlan, type = this.type(key)) {
    return `Key.get(${[literalOf(type), qualifierOf(key)].filter(Boolean).join(', ')})`;
  }

  private variable({ key, provider }: NeedPlan, name: string) {
    return `${annotationOf(key)}${provider ? `Provider<${this.type(key)}>` : this.type(key)} ${name}`;
  }

  private parameters(head: string, needs: NeedPlan[], body: string) {
    if (needs.length === 0) return [`${head}() ${body}`];
    return [
      `${head}(`,
      ...needs.map(
        (need, index) =>
          `    ${this.variable(need, `p${index}`)}${index < needs.length - 1 ? ',' : `) ${body}`} // resolves: ?`,
      ),
    ];
  }

  private members(needs: NeedPlan[], prefix: string) {
    return needs.flatMap((need, index) => {
      const inject = need.optional ? '@Inject(optional = true)' : '@Inject';
      return need.via === 'method'
        ? this.parameters(`${inject} void set${prefix}${index}`, [need], '{}')
        : [`${inject} ${this.variable(need, `${prefix}${index}`)}; // resolves: ?`];
    });
  }

  private service(index: number) {
    const { family, singleton, needs } = this.plan.services[index]!;
    const by = (...ways: NeedPlan['via'][]) => needs.filter(({ via }) => ways.includes(via));
    const inherits = by('inherited').length > 0;
    const implementedBy = this.plan.defaults.includes(index) ? `@ImplementedBy(Impl${index}.class) ` : '';
    return [
      ...(family === index ? [`${implementedBy}interface Api${index} {}`, `class Item${index} {}`] : []),
      ...(inherits ? [`abstract class Base${index} {`, ...indent(this.members(by('inherited'), 'base')), '}'] : []),
      `${singleton ? '@Singleton ' : ''}class Impl${index}${inherits ? ` extends Base${index}` : ''}` +
        ` implements Api${family}, Store<Item${family}> {`,
      ...indent([
        ...this.parameters(`@Inject Impl${index}`, by('constructor'), '{}'),
        `Impl${index}(String byHand) {}`,
        ...this.members(by('field', 'method'), 'own'),
      ]),
      '}',
    ];
  }

  private providerClass({ key, target }: BindingPlan, index: number) {
    const type = this.elementType(key);
    const { needs } = this.plan.services[target]!;
    return [
      `class Maker${index} implements Provider<${type}> {`,
      ...indent([
        ...this.parameters(
          `@Inject Maker${index}`,
          needs.filter(({ via }) => via === 'constructor'),
          '{}',
        ),
        ...this.members(
          needs.filter(({ via }) => via !== 'constructor'),
          'own',
        ),
        `public ${type} get() { return new Impl${target}(""); }`,
      ]),
      '}',
    ];
  }

  private providerMethod({ key, target, scope, slot }: BindingPlan, index: number) {
    const marks: Partial<Record<KeyPlan['shape'], string>> = {
      set: '@ProvidesIntoSet',
      map: `@ProvidesIntoMap @StringMapKey("k${slot}")`,
      optional: `@ProvidesIntoOptional(ProvidesIntoOptional.Type.${slot === 0 ? 'DEFAULT' : 'ACTUAL'})`,
    };
    const head = `${marks[key.shape] ?? '@Provides'} ${scope === 'none' ? '' : '@Singleton '}${annotationOf(key)}`;
    const body = `{ return new Impl${target}(""); }`;
    return this.parameters(`${head}${this.elementType(key)} make${index}`, this.plan.services[target]!.needs, body);
  }

  /** The call that starts a binding. */
  private builder({ key, style, slot }: BindingPlan) {
    const type = this.elementType(key);
    const qualifier = qualifierOf(key);
    if (key.shape === 'set') return `Multibinder.newSetBinder(binder, ${this.key(key, type)}).addBinding()`;
    if (key.shape === 'optional') {
      return `OptionalBinder.newOptionalBinder(binder, ${this.key(key, type)}).${slot === 0 ? 'setDefault' : 'setBinding'}()`;
    }
    if (key.shape === 'map') {
      return `MapBinder.newMapBinder(binder, String.class, ${type}.class${qualifier ? `, ${qualifier}` : ''}).addBinding("k" + ${slot})`;
    }
    if (style === 'helper') return `Wires.wire(binder, ${this.key(key)})`;
    if (style === 'key') return `binder.bind(${this.key(key)})`;
    return `binder.bind(${literalOf(type)})${qualifier ? `.annotatedWith(${qualifier})` : ''}`;
  }

  private statement(binding: BindingPlan, index: number) {
    const { form, target, key, style } = binding;
    const scope = SCOPES[binding.scope];
    const builder = this.builder(binding);
    switch (form) {
      case 'provides':
        return [];
      case 'constant':
        return [`binder.bindConstant().annotatedWith(${qualifierOf(key)}).to(${style === 'direct' ? '7' : '"7"'});`];
      case 'untargetted':
        return [`${builder}${scope};`];
      case 'instance':
        return [`${builder}.toInstance(new Impl${target}(""));`];
      case 'provider':
        return [`${builder}.toProvider(Maker${index}.class)${scope};`];
      case 'link':
        return style === 'loop'
          ? [
              `for (Class<? extends ${this.elementType(key)}> each : List.of(Impl${target}.class)) ${builder}.to(each)${scope};`,
            ]
          : [`${builder}.to(Impl${target}.class)${scope};`];
    }
  }

  private exposedKeys(module: number): string[] {
    const inner = this.plan.modules.flatMap(({ installedBy }, index) =>
      installedBy === module ? this.exposedKeys(index) : [],
    );
    const own = this.plan.bindings
      .filter((binding) => binding.module === module && binding.exposed)
      .map(({ key, style }) => this.key(key, key.shape === 'number' && style !== 'direct' ? 'String' : undefined));
    return [...new Set([...own, ...inner])];
  }

  private hasClass(module: number) {
    return (
      this.plan.modules[module]!.kind !== 'lambda' ||
      this.plan.bindings.some((each) => each.module === module && each.form === 'provides')
    );
  }

  private instance(module: number) {
    return this.hasClass(module) ? `new Module${module}()` : `Module${module}.LAMBDA`;
  }

  private module(index: number) {
    const isPrivate = this.plan.modules[index]!.kind === 'private';
    const own = [...this.plan.bindings.entries()].filter(([, { module }]) => module === index);
    const { option } = this.plan;
    const body = indent([
      ...(index === 0 && option && option !== 'production' ? [`binder.${option}();`] : []),
      ...own.flatMap(([number, binding]) => this.statement(binding, number)),
      ...this.plan.modules.flatMap(({ installedBy }, inner) =>
        installedBy === index ? [`binder.install(${this.instance(inner)});`] : [],
      ),
      ...(isPrivate ? this.exposedKeys(index).map((key) => `expose(${key});`) : []),
    ]);
    if (!this.hasClass(index))
      return [`class Module${index} {`, ...indent(['static final Module LAMBDA = binder -> {', ...body, '};']), '}'];
    return [
      `class Module${index} extends ${isPrivate ? 'PrivateModule' : 'AbstractModule'} {`,
      ...indent([
        'protected void configure() {',
        '  Binder binder = binder();',
        ...body,
        '}',
        ...own.flatMap(([number, binding]) =>
          binding.form === 'provides' ? this.providerMethod(binding, number) : [],
        ),
      ]),
      '}',
    ];
  }

  private main() {
    const steps = this.plan.modules.flatMap(({ kind, installedBy }, index) => {
      if (kind === 'child' || installedBy !== undefined) return [];
      return kind === 'override'
        ? [`modules = List.of(Modules.override(modules).with(${this.instance(index)}));`]
        : [`modules.add(${this.instance(index)});`];
    });
    const child = this.plan.modules.findIndex(({ kind }) => kind === 'child');
    return [
      'public class Main {',
      ...indent([
        'public static void main(String[] args) {',
        ...indent([
          'List<Module> modules = new ArrayList<>();',
          ...steps,
          `Injector injector = Guice.createInjector(${this.plan.option === 'production' ? 'Stage.PRODUCTION, ' : ''}modules);`,
          ...(child < 0 ? [] : [`injector = injector.createChildInjector(${this.instance(child)});`]),
          ...this.plan.lookups.map(
            (key) =>
              `injector.getInstance(${key.qualifier || key.shape === 'generic' || isCollection(key) ? this.key(key) : literalOf(this.type(key))}); // resolves: ?`,
          ),
        ]),
        '}',
      ]),
      '}',
    ];
  }
}

export const generator: Generator<Plan> = {
  plan: planProgram,
  write: (plan) => new ProgramWriter(plan).write(),
  smaller: smallerPlans,
};
