import { isAssignable } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { classOf, erasure, isClass, typeId } from '../../../languages/jvm/types';
import { cached } from '../../../model/collections';
import type { Gap } from '../../../model/wiring';
import { handersOf } from '../read/api/library-calls';
import { Placements } from '../read/entry-points/placements';
import { handersInWorkspace } from '../read/entry-points/survey';
import { referencesFrom } from '../read/library-references';
import type { BindingElement, BindingGap } from '../model';
import { type GuiceKey, type UnreadKey, classesIn, hasAttributes } from '../keys';
import type { FoundInjector } from '../read/analysis';
import { LIBRARIES } from '../libraries';
import type { Environment } from './environment';

const MODULE_WORDS = [...LIBRARIES.bindingWords, ...LIBRARIES.moduleWords];

/** Decides which keys the code that could not be read may bind. */
export class UnknownBindings {
  private readonly placements = new Map<boolean, Placements>();

  constructor(private readonly found: FoundInjector) {}

  /** Why the key may be bound though no binding of it was read. */
  hiding(bindingGaps: readonly BindingGap[], key: GuiceKey): Gap | undefined {
    const classes = classesIn(key);
    const guessed = classes.find(({ isGuessed }) => isGuessed);
    if (guessed) return { reason: `no import tells which class ${guessed.name} is` };
    if (key.qualifier?.isVague || key.fallback)
      return { reason: `${key.qualifier?.label} depends on a library that is not on disk` };
    const own = classes.filter(({ isInWorkspace }) => isInWorkspace);
    const internal = own.find(
      ({ packageName, sourceSet }) => !sourceSet.test && packageName.startsWith('com.google.inject.'),
    );
    if (internal) return { reason: `${internal.name} is part of Guice, whose own modules are not run` };
    const damage = own.find((declaration) => declaration.damage)?.damage;
    return (
      damage ??
      bindingGaps.find((bindingGap) => this.hides(bindingGap, key, own))?.gap ??
      this.uncertaintyAbout(bindingGaps, own)
    );
  }

  /** Why the injector may have unread bindings at all, whichever keys they bind. */
  openingIn(bindingGaps: readonly BindingGap[]): Gap | undefined {
    return bindingGaps.find(
      (bindingGap) =>
        bindingGap.kind === 'modules' ||
        (bindingGap.kind === 'key' &&
          !bindingGap.key.type &&
          !bindingGap.key.bound &&
          !bindingGap.key.provider &&
          bindingGap.key.family === undefined) ||
        (bindingGap.kind === 'library' && this.isGenerated(bindingGap.entry)),
    )?.gap;
  }

  /** A provider method of unknown type that could give the key, even if nothing suggests that it does. */
  untypedProviderOf(bindingGaps: readonly BindingGap[], key: GuiceKey): Gap | undefined {
    return bindingGaps.find((one) => one.kind === 'key' && one.key.provider && couldBe(one.key, key) !== false)?.gap;
  }

  /** Whether the binding's module can be among those that were not read. */
  mayInstall({ bindingGaps }: Environment, element: BindingElement): boolean {
    if (this.found.role === 'library' || bindingGaps.some(({ kind }) => kind === 'anything')) return true;
    const takesAnyName = bindingGaps.some((one) => one.kind === 'modules' && !one.isOfLibrary);
    const isFound = (module: JavaClass, isEverMade: boolean): boolean =>
      (takesAnyName && !isEverMade) || isMarked(module) || (!isEverMade && this.wasHanded(module));
    return cached(this.placements, takesAnyName, () => new Placements(this.found.analysis.program, isFound)).mayBring(
      element,
    );
  }

  /** Whether code that was not read may have a multibinder for the collection, and permit duplicates in it. */
  mayConfigure({ isOpen, bindingGaps }: Environment, collection: GuiceKey): boolean {
    return isOpen || this.hiding(bindingGaps, collection) !== undefined;
  }

  /** Whether a module that was not read may bind a scope to the annotation. */
  hidesScope(bindingGaps: readonly BindingGap[], annotation: JavaClass): boolean {
    return bindingGaps.some(
      (bindingGap) =>
        bindingGap.kind !== 'key' &&
        (bindingGap.kind !== 'library' ||
          !annotation.isInWorkspace ||
          this.wasHanded(annotation) ||
          this.isUnreadSource(bindingGap.entry)),
    );
  }

  private hides(bindingGap: BindingGap, key: GuiceKey, own: readonly JavaClass[]): boolean {
    switch (bindingGap.kind) {
      case 'anything':
        return true;
      case 'key':
        return (
          couldBe(bindingGap.key, key) ?? own.every((declaration) => this.isWithinReach(declaration, bindingGap.key))
        );
      case 'modules':
        return own.every((declaration) => this.wasHanded(declaration));
      case 'library':
        if (bindingGap.entry && LIBRARIES.scanners.test(bindingGap.entry.qualifiedName)) return true;
        return own.length > 0
          ? own.every((declaration) => this.wasHanded(declaration))
          : this.couldName(bindingGap.entry, key);
    }
  }

  /** Source that is not read can supply a class only if the injector may have a module from it. */
  private uncertaintyAbout(bindingGaps: readonly BindingGap[], own: readonly JavaClass[]): Gap | undefined {
    const { role, record, analysis, sourceSet } = this.found;
    const [first] = own;
    const isUnchecked = role === 'library' && record.demand === 'none';
    if (
      !first ||
      isUnchecked ||
      !bindingGaps.some((bindingGap) => bindingGap.kind !== 'library' || bindingGap.entry?.origin === 'absent')
    )
      return undefined;
    return analysis.program.index.unreadCodeNaming(first.name, sourceSet, MODULE_WORDS);
  }

  /** Code can reach the class: it is nested in one that the code may have, it is marked for a scan, or its literal is written somewhere. */
  private isWithinReach(declaration: JavaClass, { provider }: UnreadKey): boolean {
    const { program } = this.found.analysis;
    const { index } = program;
    const { outer, name } = declaration;
    // A provider method seldom gets an object of a class that its file does not name.
    if (provider) return index.fileHas(program.fileAt(provider.span.file), { names: name });
    return (
      outer !== undefined ||
      isMarked(declaration) ||
      index.filesWhere({ classLiteral: name }).some(({ sourceSet }) => this.found.sourceSet.visible.has(sourceSet))
    );
  }

  private wasHanded(declaration: JavaClass): boolean {
    const {
      analysis: { runs, program },
      sourceSet,
      role,
    } = this.found;
    const { id, qualifiedName } = declaration;
    const isVisible = (hander: string): boolean => [...sourceSet.visible].some((one) => one.id === hander);
    return (
      handersOf(runs.handed, declaration).some(isVisible) ||
      program.db.get(handersInWorkspace, { id, qualifiedName, countsIdle: role === 'library' }).some(isVisible)
    );
  }

  /** An absent class in one of the workspace's own packages. */
  private isUnreadSource(entry: JavaClass | undefined): boolean {
    return entry?.origin === 'absent' && this.found.analysis.program.hasPackage(entry.packageName);
  }

  /** One that no file declares, in any language, is written by the build. */
  private isGenerated(entry: JavaClass | undefined): boolean {
    return (
      entry !== undefined &&
      this.isUnreadSource(entry) &&
      !this.found.analysis.program.index.unreadCodeNaming(entry.name, this.found.sourceSet)
    );
  }

  private couldName(entry: JavaClass | undefined, key: GuiceKey): boolean {
    const {
      analysis: { program, version },
      sourceSet,
    } = this.found;
    const named = entry && program.db.get(referencesFrom, version.about(sourceSet, entry.qualifiedName));
    const declaration = classOf(key.type);
    return (
      !named || !declaration || declaration.packageName.startsWith('java.') || named.has(declaration.qualifiedName)
    );
  }
}

/** It has an annotation that a scan or an annotation processor may look for. */
function isMarked({ annotations }: JavaClass): boolean {
  return annotations.some(({ name }) => !LIBRARIES.nonQualifiers.test(name));
}

/** Undefined if nothing is known of the unread key. */
function couldBe({ type, bound, family, qualifier, isRaw, provider }: UnreadKey, key: GuiceKey): boolean | undefined {
  if (provider && family === undefined && key.qualifier) return false;
  if (isRaw && key.type.kind === 'class' && key.type.args.length > 0) return false;
  if (qualifier && hasAttributes(qualifier) && !qualifier.isVague && qualifier.id !== key.qualifier?.id) return false;
  if (family !== undefined && (!key.qualifier || (family !== '' && family !== key.qualifier.family))) return false;
  if (type)
    return typeId(type) === typeId(key.type) || (classOf(type)?.is('java.lang.String') === true && isConvertible(key));
  if (bound) return isAssignable(erasure(key.type), bound) !== false;
  return family !== undefined || undefined;
}

/** A string constant can serve the key with no converter of the program's. */
export function isConvertible({ type }: GuiceKey): boolean {
  const declaration = classOf(type);
  return (
    declaration !== undefined &&
    (/^java\.lang\.(Integer|Long|Short|Byte|Double|Float|Boolean|Character|Class)$/.test(declaration.qualifiedName) ||
      declaration.kind === 'enum' ||
      declaration.origin === 'absent')
  );
}

/** A binding whose qualifier holds a constant that cannot be read may be the key's own. */
export function vagueNamesakeOf(home: Environment, wanted: GuiceKey): Gap | undefined {
  const { qualifier, type } = wanted;
  const found = home.chain
    .flatMap(({ explicit }) => [...explicit.values()].flat())
    .find(
      ({ key }) =>
        key.qualifier?.isVague &&
        key.qualifier.family === qualifier?.family &&
        (typeId(key.type) === typeId(type) || (isClass(key.type, 'java.lang.String') && isConvertible(wanted))),
    );
  return (
    found && { reason: `${found.key.qualifier?.label} depends on a library that is not on disk`, span: found.span }
  );
}
