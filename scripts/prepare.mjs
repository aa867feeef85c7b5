// npm runs this before it packs the package or installs it from git, and after `npm ci`.
import { orExit } from './setup/commands.mjs';
import { prepare } from './setup/prepare.mjs';

const { npm_config_global, npm_config_install_links, _PACOTE_NO_PREPARE_: gitAddress } = process.env;
// npm would link the command to its temporary clone, delete that, and report success.
if (gitAddress && npm_config_global === 'true' && npm_config_install_links !== 'true') {
  orExit(1, 'To install Sigmaline globally from git, add --install-links to the command.');
}
prepare();
