const permaslug = require('@permaslug/unplugin/webpack')

const routes = permaslug({ frontmatter: ['summary'] })

module.exports = {
  entry: ['./src/main.js', './src/index.html', './src/style.css'],
  output: { publicPath: '/', assetModuleFilename: '[name][ext]', clean: true },
  module: {
    rules: [
      { test: /\.md$/, loader: './markdown-loader.mjs', options: { site: routes.site } },
      { test: /\.(html|css)$/, type: 'asset/resource' },
    ],
  },
  plugins: [routes],
  devServer: { historyApiFallback: true },
}
