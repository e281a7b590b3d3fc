import {
  Access,
  type ClassFile,
  type CompiledAnnotation,
  type ElementValue,
} from '../../src/languages/jvm/libraries/class-file';
import type { Jar } from '../../src/languages/jvm/libraries/jar';
import type { ClassSummary } from '../../src/languages/jvm/libraries/summary';
import { cached, reachable } from '../../src/model/collections';

const BEAN = 'Lorg/springframework/context/annotation/Bean;';
const LIST_FILE = /^META-INF\/(spring\.factories|spring\/.*\.imports)$/;
/** Spring runs their code to find more definitions. */
const DEFINES_IN_CODE =
  /\/(ImportSelector|ImportBeanDefinitionRegistrar|BeanRegistrar|BeanDefinitionRegistryPostProcessor|ApplicationContextInitializer)$/;
/** Applications make beans of these libraries' classes, so each keeps its supertypes. */
const MUCH_USED =
  /^org\.springframework(:spring-(beans|context.*|core|jdbc|jms|messaging|orm|tx|web.*)|\.(security|kafka|amqp|retry):.*|\.boot:spring-boot|\.data:spring-data-(commons|jpa|redis))$/;

export interface OpenLibrary {
  readonly name: string;
  readonly jar: Jar;
}

export function listFilesOf(jar: Jar): string[] {
  return [...jar.entries()].filter((entry) => LIST_FILE.test(entry));
}

/** Chooses the classes of a class path that auto-configurations and their beans' types need, and the parts of each. */
export class Trimming {
  readonly kept = new Map<string, ClassSummary>();
  /** Named by an annotation, but in no jar. */
  readonly lacks = new Set<string>();
  private readonly holders = new Map<string, OpenLibrary>();
  private readonly files = new Map<string, ClassFile | undefined>();
  private readonly followed = new Set<string>();

  constructor(libraries: readonly OpenLibrary[]) {
    for (const library of libraries.toReversed())
      for (const entry of library.jar.entries())
        if (entry.endsWith('.class')) this.holders.set(entry.slice(0, -6), library);
    for (const { name, jar } of libraries) {
      const listed = listFilesOf(jar).flatMap(
        (entry) => jar.text(entry)?.match(/[\w.$]+\.[\w$]*Configuration\b|[\w.$]+Initializer\b/g) ?? [],
      );
      for (const one of listed) this.follow(one.replaceAll('.', '/'));
      for (const entry of name.includes('spring') ? jar.entries() : []) {
        const file = /^[^$-]*\.class$/.test(entry) ? this.fileOf(entry.slice(0, -6)) : undefined;
        if (file && isConfiguration(file)) this.follow(file.name);
        else if (file && MUCH_USED.test(name) && mayBeBean(file)) this.keep(file.name);
      }
    }
  }

  /** Each bean method of the kept classes. */
  *beans(): Iterable<{ library: string; type: string; names: string[] }> {
    for (const [className, { methods = [], access }] of this.kept) {
      for (const { name, descriptor, annotations } of access & Access.annotation ? [] : methods) {
        const values = annotations.filter((one) => one.descriptor === BEAN).flatMap(({ values }) => values);
        const aliases = values
          .filter(([key]) => key === 'name' || key === 'value')
          .flatMap(([, value]) => namesIn(value));
        const library = this.holders.get(className)?.name ?? '';
        yield { library, type: classesIn(descriptor)[0] ?? '', names: aliases.length > 0 ? aliases : [name] };
      }
    }
  }

  private fileOf(name: string): ClassFile | undefined {
    return cached(this.files, name, () => this.holders.get(name)?.jar.classFile(name));
  }

  /** With its supertypes only. */
  private keep(name: string): void {
    const file = this.kept.has(name) ? undefined : this.fileOf(name);
    if (!file) return;
    const supertypes = [file.superclass ?? 'java/lang/Object', ...file.interfaces];
    const signature = file.signature ?? supertypes.map((one) => `L${one};`).join('');
    const access = (file.innerClasses.find((inner) => inner.name === name) ?? file).access;
    this.kept.set(name, { access, signature: signature === 'Ljava/lang/Object;' ? undefined : signature });
    for (const other of [...supertypes, name.replace(/\$[^$]*$/, '')]) this.keep(other);
  }

  /** With all that Spring reads in it, and all that leads to. */
  private follow(name: string): void {
    const file = this.followed.has(name) ? undefined : this.fileOf(name);
    if (!file) return;
    this.followed.add(name);
    this.keep(name);
    const annotations = this.significant(file.annotations);
    const methods = file.methods
      .filter((method) => (file.access & Access.annotation ? file.name.includes('spring') : isBeanMethod(method)))
      .map(({ access, name, descriptor, signature, annotations, defaultValue }) => ({
        access,
        name,
        descriptor: withoutParameters(descriptor),
        signature: signature && withoutParameters(signature),
        annotations: this.significant(annotations),
        defaultValue,
      }));
    const links = this.holders.get(name)?.jar.linksOf(name);
    const members = links?.members.filter((member) => isConfiguration(this.fileOf(`${name}$${member}`))) ?? [];
    const mentions = this.definesInCode(name) ? links?.namesInCode() : undefined;
    this.kept.set(name, {
      ...(this.kept.get(name) as ClassSummary),
      ...(annotations.length > 0 && { annotations }),
      ...(methods.length > 0 && { methods }),
      ...(members.length > 0 && { members }),
      mentions,
    });

    for (const other of [...this.supertypesOf(name), ...members.map((member) => `${name}$${member}`)])
      this.follow(other);
    for (const annotation of [...annotations, ...methods.flatMap((method) => method.annotations)])
      this.followAnnotation(annotation);
    const types = methods.flatMap(({ signature, descriptor }) => classesIn(signature ?? descriptor));
    for (const type of types) this.follow(type);
    // A bean method may construct a subtype of what it declares.
    for (const made of methods.some(isBeanMethod) ? file.mentionedClasses() : [])
      if (this.ancestorsOf(made).some((one) => !one.endsWith('/Object') && types.includes(one))) this.keep(made);
    for (const mentioned of (mentions ?? []).map(binaryNameOf)) {
      if (isConfiguration(this.fileOf(mentioned)) || this.definesInCode(mentioned)) this.follow(mentioned);
      else this.keep(mentioned);
    }
  }

  private followAnnotation({ descriptor, values }: CompiledAnnotation): void {
    for (const type of classesIn(descriptor)) this.follow(type);
    const isAboutClasses = /OnClass|OnMissingClass/.test(descriptor);
    for (const named of values
      .flatMap(([, value]) => namesIn(value))
      .filter((text) => /^[\w$]+([./][\w$]+)+$/.test(text))) {
      const className = named.includes('/') ? named : binaryNameOf(named);
      if (!isAboutClasses) this.follow(className);
      else if (this.holders.has(className)) this.keep(className);
      else this.lacks.add(className.replace(/[/$]/g, '.'));
    }
  }

  private significant(annotations: readonly CompiledAnnotation[]): CompiledAnnotation[] {
    return annotations.filter(
      (annotation) =>
        isOfSpring(annotation) || this.fileOf(classesIn(annotation.descriptor)[0] ?? '')?.annotations.some(isOfSpring),
    );
  }

  private definesInCode(name: string): boolean {
    return this.ancestorsOf(name).some((one) => DEFINES_IN_CODE.test(one));
  }

  private ancestorsOf(name: string): string[] {
    return [...reachable([name], (one) => this.supertypesOf(one))];
  }

  private supertypesOf(name: string): string[] {
    const file = this.fileOf(name);
    return file ? [...(file.superclass ? [file.superclass] : []), ...file.interfaces] : [];
  }
}

function isOfSpring({ descriptor }: CompiledAnnotation): boolean {
  return /^L(org\/springframework\/(?!aot|lang)|(javax|jakarta)\/inject\/|java\/lang\/annotation\/Inherited)/.test(
    descriptor,
  );
}

function isBeanMethod({ annotations }: { annotations: readonly CompiledAnnotation[] }): boolean {
  return annotations.some(({ descriptor }) => descriptor === BEAN);
}

/** Or a component, a member of a nested condition, or an annotation that is composed of Spring's. */
function isConfiguration(file: ClassFile | undefined): boolean {
  const isMark = (one: CompiledAnnotation): boolean => isOfSpring(one) || one.descriptor.includes('/Conditional');
  return file !== undefined && (file.annotations.some(isMark) || file.methods.some(isBeanMethod));
}

function mayBeBean({ access, name }: ClassFile): boolean {
  return (
    (access & (Access.public | Access.annotation | Access.enum)) === Access.public &&
    !/(Exception|Utils|Event|Hints)$/.test(name)
  );
}

function namesIn(value: ElementValue): string[] {
  if (value.kind === 'array') return value.items.flatMap(namesIn);
  if (value.kind === 'annotation') return value.annotation.values.flatMap(([, inner]) => namesIn(inner));
  if (value.kind === 'class') return classesIn(value.descriptor);
  return value.kind === 'constant' && typeof value.value === 'string' ? [value.value] : [];
}

function classesIn(signature: string): string[] {
  return [...signature.matchAll(/L([\w$]+\/[\w$/]+)/g)].map(([, name = '']) => name);
}

function withoutParameters(signature: string): string {
  return signature.replace(/\(.*\)/, '()').replace(/\^.*/, '');
}

/** `a.b.Outer.Inner` as `a/b/Outer$Inner`. */
function binaryNameOf(qualifiedName: string): string {
  return qualifiedName.replace(/(?<=\.[A-Z][\w$]*)\./g, '$').replaceAll('.', '/');
}
