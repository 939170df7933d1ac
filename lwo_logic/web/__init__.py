"""The workbench: one local page, over the same library as the command line."""
