appId: org.cdestudio.app
productName: CDE Studio
npmRebuild: false
directories:
  output: release
files:
  - dist/electron/**
  - dist/renderer/**
  - resources/**
asarUnpack:
  - node_modules/better-sqlite3/**
linux:
  category: Engineering
