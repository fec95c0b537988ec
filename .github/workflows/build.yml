# This workflow has been checked with actionlint, but has never been run.
name: Build, test and package

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  linux:
    strategy:
      fail-fast: false
      matrix:
        image: ['debian:12', 'debian:13', 'ubuntu:24.04']
    runs-on: ubuntu-24.04
    container:
      image: ${{ matrix.image }}
      options: --init
    steps:
      - uses: actions/checkout@v4
      - run: scripts/test

  downloads:
    strategy:
      fail-fast: false
      matrix:
        system: [linux, windows]
    runs-on: ubuntu-24.04
    container: debian:12 # the oldest C library that the Linux download supports
    steps:
      - run: apt-get update && apt-get install --yes --no-install-recommends ca-certificates curl bzip2
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
        if: matrix.system == 'windows'
        with:
          micromamba-binary-path: /usr/local/bin/micromamba
          init-shell: none
      - run: scripts/package ${{ matrix.system }}
      - run: scripts/check-download ${{ matrix.system }}
      - uses: actions/upload-artifact@v4
        with:
          name: shadelab-${{ matrix.system }}
          path: dist/*

  vcpkg:
    strategy:
      fail-fast: false
      matrix:
        include:
          - {os: windows-2022, triplet: x64-windows-static-md}
          - {os: macos-15, triplet: arm64-osx}
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/checkout@v4
        with:
          repository: microsoft/vcpkg
          ref: '2026.01.16'
          path: build-vcpkg
          fetch-depth: 0 # vcpkg reads the ports' versions from its history
      - uses: actions/setup-python@v5
        with:
          python-version: '3.13'
      - run: pip install glad2
      - name: Build
        run: |
          cmake -S . -B build --toolchain "$PWD/build-vcpkg/scripts/buildsystems/vcpkg.cmake" \
              -DCMAKE_BUILD_TYPE=Release -DVCPKG_TARGET_TRIPLET=${{ matrix.triplet }} -DVCPKG_HOST_TRIPLET=${{ matrix.triplet }}
          cmake --build build --config Release --parallel 3
      - name: Give the program and its workers llvmpipe, since the machine has no GPU
        if: runner.os == 'Windows'
        uses: f3d-app/install-mesa-windows-action@v1
        with:
          path: ${{ github.workspace }}/build/bin
      - if: runner.os == 'Windows'
        run: cp build/bin/*.dll build/libexec/shadelab
      - name: Test
        run: ctest --test-dir build --build-config Release --output-on-failure --no-tests=error
      - name: Package
        run: |
          cmake --install build --config Release --component program --prefix shadelab
          cp -r README.md LICENSE docs models shadelab
          for file in build/vcpkg_installed/${{ matrix.triplet }}/share/*/copyright; do
              mkdir -p shadelab/licenses
              cp "$file" "shadelab/licenses/$(basename "$(dirname "$file")").txt"
          done
          tar -czf shadelab-${{ matrix.triplet }}.tar.gz shadelab
      - uses: actions/upload-artifact@v4
        with:
          name: shadelab-${{ matrix.triplet }}
          path: shadelab-${{ matrix.triplet }}.tar.gz
