import type { Expression } from '../../../../evaluator/code';
import { expressionsIn } from '../../../../evaluator/parts';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaCode, JavaProgram } from '../../../../languages/jvm/program';
import type { JavaForm } from '../../../../languages/jvm/syntax/forms';
import { isClass } from '../../../../languages/jvm/types';
import { cached } from '../../../../model/collections';
import { type Span, contains } from '../../../../model/span';
import type { BindingElement } from '../../model';
import { MODULE } from '../api/installer';
import { isModule } from './modules';
import { qualifiedNamesInSettings } from './settings-files';

const MAKERS = ['createInjector', 'createChildInjector'];
/** Calls that only put modules together. */
const COMBINERS = ['combine', 'override', 'with', 'of', 'asList', 'newArrayList'];

/**
 * Tells which modules can be among those that an injector gets at run time. One cannot if nothing names its class as data, and each
 * of its objects goes straight into a call that makes an injector, or into a module of which the same holds.
 */
export class Placements {
  private readonly known = new Map<JavaClass, boolean>();

  /** `isFound`: whoever picks the modules may come upon the class, though no code makes an object of it. */
  constructor(
    private readonly program: JavaProgram,
    private readonly isFound: (module: JavaClass, isEverMade: boolean) => boolean,
  ) {}

  mayBring({ module, span }: BindingElement): boolean {
    const declaration = module?.declaration;
    const place = declaration?.span ?? module?.span;
    if (!place || !contains(place, span) || !this.program.isSource(place.file)) return true;
    if (declaration && !declaration.isLocal) {
      // Any other module may call a helper.
      const isInHelper = declaration.methods.some(
        (method) =>
          method.isStatic &&
          contains(method.span, span) &&
          method.parameters.some(({ type }) => isClass(type, 'com.google.inject.Binder')),
      );
      return isInHelper || this.isAtLarge(declaration);
    }
    const code = this.program
      .fileAt(place.file)
      .allClasses()
      .flatMap((owner) => owner.code)
      .findLast((member) => contains(member.span, place));
    return !code || this.leaves(code, (part) => isModuleBody(part) && contains(part.span, place), place);
  }

  private isAtLarge(module: JavaClass): boolean {
    return cached(this.known, module, () => {
      // Modules may install each other.
      this.known.set(module, true);
      const { program } = this;
      const { index } = program;
      const { name, binaryName } = module;
      const makers = index.codeWhere(
        { constructs: name },
        program.classesIn(index.productionFilesWhere({ constructs: name })),
      );
      return (
        (!module.isAbstract && this.isFound(module, makers.length > 0)) ||
        this.isNamedAsData(module, binaryName) ||
        makers.some((code) => this.leaves(code, (part) => constructs(part, name))) ||
        program.subclassesOf(module).some((subclass) => !subclass.sourceSet.test && this.isAtLarge(subclass))
      );
    });
  }

  private isNamedAsData(module: JavaClass, binaryName: string): boolean {
    const { program } = this;
    const services = [
      program.classNamed(MODULE, module.sourceSet),
      ...module.ancestors.map((type) => type.declaration),
    ];
    return (
      program.index.productionFilesWhere([{ classLiteral: module.name }, { string: `*${module.name}*` }]).length > 0 ||
      qualifiedNamesInSettings(program.db).some(({ name }) => name === binaryName) ||
      services.some((service) => program.serviceProviders(service).includes(module))
    );
  }

  /** Some module that the code makes may go elsewhere. With `around`, only the innermost one that holds that place counts. */
  private leaves(code: JavaCode, isMade: (part: Expression) => boolean, around?: Span): boolean {
    const { program } = this;
    const parts = expressionsIn(program.bodyOf(code) ?? [], true);
    const made = parts.filter(isMade).slice(around ? -1 : 0);
    const givenTo = (names: readonly string[]): Expression[] =>
      parts.flatMap((part) =>
        part.kind === 'invoke' && names.includes(part.name) ? part.args.flatMap(modulesIn) : [],
      );
    const [toInjector, toModule] = [givenTo(MAKERS), givenTo(['install'])];
    const isInModule = (): boolean => !code.isStatic && isModule(program, code.owner) && !this.isAtLarge(code.owner);
    // Where none is seen, it is made by a method reference or in an anonymous class.
    return (
      made.length === 0 || !made.every((part) => toInjector.includes(part) || (toModule.includes(part) && isInModule()))
    );
  }
}

function modulesIn(part: Expression): Expression[] {
  if (part.kind !== 'invoke' || !COMBINERS.includes(part.name)) return [part];
  return [...(part.target?.kind === 'invoke' ? [part.target] : []), ...part.args].flatMap(modulesIn);
}

function formOf(part: Expression): JavaForm | undefined {
  return part.kind === 'intrinsic' ? (part.form as JavaForm) : undefined;
}

function constructs(part: Expression, name: string): boolean {
  const form = formOf(part);
  return form?.kind === 'new' && form.type.kind === 'named' && form.type.name.split('.').at(-1) === name;
}

function isModuleBody(part: Expression): boolean {
  const form = formOf(part);
  return part.kind === 'function' || (form?.kind === 'new' && form.body !== undefined);
}
