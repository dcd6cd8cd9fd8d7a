const { readFileSync, readdirSync } = require('node:fs');
const { join } = require('node:path');
const HtmlWebpackPlugin = require('html-webpack-plugin');
const MiniCssExtractPlugin = require('mini-css-extract-plugin');
const MinimizerPlugin = require('minimizer-webpack-plugin');
const { Compilation, sources } = require('webpack');
const { bundledLicences } = require('./scripts/bundled-licences');
require('./scripts/load-typescript');

const inProject = (path) => join(__dirname, path);

/** Adds the files that the manifest names. Their names carry no hash, so that a manifest outlives a build. */
function addFixedFiles(compiler) {
  compiler.hooks.thisCompilation.tap('FixedFiles', (compilation) => {
    const emit = (name, contents) => compilation.emitAsset(name, new sources.RawSource(contents), { minimized: true });
    compilation.hooks.processAssets.tap({ name: 'FixedFiles', stage: Compilation.PROCESS_ASSETS_STAGE_REPORT }, () => {
      const { functionsMetadata } = require('./functions/excel/metadata');
      emit('functions.json', JSON.stringify(functionsMetadata(), null, 2));
      // The manifest must name a script, though a shared runtime runs the page's own.
      const scripts = compilation.entrypoints.get('functions').getFiles();
      emit('functions.js', scripts.map((name) => compilation.getAsset(name).source.source()).join('\n'));
      emit('manifest.xml', readFileSync(inProject('manifest.xml')));
      emit('support.html', readFileSync(inProject('site/support.html')));
      emit('licences.txt', bundledLicences(compilation));
      for (const icon of readdirSync(inProject('assets')).filter((name) => name.endsWith('.png'))) {
        emit(`assets/${icon}`, readFileSync(inProject(`assets/${icon}`)));
      }
    });
  });
}

// It only shortens names and drops unused code. Webpack 5.114's own minifier inlines functions, and gets some wrong.
const minimizer = new MinimizerPlugin({
  minify: MinimizerPlugin.swcMinify,
  minimizerOptions: { compress: { defaults: false, unused: true, dead_code: true, side_effects: true } },
  parallel: false,
});

function bundle(name, { entry, page, output, plugins = [], ...rest }) {
  const jsc = { target: 'es2022', transform: { react: { runtime: 'automatic' } } };
  return {
    name,
    context: __dirname,
    mode: 'production',
    entry,
    output: { path: inProject(`dist/${name}`), filename: '[name].[contenthash].js', clean: true, ...output },
    resolve: { extensions: ['.ts', '.tsx', '.js', '.json'] },
    module: {
      rules: [
        { test: /\.tsx?$/, loader: 'swc-loader', options: { jsc } },
        { test: /\.css$/, use: [MiniCssExtractPlugin.loader, 'css-loader'] },
      ],
    },
    plugins: [
      new HtmlWebpackPlugin({ template: page, minify: false }),
      new MiniCssExtractPlugin({ filename: '[name].[contenthash].css' }),
      ...plugins,
    ],
    cache: {
      type: 'filesystem',
      cacheDirectory: inProject('.cache/webpack'),
      buildDependencies: { config: [__filename] },
    },
    performance: false,
    stats: 'minimal',
    ...rest,
  };
}

module.exports = [
  bundle('site', {
    entry: { functions: './site/main.ts' },
    page: 'site/index.html',
    output: { clean: { keep: 'templates' } },
    plugins: [addFixedFiles],
    optimization: {
      minimizer: [minimizer],
      // The page and its workers load the same file of methods, so it is fetched once.
      splitChunks: {
        cacheGroups: {
          methods: { name: 'methods', chunks: ({ name }) => name !== 'pane', minChunks: 2, enforce: true, priority: 1 },
        },
      },
    },
  }),
  // The preview is never published, so it is built for speed.
  bundle('preview', {
    entry: { preview: './preview/main.ts' },
    page: 'preview/index.html',
    optimization: {
      minimize: false,
      concatenateModules: false,
      realContentHash: false,
      splitChunks: { chunks: 'all' },
    },
  }),
];
