import { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js';
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import type { CallToolResult } from '@modelcontextprotocol/sdk/types.js';
import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import manifest from '../../package.json';
import { diffWiring } from '../ide/diff/diff';
import { why } from '../ide/why';
import { FollowedFolder } from '../node/followed-folder';
import { readRevision } from '../node/git/revision';
import { below } from '../workspace/paths';
import { requireReadableFolder } from './analyze-folder';
import { concerns } from './check-scope';
import { diffAsText } from './diff-text';
import { omissionLines, textReport } from './text-report';
import { impactText, notFoundText, whyText } from './why-text';

const INSTRUCTIONS =
  "Reads this project's dependency-injection wiring without building or running it. Call check after you change " +
  'providers, modules or constructors. Answers are always of the files as they are on disk. Paths are relative to the project.';

/** With this as the folder, paths are printed as the project has them. */
const PLAIN = { directory: '.', usesColour: false };
const MAX_CONTAINERS = 3;

const annotations = { readOnlyHint: true, openWorldHint: false };
const limit = z.number().int().min(1).default(15).describe('The most lines in each list');
const name = z.string().min(1).describe('A type, token, class, provider method or module, as the code writes it');

export async function serveMcp(directory: string): Promise<void> {
  requireReadableFolder(directory);
  const root = path.resolve(directory);
  const folder = new FollowedFolder(root);
  const server = new McpServer({ name: manifest.name, version: manifest.version }, { instructions: INSTRUCTIONS });

  // An answer is worded from the files of its analysis, so the next question waits until it is whole.
  let last: Promise<unknown> = Promise.resolve();
  const inTurn =
    <Input>(answer: (input: Input) => Promise<string>) =>
    async (input: Input): Promise<CallToolResult> => {
      const text = last.then(() => answer(input));
      last = text.catch(() => undefined);
      return { content: [{ type: 'text', text: await text }] };
    };

  const tellOf = (write: typeof whyText): ((input: { name: string; limit: number }) => Promise<CallToolResult>) =>
    inTurn(async (input) => {
      const analysis = await folder.analyze();
      const stories = why(analysis, input.name);
      const options = {
        ...PLAIN,
        maxContainers: Math.max(MAX_CONTAINERS, Math.floor(input.limit / 5)),
        maxLines: input.limit,
        afterFoldedTests: '',
      };
      const text = stories.length > 0 ? write(stories, analysis, options) : notFoundText(analysis, input.name);
      return [text, ...omissionLines(analysis)].join('\n');
    });

  server.registerTool(
    'check',
    {
      description:
        'Lists the faults that would make a container fail: missing, ambiguous and duplicate bindings, cycles and more.',
      inputSchema: {
        paths: z.array(z.string()).default([]).describe('Only the faults that concern these files or folders'),
        limit,
      },
      annotations,
    },
    inTurn(async (input: { paths: string[]; limit: number }) => {
      const wanted = input.paths.map((given) => pathInProject(root, given));
      const isWanted = (file: string): boolean =>
        wanted.length === 0 || wanted.some((one) => below(one, file) !== undefined);
      const analysis = await folder.analyze();
      const findings = analysis.findings.filter(
        (finding) => finding.severity !== 'hint' && concerns(finding, isWanted),
      );
      return textReport({ ...analysis, findings }, { ...PLAIN, hasVerdict: true, briefly: input.limit });
    }),
  );
  server.registerTool(
    'why',
    {
      description:
        'Tells what provides a key, or why nothing does, and who needs it. For a module: what it binds, needs and serves.',
      inputSchema: { name, limit },
      annotations,
    },
    tellOf(whyText),
  );
  server.registerTool(
    'impact',
    {
      description:
        'Lists what a change to a key, class or module can affect: its direct and indirect consumers, entry points and tests.',
      inputSchema: { name, limit },
      annotations,
    },
    tellOf(impactText),
  );
  server.registerTool(
    'diff',
    {
      description:
        'Tells how the wiring has changed since a Git revision: new faults with their likely cause, bindings, providers and scopes.',
      inputSchema: { revision: z.string().default('HEAD').describe('A commit, branch or tag'), limit },
      annotations,
    },
    inTurn(async (input: { revision: string; limit: number }) => {
      const revision = await readRevision(root, input.revision);
      const sides = await folder.compare(revision);
      return diffAsText({ ...sides, revision, diff: diffWiring(sides) }, { ...PLAIN, maxRows: input.limit });
    }),
  );
  await server.connect(new StdioServerTransport());
}

/** A misspelt path would otherwise pass for one without faults. */
function pathInProject(root: string, given: string): string {
  const file = path.resolve(root, given);
  if (!fs.existsSync(file)) throw new Error(`there is no folder or file '${given}' in ${root}`);
  return path.relative(fs.realpathSync(root), fs.realpathSync(file)).replaceAll(path.sep, '/');
}
