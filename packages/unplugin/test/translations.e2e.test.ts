import { test } from 'vitest'
import { DE, EN, SHARED } from '../../site/test/translated-site.ts'
import { edit, eventually, makeApp, run } from './support/app.ts'
import { bundlers } from './support/bundlers.ts'

test.each(Object.values(bundlers))(
  '$name renders a translation again when its original changes',
  async ({ watch }) => {
    const root = makeApp({ 'en/a.md': EN.install, 'de/a.md': DE.install })
    await watch(root, SHARED)
    const german = async () => (await run(root)).pages['/de/a']
    await eventually(german).toContain('<h2 id="install"><span id="einrichten"></span>Einrichten</h2>')
    edit(root, { 'en/a.md': EN.install.replace('Install', 'Set up') })
    await eventually(german).toContain('<h2 id="set-up">')
  },
)
