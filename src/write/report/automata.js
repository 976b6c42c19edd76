// A card for each automaton, which the simulator keeps up to date.

const MOST_TABLE_ROWS = 1000;

function transitionRow(index, {source, message, target, fairness, added}) {
  const {states, inputs} = automata[index];
  const label = messages[message].name + (inputs.includes(message) ? "?" : "!");
  const cells = [states[source].name, label, states[target].name,
    [added && badge("added", "added"), fairness && badge("plain", fairness)]];
  return html("tr", {"data-source": source}, cells.map((cell) => html("td", {}, cell)));
}

function transitionList(index) {
  const {states, transitions, picture: hasPicture} = automata[index];
  const marked = states.filter((state) => state.caption).slice(0, MOST_TABLE_ROWS);
  const listed = transitions.filter((transition, i) => transition.added || i < MOST_TABLE_ROWS);
  return html("details", {open: !hasPicture},
    html("summary", {},
      `${counted(states.length, "state")}, ${counted(transitions.length, "transition")}`),
    note(marked.map((state) => `${state.name} (${state.caption})`).join("; ")),
    table(["From", "On", "To", ""], listed.map((transition) => transitionRow(index, transition))),
    listed.length < transitions.length &&
      note(`${transitions.length - listed.length} more are not listed.`));
}

function automatonCard(automaton, index) {
  const added = automaton.transitions.filter((transition) => transition.added).length;
  const element = card(
    [automaton.name, badge("plain", automaton.caption),
      added > 0 && badge("added", `${added} added`)],
    note(automaton.description),
    automaton.picture && picture(automaton.picture, `The states of ${automaton.name}`),
    transitionList(index));
  element.classList.add("automaton");
  for (const node of element.querySelectorAll(".node")) {
    const state = automaton.states[node.dataset.of.split(`a${index}s`)[1]];
    node.classList.toggle("start", !state);
    node.classList.toggle("error", Boolean(state?.error));
    node.classList.toggle("accepting", Boolean(state?.accepting || state?.accepting_at_end));
  }
  return element;
}

// `taken` lists the transitions that led to these states.
function showStates(element, index, states, taken) {
  const node = (state) => `a${index}s${state}`;
  for (const shape of element.querySelectorAll(".node"))
    shape.classList.toggle("current", states.some((state) => shape.dataset.of === node(state)));
  for (const edge of element.querySelectorAll(".edge"))
    edge.classList.toggle("taken", taken.some(({source, target, added = false}) =>
      edge.dataset.of === `${node(source)}->${node(target)}` &&
      edge.classList.contains("added") === added));
  for (const row of element.querySelectorAll("tr[data-source]"))
    row.classList.toggle("current", states.includes(Number(row.dataset.source)));
}
