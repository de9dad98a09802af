#!/usr/bin/env node
f()

// becomes

f();
