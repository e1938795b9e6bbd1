/** An element that the page's template is known to have. @param {string} id */
export const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** The field that an event came from. @param {Event} event */
export const field = (event) => /** @type {HTMLInputElement} */ (event.target);

/**
 * A handler for a form, in place of the browser's own submission.
 * @param {() => unknown} action
 * @returns {(event: Event) => void}
 */
export const submitting = (action) => (event) => {
  event.preventDefault();
  action();
};
