// Makes a release. CONTRIBUTING.md has the steps.
import { parseArgs } from 'node:util'
import { messageOf } from '@permaslug/core/content'
import { pack } from './pack.ts'
import { publishedPackages } from './packages.ts'
import { publish } from './publish.ts'
import { tagVersion } from './tag-version.ts'

const USAGE = `Give exactly one of these:
  npm run release -- --dry-run       packs every package into .tmp/release, or into --out DIR
  npm run release -- VERSION         sets the version, commits and tags
  npm run release -- --publish TAG   publishes to npm; the release workflow runs this`

try {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      'dry-run': { type: 'boolean' },
      publish: { type: 'string' },
      out: { type: 'string', default: '.tmp/release' },
    },
  })
  if ([values['dry-run'], values.publish, ...positionals].filter(Boolean).length !== 1) throw new Error(USAGE)
  // npm takes a flag for itself if `--` is missing before it.
  if (process.env.npm_config_dry_run) throw new Error(USAGE)
  if (values.publish) publish(values.publish, values.out)
  else if (positionals[0]) tagVersion(positionals[0])
  else for (const each of publishedPackages()) console.log(pack(each, values.out))
} catch (error) {
  console.error(messageOf(error))
  process.exitCode = 1
}
