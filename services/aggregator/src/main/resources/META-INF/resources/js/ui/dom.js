// The only way the page makes elements. A string becomes a text node, and nothing is ever parsed as markup.

/**
 * @param {string} selector a tag and its classes, such as "p.note"
 * @param {...*} content attributes and `on…` listeners as a plain object, if any, and then the children
 * @returns {HTMLElement}
 */
export function h(selector, ...content) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes.filter(Boolean));
  const attributes = content[0]?.constructor === Object ? content.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) {
      element.addEventListener(name.slice(2), value);
    } else if (isPresent(value)) {
      element.setAttribute(name, value === true ? "" : value);
    }
  }
  return fill(element, content);
}

/** Replaces the children. Arrays are flattened; null, undefined and false are left out. */
export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(isPresent));
  return element;
}

/** Tells screen readers of something that has no place of its own on the page. */
export function announce(text) {
  fill(document.getElementById("announcements"), text);
}

let lastId = 0;

export function uniqueId() {
  return `element-${++lastId}`;
}

function isPresent(value) {
  return value !== null && value !== undefined && value !== false;
}
