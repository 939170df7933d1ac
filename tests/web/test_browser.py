"""The workbench in a real Chromium, against a real `lwo serve`."""

import re
import shlex
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from helpers import EXAMPLES, LWO
from playwright.sync_api import expect, sync_playwright

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    names = ("chromium", "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    if not path:
        pytest.skip("no Chromium is on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--disable-quic"])


@pytest.fixture
def visit(browser):
    """Starts a server on some files, and opens its page. The page must stay free of faults."""
    servers, faults = [], []
    context = browser.new_context(viewport={"width": 1366, "height": 768})

    def page_for(*files):
        command = [*LWO, "serve", "--no-browser", *map(str, files)]
        servers.append(subprocess.Popen(command, stdout=subprocess.PIPE, text=True))
        address = re.search(r"http://127\.0\.0\.1:\d+/", servers[-1].stdout.readline())[0]
        page = context.new_page()
        page.on("pageerror", faults.append)
        page.on("request", lambda r: address[:-1] in r.url or faults.append(r.url))
        page.goto(address)
        return page

    yield page_for
    context.close()
    for server in servers:
        server.terminate()
        server.communicate()
    assert not faults


def press(part, name):
    part.get_by_role("button", name=name, exact=True).click()


def open_in(pane, path):
    with pane.page.expect_file_chooser() as chooser:
        press(pane, "Open…")
    chooser.value.set_files(path)


def downloaded(part, button):
    with part.page.expect_download() as download:
        press(part, button)
    return download.value.path().read_text("utf-8")


def ask(page, query):
    page.get_by_label("Query", exact=True).and_(page.locator("input")).fill(query)
    page.keyboard.press("Enter")


def panes(page):
    return (page.locator(f"#{name}") for name in ("first", "second", "result"))


def repeated(lwo, pane, *options):
    """What the commands that the pane shows print."""
    *steps, last = (
        shlex.split(line)[1:] for line in pane.locator(".command").inner_text().split("\n")
    )
    assert all(lwo(*step).status == 0 for step in steps)
    return lwo(*last, *options).out


def test_the_walk_through_of_section_6(visit, shared, lwo, tmp_path):
    foaf, music = (
        shutil.copy(shared / "ontologies/vocabularies" / name, tmp_path)
        for name in ("foaf-0.98-20100809.rdf", "mo-2013-10-13.rdfs")
    )
    page = visit()
    first, second, result = panes(page)
    open_in(first, foaf)
    press(first, "Terms")
    for term in ("foaf:Agent", "foaf:Person", "foaf:Organization"):
        first.get_by_label("Search").fill(term)
        first.get_by_label(term, exact=True).check()
    press(first, "Project")
    expect(result.locator("tbody tr")).to_have_count(3)
    projection = lwo("project", foaf, "--keep", "foaf:Agent,foaf:Person,foaf:Organization").out
    assert downloaded(result, ".lwo") == projection == repeated(lwo, result)

    open_in(second, music)
    press(page, "Intersection ∩")
    expect(result.locator(".expression")).to_have_text("foaf-0.98-20100809 ∩ mo-2013-10-13")
    press(result, "Minimize")
    expect(result.locator(".expression")).to_contain_text("minimize(foaf")
    both = lwo("intersect", foaf, music, "--no-imports").out
    assert downloaded(result, ".lwo") == lwo("minimize", "-", stdin=both).out
    for button, format in ((".lwo", "lwo"), ("Turtle", "ttl"), ("RDF/XML", "owl")):
        assert downloaded(result, button) == repeated(lwo, result, "--to", format)


def test_a_proof_and_a_counter_model(visit):
    page = visit()
    page.get_by_role("button", name="APO and PMG").click()
    expect(page.locator(".verdict")).to_have_text("yes mo:Label ⊑ ¬∃mo:member_of")
    expect(page.locator(".proof")).to_contain_text("examples/apo.lwo:20")
    expect(page.get_by_alt_text("The constraint graph")).to_be_visible()
    assert 'stroke-width="3.2"' in downloaded(page.locator("#ask"), "Download SVG")
    ask(page, "Person <= Agent")
    expect(page.locator(".model")).to_contain_text("in foaf:Person and not in foaf:Agent")
    ask(page, "Persn <= Agent")
    expect(page.locator("#answer")).to_contain_text("did you mean foaf:Person?")


def test_a_bad_file_leaves_what_was_loaded(visit, write):
    page = visit(EXAMPLES / "apo.lwo")
    first, _, _ = panes(page)
    open_in(first, write("bad.lwo", "A ⊑ B\n⊑ B\n"))
    expect(page.locator("#message")).to_contain_text("bad.lwo:2:1")
    expect(first.locator("tbody tr")).to_have_count(14)


def tab_to(page, target):
    """Presses Tab until the focus is there."""
    expect(target).to_be_visible()
    for _ in range(80):
        if target.evaluate("e => e === document.activeElement"):
            return
        page.keyboard.press("Tab")
    pytest.fail(f"the Tab key does not reach {target}")


def test_why_the_nucleus_is_part_of_a_whole_in_go(visit, shared):
    page = visit(shared / "ontologies/large/go-basic-2021-12-15.obo.gz")
    first, whole = page.locator("#first"), "intracellular anatomical structure"

    def by_mouse(target):
        target.click()

    def by_keyboard(target):
        tab_to(page, target)
        page.keyboard.press("Enter")

    for use in (by_keyboard, by_mouse):
        expect(first.get_by_role("treeitem", name="cellular_component")).to_be_visible(
            timeout=90_000
        )
        use(first.get_by_label("Find a term"))
        page.keyboard.type("nucleus")
        expect(match := first.locator(".matches button").first).to_have_text("nucleus GO:0005634")
        use(match)
        expect(first.locator("h3")).to_have_text("nucleus")
        expect(first.get_by_role("treeitem", selected=True)).to_contain_text("GO:0005634")
        use(first.get_by_role("link", name=whole))
        expect(first.locator("h3")).to_have_text(whole)
        use(first.get_by_label(f"Why nucleus ⊑ ∃part of.{whole}?"))
        expect(first.locator(".verdict")).to_contain_text('yes GO:0005634 "nucleus" ⊑ ∃')
        expect(first.locator(".proof .rule")).to_have_text(["path", "stated", "stated", "stated"])
        expect(first.locator(".source").last).to_have_text(re.compile(r"^go-basic-[\w.-]+:\d+"))


def test_the_tree_by_keyboard_and_a_page_at_a_time(visit, write):
    page = visit(write("x.lwo", "Hub ⊑ Top\n" + "".join(f"C{i:03} ⊑ Hub\n" for i in range(450))))
    first, _, _ = panes(page)
    items = first.get_by_role("treeitem")
    assert first.bounding_box()["width"] > 1300  # the whole width
    tab_to(page, items)
    for key, count in (("Right", 2), ("Down", 2), ("Right", 203), ("Left", 2), ("Right", 203)):
        page.keyboard.press(f"Arrow{key}")
        expect(items).to_have_count(count)
    page.keyboard.press("End")
    page.keyboard.press("Enter")
    expect(items.nth(202)).to_be_focused()
    page.keyboard.press("Enter")
    expect(first.locator("h3")).to_have_text("C200")
    first.get_by_label("Find a term").fill("c449")
    page.keyboard.press("Enter")
    expect(first.get_by_role("treeitem", selected=True)).to_have_text("C449")
    press(first, "‹ Back")
    expect(first.locator("h3")).to_have_text("C200")


def test_completion_the_trace_the_steps_and_zoom_on_a_phone(visit):
    page = visit(EXAMPLES / "pmg.lwo")
    page.set_viewport_size({"width": 390, "height": 800})
    first, _, result = panes(page)
    press(first, "Minimize")
    expect(result.locator("tbody tr").last).to_be_in_viewport()
    press(result, "Steps")
    expect(result.locator(".dropped")).to_have_count(2)
    page.locator("#query").fill("MusicGroup <= Ag")
    expect(page.get_by_role("option", name="foaf:Agent")).to_be_visible()
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.locator(".verdict")).to_have_text("yes mo:MusicGroup ⊑ foaf:Agent")
    press(page, "Trace")
    expect(page.locator("#trace")).to_contain_text("The path: mo:MusicGroup → foaf:Agent")
    expect(page.locator("main")).to_have_attribute("aria-busy", "false")
    frame, image = page.locator("#canvas"), page.get_by_alt_text("The constraint graph")
    press(page, "Fit")
    frame.press("+")
    page.get_by_label("Zoom in").click()
    frame.hover()
    before = image.bounding_box()
    assert before["width"] > frame.bounding_box()["width"]
    page.mouse.down()
    page.mouse.move(150, frame.bounding_box()["y"] + 160)
    page.mouse.up()
    assert image.bounding_box()["x"] < before["x"] - 20
    assert page.evaluate("document.documentElement.scrollWidth") == 390


def test_an_inexact_answer_says_so_at_its_head(visit, write):
    page = visit(write("x.lwo", "A ⊑ ∃p.B ⊔ (≥999999999 q.B)\nA ⊑ ∀p.¬B\nclass C\n"))
    ask(page, "A ⊑ C")
    expect(page.locator(".verdict")).to_have_text("cannot tell A ⊑ C")


def test_markup_in_a_label_stays_text(visit, write):
    label = "<img src=x onerror=alert(1)></text><script>alert(2)</script>"
    page = visit(write("<b>.lwo", f'class A "{label}"\nA ⊑ B\n'))
    page.get_by_label("Show", exact=False).first.select_option("labels")
    ask(page, "A ⊑ B")
    expect(page.locator("#first tbody")).to_contain_text(label)
    expect(page.locator(".proof")).to_contain_text(label)
    page.get_by_role("treeitem", name="B").click()
    page.get_by_role("link", name=label).click()
    expect(page.locator(".term h3")).to_have_text(label)
    page.locator("#first").get_by_label("Find a term").fill("onerror")
    expect(page.locator("#first .matches")).to_contain_text(label)
    press(page, "Trace")
    expect(page.locator("#trace")).to_contain_text(label)
    page.locator("#query").fill('"<img')
    expect(page.locator("#completions")).to_contain_text(label)
    assert page.locator("main img, main script, main b").count() == 1  # the picture
    svg = ElementTree.fromstring(downloaded(page.locator("#ask"), "Download SVG"))
    assert not svg.findall(".//{*}script") and "<img src=x" in "".join(svg.itertext())


def test_editing_shows_an_error_at_its_line_and_a_reload_loses_nothing(visit):
    page = visit()
    first, _, result = panes(page)
    press(first, "New")
    editor = first.get_by_label(".lwo text")
    expect(editor).to_have_value(re.compile("A <= B"))
    editor.fill("A ⊑ B  # mine\nB ⊑\n")
    press(first, "Apply")
    expect(first.locator("mark")).to_have_text("2")
    page.reload()
    expect(editor).to_have_value("A ⊑ B  # mine\nB ⊑\n")
    editor.fill("A ⊑ B  # mine\n")
    page.keyboard.type("A <= not B")
    page.keyboard.press("Control+Enter")
    expect(first.locator("tr.derived")).to_contain_text("A⊥")
    first.get_by_label("A ⊑ ¬B").check()
    page.reload()
    press(first, "Deprecate")
    expect(result.locator("tbody tr")).to_have_text(["AB"])
    page.reload()
    expect(result.locator(".expression")).to_have_text("δ[A ⊑ ¬B](new)")
    assert "# mine" in downloaded(first, ".lwo")


def test_a_mapping_a_dropped_file_and_a_result_as_an_operand(visit, write, lwo):
    page = visit(shutil.copy(EXAMPLES / "dblp.lwo", write("dblp.lwo", "")))
    _, second, result = panes(page)
    text = write("lattes.lwo", (EXAMPLES / "lattes.lwo").read_bytes()).read_text("utf-8")
    drop = (
        "t => { const d = new DataTransfer(); d.items.add(new File([t], 'lattes.lwo')); return d }"
    )
    expect(second).to_contain_text("drop one here")
    second.dispatch_event("drop", {"dataTransfer": page.evaluate_handle(drop, text)})
    with page.expect_file_chooser() as chooser:
        press(page, "Mapping file…")
    chooser.value.set_files(write("map.csv", "Publication,Document\n"))
    expect(page.get_by_role("button", name="Remove map.csv")).to_be_visible()
    press(page, "Intersection ∩")
    expect(result.locator("tbody tr")).to_have_count(3)
    press(page, "Remove map.csv")
    expect(page.get_by_role("button", name="Mapping file…")).to_be_visible()
    press(result, "Use as second")
    press(page, "Diff")
    expect(result.locator(".expression")).to_have_text(
        "diff(dblp, (dblp ∩ rename[map.csv](lattes)))"
    )
    expect(result.locator("tr.lost")).to_have_count(len(repeated(lwo, result).splitlines()))


def test_a_long_table_is_paged_and_searched(visit, write):
    page = visit(write("long.lwo", "".join(f"C{i:03} ⊑ Top\n" for i in range(250))))
    first, _, _ = panes(page)
    expect(first.locator(".range")).to_have_text("1–100 of 250")
    first.get_by_label("Next page").press("Enter")
    expect(first.locator("tbody tr").first).to_contain_text("C100")
    first.get_by_label("Search").fill("c24")
    expect(first.locator("tbody tr")).to_have_count(10)
    expect(page.locator("#picture-note")).to_contain_text("too many to read")
