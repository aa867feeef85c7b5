// Starts the built app, and holds its window back until Playwright has attached, which can hang if a page is loading.
// Playwright does this by itself only for an Electron that it finds, and then also adds switches that the product lacks.
const { app } = require('electron');

const ready = app.whenReady();
const attached = new Promise((resolve) => {
  globalThis.__playwright_run = resolve;
});
app.whenReady = () => attached.then(() => ready);
require('../../..');
