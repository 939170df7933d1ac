"""The promises that the package's shape makes."""

import ast
from graphlib import TopologicalSorter

from helpers import ROOT

import lwo_logic

LAYERS = [
    *(["errors"], ["resources"], ["model", "datalog"], ["formats"], ["reasoning"], ["explaining"]),
    *(["reasoner"], ["algebra"], ["files"], ["exploring"], ["views"], ["teaching"]),
    *(["terminal"], ["repl", "web", "lsp"], ["cli"], ["__init__", "__main__"]),
]
MODULES = {
    path.relative_to(ROOT / "lwo_logic").with_suffix("").parts: ast.parse(path.read_text("utf-8"))
    for path in (ROOT / "lwo_logic").rglob("*.py")
}


def imports(module):
    """The modules of the package that it imports."""
    for node in ast.walk(MODULES[module]):
        if isinstance(node, ast.ImportFrom) and node.level:
            start = (*module[: -node.level], *filter(None, (node.module or "").split(".")))
            yield from [start] if node.module else ((*start, name.name) for name in node.names)


def test_imports_point_one_way():
    height = {name: i for i, layer in enumerate(LAYERS) for name in layer}
    for module in MODULES:
        for used in imports(module):
            assert used[0] == module[0] or height[used[0]] < height[module[0]], (module, used)


def test_no_modules_import_each_other():
    graph = {module: set(imports(module)) & MODULES.keys() for module in MODULES}
    assert len(list(TopologicalSorter(graph).static_order())) == len(MODULES)  # raises on a circle


def test_only_reasoning_asks_the_rules():
    asking = {"ask", "ask_all", "answer", "facts", "database"}
    for module, tree in MODULES.items():
        if module[0] not in ("datalog", "reasoning"):
            graphs = (
                n for n in ast.walk(tree) if isinstance(n, ast.Attribute) and n.attr in asking
            )
            assert not [node.lineno for node in graphs if "graph" in ast.unparse(node)], module
            assert ("datalog", "program") not in imports(module), module


def test_each_public_name_is_in_the_manual():
    manual = (ROOT / "docs/api.md").read_text("utf-8")
    assert [name for name in lwo_logic.__all__ if f"`{name}" not in manual] == []
