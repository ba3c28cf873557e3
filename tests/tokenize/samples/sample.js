#!/usr/bin/env node
// A regex, a division and a template.
const half = (text) => text.split(/[/,]+/g).length / 2;
if (half?.(`a/${0x1Fn}`)) /b/.test('c');
