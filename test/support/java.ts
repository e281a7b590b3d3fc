import type { Value } from '../../src/evaluator/values';
import { createJavaFrontEnd } from '../../src/languages/jvm/front-end';
import type { JavaProgram } from '../../src/languages/jvm/program';
import { constantNameOf } from '../../src/languages/jvm/runtime/values';
import type { Conditions } from '../../src/model/condition';
import { readAsset } from '../../src/node/open-folder';
import { createWorkspace } from './workspace';
import { createMemoryFileSystem } from './memory-file-system';

export async function openJava(files: Record<string, string>): Promise<JavaProgram> {
  const { database } = createWorkspace(createMemoryFileSystem(files));
  const frontEnd = await createJavaFrontEnd(database, readAsset, []);
  await frontEnd.loadSyntaxes?.();
  return frontEnd.programOf(database.root);
}

export function classIn(program: JavaProgram, name: string) {
  return program.classesNamed(name)[0]!;
}

export const under = (conditions: Conditions) =>
  conditions.length > 0 ? ` if ${conditions.map(({ text }) => text).join(' and ')}` : '';

export function show(value: Value): string {
  switch (value.kind) {
    case 'constant':
      return String(value.value);
    case 'class':
      return value.name;
    case 'object':
      return constantNameOf(value) ?? `new ${value.type?.name}`;
    case 'list':
      return `[${value.items.map((item) => `${item.many ? '...' : ''}${show(item.value)}${under(item.when)}`).join(', ')}]`;
    case 'choice':
      return `(${value.options.map((option) => show(option.value) + under(option.when)).join(' | ')})`;
    case 'library':
      return `${value.library}.${value.name}`;
    default:
      return value.kind;
  }
}

/** Runs `Main.main`, and gives what each call of the library method `Out.see` was handed, and under which conditions. */
export async function seenBy(body: string, members = '', others: Record<string, string> = {}) {
  const program = await openJava({
    'Main.java': `import java.util.*; import java.util.function.*; import java.util.stream.*; import com.google.common.collect.*; import static lib.Out.see;
      class Main { static void main(boolean a, boolean b, String text, List<String> names) { ${body} } ${members} }`,
    ...others,
  });
  const seen: string[] = [];
  const runtime = program.createRuntime({
    intercept(call) {
      if (call.name !== 'see') return undefined;
      seen.push(call.args.map(show).join(' ') + under(runtime.evaluator.path));
      return call.args[0];
    },
  });
  const { cutShort } = runtime.explore(classIn(program, 'Main').methods[0]!);
  return cutShort ? [...seen, `cut short: ${cutShort.reason}`] : seen;
}
