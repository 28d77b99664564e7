import adapter from '@sveltejs/adapter-static'
import { sveltekit } from '@sveltejs/kit/vite'
import { mdsvex } from 'mdsvex'
import remarkPermaslug from 'permaslug/remark'
import permaslug from 'permaslug/vite'

const routes = permaslug()
const markdown = mdsvex({ extensions: ['.md'], remarkPlugins: [[remarkPermaslug, { site: routes.site }]] })

export default {
  plugins: [routes, sveltekit({ adapter: adapter(), extensions: ['.svelte', '.md'], preprocess: markdown })],
}
