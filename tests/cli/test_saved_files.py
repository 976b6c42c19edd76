"""Files as editors, word processors and other systems save them."""
import codecs
import json
import unicodedata

import pytest
from conftest import lacuna, lacuna_json
from reading import pointed_at, refusal, skeleton, transitions

CHARTS = {"a.mmd": "sequenceDiagram\n  émetteur ->> émetteur: 送信\n  Note over émetteur: a🙂\n",
          "a.puml": "@startuml\n  émetteur ->] : 送信\n  note over émetteur\n"
                    "  a🙂\n  end note\n@enduml\n",
          "a.msc": 'msc {\n  émetteur; # é\n  émetteur -> émetteur [label="送信"];\n'
                   '  émetteur box émetteur [label="a🙂"];\n}\n'}
FILES = {**CHARTS,
         "part.txt": "// é\nprocess émetteur {\n  outputs [送信]\n  initial готов\n}\n",
         "text": 'include "part.txt"\n' + "".join(f'scenario from "{name}"\n' for name in CHARTS),
         "json": json.dumps({
             "version": 1, "scenarios": [{"file": name} for name in CHARTS],
             "processes": [{"name": "émetteur", "outputs": ["送信"], "initial": "готов"}]},
             indent=2, ensure_ascii=False) + "\n"}
SAVERS = {
    "plain": str.encode,
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-16 big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-le"),
    "utf-32": lambda text: text.encode("utf-32"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "tabs": lambda text: text.replace("  ", "\t").replace("\n", " \t\n").encode(),
    "no-break spaces": lambda text: text.replace("  ", "\u00a0\u3000").encode(),
    "no final newline": lambda text: text.rstrip().encode()}


@pytest.mark.parametrize("saver", SAVERS)
def test_every_way_of_saving_gives_the_same_problem(saver, tmp_path):
    for name, text in FILES.items():
        (tmp_path / name).write_bytes(SAVERS[saver](text))
    for name in ("text", "json"):
        assert transitions(lacuna_json("skeleton", tmp_path / name), "émetteur") == {
            ("готов", "送信!", "a🙂")}


def test_json_may_have_comments_and_trailing_commas():
    assert skeleton("""// first
        {"version": 1, /* a "quote */ "name": "a // b, ] \\" /* c */", // last
         "processes": [{"name": "P", "initial": "p", "states": ["q", /* , */ ],},],}
        """) == skeleton({"version": 1, "name": 'a // b, ] " /* c */',
                          "processes": [{"name": "P", "initial": "p", "states": ["q"]}]})


@pytest.mark.parametrize("text", ['{"version": 1, "name": "n"}', "name n"])
def test_a_problem_may_stand_in_a_fence(text):
    assert skeleton(f"```any\n{text}\n```\n") == skeleton(text)


@pytest.mark.parametrize("line, cause, rest", [
    ('"name": “é”}', "curly quote", "“é”}"),
    ('"name": "é”,\n"x": 1}', "curly quote", ","),
    ('"name": "é", "name": "b"}', "duplicate", '": "b"}'),
    ("'name': 1}", "double quotes", "'name': 1}"),
    ('/* é */ "processes": [,]}', "not valid JSON", ",]}"),
    ('"name": "\\u0000"}', "cannot hold", '"}')])
def test_a_json_syntax_error_shows_its_line(line, cause, rest):
    message = refusal('{"version": 1,\r\n' + line)
    assert "<stdin>:2:" in message and cause in message
    assert pointed_at(message) == rest


@pytest.mark.parametrize("content, cause", [
    ("\nname é".encode("latin-1"), ":2:6: the byte 0xE9 is not UTF-8"),
    ("\nname é".encode("utf-16")[:-1], ":2: the file begins as UTF-16 but is damaged"),
    (b"\x7fELF\0", "not a text file"), (b"name \x1b[1m", "control character"),
    (b"", "empty"), (b"\xef\xbb\xbf // nothing", "empty")])
def test_what_is_not_unicode_text_is_refused(content, cause, tmp_path):
    (tmp_path / "file").write_bytes(content)
    assert cause in refusal(tmp_path / "file")


@pytest.mark.parametrize("twin, cause", [
    ("PRÊT 1'", "case"), ("prêt1' ", "spaces"), ("prêt\u00a01'", "spaces"),
    ("prêt 1’", "a curly quote"), ("prêt 1'.", "a full stop"), ("ｐrêt 1'", "the form of a letter"),
    (unicodedata.normalize("NFD", "prêt 1'"), "how an accent is encoded")])
def test_names_that_look_alike(twin, cause):
    done = lacuna("skeleton", "-", stdin=f"""process P {{ initial "prêt 1'" states ["{twin}"] }}""")
    assert f"differ only in {cause}, and count as two states" in done.stderr
    assert f"It differs only in {cause}\n" in refusal(f"""
        process P {{ initial p outputs ["prêt 1'"] }}
        process Q {{ initial q inputs ["{twin}"] }}""")


def test_numbers_with_spaces_do_not_look_alike():
    core = skeleton('process P { initial "1 11" states ["11 1"] }')
    assert core["processes"][0]["states"] == ["11 1", "1 11"]


@pytest.mark.parametrize("last, outcome", [
    ('["a", "x!", "b", "strong"]', '"b", "strong"]'),
    ('["a", "x!", "b", "strongly"]', "environment[1].transitions[1][3]: this cannot be"),
    ('["a", "y!", "b"]', 'environment[1].transitions[1]: "y" is not among the outputs'),
    ('["a", "x", "b"]', "must be a message"), ('["a", "!", "b"]', "must be a message"),
    ('["a", "x!", ""]', "cannot be empty"), ('["a", "x!"]', "a transition is"),
    ('["a", "x!", "b"]], "transitions": [["a", "x!", "b"]', ":4:40: not valid JSON: duplicate"),
    ('["a", "x!", "b"]] [', ":4:27: not valid JSON")])
def test_transitions_read_the_same_with_and_without_escapes(last, outcome):
    """Lists without escapes take a quicker way through the reader."""
    answers = [lacuna("skeleton", "-", "--json", status=(0, 2), stdin=f"""
        {{"version": 1, "name": "processes", "environment": [{{"name": "D", "initial": "d"}},
        {{"name": "E", "outputs": ["x"], "initial": "a", "transitions": [[{a}, "x!", "a", "weak"],
        {last}]}}]}}""") for a in ('"a"', '"\\u0061"')]
    assert len({answer.stdout + answer.stderr for answer in answers}) == 1
    assert outcome in answers[0].stdout + answers[0].stderr
