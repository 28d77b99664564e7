import { projectPath } from '../files/names.ts'
import { type Lock, pathsOf } from '../lock/format.ts'
import type { BuiltFolder } from '../read/html/built-files.ts'
import type { BuiltSite } from '../read/html/built-site.ts'
import { readOwnRules } from '../read/rules/own-rules.ts'
import { cleanPath, pathKey, splitAnchor } from '../urls/paths.ts'

/** Marks each locked path that the author has a Netlify rule for as answered, and as an old path of the rule's target. */
export function honourOwnRules(site: BuiltSite, folder: BuiltFolder, lock: Lock, root: string): void {
  const ruleFor = readOwnRules(folder.dir, root)
  const pages = new Map(site.pages.map((page) => [cleanPath(page.path), page]))
  for (const from of lock.pages.flatMap(pathsOf)) {
    const rule = !pages.has(cleanPath(from)) && !site.otherPaths.has(pathKey(from)) && ruleFor(from)
    if (!rule) continue
    site.otherPaths.add(pathKey(from))
    const page = rule.to && pages.get(cleanPath(splitAnchor(rule.to)[0]))
    const place = { file: projectPath(root, rule.file) }
    if (page) page.claims = [...page.claims, { from, origin: 'In a rule', place }]
  }
}
