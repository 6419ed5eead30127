# hooks.py gathers the pages in docs_dir, and makes the navigation.
site_name: huberfl
site_description: Robust regression for ordered features
docs_dir: ../../build/site-source
site_dir: ../../build/site
use_directory_urls: false # so that the pages also open from disk
strict: true
hooks: [hooks.py]
validation:
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn
theme:
  name: material
  font: false # nothing is fetched from elsewhere
  features: [content.code.copy, navigation.footer, navigation.sections, navigation.tabs]
  palette:
    primary: blue grey
extra_css: [style.css]
markdown_extensions:
  - tables
  - admonition
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true
      toc_depth: 3
      slugify: !!python/object/apply:pymdownx.slugs.slugify { kwds: { case: lower } }
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [../../python-package/src]
          options:
            docstring_style: null
            extensions: [docstrings.py]
            filters: ["!^_"]
            heading_level: 1
            inherited_members: true
            line_length: 90
            merge_init_into_class: true
            separate_signature: true
            show_bases: false
            show_root_heading: true
            show_source: false
