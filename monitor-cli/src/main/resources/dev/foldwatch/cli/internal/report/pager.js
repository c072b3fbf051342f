// Long lists are shown a page at a time, so that their length costs nothing.

/**
 * Adds paging buttons to a nav, which call turn(-1) or turn(1). Returns a function that takes a
 * list and an index, and returns the page that holds the index.
 */
function pager(nav, size, turn) {
  const position = html("span");
  const [back, on] = [
    ["Previous page", "‹", -1],
    ["Next page", "›", 1],
  ].map(([label, text, way]) => {
    const button = html("button", { type: "button", "aria-label": label }, text);
    button.onclick = () => button.ariaDisabled === "true" || turn(way);
    return button;
  });
  nav.append(position, back, on);
  return (items, index) => {
    const first = Math.max(0, index - (index % size));
    const page = items.slice(first, first + size);
    nav.hidden = items.length <= size;
    position.textContent = `${whole(first + 1)}–${whole(first + page.length)} of ${whole(items.length)}`;
    // A disabled button would lose the keyboard's focus.
    back.setAttribute("aria-disabled", first === 0);
    on.setAttribute("aria-disabled", first + size >= items.length);
    return page;
  };
}
