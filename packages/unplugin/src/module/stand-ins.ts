// Vite and many Rollup plugins read a module's id as a URL, and have no way to escape a character in it.
// A page with such a character gets an id without it, `C~23~.md` for `C#.md`, and we supply its text.
import { relative, resolve, sep } from 'node:path'
import type { Site } from '@permaslug/site/host'

export const STAND_IN: RegExp = /~[\da-f]{2,4}~/

export function standIn(site: Site, file: string, awkward: RegExp): string {
  const { root } = site.settings
  const escapeOne = (mark: string) => `~${mark.charCodeAt(0).toString(16).padStart(2, '0')}~`
  const parts = relative(root, file).split(sep)
  return resolve(root, ...parts.map((part) => part.replace(awkward, escapeOne)))
}

/** The page that an id stands in for, or else the id. */
export function realFile(site: Site, id: string): string {
  const file = id.replace(/~([\da-f]{2,4})~/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
  return file !== id && !site.page(id) && site.page(file) ? file : id
}
