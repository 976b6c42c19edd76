// The page's data, and the only ways in which it becomes elements: users' text is never parsed.

const problem = JSON.parse(document.getElementById("problem-data").textContent);
const result = JSON.parse(document.getElementById("result-data").textContent);

// Children may be nested lists; those that are null, undefined or false are left out.
function fill(element, ...children) {
  element.replaceChildren();
  for (const child of children.flat(Infinity))
    if (child !== null && child !== undefined && child !== false) element.append(child);
  return element;
}

function furnish(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes))
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== false) element.setAttribute(name, value);
  return fill(element, children);
}

// A selector such as "div.card.wide" gives the tag and its classes.
function html(selector, attributes = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = furnish(document.createElement(tag), attributes, children);
  element.classList.add(...classes);
  return element;
}

function svg(tag, attributes, ...children) {
  return furnish(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

// A row is a list of cells, or a ready element.
function table(headings, rows) {
  const row = (cells) =>
    Array.isArray(cells) ? html("tr", {}, cells.map((cell) => html("td", {}, cell))) : cells;
  return html("div.scroll", {}, html("table", {},
    html("thead", {}, html("tr", {}, headings.map((heading) => html("th", {}, heading)))),
    html("tbody", {}, rows.map(row))));
}

const card = (title, ...children) => html("article.card", {}, html("h3", {}, title), children);
const note = (text) => text && html("p.note", {}, text);
const badge = (tone, text) => html(`span.badge.${tone}`, {}, text);
const button = (text, click) => html("button", {type: "button", click}, text);
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
const spaced = (key) => key.replaceAll("_", " ");

// Graphviz's SVG. Its titles, such as "a0s1" and "a0s1->a0s2", become `data-of` attributes.
function picture(source, description) {
  const drawing = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
  for (const title of drawing.querySelectorAll("title")) {
    title.parentNode.dataset.of = title.textContent;
    title.parentNode.removeAttribute("id");
    title.remove();
  }
  drawing.querySelector(".graph > polygon")?.remove();
  drawing.setAttribute("role", "img");
  drawing.setAttribute("aria-label", description);
  const points = parseFloat(drawing.getAttribute("width"));
  Object.assign(drawing.style, {width: `${1.1 * points}px`, minWidth: `${0.75 * points}px`});
  return html("div.picture.scroll", {}, drawing);
}
