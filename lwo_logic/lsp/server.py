"""The requests of the Language Server Protocol, each handed to the module that answers it."""

import re
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

from lsprotocol import types as lsp
from pygls.exceptions import JsonRpcException

from ..errors import LwoError
from ..formats.lwo.page import Mention
from ..formats.lwo.tidy import is_ascii, tidied
from ..views.pen import Pen
from ..views.term import glance_lines
from . import navigation
from .completion import choices
from .editor import Editor, file_of
from .outline import outline
from .problems import Span, statement_span

F = TypeVar("F", bound=Callable[..., Any])
AtCursor = lsp.HoverParams | lsp.ReferenceParams | lsp.PrepareRenameParams | lsp.RenameParams

_MOST = 8  # facts under one heading of a hover
_FEATURES: list[tuple[str, object, Callable[..., Any]]] = []
_SYMBOLS = {
    "class": lsp.SymbolKind.Class,
    "property": lsp.SymbolKind.Property,
    "file": lsp.SymbolKind.File,
    "test": lsp.SymbolKind.Boolean,
}


def serve(engine: str, effort: str = "normal") -> int:
    editor, farewells = Editor(engine, effort), list[object]()
    for method, options, function in _FEATURES:
        editor.feature(method, options)(function)
    editor.feature(lsp.SHUTDOWN)(lambda params: farewells.append(params))
    editor.start_io()
    return int(not farewells)  # the protocol asks for 1 if the editor left without a word


def _on(method: str, options: object = None) -> Callable[[F], F]:
    def register(function: F) -> F:
        _FEATURES.append((method, options, function))
        return function

    return register


@_on(lsp.TEXT_DOCUMENT_DID_OPEN)
def opened(editor: Editor, params: lsp.DidOpenTextDocumentParams) -> None:
    editor.changed(params.text_document.uri)


@_on(lsp.TEXT_DOCUMENT_DID_CHANGE)
def edited(editor: Editor, params: lsp.DidChangeTextDocumentParams) -> None:
    editor.changed(params.text_document.uri)


@_on(lsp.TEXT_DOCUMENT_DID_SAVE)
def saved(editor: Editor, params: lsp.DidSaveTextDocumentParams) -> None:
    editor.changed(None)


@_on(lsp.WORKSPACE_DID_CHANGE_WATCHED_FILES)
def changed_on_disk(editor: Editor, params: lsp.DidChangeWatchedFilesParams) -> None:
    editor.changed(None)


@_on(lsp.TEXT_DOCUMENT_DID_CLOSE)
def closed(editor: Editor, params: lsp.DidCloseTextDocumentParams) -> None:
    editor.changed(None)
    nothing = lsp.PublishDiagnosticsParams(params.text_document.uri, [])
    editor.text_document_publish_diagnostics(nothing)


@_on(lsp.TEXT_DOCUMENT_CODE_ACTION, lsp.CodeActionOptions([lsp.CodeActionKind.QuickFix]))
async def fixes(editor: Editor, params: lsp.CodeActionParams) -> list[lsp.CodeAction]:
    uri, actions = params.text_document.uri, dict[object, lsp.CodeAction]()
    start, end = params.range.start, params.range.end
    last = end.line - (end.character == 0 and end.line > start.line)
    for problem in await editor.problems(file := file_of(uri)) or []:
        for fix in problem.fixes if start.line <= problem.span.line - 1 <= last else ():
            with suppress(LwoError):
                if fix not in actions and len(actions) < 10:  # each costs a reading of the file
                    edit = lsp.WorkspaceEdit({uri: editor.places(file).edits(fix.content())})
                    about, kind = editor.diagnostics(file, [problem]), lsp.CodeActionKind.QuickFix
                    actions[fix] = lsp.CodeAction(fix.title, kind, about, edit=edit)
    return list(actions.values())


def _named(editor: Editor, params: AtCursor) -> tuple[str, Mention | None]:
    file = file_of(params.text_document.uri)
    cursor = editor.places(file).cursor(params.position)
    return file, navigation.mention_at(editor.project.page(file), *cursor)


def _location(editor: Editor, file: str, span: Span) -> lsp.Location:
    return lsp.Location(editor.uri(file), editor.places(file).range(span))


@_on(lsp.TEXT_DOCUMENT_HOVER)
def hover(editor: Editor, params: lsp.HoverParams) -> lsp.Hover | None:
    file, at = _named(editor, params)
    if not at:
        return None
    page = editor.project.page(file)
    glance = editor.explorer(page.ontology).glance(at.iri)
    # In a block of code a label is only text.
    lines = glance_lines(glance, Pen(page.ontology, is_ascii(page.text.content)), _MOST)
    fence = "`" * max(3, 1 + max(map(len, re.findall("`+", "".join(lines))), default=0))
    lines = [f"{fence}text", *lines, fence]
    content = lsp.MarkupContent(lsp.MarkupKind.Markdown, "\n".join(lines))
    return lsp.Hover(content, editor.places(file).range(Span(*at[1:4])))


@_on(lsp.TEXT_DOCUMENT_COMPLETION, lsp.CompletionOptions(trigger_characters=[*'∃.:\\"/']))
def completion(editor: Editor, params: lsp.CompletionParams) -> lsp.CompletionList:
    places = editor.places(file := file_of(params.text_document.uri))
    line, index = places.cursor(params.position)
    start, found = choices(editor.project.page(file), line, index)
    word = places.range(Span(line, start, index))
    items = [
        lsp.CompletionItem(
            choice.text,
            kind=lsp.CompletionItemKind[choice.kind.title()],
            detail=choice.detail or None,
            filter_text=choice.typed or None,
            text_edit=lsp.TextEdit(word, choice.text),
        )
        for choice in found
    ]
    return lsp.CompletionList(True, items)


@_on(lsp.TEXT_DOCUMENT_DEFINITION)
def definition(editor: Editor, params: lsp.DefinitionParams) -> lsp.Location | None:
    cursor = editor.places(file := file_of(params.text_document.uri)).cursor(params.position)
    place = navigation.definition(editor.project, file, *cursor)
    return place and _location(editor, *place)


@_on(lsp.TEXT_DOCUMENT_REFERENCES)
def references(editor: Editor, params: lsp.ReferenceParams) -> list[lsp.Location]:
    file, at = _named(editor, params)
    declarations = params.context.include_declaration
    found = list(navigation.references(editor.project, file, at.iri, declarations)) if at else []
    places = {path: editor.places(path) for path in {path for path, _ in found}}
    return [lsp.Location(editor.uri(path), places[path].range(span)) for path, span in found]


@_on(lsp.TEXT_DOCUMENT_PREPARE_RENAME)
def prepare_rename(
    editor: Editor, params: lsp.PrepareRenameParams
) -> lsp.PrepareRenamePlaceholder | None:
    file, at = _named(editor, params)
    if not at:
        return None
    name = editor.project.page(file).names.name(at.iri)
    return lsp.PrepareRenamePlaceholder(editor.places(file).range(Span(*at[1:4])), name)


@_on(lsp.TEXT_DOCUMENT_RENAME)
def rename(editor: Editor, params: lsp.RenameParams) -> lsp.WorkspaceEdit | None:
    file, at = _named(editor, params)
    if not at:
        return None
    try:
        texts = navigation.renamed(editor.project, file, at.iri, params.new_name)
    except LwoError as error:
        cause = getattr(error, "cause", str(error))
        raise JsonRpcException(cause, lsp.LSPErrorCodes.RequestFailed.value) from None
    edits = {editor.uri(path): editor.places(path).edits(text) for path, text in texts.items()}
    return lsp.WorkspaceEdit({uri: found for uri, found in edits.items() if found})


@_on(lsp.TEXT_DOCUMENT_DOCUMENT_SYMBOL)
def symbols(editor: Editor, params: lsp.DocumentSymbolParams) -> list[lsp.DocumentSymbol]:
    places = editor.places(file := file_of(params.text_document.uri))
    page = editor.project.page(file)
    return [
        lsp.DocumentSymbol(
            name,
            _SYMBOLS[kind],
            places.range(statement_span(page, span.line)),
            places.range(span),
            detail or None,
        )
        for name, kind, detail, span in outline(page)
    ]


@_on(lsp.TEXT_DOCUMENT_FORMATTING)
def formatting(editor: Editor, params: lsp.DocumentFormattingParams) -> list[lsp.TextEdit]:
    file = file_of(params.text_document.uri)
    return editor.places(file).edits(tidied(editor.project.content(file)))
