#!/usr/bin/env bash
# Type-checks the HTML report's scripts against their JSDoc types. Needs Node.js and npm.
set -euo pipefail
cd "$(dirname "$0")/../src/Formats/Report"
npm install --no-package-lock --no-audit --no-fund --silent
node_modules/.bin/tsc --project jsconfig.json
echo "The report's scripts pass the type check."
