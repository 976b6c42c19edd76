// The numbers: a run's statistics, and a comparison of engines.

const figure = (value) => value?.toLocaleString("en", {maximumFractionDigits: value < 1 ? 3 : 1});

function statisticsSection() {
  const entries = Object.entries(result.stats ?? {});
  return entries.length > 0 && html("div.stack", {},
    html("dl.figures", {}, entries.map(([name, value]) =>
      html("div.card", {}, html("dt", {}, spaced(name)), html("dd", {}, figure(value))))),
    result.bounds && card("State bounds", table(["More states in each process", "Verdict"],
      result.bounds.map((bound) => [bound.extra_states, statusBadge(bound.status)]))));
}

function comparisonSentence() {
  if (result.disagreements.length)
    return `The engines disagree on ${result.disagreements.join(", ")}.`;
  if (result.status === "failed") return "A run ended in an error.";
  return `${counted(result.runs.length, "run")}, and no two verdicts disagree.`;
}

function runRow(run, slowest) {
  const width = Math.max(1, 120 * run.seconds / slowest || 0);
  const bar = html("span.bar", {style: `width: ${width}px`});
  return [run.sat ? `${run.engine} (${run.sat})` : run.engine,
    [statusBadge(run.status), run.reason], run.added, [bar, figure(run.seconds)],
    figure(run.peak_megabytes), run.work !== undefined && `${figure(run.work)} ${run.work_unit}`];
}

function comparisonSection() {
  if (!result.runs) return null;
  return html("div.stack", {}, [...new Set(result.runs.map((run) => run.file))].map((file) => {
    const runs = result.runs.filter((run) => run.file === file);
    const slowest = Math.max(...runs.map((run) => run.seconds ?? 0));
    return card([file, result.disagreements.includes(file) && badge("bad", "disagreement")],
      table(["Engine", "Verdict", "Added", "Seconds", "Peak MB", "Work"],
        runs.map((run) => runRow(run, slowest))));
  }));
}
