# A tag such as v1.2.0 builds the installers, and attaches them to a draft release.
name: Release

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  installers:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - run: .ci/retry npm ci
      - run: npm test && npm run test:sweeps -- .slow. release
        if: runner.os == 'Linux'
      # The installer for Intel Macs is built on Apple silicon, where npm leaves out koffi's binary for them.
      - run: |
          version=$(node -p "require('koffi').version")
          mkdir node_modules/@koromix/koffi-darwin-x64
          tarball=$(.ci/retry npm pack --silent "@koromix/koffi-darwin-x64@$version")
          tar -xzf "$tarball" -C node_modules/@koromix/koffi-darwin-x64 --strip-components 1
        if: runner.os == 'macOS' && runner.arch == 'ARM64'
      # A deb must name its home page.
      - run: npm run dist -- "-c.extraMetadata.homepage=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ runner.os }}
          path: |
            dist/*.exe
            dist/*.dmg
            dist/*.AppImage
            dist/*.deb
          if-no-files-found: error

  release:
    needs: installers
    if: github.ref_type == 'tag'
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          path: installers
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" installers/* --repo "$GITHUB_REPOSITORY" --draft --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
