import { ABOVE_ROOT, childOf, parentOf, upward } from '../paths';
import type { KotlinOptions } from '../types';
import { childrenAt, textAt, type XmlElement } from '../xml-tree';
import type { BuildFiles } from './build-files';
import { agreed, type Compilation, debugOptionIn } from './compilation';
import type { EffectivePom } from './effective-pom';
import { KotlinSettings } from './kotlin-options';
import { libraryName, type PomFile, type PomPlugin } from './pom-file';
import { compareVersions } from './versions';

/** Parents that are known without their download: they keep the usual folders, and pass `-parameters` from this version on. */
const KNOWN_PARENTS: ReadonlyMap<string, string> = new Map([
  ['org.springframework.boot:spring-boot-starter-parent', '2'],
  ['org.springframework.cloud:spring-cloud-starter-parent', '2020'],
]);
const COMPILER = 'maven-compiler-plugin';
const KOTLIN = 'kotlin-maven-plugin';
const OTHER_COMPILERS = [
  'aspectj-maven-plugin',
  'scala-maven-plugin',
  'tycho-compiler-plugin',
  'takari-lifecycle-plugin',
];
const PACKAGINGS: ReadonlyMap<string, 'jar' | 'war'> = new Map([
  ['jar', 'jar'],
  ['bundle', 'jar'],
  ['war', 'war'],
]);

export function mavenCompilation(pom: EffectivePom, files: BuildFiles, test: boolean): Compilation {
  const plugins = pom.lineage.flatMap((file) => file.plugins);
  const absent = pom.lineage.at(-1)?.parent;
  const since = absent && KNOWN_PARENTS.get(libraryName(absent));
  const options = commandLineOptions(pom, files);
  const isRead =
    (!absent || since !== undefined) &&
    !pom.lineage.some(({ problem }) => problem) &&
    !plugins.some(
      ({ artifact, element, managed }) => !managed && artifact !== KOTLIN && textAt(element, 'extensions') === 'true',
    );
  const isCompilerRead =
    isRead &&
    !options.includes('maven.compiler.') &&
    !plugins.some(({ artifact, managed }) => !managed && OTHER_COMPILERS.includes(artifact));
  const parentVersion = absent && pom.resolve(absent).version;
  const inherited = since && parentVersion && compareVersions(parentVersion, since) >= 0 ? 'true' : undefined;

  // Which profiles are on is not written down, so a fact must hold both with them and without.
  const readings = [false, true].map((withProfiles) => {
    const compilers = plugins.filter(({ artifact, optional }) => artifact === COMPILER && (withProfiles || !optional));
    const settings = compilers.flatMap((plugin) => configurationsOf(plugin, test));
    const setting = (name: string, fromParent?: string): string | undefined => {
      const property = `maven.compiler.${name}`;
      const written =
        settings.map((one) => textAt(one, name)).find(Boolean) ??
        fromParent ??
        pom.lineage
          .map(
            (file) => (withProfiles ? file.profileProperties.get(property) : undefined) ?? ownProperty(file, property),
          )
          .find(Boolean);
      return written && pom.interpolate(written);
    };
    const passed = settings
      .flatMap((one) => argumentsIn(one, test))
      .flatMap((text) => pom.interpolate(text).split(/\s+/));
    const isCertain = isCompilerRead && !passed.some((argument) => /^(\$\{|@)/.test(argument));
    const parameters = setting('parameters', inherited);
    const levels = setting('debuglevel');
    const debug = setting('debug');
    return {
      names:
        passed.includes('-parameters') || parameters === 'true'
          ? true
          : isCertain && !parameters?.includes('${') && (!absent || parentVersion)
            ? false
            : undefined,
      debug:
        debugOptionIn(passed) ??
        (isCertain && !`${debug}${levels}`.includes('${')
          ? debug !== 'false' && (!levels || /vars|all/.test(levels))
          : undefined),
    };
  });

  const packaging = PACKAGINGS.get(pom.own.packaging ?? 'jar');
  const alsoMakesWar = plugins.some(
    ({ artifact, element, managed }) =>
      artifact === 'maven-war-plugin' && !managed && childrenAt(element, 'executions', 'execution').length > 0,
  );
  return {
    keepsParameterNames: agreed(readings.map(({ names }) => names)),
    keepsDebugInformation: agreed(readings.map(({ debug }) => debug)),
    packaging: pom.own.problem || (packaging === 'jar' && alsoMakesWar) ? undefined : packaging,
    hasKnownFolders:
      isRead &&
      pom.lineage.every(({ sourceFolders }) =>
        sourceFolders.every(({ path }) => !pom.interpolate(path).includes('${')),
      ),
    mentions: plugins.flatMap(({ element }) => textsIn(element)).map((text) => pom.interpolate(text)),
    kotlin: kotlinOptions(pom, plugins, isRead),
  };
}

function kotlinOptions(pom: EffectivePom, all: readonly PomPlugin[], isRead: boolean): KotlinOptions | undefined {
  const plugins = all.filter(({ artifact }) => artifact === KOTLIN);
  if (plugins.length === 0) return undefined;
  const holders = plugins.flatMap(({ element }) => [element, ...childrenAt(element, 'executions', 'execution')]);
  const texts = (name: string): string[] =>
    holders
      .flatMap((holder) => childrenAt(holder, 'configuration', name))
      .flatMap(textsIn)
      .map((text) => pom.interpolate(text));
  const known = (text: string | undefined): string | undefined => (text?.includes('${') ? undefined : text);
  const settings = new KotlinSettings();
  for (const name of texts('compilerPlugins')) settings.addPlugin(name);
  for (const option of texts('pluginOptions')) {
    const [, name, key, value] = /^(all-open|spring|no-arg|jpa):(annotation|preset)=(.*)/.exec(option) ?? [];
    const plugin = name === 'no-arg' || name === 'jpa' ? 'noArg' : 'allOpen';
    if (key === 'annotation') settings.addAnnotation(plugin, known(value));
    else if (key === 'preset') settings.addPreset(plugin, value);
  }
  settings.arguments.push(...texts('args'));
  settings.languageVersion = known(
    texts('languageVersion')[0] ?? pom.interpolate('${kotlin.compiler.languageVersion}'),
  );
  const version = plugins.map(({ element }) => textAt(element, 'version')).find(Boolean) ?? '${kotlin.version}';
  return settings.result(known(pom.interpolate(version)), isRead);
}

function ownProperty({ properties, profileProperties }: PomFile, name: string): string | undefined {
  const value = properties.get(name);
  return value === profileProperties.get(name) ? undefined : value;
}

/** That of the execution that compiles these sources comes before the plugin's own. */
function configurationsOf({ element }: PomPlugin, test: boolean): XmlElement[] {
  const goal = test ? 'testCompile' : 'compile';
  const executions = childrenAt(element, 'executions', 'execution').filter(
    (execution) =>
      textAt(execution, 'id') === `default-${goal}` ||
      childrenAt(execution, 'goals', 'goal').some(({ text }) => text.value === goal),
  );
  return [...executions, element].flatMap((holder) => childrenAt(holder, 'configuration'));
}

function argumentsIn(configuration: XmlElement, test: boolean): string[] {
  return configuration.children.flatMap((setting) => {
    const name = test ? setting.name.replace(/^testC/, 'c') : setting.name;
    if (name === 'compilerArguments') return setting.children.map((option) => `-${option.name}`);
    return name === 'compilerArgs' || name === 'compilerArgument' ? textsIn(setting) : [];
  });
}

function textsIn({ text, children }: XmlElement): string[] {
  return children.length > 0 ? children.flatMap(textsIn) : [text.value];
}

function commandLineOptions(pom: EffectivePom, files: BuildFiles): string {
  return [...upward(parentOf(pom.own.file)), ...ABOVE_ROOT]
    .map((folder) => files.text(childOf(folder, '.mvn/maven.config')) ?? '')
    .join('\n');
}
