name: Downloads

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  archive:
    strategy:
      fail-fast: false
      matrix:
        # An older Ubuntu, so that the archive runs with an older C library.
        system: [ubuntu-22.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 120
    env:
      PARFECT_SITE: ${{ vars.PARFECT_SITE }}
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - run: scripts/build-archive
        shell: bash
      - uses: actions/upload-artifact@v4
        with:
          name: parfect-${{ matrix.system }}
          path: dist/parfect-*
          if-no-files-found: error
