import { type Compilation, debugOptionIn } from '../compilation';
import { KotlinSettings } from '../kotlin-options';
import { compareVersions } from '../versions';
import { kotlinPluginName, readKotlinSettings } from './kotlin';
import { flatten } from './script';
import { argumentsOf, type Command, KOTLIN_PLUGIN } from './statements';
import { knownText, type Scope } from './values';

export const BOOT_PLUGIN = 'org.springframework.boot';

/** Like Kotlin's own, plugins that pass the compiler no option of note, make no war, and add sources only under `src` and `build`. */
const PLAIN_PLUGINS = new Set([
  ...['java', 'java-library', 'java-platform', 'java-test-fixtures', 'jvm-test-suite', 'application', 'base', 'war'],
  ...['groovy', 'scala', 'antlr', 'distribution', 'maven', 'maven-publish', 'ivy-publish', 'signing', 'idea'],
  ...['eclipse', 'eclipse-wtp', 'checkstyle', 'pmd', 'jacoco', 'project-report', 'version-catalog'],
  BOOT_PLUGIN,
  ...['com.android.application', 'com.android.library', 'com.android.dynamic-feature', 'com.android.test'],
  ...['com.google.dagger.hilt.android', 'dagger.hilt.android.plugin', 'com.google.devtools.ksp'],
  'io.spring.dependency-management',
  'io.spring.javaformat',
  'io.spring.nohttp',
  'io.freefair.lombok',
  'com.diffplug.spotless',
  'com.github.ben-manes.versions',
  'com.github.johnrengelman.shadow',
  'com.github.spotbugs',
  'com.google.cloud.tools.jib',
  'com.google.protobuf',
  'com.gradle.develocity',
  'com.gradle.enterprise',
  'com.gradleup.shadow',
  'net.ltgt.errorprone',
  'org.cyclonedx.bom',
  'org.graalvm.buildtools.native',
  'org.gradle.toolchains.foojay-resolver-convention',
  'org.sonarqube',
]);

export function isPlainPlugin(id: string): boolean {
  return kotlinPluginName(id) !== undefined || PLAIN_PLUGINS.has(id.replace(/^org\.gradle\.(?=[^.]+$)/, ''));
}

interface Options {
  readonly passed: string[];
  isUncertain: boolean;
}

/** Collects what one project's scripts say about how it is compiled. */
export class GradleCompilation {
  readonly plugins = new Set<string>();
  readonly kotlin = new KotlinSettings();
  /** Code that cannot be read configures the project. */
  isOpaque = false;
  hasComputedFolders = false;
  private readonly mentions: string[] = [];
  private readonly main: Options = { passed: [], isUncertain: false };
  private readonly test: Options = { passed: [], isUncertain: false };

  get hasUnreadCode(): boolean {
    return this.isOpaque || ![...this.plugins].every(isPlainPlugin);
  }

  /** `path` has the names of the blocks around the statement, and then its own. */
  read(command: Command, path: readonly string[], scope: Scope): void {
    readKotlinSettings(command, path, scope, this.kotlin);
    const tokens = flatten([...command.links.flatMap(({ call }) => call ?? []), ...command.rest]);
    const texts = tokens.flatMap((token) => (token.kind === 'string' ? token.text : []));
    if (!path.includes('dependencies'))
      this.mentions.push(...texts, ...command.names.filter((name) => name.includes('.')));
    if (path.at(-1) === 'source' && path.some((name) => /^compile\w*Java$|^withType$/.test(name)))
      this.hasComputedFolders ||= argumentsOf(command, scope).map(knownText).includes(undefined);

    const passed = texts.filter((text) => text === '-parameters' || /^-g(:|$)/.test(text));
    const setsArguments = path.includes('compilerArgs');
    let isUncertain = path.includes('compilerArgumentProviders');
    if (setsArguments) {
      const tokens = command.argumentTokens.filter(({ text }) => text !== '<<');
      const values = argumentsOf({ ...command, argumentTokens: tokens }, scope).map(knownText);
      passed.push(...values.filter((value) => value !== undefined));
      isUncertain ||= values.includes(undefined) || path.some((name) => name.startsWith('remove'));
    } else if (path.includes('options') && /^(debug|isDebug|debugLevel)$/.test(path.at(-1) ?? '')) {
      const [value] = command.argumentTokens;
      if (value?.kind === 'string') passed.push(`-g:${value.text}`);
      else if (value?.text === 'false') passed.push('-g:none');
      else isUncertain = value?.text !== 'true';
    } else if (passed.length === 0 && !isUncertain) return;
    else isUncertain = true;
    isUncertain ||= passed.length > 0 && (path.includes('if') || path.includes('else'));

    const isFor = (task: string): boolean => path.includes(task) || texts.includes(task);
    for (const options of isFor('compileTestJava')
      ? [this.test]
      : isFor('compileJava')
        ? [this.main]
        : [this.main, this.test]) {
      if (isUncertain) options.isUncertain = true;
      else options.passed.push(...passed);
    }
  }

  /** `isConfiguredUnseen`: by unread code of the settings or of an enclosing project. */
  result(test: boolean, isConfiguredUnseen: boolean, pluginVersions: ReadonlyMap<string, string>): Compilation {
    const bootVersion = pluginVersions.get(BOOT_PLUGIN);
    const kotlinVersion = [...pluginVersions].find(([id]) => `${id}.`.startsWith(`${KOTLIN_PLUGIN}.`))?.[1];
    const { passed, isUncertain } = test ? this.test : this.main;
    const isRead = !isConfiguredUnseen && !this.hasUnreadCode;
    const isCertain = isRead && !isUncertain;
    const byBoot = this.plugins.has(BOOT_PLUGIN) && (!bootVersion || compareVersions(bootVersion, '2') >= 0);
    return {
      keepsParameterNames: byBoot || passed.includes('-parameters') || (isCertain ? false : undefined),
      keepsDebugInformation: debugOptionIn(passed) ?? (isCertain || undefined),
      packaging: this.plugins.has('war') || this.plugins.has('org.gradle.war') ? 'war' : isRead ? 'jar' : undefined,
      hasKnownFolders: isRead && !this.hasComputedFolders,
      mentions: this.mentions,
      kotlin: this.kotlin.result(kotlinVersion, isRead),
    };
  }
}
