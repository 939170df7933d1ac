import base64
import json
import re
from html.parser import HTMLParser
from xml.etree import ElementTree

import nbformat
from helpers import EXAMPLES, onto
from nbclient import NotebookClient

import lwo_logic as lwo

LABEL = "<img src=x onerror=alert(1)></pre><script>2</script>"


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)

    def handle_data(self, data):
        self.text += data


def test_the_lesson_runs_and_its_results_display_themselves(tmp_path, monkeypatch):
    for name in ("IPYTHONDIR", "JUPYTER_RUNTIME_DIR"):
        monkeypatch.setenv(name, str(tmp_path))
    lesson = nbformat.read(EXAMPLES / "lesson.ipynb", 4)
    NotebookClient(lesson, timeout=120, resources={"metadata": {"path": tmp_path}}).execute()
    *shown, last = (cell.outputs[0].data for cell in lesson.cells if cell.cell_type == "code")
    assert all("text/html" in data for data in shown) and last["text/plain"] == "False"
    assert "rank 3" in shown[4]["image/svg+xml"]
    assert "only because Songbook is empty" in shown[5]["text/plain"]


def test_markup_in_a_label_stays_text():
    ontology = lwo.parse(f"class X123 {json.dumps(LABEL)}\nX123 ⊑ B\nX123 ⊑ ¬B")
    for value in (
        ontology,
        lwo.Reasoner(ontology).explain("X123 ⊑ B"),
        lwo.diff(ontology, onto("A ⊑ B")),
        lwo.check(ontology),
        lwo.trace(ontology),
    ):
        page = Page(value._repr_html_())
        assert LABEL in page.text and set(page.tags) <= {"pre", "b", "span"}
    picture = lwo.graph(ontology, "X123 ⊑ B")
    html = picture._repr_html_()
    assert Page(html).tags == ["img"]
    svg = ElementTree.fromstring(base64.b64decode(re.search('base64,(.*)"', html)[1]))
    assert not svg.findall(".//{*}script") and "<img src=x" in "".join(svg.itertext())


def test_a_long_result_is_cut():
    ontology = lwo.parse("".join(f"C{i} ⊑ Top\n" for i in range(450)))
    assert "and 50 more lines" in ontology._repr_html_()


def test_an_explanation_and_a_trace_are_their_answers():
    ontology = onto("A ⊑ B")
    for ask in (lwo.Reasoner(ontology).explain, lambda query: lwo.trace(ontology, query)):
        assert (bool(ask("A ⊑ B")), bool(ask("B ⊑ A"))) == (True, False)


def test_a_graph_is_saved(tmp_path):
    picture = lwo.graph(onto("A ⊑ B"), "A ⊑ B", positive=True)
    picture.save(tmp_path / "a.dot")
    assert (tmp_path / "a.dot").read_text("utf-8") == picture.dot
