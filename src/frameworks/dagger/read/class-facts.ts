import { query } from '../../../db/query';
import type { JavaClass } from '../../../languages/jvm/java-class';

/** Makes a query of what follows from one class and the classes that it names. The result lasts as long as the class does. */
export function classFact<Fact>(name: string, read: (type: JavaClass) => Fact): (type: JavaClass) => Fact {
  const fact = query(name, (_, type: JavaClass) => read(type));
  return (type) => type.program.db.get(fact, type);
}
