# Names the outside programs that the tests use. After one run of .ci/run, source this to run those tests alone:
#   . .ci/tools.sh && npm run package && npx vitest run --mode tools
TOOLS_FOLDER="${XDG_CACHE_HOME:-$HOME/.cache}/spice-kernel-viewer"
export SPICE_PYTHON="$TOOLS_FOLDER/cspice/bin/python"
export CODE_SERVER="$TOOLS_FOLDER/code-server/bin/code-server"
export CHROMIUM="${CHROMIUM:-$(command -v chromium || true)}"
export WINDOWS_NODE="$TOOLS_FOLDER/windows-node/node.exe"
# A Windows of its own, with no debug output and no offer to download Mono or Gecko.
export WINEPREFIX="$TOOLS_FOLDER/wine" WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml='
