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
extraResources:
  - from: dist/NOTICES.txt
    to: NOTICES.txt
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
  category: Engineering
  maintainer: CDE Studio maintainers
  synopsis: Concurrent design for your own shop
win:
  target: nsis
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
mac:
  target: dmg
  category: public.app-category.graphics-design
