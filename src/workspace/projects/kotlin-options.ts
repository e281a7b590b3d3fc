import type { KotlinOptions } from '../types';
import { compareVersions } from './versions';

export type KotlinPlugin = 'allOpen' | 'noArg';

const inBoth = (...names: string[]): string[] => names.flatMap((name) => [`javax.${name}`, `jakarta.${name}`]);
const ENTITIES = inBoth('persistence.Entity', 'persistence.Embeddable', 'persistence.MappedSuperclass');

/** The annotations that the presets of the all-open and no-arg plugins stand for. */
const PRESETS: ReadonlyMap<string, readonly string[]> = new Map([
  [
    'spring',
    [
      'stereotype.Component',
      'transaction.annotation.Transactional',
      'scheduling.annotation.Async',
      'cache.annotation.Cacheable',
      'boot.test.context.SpringBootTest',
      'validation.annotation.Validated',
    ].map((name) => `org.springframework.${name}`),
  ],
  ['quarkus', inBoth('enterprise.context.ApplicationScoped', 'enterprise.context.RequestScoped')],
  [
    'micronaut',
    ['Around', 'Introduction', 'InterceptorBinding', 'InterceptorBindingDefinitions'].map(
      (name) => `io.micronaut.aop.${name}`,
    ),
  ],
  ['jpa', ENTITIES],
]);

/** Collects what a build of any kind tells the Kotlin compiler. */
export class KotlinSettings {
  languageVersion?: string;
  isCertain = true;
  readonly arguments: string[] = [];
  private readonly annotations = { allOpen: new Set<string>(), noArg: new Set<string>() };
  private hasJpaPlugin = false;

  /** By the last word of the plugin's name, which Gradle and Maven share. */
  addPlugin(name: string): void {
    if (name === 'spring') this.addPreset('allOpen', name);
    if (name === 'jpa') this.addPreset('noArg', name);
    this.hasJpaPlugin ||= name === 'jpa';
  }

  addPreset(plugin: KotlinPlugin, preset: string | undefined): void {
    for (const annotation of PRESETS.get(preset ?? '') ?? [undefined]) this.addAnnotation(plugin, annotation);
  }

  /** Undefined stands for one that cannot be read. */
  addAnnotation(plugin: KotlinPlugin, annotation: string | undefined): void {
    if (annotation === undefined) this.isCertain = false;
    else this.annotations[plugin].add(annotation);
  }

  result(compilerVersion: string | undefined, isRead: boolean): KotlinOptions {
    const opensEntities = this.hasJpaPlugin && compareVersions(compilerVersion ?? '0', '2.3.20') >= 0;
    return {
      languageVersion: /^\d+\.\d+/.exec(this.languageVersion ?? compilerVersion ?? '')?.[0],
      arguments: this.arguments,
      allOpen: [...this.annotations.allOpen, ...(opensEntities ? ENTITIES : [])],
      noArg: [...this.annotations.noArg],
      isCertain: isRead && this.isCertain,
    };
  }
}
