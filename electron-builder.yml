appId: org.cdestudio.app
productName: CDE Studio
npmRebuild: false
icon: resources/icons/icon.png
artifactName: cde-studio-${version}-${os}-${arch}.${ext}
directories:
  output: release
files:
  - dist/electron/**
  - dist/renderer/**
  - resources/**
  - '!node_modules/better-sqlite3/{deps,src}'
extraResources:
  - from: dist/NOTICES.txt
    to: NOTICES.txt
  - docs
# The STEP reader is under the LGPL, so its files stay where a user can replace them.
asarUnpack:
  - node_modules/better-sqlite3/**
  - dist/renderer/assets/occt-import-js*
fileAssociations:
  - ext: cde
    name: CDE Studio design
    description: CDE Studio design
    mimeType: application/x-cde-studio
    role: Editor
linux:
  target: [AppImage, deb]
  executableName: cde-studio
  # Icon themes have no folder for the size of the PNG.
  icon: resources/icons/icon.svg
  category: Graphics;Engineering
  maintainer: CDE Studio maintainers
  synopsis: Concurrent design for your own shop
  syncDesktopName: true
# The default turns the sandbox off. The launcher still does so where the system cannot give one.
appImage:
  executableArgs: []
# The defaults lack the last two, without which Electron does not start.
deb:
  depends:
    [
      libgtk-3-0,
      libnotify4,
      libnss3,
      libxss1,
      libxtst6,
      xdg-utils,
      libatspi2.0-0,
      libuuid1,
      libsecret-1-0,
      libgbm1,
      libasound2t64 | libasound2,
    ]
# A deb must name a home page. The project has none, so it names the manual that it installs.
extraMetadata:
  homepage: file:///opt/CDE%20Studio/resources/docs/
win:
  target: nsis
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
mac:
  target: dmg
  category: public.app-category.graphics-design
