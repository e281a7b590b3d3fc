import { cached } from '../../model/collections';

/** Works a fact out once for each subject. A project's contexts, often a hundred, share most of their classes. */
export function remembered<Subject extends object, Fact>(find: (subject: Subject) => Fact): (subject: Subject) => Fact {
  const facts = new WeakMap<Subject, Fact>();
  return (subject) => cached(facts, subject, () => find(subject));
}
