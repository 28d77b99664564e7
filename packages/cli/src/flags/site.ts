import type { HeadingOptions } from '@permaslug/core/content'
import type { SiteOptions } from '@permaslug/site/config'
import { type Command, Option } from 'commander'
import { addFlags, inGroup, projectFlags, toggle } from './flags.ts'
import { type SlugFlags, slugFlags } from './slug.ts'
import { commaList, repeated } from './values.ts'

export interface SiteFlags extends SlugFlags, HeadingOptions, Omit<SiteOptions, keyof SlugFlags> {}

export function editionFlags(): Option[] {
  return [
    new Option('--locales <tags>', 'top folders that name a language, such as de,pt-BR').argParser(commaList),
    new Option('--shared-ids <locale>', "make this locale's heading ids work in its translations"),
    ...toggle('--versions', 'make each version answer to the URLs of the others, for a version menu'),
  ]
}

/** The flags that `loadSite` takes as options of the same name. */
export function siteOptionFlags(): Option[] {
  return inGroup('Site:', [
    new Option('--include <glob>', 'the files that become pages; repeat it for more').argParser(repeated),
    new Option('--exclude <glob>', 'files and folders to leave out; repeat it for more').argParser(repeated),
    new Option('--base <path>', 'the path that all routes start with'),
    ...toggle('--trailing-slash', 'end routes with a slash'),
    ...editionFlags(),
    ...toggle('--strip-order', 'leave a leading 01- out of the URL'),
    ...toggle('--strip-date', 'leave a leading 2026-03-01- out of the URL'),
    new Option('--on-collision <action>', 'when two files want one path').choices(['error', 'suffix']),
  ])
}

export function headingFlags(): Option[] {
  return inGroup('Headings:', [
    new Option('--prefix <text>', 'put before every generated id'),
    new Option('--reserved <ids>', 'ids that the layout uses, such as main,toc').argParser(commaList),
    new Option('--duplicates <naming>', 'how repeated headings are told apart').choices(['number', 'parent']),
    new Option('--aliases <rule>', "also keep the ids of another tool's rule").choices(['github']),
    new Option('--no-aliases').hideHelp(),
  ])
}

export function linkFlags(): Option[] {
  return [
    new Option('--links <level>', 'what a broken link is (default: error)').choices(['error', 'warn', 'off']),
    new Option('--ignore-links <glob>', 'links not to check; repeat it for more').argParser(repeated),
  ]
}

export function lockFlags(): Option[] {
  return [...toggle('--no-lock', 'do not read permaslug.lock.json'), ...publishedFlags()]
}

export function publishedFlags(): Option[] {
  return [
    new Option('--published <url>', "the live site's URL, whose copy of the lock is read too"),
    new Option('--offline', 'do not ask the live site'),
  ]
}

export function selectorFlag(): Option {
  return new Option('--selector <css>', "the element that holds a built page's content (default: main)")
}

export function allFlag(): Option {
  return new Option('--all', 'print every problem, also where many have one cause')
}

export function frozenFlag(): Option {
  return new Option('--frozen', 'fail if permaslug.lock.json is out of date')
}

const CONTENT_FOLDER = 'the content folder (default: as in the config file, or "content")'

/** Every command on a site accepts the flags that shape URLs. Its help lists only those that `isShown` picks. */
function addUrlFlags(command: Command, isShown: (name: string) => boolean): void {
  const flags = [...siteOptionFlags(), ...headingFlags(), ...slugFlags()]
  const others = flags.filter((flag) => !isShown(flag.name()))
  for (const flag of others) flag.hideHelp()
  addFlags(command, [...flags, ...projectFlags()])
  if (others.length > 0)
    command.addHelpText(
      'after',
      '\nIt also takes the site, heading and slug flags in `permaslug routes --help`.',
    )
}

/** Gives a command the content folder as its argument, its own flags, and those of all commands on a site. */
export function addSiteFlags(
  command: Command,
  own: Option[],
  isShown = (name: string) => ['include', 'exclude', 'base'].includes(name),
): void {
  command.argument('[dir]', CONTENT_FOLDER)
  addFlags(command, own)
  addUrlFlags(command, isShown)
}

/** The same, for a command that has other arguments and so takes the content folder as a flag. */
export function addContentFlags(command: Command, own: Option[]): void {
  addFlags(command, [...own, new Option('--content <dir>', CONTENT_FOLDER), ...publishedFlags()])
  addUrlFlags(command, () => false)
}
