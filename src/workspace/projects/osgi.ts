import { append, groupBy } from '../../model/collections';
import { parentOf } from '../paths';
import { brokenBuildFile, type BuildFiles, conflictIn, SEES_EVERYTHING } from './build-files';
import type { Module, Modules } from './modules';

interface Clause {
  readonly name: string;
  readonly version?: string;
}

/** Adds a module for each OSGi bundle. What it returns adds their dependencies. */
export function addBundles(files: BuildFiles, modules: Modules): () => void {
  const bundles = files.files('/META-INF/MANIFEST.MF').flatMap((manifest) => {
    const text = (files.text(manifest) ?? '').replace(/(\r\n?|\n) /g, '');
    const name = clausesOf(text, 'Bundle-SymbolicName')[0]?.name;
    // A manifest among the sources is a resource of the Maven or Gradle project around it.
    if (!name || /(^|\/)src\/([^/]+\/resources\/)?META-INF\/MANIFEST\.MF$/.test(manifest)) return [];
    const module = modules.add({ name, directory: parentOf(parentOf(manifest)), build: 'osgi', manifest });
    module.onlyTests = /\.tests?$/.test(name);
    const conflict = conflictIn(files.text(manifest));
    if (conflict) modules.notices.push(brokenBuildFile(manifest, conflict.offset, conflict.reason, SEES_EVERYTHING));
    module.seesEverything = conflict !== undefined;
    return [{ name, text, module }];
  });

  return () => {
    const byName = groupBy(bundles, ({ name }) => name);
    const exporters = new Map<string, Module[]>();
    for (const { text, module } of bundles)
      for (const { name } of clausesOf(text, 'Export-Package')) append(exporters, name, module);

    for (const { text, module } of bundles) {
      for (const { name, version } of [...clausesOf(text, 'Fragment-Host'), ...clausesOf(text, 'Require-Bundle')]) {
        module.main.dependencies.push({
          target: byName.get(name)?.[0]?.module.main ?? { name, version },
          passedOn: true,
        });
      }
      for (const { name } of clausesOf(text, 'Import-Package')) {
        for (const exporter of exporters.get(name) ?? []) module.main.sees(exporter.main);
      }
      module.seesEverything ||= clausesOf(text, 'DynamicImport-Package').length > 0;
    }
  };
}

function clausesOf(manifest: string, header: string): Clause[] {
  const value = new RegExp(`^${header}:(.*)$`, 'im').exec(manifest)?.[1] ?? '';
  return (value.match(/(?:[^,"]+|"[^"]*")+/g) ?? []).flatMap((clause) => {
    const version = /;\s*(?:bundle-)?version\s*=\s*"?([^";]+)/.exec(clause)?.[1];
    const names = clause
      .split(';')
      .map((part) => part.trim())
      .filter((part) => part !== '' && !part.includes('='));
    return names.map((name) => ({ name, version }));
  });
}
