import { type BuiltFile, isHtml } from '../../read/html/built-files.ts'
import type { Address, Addresses } from './addresses.ts'
import type { Landing } from './landing.ts'
import type { Server } from './server.ts'

/** Browsers give up after as many. */
const MOST_REDIRECTS = 20

export type FaultKind =
  /** Nothing is served there. */
  | 'missing'
  /** It is not below the base. */
  | 'outside'
  /** A catch-all rule answers with a page, where an image, script or style was wanted. */
  | 'fallback'
  | 'unfollowed'
  | 'loop'
  | 'invalid'
  | 'no-anchor'
  /** The anchor is on the page, but a redirect page on the way does not pass it on. */
  | 'dropped-anchor'

/** Why a browser would not get where a link means it to. */
export interface Fault {
  kind: FaultKind
  /** How far it got. */
  at: Address
  /** The page that it got to. */
  file?: BuiltFile
}

export interface BuiltView {
  server: Server
  addresses: Addresses
  /** Nothing for a page that cannot be read. */
  landingOf(file: BuiltFile): Landing | undefined
}

interface Hop {
  to: string
  from: string
  /** What becomes of the fragment, if `to` has none. */
  fragment: 'kept' | 'dropped' | 'spent'
}

/** A browser loads an asset as it is: it runs no script in it and looks for no anchor. */
function onPage(view: BuiltView, at: Address, file: BuiltFile): Hop | Fault | undefined {
  const landing = view.landingOf(file)
  if (!landing) return undefined
  const { forward } = landing
  const from = view.addresses.baseOf(view.server.pathOf(file), landing.base)
  const moved = landing.movedTo(at.fragment)
  // Our script starts a relative URL from the page's file, whatever its `<base>` says.
  if (moved !== undefined) return { to: moved, from: view.server.pathOf(file), fragment: 'spent' }
  const isHere = landing.has(at.fragment)
  if (forward && !(forward.isDelayed && isHere))
    return { to: forward.url, from, fragment: forward.keepsFragment ? 'kept' : 'dropped' }
  return isHere ? undefined : { kind: 'no-anchor', at, file }
}

function request(view: BuiltView, at: Address, isAsset: boolean): Hop | Fault | undefined {
  let answer = view.server.answer(at.path, at.query, { rules: true })
  let isFallback = false
  if (answer.kind === 'rule') {
    const { rule, to } = answer
    if (rule.kind === 'refusal') return { kind: 'missing', at }
    if (rule.kind === 'redirect') return { to, from: at.path, fragment: 'kept' }
    const source = view.addresses.resolve(to, at.path)
    if (typeof source === 'string') return undefined
    answer = view.server.answer(source.path, source.query, { rules: false })
    isFallback = rule.isFallback
  }
  if (
    answer.kind === 'missing' ||
    answer.kind === 'unfollowed' ||
    (answer.kind === 'outside' && !at.isAbsolute)
  )
    return { kind: answer.kind, at }
  if (answer.kind !== 'file' || !isHtml(answer.file.name)) return undefined
  if (isFallback) return isAsset ? { kind: 'fallback', at } : undefined
  return isAsset ? undefined : onPage(view, at, answer.file)
}

/** Follows a link as a browser would, through the host's rules, pages that forward, and our scripts. */
export function visit(view: BuiltView, start: Address, isAsset: boolean): Fault | undefined {
  let at = start
  let isDropped = false
  for (let hops = 0; hops <= MOST_REDIRECTS; hops++) {
    const step = request(view, at, isAsset)
    if (!step) return isDropped ? { kind: 'dropped-anchor', at } : undefined
    if ('kind' in step) return step
    const next = view.addresses.resolve(step.to, step.from)
    if (next === 'elsewhere') return undefined
    if (next === 'invalid') return { kind: 'invalid', at }
    // A dropped fragment is carried along, to tell whether its anchor is at the end.
    const isCarried = step.fragment !== 'spent' && next.fragment === '' && at.fragment !== ''
    isDropped = isCarried && (isDropped || step.fragment === 'dropped')
    at = isCarried ? { ...next, fragment: at.fragment } : next
  }
  return { kind: 'loop', at: start }
}
