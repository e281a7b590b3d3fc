import type { Value } from '../../../src/evaluator/values';
import { createTypeScriptFrontEnd } from '../../../src/languages/ecmascript/front-end';
import { createWorkspace } from '../../support/workspace';
import { createMemoryFileSystem } from '../../support/memory-file-system';

export function open(files: Record<string, string>) {
  const workspace = createWorkspace(createMemoryFileSystem(files));
  const frontEnd = createTypeScriptFrontEnd();
  const program = frontEnd.programOf(workspace.database.root);
  return { workspace, frontEnd, program, runtime: program.createRuntime() };
}

/** What `main.ts` calls `result`, written out. */
export function resultOf(main: string, others: Record<string, string> = {}): string {
  return show(open({ 'main.ts': main, ...others }).runtime.valueOf('main.ts', 'result'));
}

export function show(value: Value): string {
  const under = ({ when }: { when: readonly { text: string }[] }) => when.map(({ text }) => ` if ${text}`).join('');
  switch (value.kind) {
    case 'constant':
      return JSON.stringify(value.value) ?? 'undefined';
    case 'class':
      return value.id;
    case 'token':
      return `Symbol(${value.name})`;
    case 'list':
      return `[${value.items.map((item) => (item.many ? '...' : '') + show(item.value) + under(item)).join(', ')}]`;
    case 'object':
      return `{${[...value.fields].map(([name, field]) => `${name}: ${show(field)}`).join(', ')}}`;
    case 'library':
      return `${value.library}:${value.name}`;
    case 'choice':
      return value.options.map((option) => show(option.value) + under(option)).join(' | ');
    default:
      return value.kind;
  }
}
