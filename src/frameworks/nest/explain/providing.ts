import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import { isClass, type TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { Fix } from '../../../model/finding';
import { bareName } from '../../shared/ecmascript/token-names';
import { providerConstants } from '../../shared/ecmascript/explain/unlisted-providers';
import type { Need } from '../model';
import type { Application } from '../rules/application';
import type { ModuleNode, NestBinding } from '../rules/modules';
import { type Snippet, type Token, tokenOf } from '../tokens';
import { labelOf } from './imports';
import { classProvider, joined, nameOf, rawName, snippetOf } from './snippets';
import { spelling } from './spelling';
import { CHOICE_LIMIT, fixOf, SnippetWriter } from './writing';

/** The fixes that add to a module's providers. */
export class Providing {
  private readonly program: TypeScriptProgram;
  private readonly writer: SnippetWriter;

  constructor(private readonly application: Application) {
    this.program = application.sources.program;
    this.writer = new SnippetWriter(this.program);
  }

  /** The modules that still export a token, though they no longer provide it. */
  exportersWithout(key: Token): ModuleNode[] {
    const { tree, answers } = this.application;
    return tree.nodes.filter(
      (node) =>
        node.definition.exports.some(({ token }) => token.id === key.id) &&
        answers.visibility.find(node, key, []).bindings.length === 0,
    );
  }

  /** A provider that the project has written for the token, and does not list. */
  listConstants({ key, written }: Need, host: ModuleNode): Fix[] {
    const { program } = this;
    const name = (written && program.index.nameAt(written)) ?? bareName(key);
    return providerConstants(program, this.application.sources.runtime, name, (value) => tokenOf(value).id === key.id)
      .slice(0, CHOICE_LIMIT)
      .flatMap(({ wanted, isList }) =>
        fixOf(
          `Add ${wanted.name} to the providers of ${labelOf(this.application, host)}`,
          this.writer.addTo(host.definition.metadata, 'providers', joined(isList ? '...' : '', nameOf(wanted))),
        ),
      );
  }

  provide({ value, label }: Token, host: ModuleNode, need?: Need, consumer?: NestBinding): Fix[] {
    const token = need ? spelling(this.application, need) : snippetOf(value);
    if (!token) return [];
    const name = labelOf(this.application, host);
    const adding = (title: string, entry: Snippet): Fix[] =>
      fixOf(title, this.writer.addTo(host.definition.metadata, 'providers', entry));
    const own = consumer?.recipe.type;
    const declared = own
      ?.parameters()
      ?.find(({ span }) => span === need?.span)
      ?.type();
    const classes = isClass(value) ? this.subtypesOf(value.name) : declared ? this.subtypesOf(rawName(declared)) : [];
    const concrete = !isClass(value) && declared?.kind === 'class' && isClass(declared.value) ? [declared.value] : [];
    const isKind = (type: TypeScriptClass): boolean =>
      !isClass(value) || type.lineage().includes(value) || type.interfaces().some((one) => one.value === value);
    return [
      ...(!isClass(value) || value.isAbstract ? [] : adding(`Add ${label} to the providers of ${name}`, token)),
      ...[...concrete, ...classes]
        .filter((type) => type !== value && type !== own && !type.isAbstract && isKind(type))
        .slice(0, CHOICE_LIMIT)
        .flatMap((type) =>
          adding(
            `Provide ${label} with ${type.name} in ${name}`,
            classProvider(token, { name: type.name, file: type.span.file }),
          ),
        ),
    ];
  }

  private subtypesOf(name: string): TypeScriptClass[] {
    const { program } = this;
    const { sources, isOfTestSources } = this.application;
    const isNamed = (type: TypeScriptClass): boolean =>
      type
        .lineage()
        .slice(1)
        .some((base) => base.name === name) || type.interfaces().some((one) => rawName(one) === name);
    return [...new Set(program.index.subtypesOf(name).map(({ span }) => span.file))]
      .filter((file) => isOfTestSources || !program.workspace.sourceSetOf(file).test)
      .flatMap((file) => sources.runtime.classesIn(file))
      .filter(isNamed);
  }
}
