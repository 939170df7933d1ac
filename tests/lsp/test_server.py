"""Each feature through a real client, once counting in UTF-16 and once in UTF-8.

In a text, ‸ marks the cursor.
"""

import asyncio
import re
import sys

import pytest
import pytest_lsp
from helpers import LWO, TURTLE
from lsprotocol import types as lsp
from pygls.exceptions import JsonRpcException
from pytest_lsp import ClientServerConfig, LanguageClient, client_capabilities

pytestmark = pytest.mark.asyncio(loop_scope="module")
# 𝒜 is two units of UTF-16, ⊑ is three of UTF-8, and the reader makes one letter of the e and ´.
ODD = "𝒜Cafe\u0301"
HALF = "Künstler ⊑ (≥2"


@pytest_lsp.fixture(
    scope="module",
    params=[("visual-studio-code", "utf-16-le"), ("neovim", "utf-8")],
    ids=lambda param: param[0],
    config=ClientServerConfig(server_command=[*LWO, "lsp"]),
)
async def client(request, lsp_client: LanguageClient):
    name, lsp_client.codec = request.param
    result = await lsp_client.initialize_session(lsp.InitializeParams(client_capabilities(name)))
    assert lsp_client.codec.startswith(result.capabilities.position_encoding)
    yield
    await lsp_client.shutdown_session()


class Buffer:
    """A file that is open in the editor."""

    def __init__(self, client, path):
        self.client, self.uri, self.version = client, path.as_uri(), 0
        self.id = lsp.TextDocumentIdentifier(self.uri)

    async def type(self, text):
        """Make this the text, and give the diagnostics that follow."""
        *above, before = text.partition("‸")[0].split("\n")
        size = len(before.encode(self.client.codec)) // len("a".encode(self.client.codec))
        self.cursor, self.text = lsp.Position(len(above), size), text.replace("‸", "")
        self.client.diagnostics.pop(self.uri, None)
        self.version += 1
        if self.version == 1:
            item = lsp.TextDocumentItem(self.uri, "lwo", 1, self.text)
            self.client.text_document_did_open(lsp.DidOpenTextDocumentParams(item))
        else:
            id = lsp.VersionedTextDocumentIdentifier(self.version, self.uri)
            whole = lsp.TextDocumentContentChangeWholeDocument(self.text)
            self.client.text_document_did_change(lsp.DidChangeTextDocumentParams(id, [whole]))
        return await self.diagnostics()

    async def diagnostics(self, until=lambda found: True):
        async with asyncio.timeout(60):
            while (found := self.client.diagnostics.get(self.uri)) is None or not until(found):
                await asyncio.sleep(0.005)
        return [(d.range.start.line + 1, self.at(d.range), d.code, d.message) for d in found]

    def index(self, position, text):
        lines, codec = re.split("(?<=\n)", text), self.client.codec
        start = lines[position.line].encode(codec)[: position.character * len("a".encode(codec))]
        return len("".join(lines[: position.line]) + start.decode(codec))

    def at(self, range, text=None):
        text = text or self.text
        return text[self.index(range.start, text) : self.index(range.end, text)]

    def edited(self, edits, text=None):
        new = text = text or self.text
        for edit in reversed(edits):
            start, end = (self.index(p, text) for p in (edit.range.start, edit.range.end))
            new = new[:start] + edit.new_text + new[end:]
        return new

    async def fixes(self):
        here, context = lsp.Range(self.cursor, self.cursor), lsp.CodeActionContext([])
        params = lsp.CodeActionParams(self.id, here, context)
        actions = await self.client.text_document_code_action_async(params)
        return {action.title: self.edited(action.edit.changes[self.uri]) for action in actions}

    async def rename(self, name):
        params = lsp.RenameParams(self.id, self.cursor, name)
        return (await self.client.text_document_rename_async(params)).changes


@pytest.fixture
def opened(client, tmp_path):
    buffers = []

    def buffer(name="m ü.lwo"):
        buffers.append(Buffer(client, tmp_path / name))
        return buffers[-1]

    yield buffer
    for each in buffers:
        client.text_document_did_close(lsp.DidCloseTextDocumentParams(each.id))


async def test_errors_and_warnings_come_and_go_as_one_types(opened):
    m = opened()
    found = await m.type(
        f"# \f\u2028\r\n{ODD} ⊑ Person ⊒ B\r\n{HALF}\r\nclass Person\r\n{ODD} ⊑ Persn"
    )
    assert [row[:3] for row in found] == [
        (2, "⊒", "error"),
        (3, HALF, "error"),
        (5, "Persn", "warning"),
    ]
    assert "did you mean Person?" in found[2][3]
    assert await m.type(f"class Person\n{ODD} ⊑ Person\n{HALF} p)") == []
    assert await m.type("") == []


async def test_only_the_last_of_many_quick_edits_counts(opened, client):
    m = opened()
    await m.type("A ⊑ B")
    for version in range(2, 30):
        id = lsp.VersionedTextDocumentIdentifier(version, m.uri)
        m.text = "A ⊑ B\n" + "\n" * version + HALF
        whole = lsp.TextDocumentContentChangeWholeDocument(m.text)
        client.text_document_did_change(lsp.DidChangeTextDocumentParams(id, [whole]))
    found = await m.diagnostics(until=lambda found: found and found[0].range.start.line == 30)
    assert [row[:3] for row in found] == [(31, HALF, "error")]


async def test_empty_classes_and_failed_tests_have_their_reasons(opened, client):
    m = opened()
    text = f"disjoint B, C\nD, {ODD} ⊑ B\n{ODD} ⊑ C\nÉ, Ü ⊑ {ODD}\n"
    text += "expect no D ⊑ ¬C\nexpect yes B ⊑ D\n"
    root, _, follower, proved, refuted = await m.type(text)
    assert root[1:3] == (ODD, "empty") and "m ü.lwo:1: disjoint B, C" in root[3]
    assert follower[:3] == (4, "Ü", "empty") and "because of 𝒜Café" in follower[3]
    assert proved[:3] == (5, "expect no D ⊑ ¬C", "expect") and "stated" in proved[3]
    assert refuted[0] == 6 and "in B and not in D" in refuted[3]
    cited = client.diagnostics[m.uri][0].related_information
    assert {step.location.range.start.line for step in cited} == {0, 1, 2}
    assert [row[0] for row in await m.type(text + HALF)] == [root[0], 4, 4, 5, 7]


async def test_a_redundant_line_has_a_fix(opened):
    m = opened()
    head, tail = f"{ODD} ⊑ B\nB ⊑ C\n", f"{HALF}\nB ⊑ C"
    found = await m.type(f"{head}{ODD} ⊑ ‸C  # why\nD, {ODD} ⊑ C ⊓ ¬E\n{tail}")
    assert [row[::2] for row in found] == [(3, "redundant"), (5, "error"), (6, "redundant")]
    assert await m.fixes() == {
        "Remove this line": f"{head}# why\nD ⊑ C ⊓ ¬E\n𝒜Café ⊑ ¬E\n{tail}",
        "Remove all that is redundant": f"{head}# why\nD ⊑ C ⊓ ¬E\n𝒜Café ⊑ ¬E\n{HALF}\n",
    }
    await m.type(f"{head}D, {ODD} ⊑‸ C\n")
    assert await m.fixes() == {"Remove 𝒜Café ⊑ C": f"{head}D ⊑ C\n"}


async def test_a_hint_and_a_slip_have_fixes(opened):
    m = opened()
    await m.type(f"{HALF}\n𝒜 ⊑ (> 1‸ p)  # why\n")
    assert list((await m.fixes()).values()) == [f"{HALF}\n𝒜 ⊑ (≥2 p)  # why\n"]
    await m.type(f"class Person\n{ODD} ⊑ ∃p.Per‸sn\n{HALF}")
    assert await m.fixes() == {"Write Person": f"class Person\n{ODD} ⊑ ∃p.Person\n{HALF}"}


async def test_hover(opened, client):
    m = opened()
    model = 'class Hand "a ``` hand"\nHand ⊑ Part ⊓ ∃of.Arm\nPart ⊑ ¬Whole\n'
    model += "property of range Whole functional\n"

    async def hover(line):
        await m.type(model + line)
        found = await client.text_document_hover_async(lsp.HoverParams(m.id, m.cursor))
        return found and [m.at(found.range), *re.split(r"\s{2,}|\n", found.contents.value)]

    hand = await hover(f"{ODD} ⊑ ∃of.Ha‸nd ⊓ (≥2")
    assert (hand[:2], hand[-1]) == (["Hand", "````text"], "````")
    assert {"a ``` hand", "parents", "Part", "∃of.Arm"} <= set(hand)
    assert {"of", "property", "range", "Whole"} <= set(await hover(f"{ODD} ⊑ ∃‸of.Hand"))
    assert await hover(f"{ODD} ⊑ B  # Ha‸nd") is None


@pytest.mark.parametrize(
    ("line", "offered", "completed"),
    [
        (f"{ODD} ⊑ Pe‸", "Person", f"{ODD} ⊑ Person"),
        (f"{ODD} ⊑ ∃pe‸", "pet", f"{ODD} ⊑ ∃pet"),
        (f"{ODD} ⊑ ∃pet.Per‸", "Person", f"{ODD} ⊑ ∃pet.Person"),
        (f"{HALF} ‸", "pet", f"{HALF} pet"),
        (f"{ODD} ⊑ apop‸ ⊓", "x:0001", f"{ODD} ⊑ x:0001 ⊓"),
        (f"property ü domain {ODD} fun‸", "functional", f"property ü domain {ODD} functional"),
        (f"{ODD} \\sq‸", "⊑", f"{ODD} ⊑"),
        ("expect ‸", "yes no", "expect yes"),
        ('import "ü/b‸', "base.lwo", 'import "ü/base.lwo'),
        (f"{ODD} ⊑ B  # Pe‸", "", None),
    ],
)
async def test_completion(opened, client, write, line, offered, completed):
    write("ü/base.lwo", 'prefix x: <a:x/>\nclass Person, x:0001 "apoptosis"\nproperty pet')
    m = opened()
    await m.type(f'import "ü/base.lwo"\nprefix x: <a:x/>\n{line}')
    items = (
        await client.text_document_completion_async(lsp.CompletionParams(m.id, m.cursor))
    ).items
    labels = [item.label for item in items]
    assert labels[: len(offered.split()) or None] == offered.split()
    assert "∃" not in line or labels == [offered]
    assert not items or m.edited([items[0].text_edit]).splitlines()[-1] == completed


BASE = f'prefix x: <http://example.org/>\nimport "top.ttl"\nB ⊑ Hand\nclass {ODD}, Hand "hand"\n'
USER = f'import "m ü.lwo"\n{ODD} ⊑ ∃p.Hand  # Hand\nexpect no "hand" ⊑ B\n'
MAIN = (
    f'import "lib/base.lwo"\nprefix x: <http://example.org/>\n{ODD} ⊑ Hand ⊓ x:Top\n{HALF} Hand\n'
)


@pytest.fixture
def files(write):
    texts = {"lib/base.lwo": BASE, "user.lwo": USER, "other.lwo": "A ⊑ Hand  # no import"}
    texts["lib/top.ttl"] = TURTLE + ":A rdfs:subClassOf :Top .\n:Top a owl:Class ."
    return {write(name, text).as_uri(): text for name, text in texts.items()}


def where(buffer, files, place):
    name, text = place.uri.rpartition("/")[2], files.get(place.uri)
    return name.replace("%20%C3%BC", ""), place.range.start.line + 1, buffer.at(place.range, text)


@pytest.mark.parametrize(
    ("old", "new", "place"),
    [
        ("⊑ Hand", "⊑ Hand‸", ("base.lwo", 4, "Hand")),
        ("2 Hand", "2 ‸Hand", ("base.lwo", 4, "Hand")),
        ("x:Top", "x:T‸op", ("top.ttl", 7, ":Top")),
        ("lib/", "lib/‸", ("base.lwo", 1, "")),
    ],
)
async def test_definition(opened, client, files, old, new, place):
    m = opened()
    await m.type(MAIN.replace(old, new))
    found = await client.text_document_definition_async(lsp.DefinitionParams(m.id, m.cursor))
    assert where(m, files, found) == place


async def test_references_and_rename_follow_imports_both_ways(opened, client, files, write):
    write("m ü.lwo", "# not yet saved")
    m = opened()
    await m.type(MAIN.replace("⊑ Hand", "⊑ H‸and"))
    params = lsp.ReferenceParams(lsp.ReferenceContext(False), m.id, m.cursor)
    assert [where(m, files, p) for p in await client.text_document_references_async(params)] == [
        *(("base.lwo", 3, "Hand"), ("m.lwo", 3, "Hand"), ("m.lwo", 4, "Hand")),
        *(("user.lwo", 2, "Hand"), ("user.lwo", 3, '"hand"')),
    ]
    params = lsp.PrepareRenameParams(m.id, m.cursor)
    assert m.at((await client.text_document_prepare_rename_async(params)).range) == "Hand"
    changes = await m.rename("Tätze")
    assert {m.edited(edits, files.get(uri)) for uri, edits in changes.items()} == {
        text.replace("Hand", "Tätze").replace("# Tätze", "# Hand") for text in (BASE, MAIN, USER)
    }


@pytest.mark.parametrize(
    ("term", "name", "cause"),
    [("Hand", "B", "already"), ("Hand", "a b", "expected"), ("x:Top", "New", "not .lwo text")],
)
async def test_a_rename_that_would_change_the_meaning_is_refused(opened, files, term, name, cause):
    m = opened()
    await m.type(MAIN.replace(term, f"‸{term}", 1))
    with pytest.raises(JsonRpcException, match=cause):
        await m.rename(name)


async def test_an_edit_of_an_import_reaches_the_file_that_imports_it(opened, write):
    write("base.lwo", "B ⊑ C")
    write("m ü.lwo", "# not yet saved")
    m, base = opened(), opened("base.lwo")
    assert await m.type('import "base.lwo"\nÄ ⊑ B\nexpect yes Ä ⊑ C') == []
    await base.type("C ⊑ B")
    assert [row[::2] for row in await m.diagnostics(until=bool)] == [(3, "expect")]
    await base.type(f'import "m ü.lwo"\n{HALF}')
    circular, half = await m.diagnostics(until=lambda found: len(found) == 2)
    assert circular[1] == 'import "base.lwo"' and "circular" in circular[3]
    assert "base.lwo:2:15: expected" in half[3]


async def test_outline(opened, client):
    m = opened()
    await m.type(f'{ODD} ⊑ ∃p.B\n{HALF}\nclass B "bee"\nexpect no B ⊑ ∃p  # why')
    found = await client.text_document_document_symbol_async(lsp.DocumentSymbolParams(m.id))
    assert [
        (m.at(s.selection_range), s.range.start.line, s.kind.name, s.detail) for s in found
    ] == [
        *((ODD, 0, "Class", None), ("p", 0, "Property", None), ("B", 2, "Class", "bee")),
        ("expect no B ⊑ ∃p", 3, "Boolean", None),
    ]


async def test_format(opened, client):
    m = opened()
    await m.type(f"\r\n𝒜⊑B # why\r\n\r\n\r\n {HALF} \r\n𝒜 <= ¬ C")
    params = lsp.DocumentFormattingParams(m.id, lsp.FormattingOptions(4, True))
    tidy = m.edited(await client.text_document_formatting_async(params))
    assert tidy == f"𝒜 ⊑ B  # why\r\n\r\n {HALF} \r\n𝒜 ⊑ ¬C\r\n"


async def test_a_text_that_is_no_file_has_no_imports(opened, client):
    m = opened()
    m.uri = m.id.uri = "untitled:Untitled-1"
    found = await m.type('import "base.lwo"\nÄ ⊑ B\nÄ ⊑ ¬B')
    assert [row[1:3] for row in found] == [("Ä", "empty")]


async def test_errors_come_first_where_the_check_is_slow(tmp_path):
    program = "from lwo_logic.lsp import editor, server; editor.SLOW = -1; server.serve('auto')"
    client = await ClientServerConfig([sys.executable, "-c", program]).start()
    await client.initialize_session(lsp.InitializeParams(lsp.ClientCapabilities()))
    client.codec, told = "utf-16-le", []
    m = Buffer(client, tmp_path / "m.lwo")
    await m.type("Ä ⊑ ⊥")

    class Recording(dict):
        def __setitem__(self, uri, found):
            told.append([diagnostic.code for diagnostic in found])
            super().__setitem__(uri, found)

    client.diagnostics = Recording()
    await m.type(f"Ä ⊑ ⊥\n{HALF}")
    await m.diagnostics(until=lambda found: len(found) == 2)
    await client.shutdown_session()
    await client.stop()
    assert told == [["error"], ["empty", "error"]]
