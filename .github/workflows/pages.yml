name: Publish the page

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - uses: actions/cache@v5
        with:
          path: |
            ~/.cache/frenemy
            target
          key: pages-${{ hashFiles('Cargo.lock', 'scripts/setup.sh') }}
      - run: .ci/run
      - run: make samples
      - run: make build
        env:
          # Optional: a repository variable that names a folder of networks to offer as samples.
          FRENEMY_SAMPLES: ${{ vars.FRENEMY_SAMPLES }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist

  deploy:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5
