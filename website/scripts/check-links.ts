// Runs `permaslug check --built` on the site, at the address that it was built for.
import { run } from '@permaslug/cli'
import { base, origin } from '../src/manual/address.ts'

process.exitCode = await run(['check', '--built', 'dist', ...(origin ? ['--origin', origin + base] : [])])
