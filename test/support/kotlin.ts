import { kotlinDetailsOf } from '../../src/languages/jvm/runtime/kotlin/context';
import { typeLabel } from '../../src/languages/jvm/types';
import { constant } from '../../src/evaluator/values';
import { classIn, openJava, show, under } from './java';

/**
 * Runs `main`, and gives what each call of the library function `see` was handed, and under which conditions. The library function
 * `get` gives the name of its type argument, or else of the type that is expected of it.
 */
export async function seenByKotlin(body: string, declarations = '', others: Record<string, string> = {}) {
  const program = await openJava({
    'Main.kt': `import lib.see\nimport lib.get\n${declarations}\nfun main(a: Boolean, b: Boolean, text: String?, names: List<String>) {\n${body}\n}`,
    ...others,
  });
  const seen: string[] = [];
  const runtime = program.createRuntime({
    intercept(call) {
      if (call.library !== 'lib') return undefined;
      const kotlin = kotlinDetailsOf(call)!;
      const type = kotlin.typeArguments[0] ?? (call.name === 'get' ? kotlin.expectedType() : undefined);
      if (call.name === 'get') return constant(type ? typeLabel(type) : '?');
      seen.push(call.args.map(show).join(' ') + under(runtime.evaluator.path));
      return call.args[0];
    },
  });
  const { cutShort } = runtime.explore(classIn(program, 'MainKt').methods.find(({ name }) => name === 'main')!);
  return cutShort ? [...seen, `cut short: ${cutShort.reason}`] : seen;
}
