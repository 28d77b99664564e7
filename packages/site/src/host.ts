// The rules that a framework's integration shares with the site. They are not part of the public API.
export { checkSiteOptions } from './config/options.ts'
export { matcher } from './config/settings.ts'
export { isInside, isMarkdown, isMdx, projectPath } from './files/names.ts'
export { statOf } from './files/stat.ts'
export { escapeHeadingIds } from './pages/parse.ts'
export { error, warning } from './problems.ts'
export { filesAt } from './redirects/write-redirects.ts'
export { collisionKey, encodePath, isUnder, joinPath, pathKey } from './routes/paths.ts'
