/// <reference lib="dom" />
/// <reference lib="dom.iterable" />

/** Runs in the page, which gets its text: it may use nothing from outside itself. */
export function animatePage(): void {
  const status = document.querySelector("footer")!;
  const names = [...document.querySelectorAll<HTMLElement>("[data-variable]")];
  let chosen: string | undefined;

  const light = (): void => {
    for (const item of document.querySelectorAll<HTMLElement>("[data-variable]"))
      item.classList.toggle("lit", item.dataset.variable === chosen);
  };

  /** A curve from each capture or link to the first mention of what it reaches. */
  const draw = (): void => {
    for (const source of document.querySelectorAll(".source")) {
      const own = names.filter((name) => source.contains(name));
      const homes = new Map(
        own
          .filter((name) => name.dataset.tie === undefined && !name.matches(".link"))
          .reverse()
          .map((name) => [name.dataset.variable, name]),
      );
      const frame = source.getBoundingClientRect();
      const curves = own.flatMap((name) => {
        const home = homes.get(name.dataset.tie);
        if (name.dataset.tie === undefined || !home) return [];
        const [from, to] = [name, home].map((end) => end.getBoundingClientRect()) as [DOMRect, DOMRect];
        const [x1, x2] = [from, to].map(({ left, width }) => left + width / 2 - frame.left) as [number, number];
        const [y1, y2] = (from.top > to.top ? [from.top, to.bottom] : [from.bottom, to.top]).map(
          (y) => y - frame.top,
        ) as [number, number];
        const curve = document.createElementNS("http://www.w3.org/2000/svg", "path");
        curve.setAttribute("d", `M${x1},${y1} C${x1},${(y1 + y2) / 2} ${x2},${(y1 + y2) / 2} ${x2},${y2}`);
        curve.setAttribute(
          "class",
          `${name.matches(".link") ? "link" : "upvalue"}${Math.abs(y1 - y2) > 300 ? " far" : ""}`,
        );
        curve.dataset.variable = name.dataset.variable;
        return [curve];
      });
      source.querySelector("svg")!.replaceChildren(...curves);
    }
    light();
  };

  for (const type of ["mouseover", "focusin"]) {
    document.addEventListener(type, ({ target }) => {
      const name = (target as Element).closest<HTMLElement>("span[data-variable]");
      if (!name) return;
      chosen = name.dataset.variable;
      status.textContent = name.dataset.about!;
      light();
    });
  }
  addEventListener("resize", draw);
  draw();
}
