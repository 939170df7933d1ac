import pytest

FIRST = "prefix a: <http://a.org/>\na:Paper ⊑ a:Work\na:Author ⊑ a:Person\n"
SECOND = "prefix b: <http://b.org/>\nb:Article ⊑ b:Opus\nb:Writer ⊑ b:Human\n"
SSSOM = """# curie_map:
#   x: http://a.org/
#   y: "http://b.org/"
subject_id\tpredicate_id\tobject_id\tpredicate_modifier
x:Paper\tskos:exactMatch\ty:Article
x:Work\towl:equivalentClass\ty:Opus\t
x:Author\tskos:broadMatch\ty:Writer
x:Person\tskos:exactMatch\ty:Human\tNot
"""
CELL = """<map><Cell><entity1 rdf:resource="http://a.org/{}"/>
    <entity2 rdf:resource="http://b.org/{}"/><relation>{}</relation></Cell></map>"""
ALIGNMENT = f"""<?xml version="1.0"?>
<rdf:RDF xmlns="http://knowledgeweb.semanticweb.org/heterogeneity/alignment"
    xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><Alignment>
{CELL.format("Paper", "Article", "=")}{CELL.format("Work", "Opus", "=")}
{CELL.format("Author", "Writer", "&lt;")}{CELL.format("Person", "Human", "&gt;")}
</Alignment></rdf:RDF>"""


@pytest.fixture
def intersect(lwo, write):
    write("first.lwo", FIRST)
    write("second.lwo", SECOND)

    def run(mapping):
        write("map", mapping)
        return lwo("intersect", "first.lwo", "second.lwo", "--map", "map")

    return run


@pytest.mark.parametrize(
    "mapping",
    [
        "b:Article,a:Paper\nb:Opus,a:Work\n",
        "a:Paper\tb:Article\na:Work\tb:Opus",
        '\ufeffOld;New\r\n"Article";"Paper"\r\n;\r\nOpus ; Work;\r\n',
        "sep=,\r\nArticle,Paper\r\nOpus,Work\r\n".encode("utf-16"),
        "http://b.org/Article,http://a.org/Paper\n<http://b.org/Opus>,<http://a.org/Work>\n",
    ],
)
def test_a_table_of_two_columns_is_a_mapping(intersect, mapping):
    status, out, err = intersect(mapping)
    assert (status, out.splitlines()[-1]) == (0, "a:Paper ⊑ a:Work")
    way = "right to left" if mapping[:2] == "a:" else "left to right"
    assert not err if "Old" in str(mapping) else f"read from {way}" in err


@pytest.mark.parametrize(
    "mapping",
    [SSSOM, SSSOM.replace("\n", "\r").replace("subject_id", "Subject ID"), ALIGNMENT],
    ids=["sssom", "sssom retyped", "alignment"],
)
def test_only_equivalences_rename_and_the_rest_are_counted(intersect, mapping):
    _, out, err = intersect(mapping)
    assert out.endswith("\n\na:Paper ⊑ a:Work\n") and "Author" not in out
    assert "2 rows not used: not an equivalence" in err


@pytest.mark.parametrize(
    ("mapping", "message"),
    [
        ("Article,Paper\nArticle,Work\n", "b:Article could become a:Paper, a:Work"),
        ("Article,Paper\nOpus,Work,Extra\n", "map:2: a row of a mapping has two names"),
    ],
)
def test_a_bad_mapping(intersect, mapping, message):
    status, out, err = intersect(mapping)
    assert (status, out) == (2, "") and message in err


def test_a_mapping_can_be_typed_as_an_option(lwo):
    assert lwo("rename", "-", "--map", "A=B,B=A", "--map", "p=q", stdin="A ⊑ B\nB ⊑ ∃p").out == (
        "A ⊑ ∃q\nB ⊑ A\n"
    )
    assert "unknown term Z" in lwo("rename", "-", "--map", "Z=Y", stdin="A ⊑ B").err


VEHICLES = "Car ⊑ Vehicle\nLorry ⊑ Vehicle\nVan ⊑ Vehicle\n"


@pytest.mark.parametrize(
    ("table", "note"),
    [
        ("Renamings of 2024,,\n,,\nNo,New name,Old name\n1,Car,Auto\n2,Truck,Lorry\n", "1 row not"),
        ("Old label;Old ID;New label;New ID\nx;Lorry;y;Truck\nx;Van;;\n", "1 row not used"),
        ("source\trelation\ttarget\nLorry\t=\tTruck\nVan\tbroader\tTruck\n", "not an equivalence"),
        ('1,Lorry,Truck,"see, for\nthis"\n2,Auto,Car,\n', "from left to right"),
    ],
)
def test_a_table_has_one_direction(lwo, write, table, note):
    _, out, err = lwo("rename", "-", "--map", write("map.csv", table), stdin=VEHICLES)
    assert out == VEHICLES.replace("Lorry", "Truck") and note in err


def test_the_direction_is_the_one_that_most_rows_fit(lwo, write):
    table = write("map.csv", "Car,Auto\nTruck,Lorry\nWagon,Van\n")
    _, out, err = lwo("rename", "-", "--map", table, stdin=VEHICLES)
    assert out == "Car ⊑ Vehicle\nTruck ⊑ Vehicle\nWagon ⊑ Vehicle\n" and "right to left" in err


@pytest.mark.parametrize(
    "metadata",
    [
        "#curie_map: {NO: 'http://a.org/', y: http://b.org/}",
        "#other:\n#  y: http://wrong/\n#curie_map:\n# NO: http://a.org/  # ours\n# y: >-\n#   http://b.org/",
        '#curie_map:\t\t\n"#  NO: ""http://a.org/"""\t\t\n#  y: http://b.org/\t\t',
        "# by me: and: you\n# curie_map:\n#   NO: http://a.org/\n#   y: http://b.org/",
    ],
)  # fmt: skip
def test_the_metadata_of_sssom_is_yaml(intersect, metadata):
    rows = "NO:Paper\tskos:exactMatch\ty:Article\nNO:Work\tskos:exactMatch\ty:Opus\n"
    _, out, _ = intersect(f"{metadata}\nsubject_id\tpredicate_id\tobject_id\n{rows}")
    assert out.endswith("a:Paper ⊑ a:Work\n")


def test_bad_yaml_gets_its_line(intersect):
    assert "map:3: bad YAML" in intersect(SSSOM.replace("y: ", "y: ]")).err
