#!/usr/bin/env node
// The command lives in its workspace, which is bundled as a dependency once this package is installed.
import '@boxball/cli/bin/boxball.js';
