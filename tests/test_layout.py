"""The promises that the package's shape makes."""

import ast

from helpers import ROOT

import lwo_logic

LAYERS = [
    *(["errors"], ["resources"], ["model", "datalog"], ["syntax"], ["reasoning"]),
    *(["algebra", "formats"], ["owl"], ["files"], ["exploring"], ["views"], ["teaching"]),
    *(["terminal"], ["repl", "web", "lsp"], ["cli"], ["__init__", "__main__"]),
]


def test_imports_point_one_way():
    height = {name: i for i, layer in enumerate(LAYERS) for name in layer}
    for path in (ROOT / "lwo_logic").rglob("*.py"):
        parts = path.relative_to(ROOT / "lwo_logic").with_suffix("").parts
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level == len(parts):
                used = node.module.partition(".")[0]
                assert height[used] < height[parts[0]], f"{path} imports {used}"
                assert (parts[0], used) not in {("datalog", "model"), ("formats", "reasoning")}


def test_each_public_name_is_in_the_manual():
    manual = (ROOT / "docs/api.md").read_text("utf-8")
    assert [name for name in lwo_logic.__all__ if f"`{name}" not in manual] == []
