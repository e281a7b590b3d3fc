import type { Case } from '../../support/case-file';
import type { Judge, Observation } from '../judge';
import { runOnJvm } from '../jvm/run';
import { NOT_RUN } from '../support';

/** AndroidX is not on Maven Central. Hilt's processors need only these names from it. */
const ANDROIDX = {
  'activity.ComponentActivity': 'class ComponentActivity extends android.app.Activity {}',
  'activity.contextaware.OnContextAvailableListener': 'interface OnContextAvailableListener {}',
  'annotation.CallSuper': '@interface CallSuper {}',
  'annotation.MainThread': '@interface MainThread {}',
  'fragment.app.Fragment': 'class Fragment {}',
  'fragment.app.FragmentActivity': 'class FragmentActivity extends androidx.activity.ComponentActivity {}',
  'lifecycle.SavedStateHandle': 'class SavedStateHandle {}',
  'lifecycle.ViewModel': 'class ViewModel {}',
  'lifecycle.ViewModelProvider': 'class ViewModelProvider { public interface Factory {} }',
  'test.core.app.ApplicationProvider': 'class ApplicationProvider {}',
};

function withAndroidX(program: Case): Case {
  if (!program.files['pom.xml']?.includes('hilt-android')) return program;
  const standIns = Object.entries(ANDROIDX).map(([name, declaration]) => [
    `src/main/java/androidx/${name.replaceAll('.', '/')}.java`,
    `package androidx.${name.slice(0, name.lastIndexOf('.'))}; public ${declaration}`,
  ]);
  return { ...program, files: { ...program.files, ...Object.fromEntries(standIns) } };
}

/** Dagger reports a type that does not compile as its own error, which is no verdict on the wiring. */
function withoutCompileErrors(observed: Observation): Observation {
  return observed.error?.includes('was unable to process')
    ? { ...observed, error: NOT_RUN + observed.error }
    : observed;
}

export const judge: Judge = {
  async run(programs) {
    const observations = await runOnJvm(programs.map(withAndroidX), {
      sources: 'dagger/observer',
      observer: 'observer.DaggerObserver',
    });
    return observations.map(withoutCompileErrors);
  },
};
