// A user's Markdown loader: a webpack loader, with its function for the other bundlers.
const stringify = require('rehype-stringify').default
const frontmatter = require('remark-frontmatter').default
const parse = require('remark-parse').default
const toHtml = require('remark-rehype').default
const { unified } = require('unified')
const permaslug = require('@permaslug/remark').default

function render(value, path, { site, rendered }) {
  rendered?.push(path)
  const processor = unified().use(parse).use(frontmatter).use(permaslug, { site }).use(toHtml).use(stringify)
  return `export default ${JSON.stringify(String(processor.processSync({ value, path })))}`
}

module.exports = function loader(source) {
  return render(source, this.resourcePath, this.getOptions().user())
}
module.exports.render = render
