// The list of runs on the results page. React writes every value as text.
window.dashAgGridComponentFunctions = {
  ...window.dashAgGridComponentFunctions,
  MethodCell: ({ value, data }) =>
    data
      ? React.createElement(
          React.Fragment,
          null,
          React.createElement("span", { className: "swatch", style: { background: data.colour } }),
          React.createElement("span", null, value),
        )
      : "Loading…",
  OutcomeCell: ({ value, data }) =>
    data ? React.createElement("span", { className: `tag tag-${data.tone}` }, value) : null,
};

window.dashAgGridFunctions = {
  ...window.dashAgGridFunctions,
  openRun({ data, event }) {
    const chosen = event.type === "click" || event.key === "Enter";
    if (chosen && data?.href) dash_clientside.jobprp.go(data.href);
  },
};

window.dash_clientside = window.dash_clientside || {};
dash_clientside.jobprp = {
  ...dash_clientside.jobprp,
  reloadRuns() {
    dash_ag_grid.getApiAsync("results-grid").then(
      (grid) => grid.isDestroyed() || grid.purgeInfiniteCache(),
      () => {}, // The user has left the page.
    );
  },
};
