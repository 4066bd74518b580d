#!/usr/bin/env node
import module from 'node:module';
import { setFlagsFromString } from 'node:v8';

// Reading a book makes many small objects that all stay alive. A larger nursery saves copying them again and again.
setFlagsFromString('--semi-space-growth-factor=16');
module.enableCompileCache?.();
await import('../lib/bin/main.js');
