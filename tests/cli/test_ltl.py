"""Requirements in LTL, against their definition and against lbt."""
import itertools
import json
import os
import random
import re
import subprocess

import pytest
from conftest import EXAMPLES, PROBLEMS, lacuna, lacuna_json, read_json
from reading import automaton, pointed_at, refusal, skeleton

ATOMS = ["p0", "p1", "p2"]
MESSAGES = [*ATOMS, "other"]
SENDER = "environment sender { outputs [p0, p1, p2, other] initial s }\n"
SEED = int(os.environ.get("LACUNA_FIRST_SEED") or 0)
ROUNDS = int(os.environ.get("LACUNA_SEEDS") or 50)
UNARY, BINARY = ["!", "X", "F", "G"], ["&&", "||", "->", "<->", "U", "W", "R"]


def random_formula(rng, depth, operators=(*UNARY, *BINARY)):
    if depth == 0 or rng.random() < 0.1:
        return rng.choice([(atom,) for atom in ATOMS * 3 + ["true", "false"]]
                          + [("!", (atom,)) for atom in ATOMS])
    operator = rng.choice(operators)
    return (operator, *(random_formula(rng, depth - 1, operators)
                        for _ in range(1 if operator in UNARY else 2)))


def written(formula):
    operator, *parts = formula
    if len(parts) == 2:
        return f"({written(parts[0])} {operator} {written(parts[1])})"
    return " ".join([operator, *map(written, parts)])


def random_lasso(rng):
    """A word, and the position to which it returns."""
    word = rng.choices(MESSAGES, k=rng.randint(1, 6))
    return word, rng.randrange(len(word))


def truth(formula, word, back):
    """By position, straight from the definitions."""
    operator, *parts = formula
    if not parts:
        return [operator in (letter, "true") for letter in word]
    a, b = (truth(part, word, back) for part in (parts[0], parts[-1]))

    def at(now):
        future = [*range(now, len(word)), *range(back, len(word))]
        until = any(b[j] and all(a[k] for k in future[:n]) for n, j in enumerate(future))
        return {"!": not a[now], "X": a[future[1]], "F": any(a[j] for j in future),
                "G": all(a[j] for j in future), "&&": a[now] and b[now], "||": a[now] or b[now],
                "->": not a[now] or b[now], "<->": a[now] == b[now], "U": until,
                "W": until or all(a[j] for j in future),
                "R": all(b[j] or any(a[k] for k in future[:n]) for n, j in enumerate(future))
                }[operator]
    return [at(now) for now in range(len(word))]


def requirements(formulas):
    return "".join(f"ltl {number} {{ {written(each)} }}\n" for number, each in enumerate(formulas))


def violated(formulas, word, back):
    """By `check`, on a process with just this run; it ends if `back` is None."""
    targets = [*range(1, len(word)), "final" if back is None else back]
    steps = " ".join(f"{at} {letter}! {to}" for at, (letter, to) in enumerate(zip(word, targets)))
    text = f"process P {{ outputs [{', '.join(MESSAGES)}] initial 0 {steps} }}"
    answer = lacuna_json("check", "-", stdin=text + requirements(formulas), status=(0, 1))
    return {int(violation["name"]) for violation in answer["violations"]}


@pytest.mark.parametrize("ends", [False, True])
def test_check_agrees_with_direct_evaluation(ends):
    rng = random.Random(SEED + ends)
    for _ in range(ROUNDS):
        formulas = [random_formula(rng, rng.randint(1, 4)) for _ in range(15)]
        word, back = random_lasso(rng)
        lasso = ([*word, None], len(word)) if ends else (word, back)
        false = {n for n, formula in enumerate(formulas) if not truth(formula, *lasso)[0]}
        assert violated(formulas, word, None if ends else back) == false, (
            lasso, requirements(formulas))


# An automaton is its initial states, its targets by state and message, and its sets of accepting
# states, each of which an accepted run visits infinitely often.

def from_monitor(monitor):
    def targets(state, message):
        if state in monitor.get("error", []) or message not in monitor["inputs"]:
            return [state]
        return [to for source, label, to in monitor["transitions"]
                if (source, label) == (state, message + "?")]
    return ([monitor["initial"]],
            {(state, m): targets(state, m) for state in monitor["states"] for m in MESSAGES},
            [{*monitor.get("accepting", []), *monitor.get("error", [])}])


def in_prefix_form(formula):
    operator, *parts = formula
    if operator == "W":
        return in_prefix_form(("||", ("U", *parts), ("G", parts[0])))
    spelling = {"&&": "&", "||": "|", "->": "i", "<->": "e", "R": "V", "true": "t", "false": "f"}
    return " ".join([spelling.get(operator, operator), *map(in_prefix_form, parts)])


def from_lbt(formula):
    words = iter(subprocess.run(["lbt"], input=in_prefix_form(formula), text=True, check=True,
                                stdout=subprocess.PIPE).stdout.split())

    def guard():
        word = next(words)
        if word in "&|":
            return (set.intersection if word == "&" else set.union)(guard(), guard())
        return set(MESSAGES) - guard() if word == "!" else set(MESSAGES) if word == "t" else {word}

    size, set_count = int(next(words)), int(next(words))
    initial, targets, accepting = [], {}, {}
    for state in itertools.islice(words, size):
        initial += [state] * int(next(words))
        for number in iter(words.__next__, "-1"):
            accepting.setdefault(number, set()).add(state)
        for target in iter(words.__next__, "-1"):
            for message in guard():
                targets.setdefault((state, message), []).append(target)
    return initial, targets, [*accepting.values(), *[set()] * (set_count - len(accepting))]


def from_lasso(word, back):
    return [0], {(at, m): [at + 1 if at + 1 < len(word) else back] for at, m in enumerate(word)}, []


def share_a_word(first, second):
    todo, successors = list(itertools.product(first[0], second[0])), {}
    while todo:
        a, b = pair = todo.pop()
        if pair not in successors:
            successors[pair] = {after for m in MESSAGES for after in itertools.product(
                first[1].get((a, m), []), second[1].get((b, m), []))}
            todo += successors[pair]
    goals = [{pair for pair in successors if pair[side] in states}
             for side, each in enumerate((first, second)) for states in each[2]]
    live, before = set(successors), None
    while live != before:
        before = set(live)
        for goal in goals or [before]:
            reaching, new = set(), goal & live
            while new:
                new = {pair for pair in live - reaching if successors[pair] & new}
                reaching |= new
            live = reaching
    return bool(live)


def translate(declarations):
    """The monitors of formulas, one to a line, and by position "every" or "no" if warned of."""
    done = lacuna("skeleton", "-", "--json", stdin=SENDER + declarations)
    warnings = re.findall(r":(\d+):\d+: this formula holds on (every|no) run", done.stderr)
    assert len(warnings) == done.stderr.count("warning:")
    return json.loads(done.stdout)["monitors"], {int(line) - 2: runs for line, runs in warnings}


def has_a_word(buchi):
    return share_a_word(buchi, ([0], {(0, message): [0] for message in MESSAGES}, []))


def test_warnings_agree_with_lbt():
    rng = random.Random(SEED)
    formulas = [random_formula(rng, 3) for _ in range(ROUNDS)]
    _, warnings = translate(requirements(formulas))
    for position, formula in enumerate(formulas):
        expected = ("every" if not has_a_word(from_lbt(("!", formula))) else
                    "no" if not has_a_word(from_lbt(formula)) else None)
        assert warnings.get(position) == expected, written(formula)


def test_monitors_agree_with_lbt():
    rng = random.Random(SEED)
    formulas = [random_formula(rng, 3) for _ in range(ROUNDS)]
    for formula, monitor in zip(formulas, translate(requirements(formulas))[0]):
        ours, theirs = from_monitor(monitor), from_lbt(("!", formula))
        assert not share_a_word(ours, from_lbt(formula)), written(formula)
        assert share_a_word(ours, theirs) == has_a_word(theirs), written(formula)
        for lasso in (from_lasso(*random_lasso(rng)) for _ in range(10)):
            assert share_a_word(ours, lasso) == share_a_word(theirs, lasso), written(formula)


def test_a_safety_formula_needs_no_loop():
    rng = random.Random(SEED)
    formulas = [random_formula(rng, 4, ["X", "G", "&&", "||", "W", "R"]) for _ in range(100)]
    disguised = """ltl { G(p0 -> X(p1 U p2 || G p1)) } ltl { G p0 && F p0 }
                   ltl { F p0 -> !p1 U p0 && G !p1 }"""
    for monitor in translate(requirements(formulas) + disguised)[0]:
        assert "accepting" not in monitor, monitor


def test_a_violation_names_its_formula():
    answer = lacuna_json("check", "-", status=1, stdin="""
        process P { outputs [a, b, c] initial 0  0 a! 1  1 b! 2  2 b! 2 }
        ltl { G(a ->  // the next step
                X c) }
        ltl { <> c }""")
    assert [(each["kind"], each["name"], bool(each.get("loop"))) for each in answer["violations"]
            ] == [("safety", "G(a -> X c)", False), ("liveness", "<> c", True)]
    assert len(answer["violations"][0]["trace"]) == 2


def monitor_of(formula):
    monitor = skeleton(f"{SENDER} ltl m {{ {formula} }}")["monitors"][0]
    return {key: value for key, value in monitor.items() if key != "description"}


@pytest.mark.parametrize("short, explicit", [
    ("[](p0 -> <>p1)", "G(p0 -> F p1)"), ("□(¬p0 → ◇p1)", "G(~p0 => F p1)"),
    ("GF p0 & FG !\"p1\"", "(G F p0) && (F G !p1)"), ("p0 V p1", "p0 R p1"),
    ("!p0 U p1 U p2", "(!p0) U (p1 U p2)"), ("G p0 U p1", "(G p0) U p1"),
    ("F p0 | F p1 /\\ X p2", "F p0 || (F p1 && X p2)"), ("p0 U p1 && X p2", "(p0 U p1) && X p2"),
    ("F p0 -> F p1 -> F p2", "F p0 -> (F p1 -> F p2)"),
    ("F p0 <-> F p1 -> F p2", "F p0 <-> (F p1 -> F p2)")])
def test_spellings_and_precedence(short, explicit):
    assert monitor_of(short) == monitor_of(explicit)


@pytest.mark.parametrize("formula, states", [
    ("G(p0 -> F p1)", 2), ("F p0", 1), ("G !p0", 2), ("G F p0", 2), ("G(p0 -> X(!p0 W p1))", 3),
    ("G F p0 -> G F p1", 3), ("F p0 || G !p0", 1)])
def test_monitors_are_small(formula, states):
    assert len(translate(f"ltl {{ {formula} }}")[0][0]["states"]) <= states


def test_the_alternating_bit_protocol_has_the_same_count_in_ltl():
    problem = read_json(PROBLEMS / "paper" / "abp-scenario-1.json")
    expected = lacuna_json("count", "-", stdin=problem)["count"]
    example = lacuna_json("skeleton", EXAMPLES / "abp.lacuna")
    del problem["monitors"]
    problem["require"]["ltl"] = [
        {"name": "alternation", "formula": automaton(example, "alternation")["description"]},
        "G(send -> F deliver)", "G(deliver -> F send)", "F send"]
    assert lacuna_json("count", "-", stdin=problem)["count"] == expected == "4"
    assert lacuna_json("count", EXAMPLES / "abp.lacuna")["count"] == expected


@pytest.mark.parametrize("formula, cause, rest", [
    ("G(p0 -> F P1)", "differs only in case", "P1)"), ("G p0!", "without its ? or !", "!"),
    ("p0 p1", "expected an operator", "p1"), ("(p0", "an operator or )", ""),
    ("p0 && U p1", "a message or a formula", "U p1")])
def test_errors_in_formulas(formula, cause, rest):
    message = refusal({**skeleton(SENDER), "require": {"ltl": [formula]}})
    assert "require.ltl[0]:1:" in message and cause in message
    assert pointed_at(message) == rest
