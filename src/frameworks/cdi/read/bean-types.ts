import { supertypesOf } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { Annotated } from '../../../languages/jvm/members';
import { type ClassType, type JavaType, boxed, classOf } from '../../../languages/jvm/types';
import { LOCAL, LOCAL_BEAN, REMOTE, TYPED } from '../names';
import { hasAny } from './annotations';

/** All but `Object`, which every bean has. */
export function closureOf(type: JavaType): readonly JavaType[] {
  const own = boxed(type);
  return own.kind === 'class' ? supertypesOf(own) : [own];
}

export function restrictedBy(declaration: Annotated, types: readonly JavaType[]): readonly JavaType[] {
  const kept = declaration.annotation(...TYPED)?.classes();
  return kept ? types.filter((type) => type.kind === 'array' || kept.some((one) => one.isSame(classOf(type)))) : types;
}

/** A session bean has the types of its local interfaces, and those of its class only if it has a view without an interface. */
export function typesOfSessionBean(declaration: JavaClass): readonly JavaType[] {
  const { interfaces, type } = declaration;
  const business = interfaces.filter(
    ({ declaration: one }) =>
      !one.is('java.io.Serializable', 'java.io.Externalizable') && !one.packageName.endsWith('.ejb'),
  );
  const [local, remote] = [declaration.annotation(...LOCAL), declaration.annotation(...REMOTE)];
  if (hasAny(declaration, LOCAL_BEAN) || (business.length === 0 && !local && !remote)) return closureOf(type);
  const isRemote = ({ declaration: one }: ClassType): boolean =>
    hasAny(one, REMOTE) || (!!remote && (!remote.isWritten('value') || remote.classes().includes(one)));
  const listed = (local?.classes() ?? []).filter((one) => !business.some((view) => view.declaration === one));
  return [...business.filter((one) => !isRemote(one)), ...listed.map(({ rawType }) => rawType)].flatMap(closureOf);
}
