import { withSupertypes } from '../hierarchy';
import type { JavaClass } from '../java-class';
import { type JavaType, classOf, isClass, typeId } from '../types';

/** A call of a library's function whose declaration cannot be read. */
export interface UnreadCall {
  readonly receiver?: JavaType;
  /** The class that it is called on, as in `A.create()`. */
  readonly holder?: JavaClass;
  readonly typeArguments: readonly JavaType[];
  argumentTypes(): (JavaType | undefined)[];
  /** Of its last argument, with a receiver and a parameter. */
  resultOfLambda(receiver?: JavaType, it?: JavaType): JavaType | undefined;
  /** A type by its name in Kotlin. */
  named(name: string, ...args: JavaType[]): JavaType;
}

type Rule = (call: UnreadCall) => JavaType | undefined;

const each = (names: string, rule: Rule): [string, Rule][] => names.split(/\s+/).map((name) => [name, rule]);

function sole(types: readonly (JavaType | undefined)[]): JavaType | undefined {
  const [first] = types;
  return first && types.every((type) => type && typeId(type) === typeId(first)) ? first : undefined;
}

const NUMBERS = ['double', 'float', 'long', 'int'];

function widest(types: readonly (JavaType | undefined)[]): JavaType | undefined {
  const ranks = types.map((type) => (type?.kind === 'primitive' ? NUMBERS.indexOf(type.name) : -1));
  return ranks.includes(-1) ? undefined : types[ranks.indexOf(Math.min(...ranks))];
}

function generic(name: string, call: UnreadCall, args: readonly (JavaType | undefined)[]): JavaType | undefined {
  const given = call.typeArguments.length > 0 ? call.typeArguments : args;
  return given.length > 0 && given.every((type) => type !== undefined) ? call.named(name, ...given) : undefined;
}

const collection =
  (name: string): Rule =>
  (call) =>
    generic(name, call, [sole(call.argumentTypes())]);

const map =
  (name: string): Rule =>
  (call) => {
    const pair = sole(call.argumentTypes());
    return generic(name, call, pair?.kind === 'class' && isClass(pair, 'kotlin.Pair') ? pair.args : []);
  };

/** The type argument, or the class that a literal names. */
function requested({ typeArguments, argumentTypes }: UnreadCall): JavaType | undefined {
  const literal = argumentTypes().find((type) => isClass(type, 'java.lang.Class', 'kotlin.reflect.KClass'));
  return typeArguments[0] ?? (literal?.kind === 'class' ? literal.args[0] : undefined);
}

function isStandard(type: JavaType | undefined): boolean {
  return type?.kind === 'array' || /^(java|kotlin)\./.test(classOf(type)?.qualifiedName ?? '');
}

/** What the functions of Kotlin's standard library return, and those of other libraries that give an object of a class on request. */
export const LIBRARY_RESULTS: ReadonlyMap<string, Rule> = new Map([
  ...each('apply also takeIf takeUnless', ({ receiver }) => receiver),
  ...each('let use', (call) => call.resultOfLambda(undefined, call.receiver)),
  ...each('run', (call) => call.resultOfLambda(call.receiver)),
  ...each('with', (call) => call.resultOfLambda(call.argumentTypes()[0])),
  ...each('requireNotNull checkNotNull', (call) => call.argumentTypes()[0]),
  ...each('lazy', (call) => generic('Lazy', call, [call.resultOfLambda()])),
  ...each('to', (call) => generic('Pair', call, [call.receiver, call.argumentTypes()[0]])),
  ...each('listOf listOfNotNull emptyList mutableListOf buildList', collection('List')),
  ...each('setOf setOfNotNull emptySet mutableSetOf buildSet', collection('Set')),
  ...each('arrayListOf', collection('ArrayList')),
  ...each('hashSetOf', collection('HashSet')),
  ...each('mapOf emptyMap mutableMapOf buildMap', map('Map')),
  ...each('hashMapOf', map('HashMap')),
  ...each('toString trimIndent trimMargin buildString joinToString', (call) => call.named('String')),
  ...each('toInt', (call) => call.named('Int')),
  ...each('toLong', (call) => call.named('Long')),
  ...each('toBoolean', (call) => call.named('Boolean')),
  // Reactive libraries wrap the results of their functions of these names.
  ...each('any all none contains containsKey isEmpty isNotEmpty isBlank isNotBlank startsWith endsWith', (call) =>
    isStandard(call.receiver) ? call.named('Boolean') : undefined,
  ),
  ...each('plus minus times div rem', (call) =>
    isClass(call.receiver, 'java.lang.String')
      ? call.receiver
      : call.receiver?.kind === 'primitive'
        ? widest([call.receiver, ...call.argumentTypes()])
        : undefined,
  ),
  ...each('mock mockk create getBean getInstance getSystemService', requested),
  ...each('toHttpUrl toHttpUrlOrNull', (call) =>
    isClass(call.receiver, 'java.lang.String') ? call.named('okhttp3.HttpUrl') : undefined,
  ),
  ...each('spy spyk', (call) => requested(call) ?? call.argumentTypes()[0]),
  ...each('inject injectOrNull viewModel viewModels activityViewModels', (call) => generic('Lazy', call, [])),
]);

const CONTEXTS = [
  'android.content.Context',
  'android.content.ContextWrapper',
  'android.app.Application',
  'android.app.Activity',
  'android.app.Service',
];

const CONTEXT_PROPERTIES: ReadonlyMap<string, string> = new Map([
  ['applicationContext', 'android.content.Context'],
  ['applicationInfo', 'android.content.pm.ApplicationInfo'],
  ['assets', 'android.content.res.AssetManager'],
  ['cacheDir', 'java.io.File'],
  ['contentResolver', 'android.content.ContentResolver'],
  ['filesDir', 'java.io.File'],
  ['mainLooper', 'android.os.Looper'],
  ['noBackupFilesDir', 'java.io.File'],
  ['packageManager', 'android.content.pm.PackageManager'],
  ['packageName', 'java.lang.String'],
  ['resources', 'android.content.res.Resources'],
]);

/** For the properties of Android's contexts, whose jar is in the SDK and so not among a project's libraries. */
export function libraryPropertyType(holder: JavaClass, name: string): JavaType | undefined {
  const type = CONTEXT_PROPERTIES.get(name);
  const context = type && withSupertypes(holder).find((one) => one.is(...CONTEXTS));
  return context ? holder.program.classNamed(type, holder.sourceSet).rawType : undefined;
}
