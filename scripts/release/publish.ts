import { pack } from './pack.ts'
import { type Manifest, npm, publishedPackages } from './packages.ts'

function isPublished({ name, version }: Manifest): boolean {
  try {
    return npm(['view', `${name}@${version}`, 'version', '--prefer-online']).trim() === version
  } catch (error) {
    if (String(error).includes('E404')) return false
    throw error
  }
}

/** Publishes every package. It skips those that npm has already, so a run that failed halfway can be repeated. */
export function publish(tag: string, out: string): void {
  const packages = publishedPackages()
  for (const { name, version } of packages.map(({ manifest }) => manifest)) {
    if (tag !== `v${version}`)
      throw new Error(
        `The tag is ${tag}, but ${name} is at ${version}. Tag with \`npm run release -- VERSION\`.`,
      )
  }
  // All are packed first, so that a fault in one publishes none.
  const packed = packages
    .filter(({ manifest }) => !isPublished(manifest))
    .map((each) => ({ ...each.manifest, tarball: pack(each, out) }))
  if (packed.length === 0) console.log(`All packages of ${tag} are published already.`)
  for (const { name, version, tarball } of packed) {
    npm(['publish', tarball, '--access', 'public', '--tag', version.includes('-') ? 'next' : 'latest'])
    console.log(`Published ${name}@${version}.`)
  }
}
