#!/usr/bin/env bash
# Gradescope runs this once, as root, to build the autograder's image.
set -euo pipefail
cd "$(dirname "$0")"
[ ! -d source ] || cd source

# The version that built this zip, so that the pinned libraries fit. Ubuntu 22.04 has only 3.10, and a preview of 3.11.
python=python@PYTHON@
if ! "$python" -c 'import ensurepip, sys; sys.exit(sys.version_info.releaselevel != "final")' 2>/dev/null; then
    export DEBIAN_FRONTEND=noninteractive
    apt-get update
    apt-get install -y software-properties-common gpg-agent
    add-apt-repository -y ppa:deadsnakes/ppa
    apt-get install -y "$python" "$python-venv"
fi

"$python" -m venv venv
venv/bin/python -m pip install --quiet --disable-pip-version-check -r requirements.txt
echo "$PWD/lib" > "$(venv/bin/python -c 'import site; print(site.getsitepackages()[0])')/grader.pth"

# Solving each problem now finds a fault before any student does, and fills the cache.
GRADER_CACHE_DIR="$PWD/cache" venv/bin/python -I -m grader.api.autograder "$PWD"
