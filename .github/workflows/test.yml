# Tests each push and pull request on every system. The desktop tests include building the packaged
# application and starting it.
name: Test

on: [push, pull_request]

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          cache: npm
      - run: .ci/retry npm ci
      - name: Download Electron
        run: .ci/retry node --print 'require("electron")'
      - run: npm run lint && npm run typecheck
        if: runner.os == 'Linux'
      - run: npm test
      - run: npm run test:sweeps -- .slow. release
      - run: npm run test:sweeps -- random-problems soak
        if: runner.os == 'Linux'

      - name: Allow the user namespaces that Electron's sandbox needs
        if: runner.os == 'Linux'
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - name: Make room for the window
        if: runner.os == 'Windows'
        shell: powershell
        run: Set-DisplayResolution -Width 1920 -Height 1080 -Force
      - run: xvfb-run -a -s '-screen 0 1920x1200x24' npm run test:desktop
        if: runner.os == 'Linux'
      - run: npm run test:desktop
        if: runner.os != 'Linux'
        env:
          # electron-builder would not sign a pull request's application, which Apple silicon then refuses.
          CSC_FOR_PULL_REQUEST: true
