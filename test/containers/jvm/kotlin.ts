import path from 'node:path';
import type { Case } from '../../support/case-file';
import { classPathsOf } from './class-path';

const VERSION = '2.4.21';
const PLUGINS = { kapt: 'annotation-processing', allopen: 'allopen-compiler-plugin', noarg: 'noarg-compiler-plugin' };
type Plugin = keyof typeof PLUGINS;

/** The names under `<compilerPlugins>` in a pom. */
const MAVEN_NAMES: Record<string, { plugin: Plugin; preset?: string }> = {
  'all-open': { plugin: 'allopen' },
  spring: { plugin: 'allopen', preset: 'spring' },
  'no-arg': { plugin: 'noarg' },
  jpa: { plugin: 'noarg', preset: 'jpa' },
};

export const hasKotlin = ({ files }: Case) => Object.keys(files).some((file) => file.endsWith('.kt'));

export async function kotlinCompilerJars() {
  const artifacts = ['compiler', ...Object.values(PLUGINS)];
  const libraries = artifacts.map((name) => `org.jetbrains.kotlin:kotlin-${name}-embeddable:${VERSION}`);
  return (await classPathsOf([''], libraries))[0]!.split(path.delimiter);
}

const jarOf = (jars: string[], name: string) => jars.find((jar) => path.basename(jar).startsWith(`kotlin-${name}-`))!;

/** For a pom that names none. */
export const standardLibraryAmong = (jars: string[]) => jarOf(jars, 'stdlib');

const textsOf = (pom: string, name: string) =>
  [...pom.matchAll(new RegExp(`<${name}>\\s*([^<]*?)\\s*</${name}>`, 'g'))].map((found) => found[1]!);

const option = (plugin: string, setting: string) => ['-P', `plugin:org.jetbrains.kotlin.${plugin}:${setting}`];

/** What kotlin-maven-plugin would pass for this pom, in the files that `harness.Build` reads. */
export function kotlinArguments(pom: string, jars: string[]): Record<string, string> {
  const load = (plugin: Plugin) => `-Xplugin=${jarOf(jars, PLUGINS[plugin])}`;
  const plugins = textsOf(pom, 'plugin').flatMap((name) => MAVEN_NAMES[name] ?? []);
  const language = /^2\.\d+/.exec([...textsOf(pom, 'languageVersion'), ...textsOf(pom, 'kotlin.version')][0] ?? '');
  const keepsNames = textsOf(pom, 'javaParameters')[0] === 'true' || pom.includes('spring-boot-starter-parent');
  const kotlinc = [
    ...['-no-stdlib', '-no-reflect', '-nowarn', '-Xdisable-default-scripting-plugin', '-module-name', 'main'],
    ...['-jvm-target', /<(?:maven\.compiler\.(?:release|source)|java\.version)>([\d.]+)</.exec(pom)?.[1] ?? '17'],
    ...(language ? ['-language-version', language[0]] : []),
    ...(keepsNames ? ['-java-parameters'] : []),
    ...textsOf(pom, 'arg').filter((argument) => /^-(X(?!lint)|opt-in|java-parameters|jvm-default)/.test(argument)),
    ...new Set(plugins.map(({ plugin }) => load(plugin))),
    ...plugins.flatMap(({ plugin, preset }) => (preset ? option(plugin, `preset=${preset}`) : [])),
    ...textsOf(pom, 'option').flatMap((written) => {
      const [name = '', setting = ''] = written.split(/:(.*)/);
      return MAVEN_NAMES[name] ? option(MAVEN_NAMES[name].plugin, setting) : [];
    }),
  ];
  // The harness runs the processors on the stubs itself, so that the observer can add its own. Kapt still wants a path for them.
  const kapt = [
    'aptMode=stubs',
    'correctErrorTypes=true',
    `apclasspath=${standardLibraryAmong(jars)}`,
    ...['stubs', 'sources', 'classes'].map((output) => `${output}=$FOLDER/stubs`),
  ].flatMap((setting) => option('kapt3', setting));
  return {
    'kotlinc-arguments': kotlinc.join('\n'),
    ...(textsOf(pom, 'goal').includes('kapt') && { 'kapt-arguments': [load('kapt'), ...kapt].join('\n') }),
  };
}
