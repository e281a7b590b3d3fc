import type { KotlinSettings } from '../kotlin-options';
import { flatten } from './script';
import { argumentsOf, type Command } from './statements';
import { knownText, type Scope } from './values';

/** `spring` for both `org.jetbrains.kotlin.plugin.spring` and the older `kotlin-spring`. */
export function kotlinPluginName(id: string): string | undefined {
  return id === 'kotlin' ? 'jvm' : /^(?:org\.jetbrains\.kotlin\.(?:plugin\.)?|kotlin-)(.+)/.exec(id)?.[1];
}

/** `path` has the names of the blocks around the statement, and then its own. */
export function readKotlinSettings(
  command: Command,
  path: readonly string[],
  scope: Scope,
  settings: KotlinSettings,
): void {
  const texts = (): (string | undefined)[] => argumentsOf(command, scope).map(knownText);
  const plugin = path.find((name) => name === 'allOpen' || name === 'noArg');
  const last = path.at(-1) ?? '';
  if (plugin && /^annotations?$/.test(last)) for (const text of texts()) settings.addAnnotation(plugin, text);
  else if (plugin && last === 'preset') for (const text of texts()) settings.addPreset(plugin, text);
  else if (path.includes('freeCompilerArgs')) settings.arguments.push(...texts().filter((text) => text !== undefined));
  else if (path.includes('languageVersion') && path.some((name) => /^(kotlin|compiler)Options$/.test(name))) {
    const written = flatten(command.argumentTokens).map(
      ({ text }) => /^(?:KOTLIN_)?(\d[._]\d+)$/.exec(text ?? '')?.[1],
    );
    settings.languageVersion = written.find(Boolean)?.replace('_', '.') ?? settings.languageVersion;
  }
}
