// @ts-check
// Sorts and filters the table of routers.
import { byId, counted, onClick, whole } from "./dom.js";

/** A long table starts with this many rows, which keeps sorting quick. Printing shows them all. */
const FIRST_ROWS = 250;

export function offerTable() {
  const body = byId("router-rows", HTMLTableSectionElement);
  const filter = byId("filter", HTMLInputElement);
  const headings = [...byId("routers", HTMLElement).querySelectorAll("thead th")];
  const rows = [...body.rows];
  let most = FIRST_ROWS;

  const list = (limit = most) => {
    const wanted = filter.value.trim().toLowerCase();
    const found = rows.filter(row => row.cells[0].textContent?.toLowerCase().includes(wanted));
    const shown = found.slice(0, limit);
    body.replaceChildren(...shown);
    byId("row-count", HTMLElement).textContent =
      (shown.length < rows.length ? `${whole(shown.length)} of ` : "") + counted(rows.length, "router");
    byId("all-rows", HTMLElement).hidden = shown.length === found.length;
  };

  headings.forEach((heading, column) =>
    heading.addEventListener("click", () => {
      const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      for (const other of headings) other.removeAttribute("aria-sort");
      heading.setAttribute("aria-sort", sign === 1 ? "ascending" : "descending");
      rows.sort((a, b) => compareCells(a.cells[column], b.cells[column], sign));
      list();
    }),
  );
  filter.addEventListener("input", () => list());
  onClick("all-rows", () => list((most = Infinity)));
  addEventListener("beforeprint", () => list(Infinity));
  addEventListener("afterprint", () => list());
  list();
}

/** So that r2 comes before r10. */
const collator = new Intl.Collator("en", { numeric: true });

/** Cells without a value come last either way. @param {HTMLElement} a @param {HTMLElement} b @param {number} sign */
function compareCells(a, b, sign) {
  const [x, y] = [a.dataset.value, b.dataset.value];
  if (x === undefined || y === undefined) return sign * collator.compare(a.textContent ?? "", b.textContent ?? "");
  return x === "" || y === "" ? y.length - x.length : sign * (Number(x) - Number(y));
}
