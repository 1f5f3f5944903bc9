appId: org.shockgrid.app
productName: Shockgrid
copyright: Copyright © 2026 The Shockgrid authors
artifactName: Shockgrid-${version}-${os}-${arch}.${ext}
icon: resources/icon.png
publish: null

# better-sqlite3 ships one Node-API binary for each system.
npmRebuild: false

# Every other dependency is bundled into out/, or serves the command alone.
files:
  - out/{main,preload,renderer}/**
  - resources/icon.png
  - LICENSE
  - '!node_modules/**'
  - node_modules/better-sqlite3/{package.json,LICENSE,lib/**,prebuilds/*}
  - node_modules/koffi/{package.json,LICENSE.txt,index.cjs,src/koffi/index.cjs,src/koffi/src/*.cjs}
  - node_modules/@koromix/koffi-*-x64/**
  - node_modules/piscina/{package.json,LICENSE,dist/**}
  - node_modules/@resvg/resvg-wasm/{package.json,index_bg.wasm}
  - node_modules/@fontsource-variable/inter/{package.json,LICENSE,files/*-wght-normal.woff2}
# The workers are loaded with import(), which not every Electron can do from an archive.
asarUnpack:
  - out/main/**
  - node_modules/**

win:
  target:
    - target: nsis
      arch: [x64, arm64]
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true

mac:
  category: public.app-category.education
  # Apple silicon starts nothing unsigned. This signature needs no certificate.
  identity: '-'
  hardenedRuntime: false
  minimumSystemVersion: '13.0'
  target:
    - target: dmg
      arch: [arm64, x64]

linux:
  target: [AppImage, deb]
  category: Science;Physics
  # The name "shockgrid" belongs to the command.
  executableName: shockgrid-desktop
  # The desktop entry takes its name from package.json, as the window does, so that it gets its icon.
  syncDesktopName: true
  maintainer: The Shockgrid authors
  synopsis: Nonuniform meshes and WENO shock simulations
toolsets:
  # The default toolset's AppImage needs libfuse2, which Ubuntu no longer installs, and passes --no-sandbox.
  appimage: 1.0.3
# The deb also installs an AppArmor profile, which on Ubuntu 24.04 lets the sandbox make user namespaces.
deb:
  depends:
    - libasound2t64 | libasound2
    - libatspi2.0-0
    - libgbm1
    - libgtk-3-0
    - libnotify4
    - libnss3
    - libsecret-1-0
    - libuuid1
    - libxss1
    - libxtst6
    - xdg-utils
