// No click gets past what was typed just before it.
// A link or a download waits for the answer: unlike a button, neither takes the page's fields along.
// A button leads back to a number that is out of its range, since the server never hears of that one.
if (!window.drpeWatchesTyping) {
  window.drpeWatchesTyping = true;
  const OVERTAKERS = '[data-testid="stPageLink"] a, [data-testid="stDownloadButton"] button';
  const BUTTONS = '[data-testid="stButton"] button';
  const OUT_OF_RANGE = 'input[aria-invalid="true"]';
  const SILENCE = 1500; // milliseconds without a run, after which the typing is taken to have changed nothing
  const app = document.querySelector('[data-testid="stApp"]');
  const isRunning = () => app.dataset.testScriptState === "running";
  const listen = (type, act) => document.addEventListener(type, act, { capture: true });
  let typing = false;
  let enteredAt = null;
  let held = null;

  const enter = () => {
    if (typing) [typing, enteredAt] = [false, performance.now()];
  };
  const isUnanswered = () => enteredAt !== null && (isRunning() || SILENCE > performance.now() - enteredAt);
  const stop = (event) => [event.preventDefault(), event.stopPropagation()];
  const release = () => {
    if (isUnanswered()) setTimeout(release, 20);
    else held?.click();
  };

  listen("beforeinput", () => (typing = true));
  listen("focusout", enter);
  listen("keydown", ({ key }) => key === "Enter" && enter());
  listen("click", (event) => {
    held = null; // the last click counts
    const wrong = [...document.querySelectorAll(OUT_OF_RANGE)].find((field) => field.offsetParent);
    if (wrong && event.target.closest(BUTTONS)) return [stop(event), wrong.focus()];
    const target = event.target.closest(OVERTAKERS);
    if (!target || event.ctrlKey || event.metaKey) return;
    if (typing) document.activeElement.blur(); // on a tablet, a tap on a link may leave the field open
    if (!isUnanswered()) return;
    stop(event);
    held = target;
    release();
  });
  new MutationObserver(() => isRunning() || (enteredAt = null)).observe(app, {
    attributeFilter: ["data-test-script-state"],
  });
}
