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
  let shown;
  window.dash_clientside = window.dash_clientside || {};
  dash_clientside.warehouse = {
    enter(step) {
      if (step !== shown) scrollTo(0, 0);
      shown = step;
      if (document.activeElement === document.body) {
        document.querySelector(".steps [aria-current]")?.focus({ preventScroll: true });
      }
    },
  };
})();
