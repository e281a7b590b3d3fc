/** What the Eclipse platform supplies and calls. */
export const LIBRARIES = {
  /** The types that the workbench keeps in its contexts. */
  services: /^org\.(osgi\.|eclipse\.(e4|core|ui|equinox|osgi)\.|eclipse\.swt\.widgets\.(Composite|Shell|Display)$)/,
  /** The names that it keeps there. */
  contextNames: /^(org\.eclipse\.|(e4)?[aA]ctive(Shell|Part|Editor|Site|Contexts|Workbench)|selection$)/,
  /** Qualifiers for which it has an `ExtendedObjectSupplier`. */
  suppliedQualifiers:
    /^(Preference|EventTopic|UIEventTopic|OSGiBundle|Translation|Service|LocalInstance|LocalExtensions)$/,
  /** The annotations of the methods that it invokes. */
  callbacks: new Set([
    'Execute',
    'CanExecute',
    'Evaluate',
    'Focus',
    'Persist',
    'PersistState',
    'AboutToShow',
    'AboutToHide',
    'PostContextCreate',
    'PreSave',
    'ProcessAdditions',
    'ProcessRemovals',
  ]),
};
