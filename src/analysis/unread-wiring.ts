import { SAME_DATA } from '../db/equality';
import { query } from '../db/query';
import { append } from '../model/collections';
import { withCommas } from '../model/numbers';
import type { UnreadWiring } from '../model/omissions';
import type { Workspace } from '../workspace/types';
import { workspaceOf } from '../workspace/workspace';

const JVM_INJECTION =
  /^\s*import\s+(?:(?:javax|jakarta)\.inject|com\.google\.inject|net\.codingwell\.scalaguice|dagger|org\.springframework\.(?:beans|stereotype|context\.annotation|boot)|org\.koin|org\.kodein)\b/m;

/** Languages that are not read, each with the imports that show injection. */
const LANGUAGES = [
  { name: 'Scala', suffixes: ['.scala'], injection: JVM_INJECTION },
  { name: 'Groovy', suffixes: ['.groovy'], injection: JVM_INJECTION },
];

/** Containers that are not read, by the start of the JVM packages that their users import. */
const JVM_CONTAINERS: Readonly<Record<string, string>> = {
  'org.kodein.di.': 'Kodein',
  'me.tatarka.inject.': 'kotlin-inject',
  'com.squareup.anvil.': 'Anvil',
  'dev.zacsweers.metro.': 'Metro',
  'io.avaje.inject.': 'Avaje Inject',
  'org.glassfish.hk2.utilities.': 'HK2',
  'org.jvnet.hk2.annotations.': 'HK2',
  'org.picocontainer.': 'PicoContainer',
  'org.osgi.service.component.annotations.': 'OSGi Declarative Services',
};

/** The same by npm package. */
const NPM_CONTAINERS: Readonly<Record<string, string>> = {
  'typed-inject': 'typed-inject',
  'injection-js': 'injection-js',
  '@tsed/di': 'Ts.ED',
  '@loopback/core': 'LoopBack',
  '@midwayjs/core': 'Midway',
  '@adonisjs/core': 'AdonisJS',
  aurelia: 'Aurelia',
};

const anyOf = (table: object): string => Object.keys(table).join('|').replaceAll('.', '\\.');
const JVM_IMPORT = new RegExp(`import (?:static )?(${anyOf(JVM_CONTAINERS)})`);
const NPM_DEPENDENCY = new RegExp(`"(${anyOf(NPM_CONTAINERS)})"\\s*:`);

export function isInUnreadLanguage(file: string): boolean {
  return LANGUAGES.some(({ suffixes }) => suffixes.some((suffix) => file.endsWith(suffix)));
}

/** The wiring in languages and containers that are not read, so that silence about it is not taken for a pass. */
export const unreadWiring = query('unread wiring', (db) => findUnreadWiring(workspaceOf(db)), SAME_DATA);

function findUnreadWiring(workspace: Workspace): UnreadWiring[] {
  const languages = LANGUAGES.flatMap(({ name, suffixes, injection }) => {
    const files = workspace.filesContaining(suffixes, injection);
    const text = `${withCommas(files.length)} ${name} ${files.length === 1 ? 'file' : 'files'} with injection`;
    return files.length > 0 ? [{ name, text, files }] : [];
  });

  const users = new Map<string, string[]>();
  for (const [suffix, pattern, table] of [
    ['.java', JVM_IMPORT, JVM_CONTAINERS],
    ['.kt', JVM_IMPORT, JVM_CONTAINERS],
    ['/package.json', NPM_DEPENDENCY, NPM_CONTAINERS],
  ] as const) {
    for (const file of workspace.filesContaining([suffix], pattern)) {
      const names = Array.from(
        (workspace.text(file) ?? '').matchAll(new RegExp(pattern, 'g')),
        ([, used = '']) => table[used] ?? used,
      );
      for (const name of new Set(names)) append(users, name, file);
    }
  }
  const containers = Array.from(users, ([name, files]) => ({ name, text: `uses ${name}`, files: files.sort() }));
  return [...languages, ...containers.sort((a, b) => a.name.localeCompare(b.name))];
}
