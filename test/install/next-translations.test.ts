import { test } from 'vitest'
import { DE, EN, SHARED } from '../../packages/site/test/translated-site.ts'
import { installedExample } from './example.ts'
import { eventually, startServer } from './user-project.ts'

const { dir, write, replace } = installedExample('next')

test.each(['--turbopack', '--webpack'])(
  'with %s, a translation follows an edit of its original',
  async (bundler) => {
    // Next.js would look for a newer version of itself.
    replace('next.config.js', 'pageExtensions', 'experimental: { agentUpgrade: false }, pageExtensions')
    write({
      'permaslug.config.json': JSON.stringify(SHARED),
      'content/en/kettle.mdx': EN.install,
      'content/de/kettle.mdx': DE.install,
    })
    const origin = await startServer(dir, 'node_modules/.bin/next', 'dev', bundler, '--hostname', '127.0.0.1')
    const german = async () => (await fetch(`${origin}/de/kettle`)).text()
    await eventually(german).toMatch(/<h2 id="install">.*?id="einrichten"/)
    replace('content/en/kettle.mdx', 'Install', 'Set up')
    await eventually(german).toContain('<h2 id="set-up">')
  },
)
