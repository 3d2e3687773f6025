(() => {
  // dcc.Upload drops a file above its limit without a word.
  const checkSize = (event) => {
    const most = Number(event.target.closest?.("[data-most-bytes]")?.dataset.mostBytes);
    const file = (event.dataTransfer ?? event.target).files?.[0];
    if (!file || !(file.size > most)) return;
    const message =
      `${file.name} is larger than the limit of ${most / 2 ** 20} MB. ` +
      "Export fewer days or fewer columns.";
    const closeButtonProps = { "aria-label": "Close" };
    const note = { id: message, action: "show", message, color: "red", autoClose: false };
    dash_clientside.set_props("notifications", {
      sendNotifications: [{ ...note, withBorder: true, closeButtonProps }],
    });
  };
  addEventListener("change", checkSize, true);
  addEventListener("drop", checkSize, true);

  // A new step replaces the button that had the focus, and would open scrolled to its foot.
  // Dash does not reliably call back for a component that it mounts anew, so watch the page.
  let shown;
  new MutationObserver(() => {
    const current = document.querySelector(".steps [aria-current]");
    if (!current || current === shown) return;
    if (shown && current.id !== shown.id) scrollTo(0, 0);
    if (shown && document.activeElement === document.body) current.focus({ preventScroll: true });
    shown = current;
  }).observe(document.body, { childList: true, subtree: true });
})();
