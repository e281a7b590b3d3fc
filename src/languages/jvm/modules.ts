import { reachable } from '../../model/collections';
import type { JavaFile } from './java-file';
import { type Module, readModule } from './syntax/java/module-info';

const words = (list: string): string[] => list.split(/\s+/);

/** Of the larger modules, only the packages whose types are commonly injected. */
const JDK_MODULES: ReadonlyMap<string, Module> = new Map(
  Object.entries({
    'java.base': {
      exports: words(`java.util java.io java.lang java.lang.annotation java.lang.invoke java.lang.ref java.lang.reflect
        java.math java.net java.nio java.nio.channels java.nio.charset java.nio.file java.nio.file.attribute
        java.security java.security.cert java.text java.time java.time.format java.time.temporal java.util.concurrent
        java.util.concurrent.atomic java.util.concurrent.locks java.util.function java.util.jar java.util.random
        java.util.regex java.util.stream java.util.zip javax.crypto javax.net javax.net.ssl`),
    },
    'java.desktop': { exports: words('java.awt java.awt.event java.beans javax.swing'), passesOn: ['java.xml'] },
    'java.logging': { exports: ['java.util.logging'] },
    'java.management': { exports: words('javax.management java.lang.management') },
    'java.naming': { exports: words('javax.naming javax.naming.directory javax.naming.ldap') },
    'java.net.http': { exports: ['java.net.http'] },
    'java.prefs': { exports: ['java.util.prefs'] },
    'java.scripting': { exports: ['javax.script'] },
    'java.se': {
      exports: [],
      passesOn: words(
        'java.base java.desktop java.management java.naming java.net.http java.prefs java.scripting java.sql',
      ),
    },
    'java.sql': { exports: words('java.sql javax.sql'), passesOn: words('java.logging java.xml') },
    'java.xml': { exports: words('javax.xml.parsers javax.xml.stream javax.xml.transform org.w3c.dom org.xml.sax') },
    'jdk.httpserver': { exports: ['com.sun.net.httpserver'] },
  }),
);

/** The parts of a name that say nothing about whose it is. */
const COMMON_SEGMENTS = new Set(['com', 'org', 'io', 'net', 'java', 'jdk']);

/** The packages that the `import module` declarations of a file bring. */
export function packagesFromModules({ program, sourceSet }: JavaFile, imported: readonly string[]): string[] {
  if (imported.length === 0) return [];
  const own = new Map(
    program.workspace
      .files('module-info.java')
      .filter((path) => sourceSet.visible.has(program.workspace.sourceSetOf(path)))
      .map((path) => readModule(program.workspace.text(path) ?? '')),
  );
  const find = (name: string): Module | undefined => JDK_MODULES.get(name) ?? own.get(name);
  const names = reachable(imported, (name) => find(name)?.passesOn ?? []);
  return [
    ...new Set(
      [...names].flatMap((name) => find(name)?.exports ?? likelyExports(name, program.classes.outlinedPackages)),
    ),
  ];
}

/** A library's module is named for its packages, though seldom exactly: `com.google.guice`, `spring.context`. */
function likelyExports(module: string, packages: readonly string[]): string[] {
  const segments = module.split('.').filter((segment) => !COMMON_SEGMENTS.has(segment));
  const likeness = (name: string): number =>
    segments.filter((segment) => name.split('.').some((part) => part.startsWith(segment))).length;
  const alike = packages.filter((name) => !name.startsWith('java.') && likeness(name) > 0);
  return [module, ...alike.sort((a, b) => likeness(b) - likeness(a))];
}
