import type { Generator } from '../judge';

const INTERFACES = ['Port0', 'Port1', 'Port2', 'Store<String>', 'Store<Integer>'];
const LOOSE_TYPES = ['Store<? extends Number>', 'Store<?>', 'Store<Number>', 'Store'];
const QUALIFIERS = [
  '@Red',
  '@Blue',
  '@Tag(value = "a", note = "x")',
  '@Tag(value = "a", note = "y")',
  '@Tag("b")',
  '@Default',
];
const SCOPES = ['@Dependent', '@Dependent', '@ApplicationScoped', '@ApplicationScoped', '@RequestScoped', '@Service'];

interface Need {
  type: string;
  qualifiers: string[];
  via: 'field' | 'constructor' | 'setter' | 'observer';
  wrapper?: 'Instance' | 'Provider';
}

interface Producer {
  type: string;
  annotations: string[];
  isStatic: boolean;
  needs: Need[];
}

interface Part {
  name: string;
  annotations: string[];
  isFinal: boolean;
  /** `beans.xml` lists it as an alternative. */
  isListed: boolean;
  parent?: string;
  port?: string;
  needs: Need[];
  producer?: Producer;
}

interface Plan {
  mode: 'all' | 'annotated';
  parts: Part[];
}

function plan(random: () => number): Plan {
  const chance = (share: number) => random() < share;
  const pick = <T>(items: T[]) => items[Math.floor(random() * items.length)]!;
  const maybe = (share: number, ...items: string[]) => (chance(share) ? [pick(items)] : []);
  const qualifiers = () => [...maybe(0.45, ...QUALIFIERS), ...maybe(0.1, '@Named')];
  const isQualifier = (annotation: string) => QUALIFIERS.includes(annotation);

  const parts: Part[] = [];
  for (let index = 0, count = 3 + Math.floor(random() * 5); index < count; index++) {
    const parent = chance(0.2)
      ? parts.find((one) => !one.isFinal && !parts.some((other) => other.parent === one.name))
      : undefined;
    const isAlternative = chance(0.2);
    const canSpecialize =
      parent && !parent.annotations.includes('@Vetoed') && parent.annotations.some((one) => SCOPES.includes(one));
    const specializes = canSpecialize && !parent.annotations.some((one) => one.startsWith('@Typed')) && chance(0.5);
    const name = `Part${index}`;
    parts.push({
      name,
      annotations: [
        ...(chance(0.88) ? [pick(SCOPES)] : maybe(0.5, '@Singleton')),
        ...qualifiers().filter((one) => !specializes || one !== '@Named'),
        ...(isAlternative ? ['@Alternative', ...maybe(0.6, '@Priority(1)', '@Priority(2)')] : []),
        ...(specializes ? ['@Specializes'] : maybe(0.05, '@Vetoed', `@Typed(${name}.class)`)),
      ],
      isFinal: chance(0.06),
      isListed: isAlternative && chance(0.3),
      parent: parent?.name,
      port: !parent && chance(0.75) ? pick(INTERFACES) : undefined,
      needs: [],
      producer: chance(0.25)
        ? {
            type: pick(INTERFACES),
            annotations: [...qualifiers(), ...maybe(0.3, '@ApplicationScoped')],
            isStatic: chance(0.3),
            needs: [],
          }
        : undefined,
    });
  }

  /** Most ask for a bean that comes earlier, as it is declared. */
  function need(index: number, via: Need['via']): Need {
    const target = pick(chance(0.8) && index > 0 ? parts.slice(0, index) : parts);
    const producer = chance(0.5) ? target.producer : undefined;
    const type = producer?.type ?? (chance(0.5) ? target.port : undefined) ?? target.name;
    const fitting = (producer ?? target).annotations.filter(isQualifier);
    return {
      type: type.startsWith('Store') && chance(0.3) ? pick(LOOSE_TYPES) : type,
      qualifiers: chance(0.9) ? fitting : maybe(0.8, ...QUALIFIERS, '@Any', `@Named("part${index}")`),
      via,
      wrapper: chance(0.25) ? pick(['Instance', 'Provider'] as const) : undefined,
    };
  }
  parts.forEach((part, index) => {
    const hasHeir = parts.some(({ parent }) => parent === part.name);
    const ways: Need['via'][] = ['field', 'field', 'setter', 'observer', hasHeir ? 'field' : 'constructor'];
    for (let count = index && Math.floor(random() * 2.4); count > 0; count--) part.needs.push(need(index, pick(ways)));
    if (part.producer && chance(0.4)) part.producer.needs.push(need(index, 'setter'));
  });
  return { mode: chance(0.3) ? 'all' : 'annotated', parts };
}

function variable({ type, qualifiers, wrapper }: Need, name: string) {
  return [...qualifiers, wrapper ? `${wrapper}<${type}>` : type, name].join(' ');
}

function parameters(needs: Need[]) {
  const lines = needs.map(
    (need, index) => `\n      ${variable(need, `p${index}`)}${index < needs.length - 1 ? ',' : ''} // resolves: ?`,
  );
  return `${lines.join('')}\n  `;
}

function classOf({ name, annotations, isFinal, parent, port, needs, producer }: Part) {
  const built = needs.filter(({ via }) => via === 'constructor');
  const members = needs.flatMap((need, index) => {
    if (need.via === 'field') return `@Inject ${variable(need, `field${index}`)}; // resolves: ?`;
    if (need.via === 'setter') return `@Inject void set${name}${index}(${parameters([need])}) {}`;
    return need.via === 'observer' ? `void on${name}${index}(@Observes Sale sale,${parameters([need])}) {}` : [];
  });
  if (built.length > 0) members.push(`@Inject ${name}(${parameters(built)}) {}`);
  if (producer) {
    const modifiers = ['@Produces', ...producer.annotations, ...(producer.isStatic ? ['static'] : [])].join(' ');
    members.push(`${modifiers} ${producer.type} make${name}(${parameters(producer.needs)}) { return null; }`);
  }
  const header = `${isFinal ? 'final ' : ''}class ${name}${parent ? ` extends ${parent}` : ''}${port ? ` implements ${port}` : ''}`;
  return `${annotations.join(' ')}\n${header} {\n${members.map((member) => `  ${member}\n`).join('')}}\n`;
}

function write({ mode, parts }: Plan) {
  // Weld refuses to select a class that it does not discover.
  const isDiscovered = ({ annotations }: Part) =>
    annotations.some((one) => SCOPES.includes(one)) && !annotations.includes('@Vetoed');
  const listed = parts
    .filter((part) => part.isListed && isDiscovered(part))
    .map(({ name }) => `<class>shop.${name}</class>`);
  return `about: A generated program.
container: weld 5.1.6.Final
-- pom.xml --
<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>shop</groupId>
  <artifactId>shop</artifactId>
  <version>1</version>
  <dependencies>
    <dependency>
      <groupId>org.jboss.weld.se</groupId>
      <artifactId>weld-se-core</artifactId>
      <version>5.1.6.Final</version>
    </dependency>
  </dependencies>
</project>
-- src/main/resources/META-INF/beans.xml --
<beans xmlns="https://jakarta.ee/xml/ns/jakartaee" version="4.0" bean-discovery-mode="${mode}">
  ${listed.length > 0 ? `<alternatives>${listed.join('')}</alternatives>` : ''}
</beans>
-- src/main/java/shop/Main.java --
package shop;

import jakarta.annotation.Priority;
import jakarta.enterprise.context.*;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.*;
import jakarta.enterprise.inject.se.SeContainerInitializer;
import jakarta.enterprise.util.Nonbinding;
import jakarta.inject.*;
import java.lang.annotation.*;

public class Main {
  public static void main(String[] args) {
    SeContainerInitializer.newInstance().initialize().close();
  }
}

@Qualifier @Retention(RetentionPolicy.RUNTIME) @interface Red {}
@Qualifier @Inherited @Retention(RetentionPolicy.RUNTIME) @interface Blue {}
@Qualifier @Retention(RetentionPolicy.RUNTIME) @interface Tag { String value(); @Nonbinding String note() default ""; }
@Stereotype @ApplicationScoped @Retention(RetentionPolicy.RUNTIME) @interface Service {}
interface Port0 {}
interface Port1 {}
interface Port2 extends Port1 {}
interface Store<T> {}
interface Sale {}

${parts.map(classOf).join('\n')}`;
}

function smaller({ mode, parts }: Plan): Plan[] {
  const without = <T>(items: T[]) => items.map((_, index) => items.toSpliced(index, 1));
  const isUsed = ({ name }: Part) =>
    parts.some(
      (part) =>
        part.parent === name || [...part.needs, ...(part.producer?.needs ?? [])].some(({ type }) => type === name),
    );
  const variants = (part: Part): Part[] => [
    ...without(part.needs).map((needs) => ({ ...part, needs })),
    ...without(part.annotations).map((annotations) => ({
      ...part,
      annotations,
      isListed: part.isListed && annotations.includes('@Alternative'),
    })),
    ...(part.producer ? [{ ...part, producer: undefined }] : []),
  ];
  return [
    ...parts.flatMap((part, index) => (isUsed(part) ? [] : [parts.toSpliced(index, 1)])),
    ...parts.flatMap((part, index) => variants(part).map((variant) => parts.with(index, variant))),
  ].map((fewer) => ({ mode, parts: fewer }));
}

export const generator: Generator<Plan> = { plan, write, smaller };
