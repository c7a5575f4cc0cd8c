import { describe } from 'vitest';
import { launchWithExtension } from '../support/firefox-devtools.js';
import { nothingToShow } from './nothing-to-show.js';
import { pickingAndEditing } from './picking-and-editing.js';
import { shareSession } from './session.js';
import { stayingConnected } from './staying-connected.js';
import { workingInside } from './working-inside.js';

const session = shareSession(launchWithExtension);

describe('the panel stays connected', () => stayingConnected(session));
describe('the panel works as it does in a page', () => workingInside(session));
describe('an element is picked and a value edited', () => pickingAndEditing(session));
describe('with nothing to show, the panel says why', () => nothingToShow(session));
