#!/usr/bin/env node
import '../lib/src/cli/launch.js';
