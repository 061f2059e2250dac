import { chromium } from 'playwright-core';
import { findProgram } from './optional.js';

export const executablePath = findProgram(['chromium', 'chromium-browser', 'google-chrome']);

export const launchChromium = () => chromium.launch({ executablePath, args: ['--disable-quic'] });
