// A scenario orders each lane's steps, but not the steps of different lanes. Its chart takes an
// order that the environment can follow, where it finds one.

function takeLabels(lanes) {
  const rows = [];
  for (;;) {
    const labelled = lanes.filter(({steps}) => steps[0]?.label !== undefined);
    if (!labelled.length) return rows;
    rows.push({states: labelled.map(({process, steps}) =>
      [process, automata[process].states[steps.shift().label].name])});
  }
}

function scenarioRows(scenario) {
  const lanes = scenario.lanes.map(({process, steps}) => ({process, steps: [...steps]}));
  const possible = [...initialConfiguration];
  const environmentOf = (message) =>
    messages[message].parties.filter((party) => automata[party].role === "environment");
  const lanesOf = (message) =>
    lanes.filter((lane) => messages[message].parties.includes(lane.process));
  const isAgreed = (message) => lanesOf(message).every(({steps}) => steps[0]?.message === message);
  const isPossible = (message) =>
    environmentOf(message).every((party) => targetsOf(party, possible[party], message).length);

  const rows = takeLabels(lanes);
  for (;;) {
    const next = lanes.filter(({steps}) => steps.length).map(({steps}) => steps[0].message);
    if (!next.length) return rows;
    const message =
      next.find((m) => isAgreed(m) && isPossible(m)) ?? next.find(isAgreed) ?? next[0];
    const moving = lanesOf(message).filter(({steps}) => steps[0]?.message === message);
    for (const lane of moving) lane.steps.shift();
    for (const party of environmentOf(message))
      possible[party] = targetsOf(party, possible[party], message);
    rows.push({message}, ...takeLabels(lanes));
    // The lane that moved goes on for as long as it can.
    lanes.unshift(...lanes.splice(lanes.indexOf(moving[0]), 1));
  }
}

function scenarioCard(scenario) {
  const name = scenario.name ?? "scenario";
  const drawing = chart(scenarioRows(scenario), `The scenario ${name}`);
  return scenario.mirrored
    ? html("details.card", {}, html("summary", {}, `${name}, mirrored`), drawing)
    : card(name, note(scenario.description), drawing);
}

function scenariosSection() {
  return problem.scenarios.length > 0 && html("div.stack", {}, problem.scenarios.map(scenarioCard));
}
