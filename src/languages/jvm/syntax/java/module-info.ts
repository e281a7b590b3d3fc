import { tokensOf } from './lexer';

export interface Module {
  readonly exports: readonly string[];
  /** Those that it requires transitively. An import of it brings their packages too. */
  readonly passesOn?: readonly string[];
}

/** From the text of a `module-info.java`. */
export function readModule(text: string): [name: string, module: Module] {
  let name = '';
  const [exports, passesOn]: [string[], string[]] = [[], []];
  let directive: string[] = [];
  for (const { kind, text: written } of tokensOf(text)) {
    if (kind !== ';' && kind !== '{') {
      directive.push(written);
      continue;
    }
    const after = (keyword: string): string => {
      const start = directive.indexOf(keyword) + 1;
      const end = directive.findIndex((part, at) => at > start && part !== '.' && directive[at - 1] !== '.');
      return directive.slice(start, end < 0 ? undefined : end).join('');
    };
    if (kind === '{') name = after('module');
    else if (directive[0] === 'exports') exports.push(after('exports'));
    else if (directive[0] === 'requires' && directive.includes('transitive'))
      passesOn.push(after(directive[2] === 'static' ? 'static' : 'transitive'));
    directive = [];
  }
  return [name, { exports, passesOn }];
}
