"""The worked examples of Casanova and Magalhães."""

from helpers import example, lines, onto, stated

import lwo_logic as lwo


def test_example_2(engine):
    reasoner = lwo.Reasoner(example("apo"), engine=engine)
    rights = "foaf:Organization; foaf:Agent; ¬foaf:Person; ¬mo:SoloMusicArtist; ¬∃foaf:name"
    for right in lines(f"{rights}; ¬∃mo:member_of"):
        assert reasoner.implies(f"mo:Label ⊑ {right}")
    assert not reasoner.implies("foaf:Person ⊑ foaf:Agent")


def test_minimizing_pmg_gives_table_6(engine):
    assert stated(lwo.minimize(example("pmg"), engine=engine)) == lines(
        "∃mo:member_of ⊑ foaf:Person; ∃mo:member_of⁻ ⊑ foaf:Group; mo:MusicGroup ⊑ foaf:Group; "
        "foaf:Group ⊑ foaf:Agent; foaf:Agent ⊑ ¬foaf:Person"
    )


def test_projecting_apo_gives_table_7(engine):
    terms = ["MusicArtist", "SoloMusicArtist", "MusicGroup", "Label", "foaf:name", "xsd:string"]
    assert stated(lwo.project(example("apo"), terms, engine=engine)) == lines(
        "∃foaf:name⁻ ⊑ xsd:string; mo:SoloMusicArtist ⊑ mo:MusicArtist; "
        "mo:MusicGroup ⊑ mo:MusicArtist; mo:Label ⊑ ¬∃foaf:name; mo:Label ⊑ ¬mo:SoloMusicArtist"
    )


def test_section_3_1_builds_apo(engine):
    terms = ["Agent", "Person", "Group", "Organization", "name", "xsd:string"]
    fragment = lwo.project(example("foaf"), terms, engine=engine)
    built = lwo.union(lwo.union(fragment, example("o2")), example("o4"), engine=engine)
    assert not lwo.diff(built, example("apo"), all=True)


def test_table_2(engine):
    lattes = lwo.rename(example("lattes"), {"Document": "Publication"})
    assert stated(lwo.intersect(example("dblp"), lattes, engine=engine)) == lines(
        "Article ⊑ Publication; Proceedings ⊑ Publication; ConferencePaper ⊑ Publication"
    )


def test_table_3(engine):
    old, new = example("foaf1"), example("foaf2")
    column_c = lines("Image ⊑ ¬Project; Image ⊑ ¬Organization; Image ⊑ Document")
    lost = lwo.diff(old, new, all=True, engine=engine).lost.inclusions
    assert {lwo.show(c, old) for c in lost} == column_c
    assert stated(lwo.difference(old, new, engine=engine)) == column_c


def test_section_5_4_keeps_one_of_two(engine):
    rest = lwo.difference(onto("E ⊑ G; G ⊑ F"), onto("E ⊑ F"), engine=engine)
    assert stated(rest) in ({"E ⊑ G"}, {"G ⊑ F"})
    assert "1 lost inclusion of 2 left out" in rest.notes[0].text
