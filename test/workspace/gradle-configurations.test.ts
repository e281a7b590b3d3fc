import { describe, expect, it } from 'vitest';
import { seenFrom, workspaceOf } from './support';

function seenWith(script: string) {
  const workspace = workspaceOf({
    'settings.gradle': "include 'app', 'tool'",
    'app/build.gradle': `dependencies { agent(project(path: ':tool', configuration: 'bootJar')) }\n${script}`,
    'tool/build.gradle': '',
  });
  return seenFrom(workspace, 'app/src/main/java/A.java');
}

describe("a script's own Gradle configuration", () => {
  it.each([
    'configurations { agent }',
    'configurations { agent { canBeConsumed = false } }',
    "configurations.create('agent')",
    'val agent by configurations.creating',
    'configurations { agent }\ntest { systemProperty("agent", "${configurations.agent.asPath}") }',
    'configurations { agent }\ntask fetch(type: Copy) { from configurations.agent }',
  ])('is on no class path with %j', (script) => {
    expect(seenWith(script)).toEqual(['app']);
  });

  it.each([
    'configurations { agent\nimplementation.extendsFrom agent }',
    'configurations { agent\nruntimeOnly { extendsFrom(agent) } }',
    'configurations { agent }\nsourceSets.main.runtimeClasspath += configurations.agent',
    'configurations { agent }\ndependencies { implementation configurations.agent }',
    'configurations { agent }\njar { from { configurations.agent.collect { zipTree(it) } } }',
    'configurations { agent }\ndef kept = configurations.agent',
  ])('is on the class path with %j', (script) => {
    expect(seenWith(script)).toEqual(['app', 'tool']);
  });

  it.each(['', 'configurations.agent { transitive = false }', "configurations.named('agent') { }"])(
    "is told from a plugin's with %j",
    (script) => {
      expect(seenWith(script)).toEqual(['app', 'tool']);
    },
  );
});
