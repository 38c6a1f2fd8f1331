appId: app.patchwright
productName: Patchwright
copyright: Copyright © 2026 The Patchwright maintainers
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
icon: assets/icons/icon.png

directories:
  output: release
  buildResources: assets/icons

# Every library is already inside the bundles.
files:
  - dist/main
  - dist/preload
  - dist/renderer
# Open CASCADE is under the LGPL, so it stays a file that can be replaced.
asarUnpack:
  - dist/renderer/assets/replicad_single.wasm
extraResources:
  - from: LICENSE
    to: LICENSE.patchwright.txt
  - from: dist/renderer/third-party-licenses.txt
    to: LICENSES.third-party.txt
npmRebuild: false
publish: null

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  # Changing a fuse breaks the signature that Apple silicon insists on, even in an unsigned build.
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: patchwright
    name: Patchwright document
    description: Patchwright document
    mimeType: application/x-patchwright
    role: Editor

# Signed when CSC_LINK and CSC_KEY_PASSWORD are set.
win:
  target: [nsis, portable]
nsis:
  artifactName: ${productName}-${version}-setup-${arch}.${ext}
  oneClick: false
  allowToChangeInstallationDirectory: true
  # electron-builder registers file types only in an installation for all users.
  perMachine: true
portable:
  artifactName: ${productName}-${version}-portable-${arch}.${ext}
  # Each start empties the folder that it unpacks into. Only `true` gives each start a folder of its own,
  # although electron-builder's documentation says that `false` does.
  unpackDirName: true

# Signed likewise, and notarised when APPLE_ID, APPLE_APP_SPECIFIC_PASSWORD and APPLE_TEAM_ID are set too.
mac:
  category: public.app-category.graphics-design
  darkModeSupport: true
  hardenedRuntime: true
  target:
    - target: dmg
      arch: [x64, arm64]

# The deb installs the AppArmor profile that the sandbox needs on Ubuntu 24.04 and later.
linux:
  target: [deb, AppImage, tar.gz]
  category: Graphics
  synopsis: A desktop modeler for Bézier surfaces
  maintainer: The Patchwright maintainers
# Without this list, electron-builder puts --no-sandbox into the AppImage's desktop entry.
appImage:
  executableArgs: []
