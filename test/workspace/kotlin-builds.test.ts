import { describe, expect, it } from 'vitest';
import type { SourceSet } from '../../src/workspace/types';
import { pom, seenFrom, workspaceOf } from './support';

const MAIN = 'src/main/kotlin/A.kt';
const setsOf = ({ visible }: SourceSet) => [...visible].map(({ id }) => id.replace('gradle:', '')).sort();
const librariesOf = ({ libraries }: SourceSet) =>
  libraries.map(({ name }) => name).filter((name) => !name.endsWith('.plugin'));

describe('convention plugins written as classes', () => {
  const withPlugin = (body: string, more = '') =>
    workspaceOf({
      'settings.gradle.kts': 'pluginManagement { includeBuild("logic") }\ninclude(":app", ":core:data-test", ":other")',
      'gradle/libs.versions.toml': `[libraries]
        hilt-android = "com.google.dagger:hilt-android:2.60"
        [bundles]
        di = ["hilt-android"]
        [plugins]
        shop-feature = { id = "shop.feature" }`,
      'logic/settings.gradle.kts':
        'dependencyResolutionManagement { versionCatalogs { create("libs") { from(files("../gradle/libs.versions.toml")) } } }',
      'logic/build.gradle.kts': `plugins { \`kotlin-dsl\` }
        gradlePlugin { plugins {
          register("feature") { id = libs.plugins.shop.feature.get().pluginId; implementationClass = "shop.FeaturePlugin" }
          register("base") { id = "shop.base"; implementationClass = "BasePlugin" }
        } }`,
      'logic/src/main/kotlin/Plugins.kt': `package shop
        class FeaturePlugin : Plugin<Project> {
          override fun apply(target: Project) { with(target) { ${body} } }
        }
        abstract class BasePlugin : Plugin<Project> {
          override fun apply(target: Project) = target.dependencies { "api"(project(":core:data-test")) }
        }
        ${more}`,
      'app/build.gradle.kts': 'plugins { alias(libs.plugins.shop.feature) }',
      'core/data-test/build.gradle.kts': '',
      'other/build.gradle.kts': '',
    });

  it.each([
    ['dependencies { "implementation"(project(":core:data-test")) }', ''],
    ['dependencies.add("implementation", project(":core:data-test"))', ''],
    ['apply(plugin = "shop.base")', ''],
    ['with(pluginManager) { apply("shop.base") }', ''],
    ['pluginManager.apply(BasePlugin::class.java)', ''],
    ['apply<BasePlugin>()', ''],
    [
      'addCore("data-test")',
      'internal fun Project.addCore(name: String) { dependencies { api(project(":core:$name")) } }',
    ],
    [
      'dependencies { core() }',
      'fun DependencyHandler.core() = add("api", project(Modules.Core.data))\nobject Modules {\nconst val root = ":core"\nobject Core { const val data = "$root:data-test" } }',
    ],
    ['listOf("data-test").forEach { name -> dependencies { api(project(":core:$name")) } }', ''],
    [
      'dependencies { api(project(":core:data-test")) }',
      'class Report { fun dependencies(all: Boolean) = 1 }\nfun String.alias(depth: Int) = this',
    ],
    ['again()', 'fun Project.again() { again(); apply(plugin = "shop.feature"); apply(plugin = "shop.base") }'],
  ])('reads %s', (body, more) => {
    expect(seenFrom(withPlugin(body, more), `app/${MAIN}`)).toEqual(['app', 'core/data-test']);
  });

  it.each(['libs.findLibrary("hilt.android").get()', 'libs.findBundle("di").get()'])('finds %s', (entry) => {
    const workspace = withPlugin(`dependencies { "implementation"(${entry}) }`);
    expect(workspace.versionOf(`app/${MAIN}`, 'com.google.dagger:hilt-android')).toBe('2.60.0');
  });

  it('takes flavors from an enum class, and minds no filter of tests', () => {
    const workspace = withPlugin(
      `apply(plugin = "com.android.application")
       extensions.configure<ApplicationExtension> { addFlavors(this) }
       extensions.configure<ApplicationAndroidComponentsExtension> { beforeVariants { it.androidTest.enable = false } }`,
      `enum class Dimension { content }
       enum class Flavor(val dimension: Dimension, val suffix: String? = null) {
         demo(Dimension.content, suffix = ".demo"),
         prod(Dimension.content),
       }
       fun addFlavors(extension: CommonExtension) = extension.apply {
         productFlavors { Flavor.entries.forEach { flavor -> register(flavor.name) { dimension = flavor.dimension.name } } }
       }`,
    );
    expect(workspace.sourceSetOf(`app/${MAIN}`).variants?.map(({ name, isCertain }) => isCertain && name)).toEqual([
      'demoDebug',
      'demoRelease',
      'prodDebug',
      'prodRelease',
    ]);
  });

  const withRegistration = (id: string) =>
    workspaceOf({
      'settings.gradle.kts': 'includeBuild("logic")\ninclude(":app", ":core", ":other")',
      'gradle/libs.versions.toml': '[plugins]\nshop = { id = "shop.app" }',
      'logic/settings.gradle.kts': '',
      'logic/build.gradle.kts': `gradlePlugin { plugins { register("a") { id = ${id}; implementationClass = "A" } } }`,
      'logic/src/main/kotlin/A.kt':
        'class A : Plugin<Project> { override fun apply(target: Project) { target.dependencies { "api"(project(":core")) } } }',
      'app/build.gradle.kts': 'plugins { id("shop.app") }',
    });

  it('takes an id from the catalog of the including build', () => {
    expect(seenFrom(withRegistration('libs.plugins.shop.getPluginId()'), `app/${MAIN}`)).toEqual(['app', 'core']);
  });

  it('guesses the class path where an id cannot be read', () => {
    const workspace = withRegistration('computeId()');
    expect(seenFrom(workspace, `app/${MAIN}`)).toContain('core');
    expect(workspace.sourceSetOf(`app/${MAIN}`).hasGuessedClassPath).toBe(true);
  });

  it('reads a Groovy class in buildSrc, named by a properties file', () => {
    const workspace = workspaceOf({
      'settings.gradle': "include 'app', 'core', 'other'",
      'buildSrc/build.gradle': '',
      'buildSrc/src/main/resources/META-INF/gradle-plugins/shop.properties': 'implementation-class=a.Shop',
      'buildSrc/src/main/groovy/a/Shop.groovy': `class Shop implements Plugin<Project> {
        @Override void apply(Project project) { project.dependencies { implementation project.project(':core') } } }`,
      'app/build.gradle': "apply plugin: 'shop'",
    });
    expect(seenFrom(workspace, `app/${MAIN}`)).toEqual(['app', 'core']);
  });

  it.each([
    ['project.getDependencies().add("implementation", project.project(":core"));', true],
    ['project.getDependencies().add("implementation", "a:b:1");', false],
  ])('lets a Java class add any project, if it names one: %s', (statement, seesCore) => {
    const workspace = workspaceOf({
      'settings.gradle': "include 'app', 'core'",
      'buildSrc/build.gradle': '',
      'buildSrc/src/main/resources/META-INF/gradle-plugins/shop.properties': 'implementation-class=a.Shop',
      'buildSrc/src/main/java/a/Shop.java': `class Shop implements Plugin<Project> {
        public void apply(Project project) { ${statement} } }`,
      'app/build.gradle': "apply plugin: 'shop'",
    });
    expect(seenFrom(workspace, `app/${MAIN}`).includes('core')).toBe(seesCore);
  });
});

describe('configurations', () => {
  it('gives processors to their source sets, and tools to none', () => {
    const workspace = workspaceOf({
      'settings.gradle.kts': 'include(":app", ":benchmarks")',
      'app/build.gradle.kts':
        'dependencies { ksp("a:main:1"); kspTest("a:test:1"); implementation(kotlin("reflect")); baselineProfile(projects.benchmarks) }',
    });
    expect(librariesOf(workspace.sourceSetOf(`app/${MAIN}`))).toEqual([
      'a:main',
      'org.jetbrains.kotlin:kotlin-reflect',
    ]);
    expect(librariesOf(workspace.sourceSetOf('app/src/test/kotlin/A.kt'))).toContain('a:test');
    expect(seenFrom(workspace, `app/${MAIN}`)).toEqual(['app']);
  });
});

describe('an Android project that compiles the folders of another', () => {
  it('sees them, and leaves them to their own project', () => {
    const workspace = workspaceOf({
      'settings.gradle.kts': 'include(":car", ":phone")',
      'phone/build.gradle.kts': 'plugins { id("com.android.application") }',
      'car/build.gradle.kts': `plugins { id("com.android.application") }
        android { sourceSets { getByName("main") { kotlin { directories += "../phone/src/main/kotlin" } } } }`,
    });
    expect(seenFrom(workspace, `phone/${MAIN}`)).toEqual(['phone']);
    expect(seenFrom(workspace, `car/${MAIN}`)).toEqual(['car', 'phone']);
  });
});

describe('multiplatform projects', () => {
  const folders = 'commonMain commonTest androidMain androidUnitTest desktopMain iosMain mobileMain javaMain';
  const workspace = workspaceOf({
    'settings.gradle.kts': 'include(":shared", ":phone", ":server", ":db")',
    'shared/build.gradle.kts': `plugins { kotlin("multiplatform"); id("com.android.library") }
      kotlin {
        androidTarget()
        jvm("desktop")
        listOf(iosArm64(), iosSimulatorArm64()).forEach { it.binaries.framework { baseName = "Shared" } }
        applyDefaultHierarchyTemplate { common { group("mobile") { withAndroidTarget(); withIos() } } }
        sourceSets {
          commonMain.dependencies { implementation("io.insert-koin:koin-core:4.1.0") }
          val javaMain by creating { dependsOn(commonMain.get()); androidMain.get().dependsOn(this) }
          val desktopMain by getting { dependsOn(javaMain); dependencies { implementation(projects.db) } }
        }
      }`,
    ...Object.fromEntries(folders.split(' ').map((name) => [`shared/src/${name}/kotlin/A.kt`, ''])),
    'phone/build.gradle.kts':
      'plugins { id("com.android.application") }\ndependencies { implementation(projects.shared) }',
    'server/build.gradle.kts': 'plugins { kotlin("jvm") }\ndependencies { implementation(projects.shared) }',
  });
  const seen = (folder: string) => setsOf(workspace.sourceSetOf(`${folder}/kotlin/A.kt`));
  const ANDROID = ['shared:androidMain', 'shared:javaMain', 'shared:main', 'shared:mobileMain'];

  it('compiles each target with the source sets above it', () => {
    expect(seen('shared/src/androidMain')).toEqual(ANDROID);
    expect(seen('shared/src/iosMain')).toEqual(['shared:iosMain', 'shared:main', 'shared:mobileMain']);
    expect(seen('shared/src/androidUnitTest')).toEqual([...ANDROID, 'shared:androidUnitTest', 'shared:test'].sort());
  });

  it('has the common sources in every target', () => {
    const common = workspace.sourceSetOf('shared/src/commonMain/kotlin/A.kt');
    expect(common.variants?.map(({ name }) => name)).toEqual(['debug', 'release', 'desktop', 'iosArm64']);
    expect(librariesOf(common)).toEqual(['io.insert-koin:koin-core']);
  });

  it('gives each consumer the target of its platform', () => {
    expect(seen('phone/src/main')).toEqual(['phone:main', ...ANDROID]);
    expect(seen('server/src/main')).toEqual([
      'db:main',
      'server:main',
      'shared:desktopMain',
      'shared:javaMain',
      'shared:main',
    ]);
  });
});

describe("the Kotlin compiler's options", () => {
  const optionsOf = (file: string, text: string) => workspaceOf({ [file]: text }).sourceSetOf(MAIN).kotlin;
  const expected = {
    languageVersion: '2.2',
    arguments: ['-Xjsr305=strict'],
    allOpen: expect.arrayContaining(['org.springframework.stereotype.Component', 'a.Open']),
    noArg: expect.arrayContaining(['jakarta.persistence.Entity']),
    isCertain: true,
  };

  it('are read from Gradle', () => {
    const script = `plugins { kotlin("jvm") version "2.2.21"; kotlin("plugin.spring"); id("kotlin-jpa") }
      allOpen { annotation("a.Open") }
      kotlin { compilerOptions { freeCompilerArgs.addAll("-Xjsr305=strict") } }`;
    expect(optionsOf('build.gradle.kts', script)).toEqual(expected);
  });

  it('are read from Maven', () => {
    const plugin = `<build><plugins><plugin><artifactId>kotlin-maven-plugin</artifactId><version>2.2.21</version><configuration>
      <compilerPlugins><plugin>spring</plugin><plugin>jpa</plugin></compilerPlugins>
      <pluginOptions><option>all-open:annotation=a.Open</option></pluginOptions>
      <args><arg>-Xjsr305=strict</arg></args></configuration></plugin></plugins></build>`;
    expect(optionsOf('pom.xml', pom('a:b:1', plugin))).toEqual(expected);
  });

  it('are certain only where every plugin is known', () => {
    expect(optionsOf('build.gradle.kts', 'plugins { kotlin("jvm") }')).toMatchObject({ allOpen: [], isCertain: true });
    expect(optionsOf('build.gradle.kts', 'plugins { id("our.conventions") }')?.isCertain).toBe(false);
  });
});

describe('loops in the settings', () => {
  it('renames and moves the children of the root', () => {
    const workspace = workspaceOf({
      'settings.gradle': `['app', 'core', 'other'].each { include it }
        rootProject.children.each { it.name = "shop-\${it.name}" }
        project(':shop-core').projectDir = file('libs/base')`,
      'app/build.gradle': "dependencies { implementation project(':shop-core') }",
    });
    expect(seenFrom(workspace, `app/${MAIN}`)).toEqual(['app', 'libs/base']);
    expect(workspace.sourceSetOf(`app/${MAIN}`).hasGuessedClassPath).toBe(false);
  });

  it('tells of a class path that rests on a guess', () => {
    const workspace = workspaceOf({
      'settings.gradle': "include 'app', 'core', 'other'",
      'app/build.gradle': "dependencies { implementation project(':core') }",
      'core/build.gradle': "dependencies { implementation project(':nowhere') }",
    });
    const guessed = ['app', 'other'].map((name) => workspace.sourceSetOf(`${name}/${MAIN}`).hasGuessedClassPath);
    expect(guessed).toEqual([true, false]);
  });
});
