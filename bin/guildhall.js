#!/usr/bin/env node
const { setFlagsFromString } = require('node:v8');

// V8 would let the heap grow to four times what is in use before it collects.
setFlagsFromString('--heap-growing-percent=20');
// Nearly all that the start allocates stays. V8 would take that for a busy process, and add 30 MB for young objects.
setFlagsFromString('--semi-space-growth-factor=1');

require('../dist/src/cli.js');

setTimeout(() => setFlagsFromString('--semi-space-growth-factor=2'), 2000).unref();
