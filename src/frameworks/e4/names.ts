import type { Outlines } from '../../languages/jvm/outlines';

export const FRAMEWORK = 'Eclipse e4';

const CONTEXTS = 'org.eclipse.e4.core.contexts';
const ANNOTATIONS = 'org.eclipse.e4.core.di.annotations';

export const CONTEXT = `${CONTEXTS}.IEclipseContext`;
export const CONTEXT_FACTORY = `${CONTEXTS}.EclipseContextFactory`;
export const CONTEXT_FUNCTION = `${CONTEXTS}.IContextFunction`;
export const INJECTION_FACTORY = `${CONTEXTS}.ContextInjectionFactory`;
export const INJECTOR_FACTORY = 'org.eclipse.e4.core.di.InjectorFactory';
export const ACTIVE = `${CONTEXTS}.Active`;
export const CREATABLE = `${ANNOTATIONS}.Creatable`;
export const OPTIONAL = `${ANNOTATIONS}.Optional`;
export const EXECUTE = `${ANNOTATIONS}.Execute`;

export const OUTLINES: Outlines = {
  [CONTEXTS]: [
    'public interface IEclipseContext {}',
    'public interface IContextFunction {}',
    'public abstract class ContextFunction implements IContextFunction {}',
    'ContextInjectionFactory EclipseContextFactory Active RunAndTrack',
  ],
  [ANNOTATIONS]: ['Creatable Optional Execute CanExecute Evaluate GroupUpdates'],
  'org.eclipse.e4.core.di': ['InjectorFactory IInjector IBinding InjectionException'],
  'org.eclipse.e4.core.di.extensions': ['Preference EventTopic OSGiBundle Service'],
  'org.eclipse.e4.ui.di': ['Focus Persist PersistState AboutToShow AboutToHide UIEventTopic UISynchronize'],
  'org.eclipse.e4.ui.workbench.lifecycle': ['PostContextCreate PreSave ProcessAdditions ProcessRemovals'],
  'org.osgi.service.component.annotations': ['Component Reference Activate'],
};
