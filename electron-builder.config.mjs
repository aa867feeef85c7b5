// The desktop app's installers: see docs/installing.md.

/** @type {import('electron-builder').Configuration} */
export default {
  appId: 'app.sigmaline',
  copyright: 'The Sigmaline authors',
  directories: { output: 'dist', buildResources: 'resources' },
  icon: 'resources/icon.png',
  extraMetadata: { desktopName: 'sigmaline.desktop' },
  files: [
    'out/{main,preload,renderer}/**',
    // Of better-sqlite3, only its JavaScript and its prebuilt addons.
    '!node_modules/better-sqlite3/{deps,src}',
    '!node_modules/node-addon-api',
  ],
  extraResources: ['LICENSE', { from: 'out/THIRD-PARTY-NOTICES.txt', to: 'THIRD-PARTY-NOTICES.txt' }],
  // The prebuilt addon serves Electron as it does Node.
  npmRebuild: false,
  asarUnpack: ['**/*.node'],
  // Sigmaline is offline, and looks for no updates.
  publish: null,
  fileAssociations: {
    ext: 'sigmaline',
    name: 'Sigmaline project',
    description: 'Sigmaline project',
    mimeType: 'application/x-sigmaline',
    rank: 'Owner',
  },
  electronFuses: {
    runAsNode: false,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    onlyLoadAppFromAsar: true,
    enableEmbeddedAsarIntegrityValidation: true,
    grantFileProtocolExtraPrivileges: false,
    // Setting fuses breaks Electron's own signature, and Apple silicon starts nothing without one.
    resetAdHocDarwinSignature: true,
  },

  win: { target: ['nsis', 'zip'], files: ['!**/prebuilds/!(win32-*)'] },
  // Only an installation for all users registers the file type.
  nsis: { oneClick: false, perMachine: true, allowToChangeInstallationDirectory: true },

  mac: {
    target: { target: 'dmg', arch: ['arm64', 'x64'] },
    category: 'public.app-category.developer-tools',
    files: ['!**/prebuilds/!(darwin-*)'],
  },

  linux: {
    target: ['AppImage', 'tar.gz'],
    category: 'Science;Electronics;Engineering',
    syncDesktopName: true,
    files: ['!**/prebuilds/!(linux-*)'],
  },
  // By default its menu entry would turn Chromium's sandbox off.
  appImage: { executableArgs: [] },
};
