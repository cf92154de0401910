const INTERVAL_MS = 1000;

/**
 * Keeps an element in step with the HTML at its data-url, while the page is in view.
 *
 * @param {HTMLElement} region
 * @returns {() => Promise<void>} refreshes it at once
 */
export function keepLive(region) {
  let shown = "";
  let latest = 0;

  async function refresh() {
    const mine = ++latest;
    const response = await fetch(String(region.dataset.url));
    // A redirect leads to the sign-in page.
    if (response.redirected) return location.reload();
    const html = await response.text();
    if (!response.ok || mine !== latest || html === shown) return;
    shown = html;
    const fresh = new DOMParser().parseFromString(html, "text/html").body;
    // Only the parts that changed are replaced, so that focus and selection survive in the others.
    const [before, after] = [[...region.children], [...fresh.children]];
    if (before.length !== after.length) return region.replaceChildren(...after);
    before.forEach((part, i) => mend(part, after[i]));
  }

  async function poll() {
    // A server that is restarting answers a later poll.
    if (!document.hidden) await refresh().catch(() => {});
    setTimeout(poll, INTERVAL_MS);
  }

  setTimeout(poll, INTERVAL_MS);
  return refresh;
}

/**
 * @param {Node} current
 * @param {Node} wanted
 */
function mend(current, wanted) {
  if (current.isEqualNode(wanted)) return;
  const children = [...current.childNodes].filter(
    (child) => !(child instanceof Element && child.matches(".field-error")),
  );
  if (shell(current).isEqualNode(shell(wanted)) && children.length === wanted.childNodes.length) {
    const wantedChildren = [...wanted.childNodes];
    children.forEach((child, i) => mend(child, wantedChildren[i]));
  } else {
    current.parentNode?.replaceChild(wanted, current);
  }
}

/**
 * A node without its children or the mark of a refusal, which must not cost a control what was typed in it.
 *
 * @param {Node} node
 */
function shell(node) {
  const copy = node.cloneNode();
  if (copy instanceof Element && copy.ariaInvalid) {
    copy.removeAttribute("aria-invalid");
    copy.removeAttribute("aria-describedby");
  }
  return copy;
}
