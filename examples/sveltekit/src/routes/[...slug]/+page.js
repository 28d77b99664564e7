import { routes } from 'virtual:permaslug/routes'
import { error } from '@sveltejs/kit'

export const prerender = true
export const entries = () => routes.map(({ slug }) => ({ slug }))

export async function load({ params }) {
  const route = routes.find(({ slug }) => slug === params.slug) ?? error(404)
  return { route, Content: (await route.load()).default }
}
