// Runs within a report that the workbench shows: each name in a study's table of quality opens its recording.
for (const table of window.parent === window ? [] : document.querySelectorAll("table")) {
  const headings = [...table.querySelectorAll("th")].map((heading) => heading.textContent);
  if (headings[0] !== "Recording" || !headings.includes("Stands out")) continue;
  for (const cell of table.querySelectorAll("td:first-child")) {
    const name = cell.textContent ?? "";
    const button = Object.assign(document.createElement("button"), { textContent: name, title: "Look at this recording" });
    button.style.cssText = "color: var(--accent); font-size: inherit; text-align: left";
    button.onclick = () => window.parent.postMessage(name.replace(/ \(mirrored\)$/, ""), "*");
    cell.replaceChildren(button);
  }
}
