import { ABSENT, type Application, type Feature, type Plan } from './plan';
import type { Files, Import, Part, Recipe, Source } from './recipe';

/** Writes a plan out in one framework. A single application holds the library's code itself. */
export function projectOf(recipe: Recipe, plan: Plan): Files {
  const { language } = recipe;
  const isSingle = plan.applications.length === 1;
  const parts = new Map<Application | undefined, Part>(
    plan.applications.map((application) => {
      const name = application.name.toLowerCase();
      return [application, { name, folder: isSingle ? '' : `apps/${name}/`, isLibrary: false }];
    }),
  );
  if (!isSingle) parts.set(undefined, { name: 'core', folder: 'libs/core/', isLibrary: true });
  const first = parts.get(plan.applications[0])!;
  const library = parts.get(undefined) ?? first;

  const contract = (key: string) => (recipe.contract ?? language.contract)(key);
  const sourcesOf = (part: Part, feature: Feature): Source[] =>
    [
      ...feature.services.flatMap((service) => [
        { name: service.name, text: recipe.service(service) },
        ...(service.kind === 'interface' ? [{ name: service.key, text: contract(service.key) }] : []),
      ]),
      { name: feature.module, text: recipe.module(feature) },
    ].map((file) => ({ ...file, part, group: feature.name.toLowerCase() }));
  const sources: Source[] = [
    { part: library, group: 'ports', name: ABSENT, text: contract(ABSENT) },
    ...plan.library.flatMap((feature) => sourcesOf(library, feature)),
    ...plan.applications.flatMap((application) => {
      const part = parts.get(application)!;
      const main = { part, group: '', name: application.name, text: recipe.main(application) };
      return [main, ...application.own.flatMap((feature) => sourcesOf(part, feature))];
    }),
    ...plan.tests.map((test) => ({
      part: first,
      group: test.feature.name.toLowerCase(),
      name: test.name,
      text: recipe.test!(test),
      isTest: true,
    })),
  ];

  const origins = new Map<string, Import['from']>([
    ...Object.entries(recipe.imports).flatMap(([from, names]) => names.split(' ').map((name) => [name, from] as const)),
    ...sources.flatMap((source) => language.declared(source).map((name) => [name, source] as const)),
  ]);
  const importsOf = (source: Source): Import[] =>
    [...new Set(source.text.match(/(?<![\w'"]|\w\.|\)\.)\w+/g))].flatMap((name) => {
      const from = origins.get(name);
      return from && from !== source ? [{ name, from }] : [];
    });
  return Object.fromEntries([
    ...Object.entries(language.buildFiles([...parts.values()], sources, recipe.dependencies)),
    ...sources.map((source) => language.write(source, importsOf(source))),
    ...[...parts].flatMap(([application, { folder }]) =>
      Object.entries(recipe.resources?.(application) ?? {}).map(([path, text]) => [folder + path, text]),
    ),
  ]);
}
